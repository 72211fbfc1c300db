import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { projects, store } from "../../state/app.ts";
import { Icon, IconButton } from "../common/Icon.tsx";
import { ProjectRow } from "./ProjectRow.tsx";
import "../../styles/projects.css";

function ProjectDialog({ onClosed }: { onClosed: () => void }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const close = (): void => {
    dialog.current?.close();
    onClosed();
  };
  useLayoutEffect(() => {
    dialog.current?.showModal();
    dialog.current?.querySelector<HTMLElement>("[aria-current=true] button")?.focus();
    projects.refresh();
  }, []);
  // The order is that at the opening, so that no row moves from under the pointer.
  const order = useRef<string[]>([]);
  const { list } = projects;
  order.current = [...new Set([...order.current, ...list.map(({ id }) => id)])];
  return (
    <dialog
      class="projects"
      aria-label="Projects"
      ref={dialog}
      onClose={onClosed}
      onClick={({ target }) => target === dialog.current && close()}
      onKeyDown={(event) => {
        // Escape in a row's form closes that form alone.
        if (event.key === "Escape" && (event.target as Element).closest("form")) event.preventDefault();
      }}
    >
      <div class="stack padded">
        <div class="row">
          <h2 class="grow">Projects</h2>
          <IconButton icon="close" label="Close the list" onClick={close} />
        </div>
        <ul>
          {order.current
            .flatMap((id) => list.find((listed) => listed.id === id) ?? [])
            .map((listed) => (
              <ProjectRow key={listed.id} listed={listed} onOpened={close} />
            ))}
        </ul>
        <p class="muted">
          Each example, link or file that you open starts a project. They are kept in this browser until its
          site data are cleared, so save an archive of what matters.
        </p>
      </div>
    </dialog>
  );
}

function OpenName(): JSX.Element {
  return <span class="open-project wide-only">{store.project.value.label}</span>;
}

/** The name of the open project, as a button that lists them all. */
export function ProjectList(): JSX.Element {
  const isOpen = useSignal(false);
  const elsewhere = projects.busy.value.filter((project) => project !== store.project.value);
  const toggle = (to: boolean) => (): void => {
    isOpen.value = to;
  };
  return (
    <>
      <button
        type="button"
        class="button quiet projects-button"
        aria-label="Projects"
        aria-haspopup="dialog"
        onClick={toggle(true)}
      >
        <Icon name="layers" />
        <span class="wide-only">Projects</span>
        <OpenName />
        {elsewhere.length > 0 && (
          <span class="badge free" title={`Running in ${elsewhere.map(({ label }) => label).join(", ")}`}>
            {elsewhere.length}
            <span class="wide-only"> running</span>
          </span>
        )}
      </button>
      {isOpen.value && <ProjectDialog onClosed={toggle(false)} />}
    </>
  );
}
