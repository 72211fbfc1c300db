import { describePrior } from "@jetts/fit";
import type { JSX } from "preact";
import { store } from "../../state/app.ts";
import { describeIdlePriors, usedPriors } from "../../state/priors.ts";
import { editPrior } from "../../state/view.ts";
import { Messages } from "../common/messages.tsx";

/** The priors that the next run uses. */
export function NextPriors(): JSX.Element {
  return (
    <>
      {Object.entries(usedPriors(store.work.value, store.model) ?? {}).map(([name, prior]) => (
        <p class="message note" key={name}>
          <strong>Fit</strong> and <strong>Sample</strong> give <code>{name}</code> this prior:{" "}
          {describePrior(prior)}.{" "}
          <button
            type="button"
            class="text-button"
            aria-label={`Change the prior of ${name}`}
            onClick={() => editPrior(name)}
          >
            Change it
          </button>
        </p>
      ))}
      <Messages kind="warning" texts={describeIdlePriors(store.work.value, store.model)} />
    </>
  );
}
