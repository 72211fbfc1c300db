// Each switch covers a released union, and stops compiling when the union gains or loses a member.
import type { Cosmology } from "@jetts/astro";
import type { SedFormat, SedPoint, TableFormat } from "@jetts/data";
import type { Emitters, EmittersSpec } from "@jetts/emitters";
import type {
  Covariance,
  FitMethod,
  FitProgress,
  FittedParameter,
  IndexBand,
  PosteriorParameter,
  Prior,
  SampleProgress,
  SourceClass,
} from "@jetts/fit";
import type { ModelFormat } from "@jetts/io";
import type { Component } from "@jetts/model";
import type { ParameterRole, Scale } from "@jetts/params";
import type { PlotTheme } from "@jetts/plot";
import type { Beaming, EnergeticsEntry } from "@jetts/radiative";

export function unreachable(value: never): never {
  throw new Error(`The release never gave ${JSON.stringify(value)}.`);
}

/** An exhaustive switch over a union of strings, as a table. */
function cases<Union extends string>(table: Record<Union, 1>): (value: Union) => string {
  return (value) => (table[value] ? value : unreachable(value as never));
}

export const nameRole = cases<ParameterRole>({ independent: 1, linked: 1, derived: 1 });
export const nameScale = cases<Scale>({ linear: 1, log: 1 });
export const nameEffect = cases<Component["effect"]>({ emission: 1, absorption: 1 });
export const nameParticle = cases<Emitters["particle"]>({ electron: 1 });
export const nameBeaming = cases<Beaming>({ delta: 1, bulk_theta: 1 });
export const nameLimit = cases<NonNullable<SedPoint["limit"]>>({ upper: 1, lower: 1 });
export const nameSedFormat = cases<SedFormat>({ jetset: 1, gammapy: 1, csv: 1 });
export const nameTableFormat = cases<TableFormat>({ csv: 1, ecsv: 1 });
export const nameModelFormat = cases<ModelFormat>({ jetts: 1, yaml: 1, json: 1 });
export const nameTheme = cases<PlotTheme>({ light: 1, dark: 1, auto: 1 });
export const nameMethod = cases<FitMethod>({ lm: 1, migrad: 1 });
export const nameSource = cases<Covariance["source"]>({ jacobian: 1, hesse: 1 });
export const nameFitStage = cases<FitProgress["stage"]>({ search: 1, errors: 1 });
export const nameFitted = cases<FittedParameter["status"]>({ free: 1, frozen: 1, linked: 1, derived: 1 });
export const nameDrawn = cases<PosteriorParameter["status"]>({ free: 1, linked: 1, derived: 1 });
export const nameClass = cases<SourceClass>({ LSP: 1, ISP: 1, HSP: 1 });
export const nameBand = cases<IndexBand>({
  ...{ radio: 1, radio_mm: 1, mm_IR: 1, IR_Opt: 1, Opt_UV: 1 },
  ...{ BBB: 1, UV_X: 1, X: 1, Fermi: 1, TeV: 1 },
} as const);

export function nameSampleStage({ stage }: SampleProgress): string {
  switch (stage) {
    case "warm-up":
    case "sampling":
      return stage;
    default:
      return unreachable(stage);
  }
}

export function nameGroup({ group }: EnergeticsEntry): string {
  switch (group) {
    case "Blob":
    case "Energy densities":
    case "Luminosities":
    case "Jet powers":
      return group;
    default:
      return unreachable(group);
  }
}

export function describePrior(prior: Prior): unknown[] {
  switch (prior.type) {
    case "flat":
    case "log-flat":
      return [prior.type, prior.range ?? null];
    case "gaussian":
      return [prior.type, prior.mean, prior.sigma];
    default:
      return unreachable(prior);
  }
}

export function describeEmitters(spec: EmittersSpec): unknown {
  if (typeof spec === "string") return spec;
  switch (spec.type) {
    case "table":
      return spec.gamma.length;
    case "formula":
      return spec.formula;
    default:
      return unreachable(spec);
  }
}

export function describeCosmology(cosmology: Cosmology): unknown {
  if (cosmology === "Planck13" || cosmology === "Planck18") return cosmology;
  if ("H0" in cosmology) return [cosmology.H0, cosmology.Om0];
  return "distance" in cosmology ? cosmology.distance : unreachable(cosmology);
}
