import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { formatNumber, parseNumber } from "../../text.ts";
import type { Attempt } from "./messages.tsx";

/** Formulas, names and numbers are no prose for the browser to correct. */
export const VERBATIM = {
  type: "text",
  autocomplete: "off",
  autocapitalize: "off",
  spellcheck: false,
} as const;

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
  // A draft belongs to the text that it was typed over, and goes when something else changes that.
  const draft = useSignal<{ typed: string; over: string; isRefused?: boolean } | undefined>(undefined);
  const shown = draft.value?.over === text ? draft.value : undefined;
  const commit = (): void => {
    const current = draft.peek();
    if (current?.over !== text) draft.value = undefined;
    else draft.value = attempt(() => onCommit(current.typed)) ? undefined : { ...current, isRefused: true };
  };
  return (
    <input
      {...VERBATIM}
      {...rest}
      aria-label={label}
      aria-invalid={shown?.isRefused}
      data-settled={!shown}
      value={shown?.typed ?? text}
      onInput={({ currentTarget }) => {
        draft.value = { typed: currentTarget.value, over: text };
      }}
      onBlur={commit}
      onKeyDown={(event) => {
        if (event.key === "Enter") commit();
        if (event.key !== "Escape" || !shown) return;
        event.stopPropagation();
        attempt(() => {
          draft.value = undefined;
        });
      }}
    />
  );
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

type Range = readonly [number, number];

interface RangeProps {
  label: string;
  range: Range | undefined;
  /** While there is no range, typing one end takes the other from here. */
  fallback: Range;
  digits?: number;
  attempt: Attempt;
  onCommit: (range: Range | undefined) => void;
}

/** The two ends of a range. Emptying either removes the range. */
export function RangeEntry({ label, range, fallback, digits, attempt, onCommit }: RangeProps): JSX.Element {
  const [low, high] = range ?? fallback;
  const end = (index: 0 | 1, word: string): JSX.Element => (
    <NumberEntry
      label={`${label} ${word}`}
      value={range?.[index]}
      digits={digits}
      placeholder="none"
      attempt={attempt}
      onCommit={(value) => onCommit(index === 0 ? [value, high] : [low, value])}
      onClear={() => onCommit(undefined)}
    />
  );
  return (
    <span class="row">
      {end(0, "from")}
      <span class="muted">to</span>
      {end(1, "to")}
    </span>
  );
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
  return (
    <select
      aria-label={label}
      value={value}
      onChange={({ currentTarget }) => onChange(currentTarget.value as Value)}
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
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={checked}
        onChange={({ currentTarget }) => onChange(currentTarget.checked)}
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
