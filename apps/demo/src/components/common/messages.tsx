import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useErrorBoundary } from "preact/hooks";
import { store } from "../../state/app.ts";
import type { Work } from "../../state/work.ts";
import { forPage, messageOf, outcomeOf } from "../../text.ts";

/** Why something was refused, shown where it was tried. */
export function Problem({ text }: { text: string | undefined }): JSX.Element | null {
  return text ? (
    <p class="message problem" role="alert">
      {forPage(text)}
    </p>
  ) : null;
}

export function Messages({
  kind,
  texts = [],
}: {
  kind: "warning" | "note";
  texts?: readonly string[];
}): JSX.Element {
  return (
    <>
      {[...new Set(texts)].map((text) => (
        <p key={text} class={`message ${kind}`}>
          {forPage(text)}
        </p>
      ))}
    </>
  );
}

/** Tries an action, and gives whether it worked. */
export type Attempt = (action: () => void) => boolean;

/** The message of the last failed attempt, which lasts until one succeeds or the work changes. */
export function useAttempt(): [problem: string | undefined, attempt: Attempt] {
  const failure = useSignal<{ problem: string; work: Work } | undefined>(undefined);
  const attempt: Attempt = (action) => {
    const { problem } = outcomeOf(action);
    failure.value = problem ? { problem, work: store.work.peek() } : undefined;
    return !problem;
  };
  const last = failure.value;
  return [last && last.work === store.work.value ? last.problem : undefined, attempt];
}

/** Keeps a failure in one panel from taking the rest of the page with it. */
export function Boundary({ children }: { children: ComponentChildren }): JSX.Element {
  const [error, retry] = useErrorBoundary();
  if (!error) return <>{children}</>;
  return (
    <div class="stack padded">
      <Problem text={messageOf(error)} />
      <button type="button" class="button" onClick={retry}>
        Show again
      </button>
    </div>
  );
}
