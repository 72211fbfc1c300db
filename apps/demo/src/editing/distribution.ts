import type { EmittersSpec } from "@jetts/emitters";
import type { Model } from "@jetts/model";
import type { Jet } from "@jetts/radiative";
import { soundModel } from "../state/store.ts";
import { formatNumber } from "../text.ts";
import { declarationOf, namesIn } from "./formula.ts";
import type { Restructured } from "./restructure.ts";
import { carriedValue, setEmitters } from "./structure.ts";

/** A particle distribution while it is being typed. */
export interface DistributionDraft {
  readonly name: string;
  readonly formula: string;
  /** Formulas for the places of sharp breaks, with semicolons between them. */
  readonly kinks: string;
  /** The starting values that the user has typed, by name. */
  readonly values: Readonly<Record<string, string>>;
}

/** The jet's own typed distribution, or else a smoothly broken power law to start from. */
export function draftFor({ emitters: { spec } }: Jet): DistributionDraft {
  if (typeof spec === "object" && spec.type === "formula") {
    return { name: spec.name ?? "", formula: spec.formula, kinks: spec.kinks?.join("; ") ?? "", values: {} };
  }
  return { name: "smooth-break", formula: "gamma^-p * (1 + gamma/gamma_break)^-dp", kinks: "", values: {} };
}

/** Every name in the formula but `gamma` is a parameter. Gives each its starting value, as text. */
export function startingValues({ formula, values }: DistributionDraft, jet: Jet): Map<string, string> {
  const typed = new Map(Object.entries(values));
  const usual = (name: string): string =>
    formatNumber(carriedValue(jet, name) ?? (name.startsWith("gamma") ? 1e4 : 2));
  const names = namesIn(formula).filter((name) => name !== "gamma");
  return new Map(names.map((name) => [name, typed.get(name) ?? usual(name)]));
}

/** The model with the typed distribution in `jet`. It throws unless that gives a spectrum. */
export function withDistribution(model: Model, jet: Jet, draft: DistributionDraft): Restructured {
  const declared = Array.from(startingValues(draft, jet), ([name, text]) => {
    const { value, scale } = declarationOf({ value: text, unit: "", isFree: true });
    return [name, { value, scale }] as const;
  });
  const emitters: EmittersSpec = {
    type: "formula",
    name: draft.name.trim() || "formula",
    formula: draft.formula.trim(),
    parameters: Object.fromEntries(declared),
    kinks: draft.kinks.split(";").flatMap((kink) => kink.trim() || []),
  };
  // A parameter that the jet has already keeps its value, range and formula, unless a value was typed for it.
  const typed = declared.filter(([name]) => Object.hasOwn(draft.values, name));
  const result = setEmitters(
    model,
    jet,
    emitters,
    Object.fromEntries(typed.map(([name, { value }]) => [name, value])),
  );
  soundModel(result.spec);
  return result;
}
