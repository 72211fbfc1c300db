import type { Sed } from "@jetts/data";
import type { JSX } from "preact";
import { jetsOf } from "../../editing/structure.ts";
import { store } from "../../state/app.ts";
import { formatNumber } from "../../text.ts";
import { NumberEntry, Setting } from "../common/fields.tsx";
import { Problem, useAttempt } from "../common/messages.tsx";
import { RedshiftNote } from "./RedshiftNote.tsx";

/** The facts about the source. */
export function SourceForm({ all }: { all: Sed }): JSX.Element {
  const { z } = store.preparation.value;
  const [problem, attempt] = useAttempt();
  const modelZ = jetsOf(store.model)[0]?.parameters.z_cosm.value;
  return (
    <section class="block">
      <h2>Source</h2>
      <Setting name="Redshift">
        <NumberEntry
          label="Redshift of the source"
          value={z ?? all.z ?? undefined}
          placeholder="unknown"
          attempt={attempt}
          onCommit={(value) => store.prepare("the redshift", { z: value })}
          onClear={() => store.prepare("the redshift", { z: undefined })}
        />
        {all.z === null && modelZ !== undefined && (
          <span class="muted">the model has {formatNumber(modelZ)}</span>
        )}
      </Setting>
      <RedshiftNote />
      <Problem text={problem} />
    </section>
  );
}
