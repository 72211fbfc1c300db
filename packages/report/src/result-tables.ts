import {
  describePrior,
  type FitResult,
  type FittedParameter,
  type Posterior,
  type PosteriorParameter,
  type Prior,
  type Profile,
} from "@jetts/fit";
import { type Cell, type CellTable, dropEmptyColumns, exact, type Quantity, WIDE } from "./cells.ts";
import { splitState } from "./states.ts";
import { dependency, formatRange } from "./tables.ts";

/** On a log scale the errors differ. A result that was saved without both gets them from its one error. */
export function bestValue({
  value,
  error,
  errorLow,
  errorHigh,
  status,
  scale,
  range,
}: FittedParameter): Quantity {
  if (status === "frozen") return exact(value);
  if (errorLow !== undefined) return { value, low: errorLow, high: errorHigh };
  if (error === null || scale !== "log" || !(value > 0)) return { value, low: error };
  const factor = Math.exp(error / value);
  const [least, most] = [range?.[0] ?? 0, range?.[1] ?? Infinity];
  return {
    value,
    low: value - Math.max(value / factor, least),
    high: Math.min(value * factor, most) - value,
  };
}

/** What a reader must know about one fitted value. Degenerate groups are numbered from 1, lone parameters aside. */
export function flagsOf(fit: FitResult, name: string): string[] {
  const { status, unconstrained, atBound } = fit.parameters[name];
  const group = fit.degenerate.filter((names) => names.length > 1).findIndex((names) => names.includes(name));
  const flags = status === "free" ? [] : [status as string];
  if (group >= 0) flags.push(`degenerate (group ${group + 1})`);
  else if (unconstrained) flags.push("unconstrained");
  if (atBound) flags.push(`at ${atBound} bound`);
  return flags;
}

/** Free parameters come first, then those that follow them, then the frozen ones. */
export function fitTable(fit: FitResult): CellTable {
  const rank = { free: 0, derived: 1, linked: 1, frozen: 2 };
  return {
    header: ["Parameter", "Best fit", "Start", "Unit", "Notes", "Follows"],
    rows: Object.entries(fit.parameters)
      .sort(([, a], [, b]) => rank[a.status] - rank[b.status])
      .map(([name, parameter]) => [
        { code: name },
        bestValue(parameter),
        parameter.status === "frozen" ? "" : { value: parameter.start },
        { unit: parameter.unit },
        flagsOf(fit, name).join(", "),
        dependency(parameter),
      ]),
  };
}

/** The priors of a fit or of a posterior. One that every state has alike is listed once. */
export function priorTable(result: FitResult | Posterior): CellTable {
  const subjects: Record<string, { unit: string }> = { ...result.quantities, ...result.parameters };
  const priors: [string, Prior | null][] =
    "chain" in result
      ? [...Object.entries(result.parameters), ...Object.entries(result.quantities ?? {})].map(
          ([name, { prior }]) => [name, prior],
        )
      : Object.entries(result.priors ?? {});
  const texts = new Map(priors.flatMap(([name, prior]) => (prior ? [[name, describePrior(prior)]] : [])));
  const rows = Array.from(texts, ([fullName, text]): [string, Cell[]] => {
    const [, own] = splitState(fullName);
    const copies = Object.keys(subjects).filter((other) => splitState(other)[1] === own);
    const isAlike = copies.length > 1 && copies.every((copy) => texts.get(copy) === text);
    const name = isAlike ? own : fullName;
    return [
      name,
      [{ code: name }, text, { unit: subjects[fullName]?.unit ?? "" }, isAlike ? "in each state" : ""],
    ];
  });
  return dropEmptyColumns({
    header: ["Prior on", "Prior", "Unit", "Notes"],
    rows: [...new Map(rows).values()],
  });
}

export function medianValue({ q16, q50, q84 }: Pick<PosteriorParameter, "q16" | "q50" | "q84">): Quantity {
  return { value: q50, low: q50 - q16, high: q84 - q50 };
}

/** A parameter that differs between states has the least ESS and the largest R-hat of its copies. */
export function posteriorTable({ parameters }: Posterior): CellTable {
  const entries = Object.entries(parameters);
  return {
    header: ["Parameter", "Median and 68%", "95% interval", "Unit", "ESS", "R-hat", "Prior"],
    rows: entries.map(([name, parameter]) => {
      const copies = entries.filter(([other]) => splitState(other)[1] === splitState(name)[1]);
      const rhat = Math.max(...copies.map(([, copy]) => copy.rhat));
      const { prior, status } = parameter;
      return [
        { code: name },
        medianValue(parameter),
        formatRange([parameter.q025, parameter.q975], 3),
        { unit: parameter.unit },
        Math.min(...copies.map(([, copy]) => copy.ess)).toFixed(0),
        rhat < 100 ? rhat.toFixed(3) : "> 100",
        [status !== "free" && status, prior && describePrior(prior)].filter(Boolean).join(", "),
      ];
    }),
  };
}

/** The best value with both errors; undefined if the interval is open. */
export function profileValue({ best, low, high }: Profile): Quantity | undefined {
  return low === null || high === null ? undefined : { value: best, low: best - low, high: high - best };
}

/** As for the quantities of a fit, a value on a log scale that is not known to a factor of 10 at 1σ is not quoted. */
export function profileCell(profile: Profile): Cell {
  const { best, low, high, scale, sigma } = profile;
  const reach = WIDE ** sigma;
  const below = low === null || (scale === "log" && low < best / reach);
  const above = high === null || (scale === "log" && high > best * reach);
  if (below && above) return "unconstrained";
  if (scale === "log" && (below || above)) return `unconstrained ${below ? "below" : "above"}`;
  return profileValue(profile) ?? { value: best };
}

export function profileTable(profiles: readonly Profile[]): CellTable {
  return dropEmptyColumns({
    header: ["Parameter", "Best fit", "Interval", "Unit", "Level"],
    rows: profiles.map((profile) => [
      { code: profile.name },
      profileCell(profile),
      formatRange([profile.low, profile.high], 3) || "open on both sides",
      { unit: profile.unit },
      `${profile.sigma}σ`,
    ]),
  });
}
