import { buildModel } from "@jetts/io";
import type { Jet } from "@jetts/radiative";
import { drawElectrons } from "@jetts/report";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { draftFor, startingValues, withDistribution } from "../../editing/distribution.ts";
import { store } from "../../state/app.ts";
import { outcomeOf } from "../../text.ts";
import { Figure } from "../common/Figure.tsx";
import { Setting, VERBATIM } from "../common/fields.tsx";
import { InlineForm } from "../common/InlineForm.tsx";
import { Problem } from "../common/messages.tsx";
import { applyStructure } from "./apply.ts";

/** Defines a particle distribution by its formula, and draws it at each keystroke. */
export function DistributionEditor({ jet, onClose }: { jet: Jet; onClose: () => void }): JSX.Element {
  const draft = useSignal(draftFor(jet));
  const { values } = draft.value;
  const starts = outcomeOf(() => startingValues(draft.value, jet)).value ?? [];
  const { value: trial, problem } = outcomeOf(() => withDistribution(store.model, jet, draft.value));
  const bind = (key: "name" | "formula" | "kinks"): JSX.IntrinsicElements["input"] => ({
    ...VERBATIM,
    value: draft.value[key],
    onInput: ({ currentTarget }) => {
      draft.value = { ...draft.value, [key]: currentTarget.value };
    },
  });
  const submit = (): void => {
    if (!trial) return;
    applyStructure("the typed distribution", trial);
    onClose();
  };
  return (
    <InlineForm action="Use this distribution" onSubmit={submit} onClose={onClose}>
      <p class="muted">
        The shape of n(γ), in any normalisation. Every name but <code>gamma</code> becomes a parameter.
      </p>
      <input
        class="code"
        aria-label="Formula of the distribution"
        aria-invalid={!!problem}
        {...bind("formula")}
      />
      <Problem text={problem} />
      {Array.from(starts, ([name, text]) => (
        <Setting key={name} name={name}>
          <input
            {...VERBATIM}
            class="number"
            aria-label={`Starting value of ${name}`}
            value={text}
            onInput={({ currentTarget }) => {
              draft.value = { ...draft.value, values: { ...values, [name]: currentTarget.value } };
            }}
          />
        </Setting>
      ))}
      <Setting name="Sharp breaks at">
        <input
          class="code grow"
          aria-label="Sharp breaks"
          placeholder="none, or gamma_1; gamma_2"
          {...bind("kinks")}
        />
      </Setting>
      <Setting name="Name">
        <input class="grow" aria-label="Name of the distribution" {...bind("name")} />
      </Setting>
      {trial && (
        <Figure
          inputs={[draft.value, store.spec.value]}
          draw={(options) =>
            drawElectrons(buildModel(trial.spec).component(jet.name) as Jet, {
              ...options,
              height: 190,
              legend: false,
            })
          }
        />
      )}
    </InlineForm>
  );
}
