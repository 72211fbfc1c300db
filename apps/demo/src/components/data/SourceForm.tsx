import type { JSX } from "preact";
import { readName } from "../../projects/projects.ts";
import { store, title } from "../../state/app.ts";
import { knownRedshift } from "../../state/redshift.ts";
import { Entry, NumberEntry, Setting } from "../common/fields.tsx";
import { Problem, useAttempt } from "../common/messages.tsx";
import { setRedshift } from "./RedshiftNote.tsx";

/** The name and the redshift of the source. An emptied field goes back to what the files say. */
export function SourceForm(): JSX.Element {
  const work = store.work.value;
  const [problem, attempt] = useAttempt();
  return (
    <section class="block">
      <h2>Source</h2>
      <Setting name="Name">
        <Entry
          label="Name of the source"
          class="grow"
          text={title.value}
          attempt={attempt}
          onCommit={(text) => store.update("the name", { name: readName(text) })}
        />
      </Setting>
      {work.sources.length > 0 && (
        <Setting name="Redshift">
          <NumberEntry
            label="Redshift of the source"
            value={knownRedshift(work)}
            placeholder="unknown"
            attempt={attempt}
            onCommit={setRedshift}
            onClear={() => setRedshift(undefined)}
          />
        </Setting>
      )}
      <Problem text={problem} />
    </section>
  );
}
