import type { JSX } from "preact";
import { declarationOf } from "../../editing/formula.ts";
import { store } from "../../state/app.ts";
import { draftOf } from "../../state/drafts.ts";
import { VERBATIM } from "../common/fields.tsx";
import { InlineForm } from "../common/InlineForm.tsx";
import { Problem, useAttempt } from "../common/messages.tsx";
import { BLANK_DRAFT, DraftFields } from "./DraftFields.tsx";

/** The form that adds a user parameter to the component `home`. */
export function NewParameter({ home, onClose }: { home: string; onClose: () => void }): JSX.Element {
  const draft = draftOf(`new parameter of ${home}`, { name: "", ...BLANK_DRAFT });
  const { name } = draft.value;
  const [problem, attempt] = useAttempt();
  const close = (): void => {
    draft.discard();
    onClose();
  };
  const add = (): void => {
    store.edit(`the new parameter ${name}`, (model) =>
      model.component(home).addParameter(name.trim(), declarationOf(draft.value)),
    );
    close();
  };
  return (
    <InlineForm action="Add" onSubmit={() => attempt(add)} isChanged={draft.isChanged} onClose={close}>
      <div class="row">
        <input
          {...VERBATIM}
          class="code grow"
          aria-label="Name of the new parameter"
          placeholder="name"
          data-settled={!draft.isChanged}
          value={name}
          onInput={({ currentTarget }) => draft.change({ name: currentTarget.value })}
        />
        <DraftFields name="the parameter" draft={draft.value} onChange={draft.change} />
      </div>
      <Problem text={problem} />
    </InlineForm>
  );
}
