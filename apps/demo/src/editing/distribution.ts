import type { EmittersSpec } from "@jetts/emitters";
import type { Model } from "@jetts/model";
import type { Parameter } from "@jetts/params";
import type { Jet } from "@jetts/radiative";
import { formatNumber, parseNumber } from "../text.ts";
import { acrossStates } from "./across-states.ts";
import { counterpartsOf, matchElectrons, planEmitters } from "./electrons.ts";
import { namesIn, scaleFor } from "./formula.ts";
import { holding, usualRange } from "./ranges.ts";
import { restructure } from "./restructure.ts";
import type { Restructured } from "./restructured.ts";
import { Shelf } from "./shelf.ts";
import { describeFresh, listValues } from "./wording.ts";

/** The names that a distribution reads without declaring them. */
const GIVEN = ["gamma", "gmin", "gmax"];

/** A particle distribution while it is being typed. */
export interface DistributionDraft {
  readonly name: string;
  readonly formula: string;
  /** Formulas for the places of sharp breaks, with semicolons between them. */
  readonly kinks: string;
  /** The starting values that the user has typed, by name. */
  readonly values: Readonly<Record<string, string>>;
  /** Whether N and the free parameters without a typed value are set so as to keep the spectrum. */
  readonly isMatched?: boolean;
}

/** One parameter of a typed distribution. */
export interface Start {
  readonly name: string;
  /** The jet's parameter whose settings it takes over. */
  readonly old?: Parameter;
  /** Its value unless one is typed. */
  readonly usual: number;
  readonly typed?: string;
}

/** The jet's own typed distribution, or the one that it last had, or else a smoothly broken power law to start from. */
export function draftFor({ name, emitters }: Jet, shelf: Shelf): DistributionDraft {
  const spec = typeof emitters.spec === "object" ? emitters.spec : shelf.distributions.get(name);
  if (typeof spec === "object" && spec.type === "formula") {
    return { name: spec.name ?? "", formula: spec.formula, kinks: spec.kinks?.join("; ") ?? "", values: {} };
  }
  return {
    name: "",
    formula: "gamma^-p * (1 + gamma/gamma_break)^-dp",
    kinks: "",
    values: {},
    isMatched: true,
  };
}

/** Every name in the formula that is not given is a parameter. One that the user has made already is that one. */
export function startsOf({ formula, values }: DistributionDraft, jet: Jet): Start[] {
  const names = namesIn(formula).filter((name) => !GIVEN.includes(name));
  const own = new Map(
    jet
      .listParameters()
      .filter((each) => each.isUserDefined)
      .map((each) => [each.name, each]),
  );
  const heirs = new Map([
    ...own,
    ...counterpartsOf(
      jet,
      names.filter((name) => !own.has(name)),
    ),
  ]);
  const typed = new Map(Object.entries(values));
  return names.map((name) => {
    const old = heirs.get(name);
    return { name, old, usual: old?.value ?? (name.startsWith("gamma") ? 1e4 : 2), typed: typed.get(name) };
  });
}

/** What the user should know of a value that was typed for a parameter which the jet has. */
export function startWarnings(starts: readonly Start[]): string[] {
  return starts.flatMap(({ name, old, typed }) => {
    if (!old || old.role === "independent" || !typed?.trim()) return [];
    const source = old.expression ?? old.master?.fullName;
    return `${name} goes on following ${source}, which gives ${formatNumber(old.value)}, so the value typed for it is not used. To set it, reset its formula under Parameters.`;
  });
}

/**
 * The model with the typed distribution in one zone. A parameter that the jet has already keeps its lock, range and
 * formula, and its value unless one is typed. It throws unless the result has a spectrum.
 */
export function withDistribution(
  model: Model,
  zone: string,
  draft: DistributionDraft,
  shelf: Shelf = new Shelf(),
): Restructured {
  if (model.state) return acrossStates(model, shelf, (plain) => withDistribution(plain, zone, draft, shelf));
  const jet = model.component(zone) as Jet;
  const starts = startsOf(draft, jet).map((start) => {
    const { old, usual, typed } = start;
    const isTyped = typed?.trim() && (!old || old.role === "independent");
    return { ...start, value: isTyped ? parseNumber(typed as string) : usual };
  });
  const declarations = starts.map(({ name, old, value }) => {
    shelf.parameters.delete(`${zone}.${name}`);
    const declared = Object.hasOwn(jet.emitters.parameters, name) && typeof jet.emitters.spec === "object";
    const labels = {
      ...(old?.unit && { unit: old.unit }),
      ...(old?.isUserDefined && old.description && { description: old.description }),
    };
    return [name, declared ? jet.emitters.parameters[name] : { value, scale: scaleFor(value), ...labels }];
  });
  const emitters: EmittersSpec = {
    type: "formula",
    name: draft.name.trim() || "formula",
    formula: draft.formula.trim(),
    parameters: Object.fromEntries(declarations),
    kinks: draft.kinks.split(";").flatMap((kink) => kink.trim() || []),
  };
  const heirs = new Map(starts.flatMap(({ name, old }) => (old ? [[name, old] as const] : [])));
  const {
    model: result,
    notes,
    fresh,
  } = restructure(model, shelf, (plan) => {
    planEmitters(plan, jet, emitters, heirs);
    for (const { name, value } of starts) {
      const settings = plan.settings.get(`${zone}.${name}`);
      if (settings && heirs.has(name)) plan.settings.set(`${zone}.${name}`, { ...settings, value });
    }
  });
  const changed = result.component(zone) as Jet;
  const open = draft.isMatched
    ? [...starts.flatMap(({ name, typed }) => (typed?.trim() ? [] : name)), "N"]
    : [];
  const movable = open.map((name) => changed.parameter(name)).filter(({ free }) => free);
  const levers = movable.map((parameter) => ({
    parameter,
    range: holding(parameter.fitRange ?? usualRange(parameter), parameter.value),
  }));
  matchElectrons(result, changed, model, levers);
  const matched =
    movable.length > 0 ? [`Matched to the spectrum as it was with ${listValues(movable)}.`] : [];
  return {
    spec: result.toSpec(),
    notes: [...startWarnings(starts), ...matched, ...describeFresh(fresh), ...notes],
  };
}
