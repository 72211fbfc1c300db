import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

interface Props {
  /** The text of the button that submits it. */
  action: string;
  onSubmit: () => void;
  onClose: () => void;
  /** Further buttons. */
  extra?: ComponentChildren;
  children: ComponentChildren;
}

/** A form that opens in place. It takes the focus, Enter submits it and Escape closes it. */
export function InlineForm({ action, onSubmit, onClose, extra, children }: Props): JSX.Element {
  const form = useRef<HTMLFormElement>(null);
  useLayoutEffect(() => {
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
