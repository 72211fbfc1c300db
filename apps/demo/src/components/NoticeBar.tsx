import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { notice } from "../state/notice.ts";
import { forPage } from "../text.ts";
import { IconButton } from "./common/Icon.tsx";

/** How long a plain notice stays, in milliseconds: enough to read it twice. A problem or a link has no such end. */
function timeFor(text: string): number {
  return Math.max(12_000, 100 * text.length);
}

function dismiss(): void {
  notice.value = undefined;
}

export function NoticeBar(): JSX.Element {
  const shown = notice.value;
  useEffect(() => {
    const timer =
      shown && !shown.isProblem && !shown.link ? setTimeout(dismiss, timeFor(shown.text)) : undefined;
    return () => clearTimeout(timer);
  }, [shown]);
  return (
    <div class="notices" aria-live="polite">
      {shown && (
        <div class={shown.isProblem ? "notice failed" : "notice"}>
          <div class="stack">
            <p role={shown.isProblem ? "alert" : undefined}>{forPage(shown.text)}</p>
            {shown.link && (
              <input
                type="text"
                readOnly
                aria-label="Link"
                value={shown.link}
                onFocus={({ currentTarget }) => currentTarget.select()}
              />
            )}
          </div>
          <IconButton icon="close" label="Dismiss" onClick={dismiss} />
        </div>
      )}
    </div>
  );
}
