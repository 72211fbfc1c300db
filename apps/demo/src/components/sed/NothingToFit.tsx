import type { JSX } from "preact";
import { chooseFrequencies, chooseTime, switchDatasets } from "../../selection/choose.ts";
import { selectionOf } from "../../selection/selection.ts";
import { store } from "../../state/app.ts";
import { reporting } from "../../state/notice.ts";
import type { Emptiness } from "../../state/observations.ts";

const REMEDIES: Record<Emptiness["cause"], readonly [label: string, act: (state?: string) => void]> = {
  datasets: [
    "Switch all on",
    (state) => switchDatasets(selectionOf(store.preparation.value, state).excluded, true, [state]),
  ],
  time: ["Use all times", (state) => chooseTime(undefined, [state])],
  range: ["Fit all frequencies", () => chooseFrequencies(undefined)],
};

/** Says over the figure which choice leaves no point to fit, and offers to drop it. */
export function NothingToFit(): JSX.Element | null {
  const emptiness = store.data.value?.emptiness;
  if (!emptiness) return null;
  const [label, act] = REMEDIES[emptiness.cause];
  return (
    <div class="nothing-to-fit" role="status">
      <p class="message warning">
        {emptiness.message}{" "}
        <button type="button" class="text-button" onClick={() => reporting(() => act(emptiness.state))}>
          {label}
        </button>
      </p>
    </div>
  );
}
