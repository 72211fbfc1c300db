import { describePrior } from "@jetts/fit";
import type { JSX } from "preact";
import { store } from "../../state/app.ts";
import { describeIdlePriors } from "../../state/priors.ts";
import { editedPrior } from "../../state/view.ts";
import { Icon, IconButton } from "../common/Icon.tsx";
import { Messages } from "../common/messages.tsx";
import { PriorForm, setPrior } from "./PriorForm.tsx";

/** What is known before the data are seen. Fits and posteriors both use it. */
export function PriorList(): JSX.Element {
  const work = store.work.value;
  const edited = editedPrior();
  const priors = Object.entries(work.priors ?? {});
  const toggle = (name: string) => (): void => {
    edited.value = edited.value === name ? undefined : name;
  };
  const isNew = edited.value !== undefined && !priors.some(([name]) => name === edited.value);
  return (
    <section class="component priors" aria-label="Priors">
      <div class="component-bar">
        <h2>
          Priors <span class="muted">What you know already</span>
        </h2>
        <button
          type="button"
          class="button quiet small"
          aria-label="Add a prior"
          aria-expanded={edited.value === ""}
          onClick={toggle("")}
        >
          <Icon name="plus" /> Prior
        </button>
      </div>
      {priors.map(([name, prior]) => (
        <div class="prior-row" key={name} data-prior={name}>
          <div class="row">
            <span class="grow">
              <code>{name}</code> <span class="muted">{describePrior(prior)}</span>
            </span>
            <IconButton
              icon="down"
              label={`Edit the prior of ${name}`}
              aria-expanded={edited.value === name}
              onClick={toggle(name)}
            />
            <IconButton
              icon="close"
              label={`Remove the prior of ${name}`}
              onClick={() => setPrior(name, undefined)}
            />
          </div>
          {edited.value === name && <PriorForm name={name} onClose={toggle(name)} />}
        </div>
      ))}
      <div class="prior-row stack">
        {isNew && (
          <PriorForm
            key={edited.value}
            name={edited.value || undefined}
            onClose={toggle(edited.value as string)}
          />
        )}
        <Messages kind="warning" texts={describeIdlePriors(work, store.model)} />
      </div>
    </section>
  );
}
