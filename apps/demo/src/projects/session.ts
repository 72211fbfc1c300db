import { computed, effect } from "@preact/signals";
import { EXAMPLES, type Example, fittedExample } from "../files/examples.ts";
import { isLink, readLink } from "../files/link.ts";
import { projects, store } from "../state/app.ts";
import { notice, reporting, tell } from "../state/notice.ts";
import { chosenTheme, theme } from "../state/view.ts";
import { messageOf, outcomeOf } from "../text.ts";
import { readSetting, writeSetting } from "./database.ts";
import { adoptFirstRelease } from "./first-release.ts";

/** The key under which a tab remembers its own project through a reload. */
const OPEN_IN_TAB = "jetts-project";

function ignore(): undefined {
  return undefined;
}

export function openExample(example: Example): Promise<void> {
  return projects.startFrom(`example ${example.id}`, () => fittedExample(example));
}

/** Opens the first of these projects that can be read, or else the last changed, or else the first example. */
async function openAny(ids: readonly (string | null | undefined)[]): Promise<void> {
  let problem: string | undefined;
  let isOpen = false;
  for (const id of new Set([...ids, ...projects.list.map((listed) => listed.id)])) {
    const listed = projects.list.find(
      (each) => each.id === id && (each.changed || each.project !== store.project.value),
    );
    if (!listed) continue;
    isOpen = await projects.open(listed.id).catch((error) => {
      problem ??= `The project “${listed.label}” cannot be opened, and is left as it is. ${messageOf(error)}`;
      return false;
    });
    if (isOpen) break;
  }
  if (!isOpen) await openExample(EXAMPLES[0]);
  if (problem) tell(problem, { isProblem: true });
}

export async function removeProject(id: string): Promise<void> {
  await projects.remove(id);
  if (store.project.value.id.value === id) await openAny([]);
}

/** Opens the link in the address as a project, and gives whether there was one. It throws if the link is damaged. */
async function followLink(): Promise<boolean> {
  const { hash } = location;
  if (!isLink(hash)) return false;
  const hasOthers = projects.list.length > 0;
  await projects.startFrom(`link ${hash}`, () => readLink(hash));
  tell(
    `This model came from a link, and is a project of its own.${hasOthers ? " Yours are under Projects." : ""}`,
  );
  await projects.settled();
  // From here on a reload is to bring back the project as the user has left it.
  if (projects.keeping.value !== "unavailable")
    history.replaceState(null, "", location.pathname + location.search);
  return true;
}

const BAD_LINK = "This link cannot be opened. ";

async function keepTheme(): Promise<void> {
  chosenTheme.value = (await readSetting("theme").catch(ignore)) as typeof chosenTheme.value;
  effect(() => {
    document.documentElement.dataset.theme = theme.value;
  });
  chosenTheme.subscribe((chosen) => writeSetting("theme", chosen).catch(ignore));
}

/** A notice is about the step that it was shown over, and goes with the next step, an undo or another project. */
function dropOldNotices(): void {
  const step = computed(() => {
    const { past, future } = store.history.value;
    return [past.length, future.length].join();
  });
  store.projectId.subscribe(() => {
    notice.value = undefined;
  });
  step.subscribe(() => {
    if (!notice.peek()?.lasts) notice.value = undefined;
  });
}

async function openFirstProject(): Promise<void> {
  const adopted = await adoptFirstRelease().catch(ignore);
  await projects.refresh();
  let linkProblem: string | undefined;
  const isLinked = await followLink().catch((error) => {
    linkProblem = BAD_LINK + messageOf(error);
  });
  const inTab = outcomeOf(() => sessionStorage.getItem(OPEN_IN_TAB)).value;
  if (!isLinked) await openAny([adopted, inTab, await readSetting("last").catch(ignore)]);
  if (linkProblem) tell(linkProblem, { isProblem: true });
}

/** Opens a shared link, this tab's project, the last project or the first example, and keeps track from then on. */
export async function startSession(): Promise<void> {
  await keepTheme();
  dropOldNotices();
  await openFirstProject();
  effect(() => {
    const id = store.project.value.id.value;
    outcomeOf(() => sessionStorage.setItem(OPEN_IN_TAB, id));
    writeSetting("last", id).catch(ignore);
  });
  addEventListener("hashchange", () => reporting(followLink, BAD_LINK));
  // A tab that the browser has put to sleep misses what the others say.
  document.addEventListener("visibilitychange", () => document.hidden || projects.refresh());
  addEventListener("beforeunload", (event) => projects.hasUnkept && event.preventDefault());
}
