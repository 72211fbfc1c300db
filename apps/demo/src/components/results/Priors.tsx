import type { Prior } from "@jetts/fit";
import type { JSX } from "preact";
import { describeIdlePriors, usedPriors } from "../../jobs/requests.ts";
import { store } from "../../state/app.ts";
import { formatNumber } from "../../text.ts";
import { Messages } from "../common/messages.tsx";

export function describePrior(prior: Prior): string {
  const shape =
    prior.type === "gaussian"
      ? `Gaussian ${formatNumber(prior.mean)} ± ${formatNumber(prior.sigma)}`
      : prior.type;
  return prior.range
    ? `${shape}, ${formatNumber(prior.range[0], 3)} to ${formatNumber(prior.range[1], 3)}`
    : shape;
}

function dropPrior(name: string): void {
  const { [name]: _, ...priors } = store.work.value.priors ?? {};
  store.update(`the removal of the prior of ${name}`, { priors });
}

/** The priors that came with a request or an archive, which the next posterior uses too. */
export function NextPriors(): JSX.Element {
  return (
    <>
      {Object.entries(usedPriors(store.work.value, store.model) ?? {}).map(([name, prior]) => (
        <p class="message note" key={name}>
          <strong>Sample</strong> gives <code>{name}</code> this prior: {describePrior(prior)}.{" "}
          <button
            type="button"
            class="text-button"
            aria-label={`Use the fit range of ${name}`}
            onClick={() => dropPrior(name)}
          >
            Use its fit range instead
          </button>
        </p>
      ))}
      <Messages kind="warning" texts={describeIdlePriors(store.work.value, store.model)} />
    </>
  );
}
