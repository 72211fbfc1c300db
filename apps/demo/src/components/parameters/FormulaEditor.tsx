import { buildModel } from "@jetts/io";
import type { Parameter, ParameterRow } from "@jetts/params";
import type { JSX } from "preact";
import { acrossStates, plainModel } from "../../editing/across-states.ts";
import { namesInScope, type ParameterDraft, unknownNames, withFormula } from "../../editing/formula.ts";
import { release } from "../../editing/relations.ts";
import { store } from "../../state/app.ts";
import { draftOf } from "../../state/drafts.ts";
import { outcomeOf, splitState } from "../../text.ts";
import { Select } from "../common/fields.tsx";
import { InlineForm } from "../common/InlineForm.tsx";
import { Problem, useAttempt } from "../common/messages.tsx";
import { Quantity } from "../common/Quantity.tsx";
import { applyStructure } from "../structure/apply.ts";
import { BLANK_DRAFT, DraftFields } from "./DraftFields.tsx";
import { FormulaInput } from "./FormulaInput.tsx";

interface FormulaDraft {
  readonly text: string;
  /** The unknown names that the user has asked to add. Any other is a mistake. */
  readonly asked: readonly (readonly [string, ParameterDraft])[];
}

export function resetDependency(name: string): void {
  const [state, shared] = splitState(name);
  // A formula that all states have ends in all, and a tie in its own.
  applyStructure(`the reset of ${name}`, (model, shelf) =>
    state &&
    !model.perState.includes(shared) &&
    plainModel(model, state).parameter(shared).role !== "independent"
      ? acrossStates(model, shelf, (plain) => release(plain, [shared]))
      : release(model, [name]),
  );
}

function Preview({ parameter: { value, unit, master, inputs } }: { parameter: Parameter }): JSX.Element {
  const names = inputs.map(({ name, fullName }) => (splitState(fullName)[0] ? fullName : name)).join(", ");
  return (
    <p class="message good" role="status">
      <Quantity value={value} unit={unit} />
      {master ? `, linked to ${master.fullName}` : names && `, from ${names}`}
    </p>
  );
}

/** Links a parameter or gives it a formula. Each keystroke is tried on a copy of the model. */
export function FormulaEditor({ row, onClose }: { row: ParameterRow; onClose: () => void }): JSX.Element {
  const { name } = row;
  const draft = draftOf<FormulaDraft>(`formula ${name}`, {
    text: row.expression ?? row.link ?? "",
    asked: [],
  });
  const { text, asked } = draft.value;
  const [refusal, attempt] = useAttempt();
  const scope = namesInScope(store.model, name);
  const unknown = unknownNames(store.model, name, text);
  const added = asked.filter(([each]) => unknown.includes(each));
  const missing = unknown.filter((each) => !added.some(([other]) => other === each));
  const isBlank = text.trim() === "";
  const trial = isBlank
    ? undefined
    : outcomeOf(() => {
        const { spec } = withFormula(store.model, name, text, Object.fromEntries(added));
        const copies = buildModel(spec).matchParameters(splitState(name)[1]);
        return { spec, parameter: copies[store.states.value.indexOf(store.state.value ?? "")] ?? copies[0] };
      });

  const setText = (typed: string): void => draft.change({ text: typed });
  const ask = (entries: FormulaDraft["asked"]): void =>
    draft.change({ asked: [...new Map([...asked, ...entries])] });
  const close = (): true => {
    draft.discard();
    onClose();
    return true;
  };
  const reset = (): boolean => attempt(() => resetDependency(name)) && close();
  const submit = (): boolean => {
    if (isBlank) return reset();
    const spec = trial?.value?.spec;
    return !!spec && attempt(() => store.restructure(`the formula for ${name}`, spec)) && close();
  };
  const extra =
    row.role === "independent" ? (
      <Select label={`Link ${name} to`} value="" options={[["", "Link to…"], ...scope]} onChange={setText} />
    ) : (
      <button
        type="button"
        class="button small"
        title="End this dependency, and keep the value"
        onClick={reset}
      >
        Reset
      </button>
    );
  return (
    <InlineForm action="Apply" onSubmit={submit} isChanged={draft.isChanged} onClose={close} extra={extra}>
      <FormulaInput
        label={`Formula for ${name}`}
        text={text}
        onInput={setText}
        isChanged={draft.isChanged}
        names={scope}
        isInvalid={!!trial?.problem}
      />
      {added.map(([each, fields]) => (
        <div class="row" key={each}>
          <code class="grow">{each}</code>
          <DraftFields name={each} draft={fields} onChange={(changed) => ask([[each, changed]])} />
        </div>
      ))}
      {trial?.value && <Preview parameter={trial.value.parameter} />}
      <Problem text={trial?.problem ?? refusal} />
      {missing.length > 0 && (
        <button type="button" class="chip" onClick={() => ask(missing.map((each) => [each, BLANK_DRAFT]))}>
          Add {missing.join(", ")} as {missing.length > 1 ? "new parameters" : "a new parameter"}
        </button>
      )}
    </InlineForm>
  );
}
