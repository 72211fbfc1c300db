import { startJob } from "../jobs/start.ts";
import { store } from "../state/app.ts";
import { notice, reporting, tell } from "../state/notice.ts";
import { showTab } from "../state/view.ts";
import { Intake, type Mode } from "./intake.ts";

export const intake: Intake = new Intake(store);

/** Opens files, and shows the Data tab if there is something to mend there. */
export function openFiles(files: readonly File[], mode: Mode): Promise<void> {
  return reporting(async () => {
    notice.value = undefined;
    const { told, request } = await intake.open(files, mode);
    if (request) startJob("request", request);
    if (told.length > 0) tell(told.join(" "));
    if (intake.refusals.value.length > 0) showTab("data");
  });
}

/** Asks for files, and opens them. */
export function pickFiles(mode: Mode): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  input.addEventListener("change", () => openFiles([...(input.files ?? [])], mode));
  input.click();
}
