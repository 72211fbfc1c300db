import { buildModel } from "@jetts/io";
import type { Model } from "@jetts/model";
import type { Parameter, ParameterRow } from "@jetts/params";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { applyFormula, namesInScope, type ParameterDraft, unknownNames } from "../../editing/formula.ts";
import { store } from "../../state/app.ts";
import { changeModel } from "../../state/store.ts";
import { outcomeOf } from "../../text.ts";
import { Select } from "../common/fields.tsx";
import { InlineForm } from "../common/InlineForm.tsx";
import { Problem, useAttempt } from "../common/messages.tsx";
import { Quantity } from "../common/Quantity.tsx";
import { BLANK_DRAFT, DraftFields } from "./DraftFields.tsx";
import { FormulaInput } from "./FormulaInput.tsx";

export function resetDependency(name: string): void {
  store.edit(`the reset of ${name}`, (model) => model.parameter(name).resetDependency());
}

function Preview({ parameter: { value, unit, master, inputs } }: { parameter: Parameter }): JSX.Element {
  const names = inputs.map(({ name }) => name).join(", ");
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
  const text = useSignal(row.expression ?? row.link ?? "");
  // The unknown names that the user has asked to add. Any other is a mistake.
  const drafts = useSignal<ReadonlyMap<string, ParameterDraft>>(new Map());
  const [refusal, attempt] = useAttempt();
  const scope = namesInScope(store.model, name);
  const unknown = unknownNames(store.model, name, text.value);
  const added = [...drafts.value].filter(([each]) => unknown.includes(each));
  const missing = unknown.filter((each) => !drafts.value.has(each));
  const change = (model: Model): void => applyFormula(model, name, text.value, Object.fromEntries(added));
  const isBlank = text.value.trim() === "";
  const trial = isBlank
    ? undefined
    : outcomeOf(() => changeModel(buildModel(store.spec.value), change).parameter(name));

  const setDrafts = (entries: [string, ParameterDraft][]): void => {
    drafts.value = new Map([...drafts.value, ...entries]);
  };
  const reset = (): boolean => attempt(() => resetDependency(name));
  const submit = (): void => {
    if (trial?.problem) return;
    if (isBlank ? reset() : attempt(() => store.edit(`the formula for ${name}`, change))) onClose();
  };
  const extra =
    row.role === "independent" ? (
      <Select
        label={`Link ${name} to`}
        value=""
        options={[["", "Link to…"], ...scope]}
        onChange={(master) => {
          text.value = master;
        }}
      />
    ) : (
      <button
        type="button"
        class="button small"
        title="End this dependency, and keep the value"
        onClick={() => reset() && onClose()}
      >
        Reset
      </button>
    );
  return (
    <InlineForm action="Apply" onSubmit={submit} onClose={onClose} extra={extra}>
      <FormulaInput label={`Formula for ${name}`} text={text} names={scope} isInvalid={!!trial?.problem} />
      {added.map(([each, draft]) => (
        <div class="row" key={each}>
          <code class="grow">{each}</code>
          <DraftFields name={each} draft={draft} onChange={(changed) => setDrafts([[each, changed]])} />
        </div>
      ))}
      {trial?.value && <Preview parameter={trial.value} />}
      <Problem text={trial?.problem ?? refusal} />
      {missing.length > 0 && (
        <button
          type="button"
          class="chip"
          onClick={() => setDrafts(missing.map((each) => [each, BLANK_DRAFT]))}
        >
          Add {missing.join(", ")} as {missing.length > 1 ? "new parameters" : "a new parameter"}
        </button>
      )}
    </InlineForm>
  );
}
