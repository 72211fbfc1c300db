import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Listed } from "../../projects/projects.ts";
import { removeProject } from "../../projects/session.ts";
import { projects, store } from "../../state/app.ts";
import { messageOf } from "../../text.ts";
import { VERBATIM } from "../common/fields.tsx";
import { InlineForm } from "../common/InlineForm.tsx";
import { Problem } from "../common/messages.tsx";

const WHEN = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

/** One project of the list: it opens on a click, and can be renamed, copied and deleted. */
export function ProjectRow({ listed, onOpened }: { listed: Listed; onOpened: () => void }): JSX.Element {
  const { id, label, description, changed, project } = listed;
  const asking = useSignal<"name" | "deletion" | undefined>(undefined);
  const name = useSignal(label);
  const problem = useSignal<string | undefined>(undefined);
  const ask = (what: typeof asking.value): void => {
    asking.value = what;
    name.value = label;
    problem.value = undefined;
  };
  const attempt = (action: () => Promise<unknown>, then: () => void): void => {
    action().then(then, (error) => {
      problem.value = messageOf(error);
    });
  };
  const close = (): void => ask(undefined);
  const tool = (text: string, onClick: () => void): JSX.Element => (
    <button type="button" class="button quiet small" aria-label={`${text} ${label}`} onClick={onClick}>
      {text}
    </button>
  );
  return (
    <li class="project" aria-current={project === store.project.value}>
      <button type="button" class="project-name" onClick={() => attempt(() => projects.open(id), onOpened)}>
        <strong>{label}</strong> {project?.runner.running.value && <span class="badge free">Running</span>}
        <span class="muted">
          {description} · {changed ? WHEN.format(changed) : "not stored"}
        </span>
      </button>
      <span class="project-tools">
        {tool("Rename", () => ask("name"))}
        {tool("Copy", () => attempt(() => projects.copy(id), onOpened))}
        {tool("Delete", () => ask("deletion"))}
      </span>
      {asking.value === "name" && (
        <InlineForm
          action="Rename"
          onSubmit={() => attempt(() => projects.rename(id, name.value), close)}
          onClose={close}
        >
          <input
            {...VERBATIM}
            aria-label="Name of the project"
            placeholder="the name of its source"
            value={name.value}
            onInput={({ currentTarget }) => {
              name.value = currentTarget.value;
            }}
          />
        </InlineForm>
      )}
      {asking.value === "deletion" && (
        <InlineForm
          action="Delete for good"
          onSubmit={() => attempt(() => removeProject(id), close)}
          onClose={close}
        >
          <p>
            This removes its data, model and results from the browser, and cannot be undone. Saved files stay.
          </p>
        </InlineForm>
      )}
      <Problem text={problem.value} />
    </li>
  );
}
