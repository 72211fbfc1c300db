import { JettsError } from "@jetts/astro";
import { type Prior, parsePrior } from "@jetts/fit";
import type { JSX } from "preact";
import { store } from "../../state/app.ts";
import { draftOf } from "../../state/drafts.ts";
import { type Subject, subjectsOf, withPrior } from "../../state/priors.ts";
import { formatNumber, outcomeOf, parseNumber } from "../../text.ts";
import { roomFor, Select, Setting, VERBATIM } from "../common/fields.tsx";
import { InlineForm } from "../common/InlineForm.tsx";
import { Problem, useAttempt } from "../common/messages.tsx";
import { Quantity } from "../common/Quantity.tsx";

/** Each shape with its label, and the names of its two numbers if it has any. */
const SHAPES: Readonly<Record<string, readonly [label: string, centre?: string, width?: string]>> = {
  "log-normal": ["Log-normal", "Median", "Width"],
  gaussian: ["Gaussian", "Mean", "Sigma"],
  flat: ["Flat"],
  "log-flat": ["Flat in the logarithm"],
};

type Typed = Record<"name" | "shape" | "centre" | "width" | "from" | "to", string>;

function typedOf(name: string, prior: Prior | undefined): Typed {
  const show = (value: number | undefined): string => (value === undefined ? "" : formatNumber(value, 12));
  const bell = prior?.type === "gaussian" ? prior : undefined;
  return {
    name,
    shape: !prior || bell?.scale ? "log-normal" : prior.type,
    centre: show(bell?.scale ? 10 ** bell.mean : bell?.mean),
    width: show(bell?.sigma),
    from: show(prior?.range?.[0]),
    to: show(prior?.range?.[1]),
  };
}

function readPrior({ shape, centre, width, from, to }: Typed, isFree: boolean): Prior {
  const isBell = SHAPES[shape].length > 1;
  const hasRange = (from + to).trim() !== "";
  if (hasRange ? !from.trim() || !to.trim() : !isBell && !isFree)
    throw new JettsError("bad-prior", "Type both ends of the range.");
  const blank = [centre, width].findIndex((each) => isBell && !each.trim());
  if (blank >= 0)
    throw new JettsError("bad-prior", `Type the ${SHAPES[shape][blank + 1]?.toLowerCase()} too.`);
  const numbers = [...(isBell ? [centre, width] : []), ...(hasRange ? [from, to] : [])];
  const text = [shape, ...numbers.map((each) => parseNumber(each))].join(":");
  const { value, problem = "" } = outcomeOf(() => parsePrior(text));
  if (value) return value;
  throw new JettsError("bad-prior", problem.replace(`The prior "${text}"`, "This prior"));
}

export function setPrior(name: string, prior: Prior | undefined): void {
  store.update(
    `the ${prior ? "" : "removal of the "}prior of ${name}`,
    withPrior(store.work.value, name, prior),
  );
}

function SubjectChoice(props: {
  subjects: Subject[];
  name: string;
  onChange: (name: string) => void;
}): JSX.Element {
  return (
    <select
      aria-label="Prior of"
      value={props.name}
      onChange={({ currentTarget }) => props.onChange(currentTarget.value)}
    >
      {["Quantities", "Parameters"].map((group) => (
        <optgroup key={group} label={group}>
          {props.subjects
            .filter(({ kind }) => kind === group)
            .map(({ name, description }) => (
              <option key={name} value={name}>
                {name}
                {description && `: ${description}`}
              </option>
            ))}
        </optgroup>
      ))}
    </select>
  );
}

/** Types the prior of `name`, or without one, of something that the user chooses. */
export function PriorForm({ name: fixed, onClose }: { name?: string; onClose: () => void }): JSX.Element {
  const { model } = store;
  const { priors = {} } = store.work.value;
  const subjects = subjectsOf(model).filter(({ name }) => name === fixed || !Object.hasOwn(priors, name));
  const first = fixed ?? (subjects.find(({ kind }) => kind === "Quantities") ?? subjects[0])?.name ?? "";
  const draft = draftOf(`prior ${fixed ?? ""}`, typedOf(first, priors[first]));
  const { name, shape } = draft.value;
  const [problem, attempt] = useAttempt();
  const subject = subjects.find((each) => each.name === name);
  const present = outcomeOf(() => subject?.measure()).value;
  const isFree = !!outcomeOf(() => model.matchParameters(name).every(({ free }) => free)).value;
  const [, centre, width] = SHAPES[shape];
  const close = (): void => {
    draft.discard();
    onClose();
  };
  const apply = (): void => {
    if (!subject && !fixed)
      throw new JettsError(
        "bad-prior",
        "Choose what the prior is of. It must be something that a fit can move.",
      );
    setPrior(name, readPrior(draft.value, isFree));
    close();
  };
  const entry = (key: keyof Typed, label: string, placeholder?: string): JSX.Element => (
    <input
      {...VERBATIM}
      class="number"
      aria-label={`${label} of the prior`}
      placeholder={placeholder}
      data-settled={!draft.isChanged}
      value={draft.value[key]}
      style={roomFor(draft.value[key])}
      onInput={({ currentTarget }) => draft.change({ [key]: currentTarget.value })}
    />
  );
  const open = isFree ? "fit range" : "none";
  return (
    <InlineForm action="Apply" onSubmit={() => attempt(apply)} isChanged={draft.isChanged} onClose={close}>
      {!fixed && (
        <Setting name="Prior of">
          <SubjectChoice
            subjects={subjects}
            name={name}
            onChange={(chosen) => draft.change({ name: chosen })}
          />
        </Setting>
      )}
      {Number.isFinite(present) && (
        <Setting name="At present">
          <Quantity value={Number(present?.toPrecision(3))} unit={subject?.unit} />
        </Setting>
      )}
      <Setting name="Shape">
        <Select
          label="Shape of the prior"
          value={shape}
          options={Object.entries(SHAPES).map(([key, [label]]) => [key, label] as const)}
          onChange={(chosen) => draft.change({ shape: chosen })}
        />
      </Setting>
      {centre && (
        <Setting name={centre}>
          {entry("centre", centre)} {subject?.unit}
        </Setting>
      )}
      {width && (
        <Setting name={width}>
          {entry("width", width)} {shape === "gaussian" ? subject?.unit : "dex"}
        </Setting>
      )}
      <Setting name="Range">
        <span class="row wrap range">
          {entry("from", "Lower end", open)}
          <span class="muted">to</span>
          {entry("to", "Upper end", open)}
        </span>
      </Setting>
      <Problem text={problem} />
    </InlineForm>
  );
}
