import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { declarationOf } from "../../editing/formula.ts";
import { store } from "../../state/app.ts";
import { VERBATIM } from "../common/fields.tsx";
import { InlineForm } from "../common/InlineForm.tsx";
import { Problem, useAttempt } from "../common/messages.tsx";
import { BLANK_DRAFT, DraftFields } from "./DraftFields.tsx";

/** The form that adds a user parameter to the component `home`. */
export function NewParameter({ home, onClose }: { home: string; onClose: () => void }): JSX.Element {
  const name = useSignal("");
  const draft = useSignal(BLANK_DRAFT);
  const [problem, attempt] = useAttempt();
  const add = (): void =>
    store.edit(`the new parameter ${name.value}`, (model) =>
      model.component(home).addParameter(name.value.trim(), declarationOf(draft.value)),
    );
  return (
    <InlineForm action="Add" onSubmit={() => attempt(add) && onClose()} onClose={onClose}>
      <div class="row">
        <input
          {...VERBATIM}
          class="code grow"
          aria-label="Name of the new parameter"
          placeholder="name"
          value={name.value}
          onInput={({ currentTarget }) => {
            name.value = currentTarget.value;
          }}
        />
        <DraftFields
          name="the parameter"
          draft={draft.value}
          onChange={(changed) => {
            draft.value = changed;
          }}
        />
      </div>
      <Problem text={problem} />
    </InlineForm>
  );
}
