import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { completions } from "../../editing/formula.ts";
import { VERBATIM } from "../common/fields.tsx";

const MOST_OFFERED = 6;

interface Props {
  label: string;
  text: string;
  onInput: (text: string) => void;
  /** False leaves undo and redo to the page. */
  isChanged: boolean;
  /** The names that it offers to complete. */
  names: readonly string[];
  isInvalid: boolean;
}

/** A line of formula, with the names that could complete the word at the caret. */
export function FormulaInput({ label, text, onInput, isChanged, names, isInvalid }: Props): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const caret = useSignal(0);
  const offered = completions(text, caret.value, names);
  const complete = (name: string): void => {
    const field = input.current as HTMLInputElement;
    field.setRangeText(name, offered.start, caret.value, "end");
    field.focus();
    onInput(field.value);
    caret.value = 0;
  };
  return (
    <>
      <div class="row">
        <span class="muted">=</span>
        <input
          {...VERBATIM}
          class="code grow"
          ref={input}
          aria-label={label}
          aria-invalid={isInvalid}
          placeholder="a parameter's name, or a formula"
          data-settled={!isChanged}
          value={text}
          onInput={({ currentTarget }) => {
            onInput(currentTarget.value);
            caret.value = currentTarget.selectionStart ?? 0;
          }}
        />
      </div>
      {offered.names.length > 0 && (
        <div class="row wrap">
          {offered.names.slice(0, MOST_OFFERED).map((name) => (
            <button type="button" class="chip code" key={name} onClick={() => complete(name)}>
              {name}
            </button>
          ))}
        </div>
      )}
    </>
  );
}
