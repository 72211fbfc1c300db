import type { JSX } from "preact";
import { EXAMPLES, type Example, exampleOf } from "../files/examples.ts";
import type { Export } from "../files/exports.ts";
import { writeLink } from "../files/link.ts";
import { settleInput } from "../input/typing.ts";
import { late, pickFiles, withLateParts } from "../late.ts";
import { openExample } from "../projects/session.ts";
import { projects, store } from "../state/app.ts";
import { reporting, tell } from "../state/notice.ts";
import { theme, toggleTheme } from "../state/view.ts";
import { Icon, IconButton, type IconName } from "./common/Icon.tsx";
import { Menu, type MenuItem } from "./common/Menu.tsx";
import { ProjectList } from "./projects/ProjectList.tsx";

function exampleItem(example: Example): MenuItem {
  return {
    ...example,
    run: () => reporting(() => openExample(example)),
  };
}

function exportItem(file: Export): MenuItem {
  return { ...file, run: () => withLateParts(({ save }) => save(file)) };
}

function saveItems(): Record<string, MenuItem[]> {
  if (!late.value) return {};
  return { Save: late.value.SAVES.map(exportItem), Export: late.value.availableExports().map(exportItem) };
}

async function share(): Promise<void> {
  if (!settleInput("shared")) return;
  const link = new URL(writeLink(store.work.value), location.href).href;
  const holds = exampleOf(store.work.value)
    ? "It holds the model and your choices among the example’s data, but no results."
    : "It holds the model, and no data or results of yours.";
  try {
    await navigator.clipboard.writeText(link);
    tell(`Copied the link. ${holds}`, { link });
  } catch {
    tell(`Copy this link. ${holds}`, { link });
  }
}

function Action({ icon, label, run }: { icon: IconName; label: string; run: () => void }): JSX.Element {
  return (
    <button type="button" class="button quiet" onClick={run}>
      <Icon name={icon} />
      <span class="wide-only">{label}</span>
    </button>
  );
}

function UndoRedo(): JSX.Element {
  const { past, present, future } = store.history.value;
  return (
    <>
      <IconButton
        icon="undo"
        label={`Undo ${present.label}`}
        aria-disabled={past.length === 0}
        onClick={() => store.undo()}
      />
      <IconButton
        icon="redo"
        label={`Redo ${future[0]?.label ?? ""}`}
        aria-disabled={future.length === 0}
        onClick={() => store.redo()}
      />
    </>
  );
}

function Keeping(): JSX.Element {
  const state = projects.keeping.value;
  return (
    <span class="keeping" data-keeping={state} role="status">
      {state === "unavailable" && "This browser is not keeping your work: save it to a file."}
      {state === "deleted" && "Another tab has deleted this project. Change or copy it to keep it."}
    </span>
  );
}

export function Header(): JSX.Element {
  const isDark = theme.value === "dark";
  return (
    <header>
      <span class="brand">
        <svg viewBox="0 0 32 32" aria-hidden="true">
          <rect width="32" height="32" rx="8" />
          <path d="M5 23.5C8 7 12 6 16 19.5c4-9.5 8-9.5 11 4" />
        </svg>
        <span class="wide-only">jetts</span>
      </span>
      <ProjectList />
      <Keeping />
      <nav aria-label="Files and history">
        <Menu
          label="Examples"
          icon="star"
          groups={() => ({ "Simulated sources": EXAMPLES.map(exampleItem) })}
        />
        <Action icon="open" label="Open" run={() => pickFiles("replace")} />
        <Menu label="Save" icon="save" groups={saveItems} />
        <Action icon="link" label="Share" run={() => reporting(share)} />
        <span class="divider" />
        <UndoRedo />
        <IconButton
          icon={isDark ? "sun" : "moon"}
          label={isDark ? "Light theme" : "Dark theme"}
          onClick={toggleTheme}
        />
      </nav>
    </header>
  );
}
