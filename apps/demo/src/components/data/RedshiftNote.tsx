import { findOtherRedshifts } from "@jetts/analysis/steps";
import type { JSX } from "preact";
import { store } from "../../state/app.ts";
import { formatNumber } from "../../text.ts";
import { Problem, useAttempt } from "../common/messages.tsx";
import { setValue } from "../parameters/Slider.tsx";

/** Says so if the model is held at another redshift than that of the data, and offers to mend it. */
export function RedshiftNote(): JSX.Element | null {
  const [problem, attempt] = useAttempt();
  const z = store.data.value?.all.z;
  const [held] = findOtherRedshifts(store.model, z ?? null);
  if (!z || !held) return null;
  return (
    <div class="stack">
      <p class="message warning">
        The data have z = {formatNumber(z)}, but {held.fullName} is held at {formatNumber(held.value)}.{" "}
        <button type="button" class="text-button" onClick={() => attempt(() => setValue(held.fullName, z))}>
          Use the data’s
        </button>
      </p>
      <Problem text={problem} />
    </div>
  );
}
