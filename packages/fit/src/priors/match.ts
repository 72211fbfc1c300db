import { JettsError } from "@jetts/astro";
import type { Model } from "@jetts/model";
import { isQuantity, listVarying, matchSubjects, type Subject } from "../quantities.ts";
import { type Prior, type PriorInput, readPrior } from "./prior.ts";

/** A prior with what it is of. */
export interface Belief {
  subject: Subject;
  prior: Prior;
}

export function isFree(subject: Subject): boolean {
  return !isQuantity(subject) && subject.free;
}

function refuseFixed(subject: Subject, name: string): never {
  const remedy =
    !isQuantity(subject) && subject.role === "independent"
      ? "is frozen. Free it"
      : "depends on frozen parameters alone. Free one of those";
  throw new JettsError(
    "bad-prior",
    `A prior needs something that varies, and ${name} ${remedy}, or drop the prior.`,
  );
}

/** The prior that each free calibration factor has from its instrument. */
function calibrationBeliefs(model: Model): Belief[] {
  return model.instruments.flatMap(({ name, options: { calibration } }) => {
    if (calibration === undefined) return [];
    const prior: Prior = { type: "gaussian", scale: "log", mean: 0, sigma: calibration / Math.LN10 };
    return model
      .matchParameters(`${name}.calibration`)
      .flatMap((subject) => (subject.free ? { subject, prior } : []));
  });
}

/** The first of each set of states' copies that links and formulas make equal at all values, or the free one. */
function dropTwins(subjects: readonly Subject[]): Subject[] {
  const forms = new Map<string, number>();
  const known = new Map<Subject, number>();
  const formOf = (subject: Subject): string => {
    const inputs = `(${subject.inputs.map(identify)})`;
    if (isQuantity(subject)) return inputs;
    if (subject.role === "independent") return subject.free ? subject.fullName : String(subject.value);
    return (subject.expression ?? subject.formula?.name ?? subject.fullName) + inputs;
  };
  const identify = (subject: Subject): number => {
    const [input] = subject.inputs;
    if (input && !isQuantity(subject) && (subject.master || /^\s*[\w.]+\s*$/.test(subject.expression ?? "")))
      return identify(input);
    if (!known.has(subject)) {
      const form = formOf(subject);
      known.set(subject, forms.get(form) ?? forms.set(form, forms.size).size - 1);
    }
    return known.get(subject) as number;
  };
  const ranked = [...subjects.filter(isFree), ...subjects];
  return subjects.filter((each) => ranked.find((other) => identify(other) === identify(each)) === each);
}

/**
 * The priors of calibration factors, and those that are `given`. A name without a state holds in each state in which it
 * varies, unless that state is named too. Copies that are tied to be equal count once.
 */
export function matchPriors(model: Model, given: Readonly<Record<string, PriorInput>> = {}): Belief[] {
  const varying = new Set<Subject>(listVarying(model));
  const named = Object.entries(given).map(([name, input]) => {
    const all = matchSubjects(model, name);
    const prior = readPrior(input, `The prior of ${name}`);
    const moving = all.filter((each) => (isQuantity(each) ? each.varies : varying.has(each)));
    if (moving.length === 0) refuseFixed(all[0], name);
    const needsFitRange = prior.type !== "gaussian" && !prior.range;
    const subjects = needsFitRange ? moving.filter(isFree) : dropTwins(moving);
    if (subjects.length === 0) {
      const message = `${name} has no fit range, so its ${prior.type} prior needs a range of its own, as in ${prior.type}:1:10.`;
      throw new JettsError("bad-prior", message);
    }
    return { reach: all.length, beliefs: subjects.map((subject) => ({ subject, prior })) };
  });
  const ordered = [
    ...calibrationBeliefs(model),
    ...named.sort((a, b) => b.reach - a.reach).flatMap(({ beliefs }) => beliefs),
  ];
  return [...new Map(ordered.map((belief) => [belief.subject.fullName, belief])).values()];
}
