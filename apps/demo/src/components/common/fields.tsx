import type { ComponentChildren, JSX } from "preact";
import { useReducer } from "preact/hooks";
import { formatNumber, parseNumber } from "../../text.ts";
import type { Attempt } from "./messages.tsx";
import { useTyped } from "./useTyped.ts";

/** Formulas, names and numbers are no prose for the browser to correct. */
export const VERBATIM = {
  type: "text",
  autocomplete: "off",
  autocapitalize: "off",
  spellcheck: false,
} as const;

/** The style that lets a field of the class `number` grow to show all of `text`. */
export function roomFor(text: string): JSX.CSSProperties {
  return { "--characters": text.length };
}

interface EntryProps {
  label: string;
  text: string;
  placeholder?: string;
  class?: string;
  attempt: Attempt;
  onCommit: (text: string) => void;
}

/** Text that takes effect on Enter or on leaving the field. If it is refused it stays, to be mended; Escape drops it. */
export function Entry({ label, text, attempt, onCommit, ...rest }: EntryProps): JSX.Element {
  const [field] = useTyped([text], attempt, ([typed = text]) => onCommit(typed));
  return <input {...VERBATIM} {...rest} {...field} aria-label={label} style={roomFor(field.value)} />;
}

interface NumberProps extends Omit<EntryProps, "text" | "onCommit"> {
  value: number | undefined;
  /** The significant digits that are shown. By default 5. */
  digits?: number;
  onCommit: (value: number) => void;
  /** Lets the field be emptied. */
  onClear?: () => void;
}

export function NumberEntry({ value, digits = 5, onCommit, onClear, ...rest }: NumberProps): JSX.Element {
  return (
    <Entry
      class="number"
      {...rest}
      text={value === undefined ? "" : formatNumber(value, digits)}
      onCommit={(text) => (onClear && text.trim() === "" ? onClear() : onCommit(parseNumber(text)))}
    />
  );
}

/** Draws a control again after each change, so that one that was refused gives way to the value that holds. */
function useSnapBack<Value>(onChange: (value: Value) => void): (value: Value) => void {
  const [, redraw] = useReducer((count: number, _: undefined) => count + 1, 0);
  return (value) => {
    redraw(undefined);
    onChange(value);
  };
}

interface SelectProps<Value extends string> {
  label: string;
  value: Value;
  options: readonly (Value | readonly [value: Value, text: string])[];
  onChange: (value: Value) => void;
}

export function Select<Value extends string>({
  label,
  value,
  options,
  onChange,
}: SelectProps<Value>): JSX.Element {
  const change = useSnapBack(onChange);
  return (
    <select
      aria-label={label}
      value={value}
      onChange={({ currentTarget }) => change(currentTarget.value as Value)}
    >
      {options
        .map((option) => (typeof option === "string" ? [option, option] : option))
        .map(([key, text]) => (
          <option key={key} value={key}>
            {text}
          </option>
        ))}
    </select>
  );
}

interface CheckProps {
  checked: boolean;
  onChange: (checked: boolean) => void;
  children: ComponentChildren;
}

export function Check({ checked, onChange, children }: CheckProps): JSX.Element {
  const change = useSnapBack(onChange);
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={checked}
        onChange={({ currentTarget }) => change(currentTarget.checked)}
      />
      {children}
    </label>
  );
}

/** One line of a form. Its controls carry their own names for screen readers. */
export function Setting({ name, children }: { name: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="setting">
      <span class="setting-name">{name}</span>
      <div class="row">{children}</div>
    </div>
  );
}
