import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useCommit } from "../../input/typing.ts";

interface Props {
  /** The text of the button that submits it. */
  action: string;
  /** Gives false if the contents are refused. */
  onSubmit: () => unknown;
  /** Whether it holds something typed, which a shortcut that is pressed in it then submits first. */
  isChanged?: boolean;
  onClose: () => void;
  /** Further buttons. */
  extra?: ComponentChildren;
  children: ComponentChildren;
}

/** A form that opens in place. It takes the focus, Enter submits it and Escape closes it. */
export function InlineForm({ action, onSubmit, isChanged, onClose, extra, children }: Props): JSX.Element {
  const form = useRef<HTMLFormElement>(null);
  useCommit(() => !(isChanged && form.current?.contains(document.activeElement)) || onSubmit() !== false);
  useLayoutEffect(() => {
    // One that was left open comes back with its tab, and the arrow keys must go on working there.
    if (document.activeElement?.matches("[role=tab]")) return;
    form.current?.querySelector<HTMLElement>("[aria-invalid=true], input")?.focus({ preventScroll: true });
    form.current?.scrollIntoView({ block: "nearest" });
  }, []);
  return (
    <form
      class="inset"
      ref={form}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
      onKeyDown={({ key }) => key === "Escape" && onClose()}
    >
      {children}
      <div class="row wrap">
        <button type="submit" class="button primary small">
          {action}
        </button>
        <button type="button" class="button small" onClick={onClose}>
          Close
        </button>
        {extra}
      </div>
    </form>
  );
}
