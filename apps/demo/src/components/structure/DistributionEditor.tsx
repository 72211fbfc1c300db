import { buildModel } from "@jetts/io";
import type { Jet } from "@jetts/radiative";
import { drawElectrons } from "@jetts/report";
import type { JSX } from "preact";
import {
  draftFor,
  type Start,
  startsOf,
  startWarnings,
  withDistribution,
} from "../../editing/distribution.ts";
import { shownModel, store } from "../../state/app.ts";
import { draftOf } from "../../state/drafts.ts";
import { formatNumber, outcomeOf } from "../../text.ts";
import { Figure } from "../common/Figure.tsx";
import { Check, roomFor, Setting, VERBATIM } from "../common/fields.tsx";
import { InlineForm } from "../common/InlineForm.tsx";
import { Messages, Problem, useAttempt } from "../common/messages.tsx";
import { applyStructure, projectShelf } from "./apply.ts";

function StartValue({ start, onInput }: { start: Start; onInput: (text: string) => void }): JSX.Element {
  const { name, old, usual, typed = formatNumber(usual) } = start;
  return (
    <Setting name={name}>
      <input
        {...VERBATIM}
        class="number"
        aria-label={`Starting value of ${name}`}
        placeholder={formatNumber(usual)}
        value={typed}
        style={roomFor(typed)}
        onInput={({ currentTarget }) => onInput(currentTarget.value)}
      />
      {old?.frozen && (
        <span class="muted grow">
          {old.role === "independent" ? "frozen" : `= ${old.expression ?? old.master?.fullName}`}
        </span>
      )}
    </Setting>
  );
}

/** Defines a particle distribution by its formula, and draws it at each keystroke. */
export function DistributionEditor({ jet, onClose }: { jet: Jet; onClose: () => void }): JSX.Element {
  const draft = draftOf(`distribution of ${jet.name}`, draftFor(jet, projectShelf()));
  const [refusal, attempt] = useAttempt();
  const starts = outcomeOf(() => startsOf(draft.value, jet)).value ?? [];
  const { value: trial, problem } = outcomeOf(() => withDistribution(shownModel(), jet.name, draft.value));
  const tried = trial && (buildModel(trial.spec).component(jet.name) as Jet);
  const bind = (key: "name" | "formula" | "kinks"): JSX.IntrinsicElements["input"] => ({
    ...VERBATIM,
    value: draft.value[key],
    onInput: ({ currentTarget }) => draft.change({ [key]: currentTarget.value }),
  });
  const close = (): void => {
    draft.discard();
    onClose();
  };
  const use = (): void => {
    applyStructure("the typed distribution", (model, shelf) =>
      withDistribution(model, jet.name, draft.value, shelf),
    );
    close();
  };
  return (
    <InlineForm
      action="Use this distribution"
      onSubmit={() => !!trial && attempt(use)}
      isChanged={draft.isChanged}
      onClose={close}
    >
      <p class="muted">
        The shape of n(γ), in any normalisation. Every name but <code>gamma</code>, <code>gmin</code> and{" "}
        <code>gmax</code> becomes a parameter.
      </p>
      <input
        class="code"
        aria-label="Formula of the distribution"
        aria-invalid={!!problem}
        data-settled={!draft.isChanged}
        {...bind("formula")}
      />
      <Problem text={problem ?? refusal} />
      {starts.map((start) => (
        <StartValue
          key={start.name}
          start={{
            ...start,
            usual: (!start.typed?.trim() && tried?.parameter(start.name).value) || start.usual,
          }}
          onInput={(text) => draft.change({ values: { ...draft.value.values, [start.name]: text } })}
        />
      ))}
      <Check checked={!!draft.value.isMatched} onChange={(isMatched) => draft.change({ isMatched })}>
        Keep the spectrum, by setting N and the free values that are not typed
      </Check>
      <Messages kind="warning" texts={startWarnings(starts)} />
      <Setting name="Sharp breaks at">
        <input
          class="code grow"
          aria-label="Sharp breaks"
          placeholder="none, or gamma_1; gamma_2"
          {...bind("kinks")}
        />
      </Setting>
      <Setting name="Name">
        <input class="grow" aria-label="Name of the distribution" placeholder="formula" {...bind("name")} />
      </Setting>
      {tried && (
        <Figure
          inputs={[JSON.stringify(draft.value), store.spec.value]}
          draw={(options) =>
            drawElectrons(tried, {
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
