import type { JSX } from "preact";
import type { ParameterDraft } from "../../editing/formula.ts";
import { Check, VERBATIM } from "../common/fields.tsx";

export const BLANK_DRAFT: ParameterDraft = { value: "1", unit: "", isFree: false };

interface Props {
  /** What screen readers call the parameter. */
  name: string;
  draft: ParameterDraft;
  onChange: (draft: ParameterDraft) => void;
}

/** The value, unit and freedom of a user parameter that does not exist yet. */
export function DraftFields({ name, draft, onChange }: Props): JSX.Element {
  const bind = (key: "value" | "unit"): JSX.IntrinsicElements["input"] => ({
    ...VERBATIM,
    "aria-label": `New ${key} of ${name}`,
    placeholder: key,
    value: draft[key],
    onInput: ({ currentTarget }) => onChange({ ...draft, [key]: currentTarget.value }),
  });
  return (
    <>
      <input class="number" {...bind("value")} />
      <input class="short" {...bind("unit")} />
      <Check checked={draft.isFree} onChange={(isFree) => onChange({ ...draft, isFree })}>
        <span class="unseen">{name} is </span>free
      </Check>
    </>
  );
}
