import { run } from "../jobs/start.ts";
import { projects, store } from "../state/app.ts";
import { notice, reporting, tell } from "../state/notice.ts";
import { showTab } from "../state/view.ts";
import { Intake, type Mode } from "./intake.ts";

export const intake: Intake = new Intake(store, projects);

/** Opens files, and shows the Data tab if there is something to mend there. */
export function openFiles(files: readonly File[], mode: Mode): Promise<void> {
  return reporting(async () => {
    notice.value = undefined;
    const { told, request, hasRefusals } = await intake.open(files, mode);
    if (request) run(() => ({ kind: "request", request }));
    if (told.length > 0) tell(told.join(" "), { lasts: request !== undefined });
    if (hasRefusals) showTab("data");
  });
}
