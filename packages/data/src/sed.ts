import { describeValue, JettsError } from "@jetts/astro";
import { checkOptions } from "@jetts/astro/guards";
import { findBins } from "./bin.ts";
import { checkNames, checkShare, checkSpan, type Span } from "./checks.ts";
import { describePairs, findOriginals, markUnpaired } from "./ebl-pairs.ts";
import { count, option } from "./messages.ts";
import {
  completePoint,
  DEFAULT_ERROR,
  hasTinyError,
  isPositive,
  type SedPoint,
  type SedPointInput,
  TINY_ERROR,
  withSystematics,
} from "./point.ts";
import { SHARED_KEYS } from "./shared-keys.ts";

/** An SED as plain data, fit for JSON and for workers. */
export interface SedData {
  /** The name of the source; empty if unknown. */
  name: string;
  /** Redshift; null if unknown. */
  z: number | null;
  /** True for data that come from a model, not from a telescope. */
  simulated: boolean;
  /** What was dropped, repaired or assumed on the way here. */
  warnings: readonly string[];
  points: readonly SedPoint[];
}

/** What an `Sed` is made from: its points, and any of the other fields of `SedData`. */
export type SedInput = Partial<Omit<SedData, "points">> & { points: readonly SedPointInput[] };

export function checkRedshift(z: unknown): number | null {
  if (z === undefined || z === null) return null;
  if (z === 0 || isPositive(z)) return z;
  throw new JettsError(
    "bad-redshift",
    `The redshift z must be a number of 0 or more, not ${describeValue(z)}.`,
  );
}

function excludes(options: { exclude?: boolean }, others?: Record<string, "switch">): boolean {
  checkOptions(options, "the options of a filter", {
    keys: { exclude: "switch", ...others },
    misnomers: { invert: "exclude" },
  });
  return options.exclude ?? false;
}

const LABELS = { name: "any", z: "any", simulated: "switch" } as const;
const LABEL_MISNOMERS = { redshift: "z", z_cosm: "z", obj_name: "name" };

/** An observed spectral energy distribution. It never changes: each step returns a new one. */
export class Sed implements SedData {
  readonly name: string;
  readonly z: number | null;
  readonly simulated: boolean;
  readonly warnings: readonly string[];
  /** In the order of the file; after binning, state by state and sorted by frequency. */
  readonly points: readonly SedPoint[];

  constructor(data: SedInput) {
    if (!Array.isArray(data?.points)) {
      throw new JettsError("bad-point", "An SED needs a list of points. To read a file, use readSed.");
    }
    checkOptions(data, "an SED", {
      keys: { points: "any", warnings: "any", ...LABELS },
      misnomers: LABEL_MISNOMERS,
    });
    this.name = typeof data.name === "string" ? data.name : "";
    this.z = checkRedshift(data.z);
    this.simulated = data.simulated === true;
    this.warnings = Object.freeze(Array.isArray(data.warnings) ? data.warnings.map(String) : []);
    this.points = Object.freeze(Array.from(data.points, completePoint));
    Object.freeze(this);
  }

  /** The number of points, limits included. */
  get length(): number {
    return this.points.length;
  }

  /** The names of the data sets, in order of appearance. */
  get datasets(): string[] {
    return [...new Set(this.points.map((point) => point.dataset))];
  }

  /** The names of the states, in order of appearance. It is empty if no point belongs to one. */
  get states(): string[] {
    return [...new Set(this.points.map((point) => point.state))].filter((state) => state !== undefined);
  }

  /** Plain data, from which `new Sed(data)` restores this SED. */
  toData(): SedData {
    const { name, z, simulated, warnings, points } = this;
    return { name, z, simulated, warnings: [...warnings], points: points.map((point) => ({ ...point })) };
  }

  /** The same points with another name, redshift or simulated mark. */
  with(labels: Partial<Pick<SedData, "name" | "z" | "simulated">>): Sed {
    checkOptions(labels, "the labels of an SED", {
      keys: LABELS,
      beside: SHARED_KEYS,
      misnomers: LABEL_MISNOMERS,
    });
    const { name = this.name, z = this.z, simulated = this.simulated } = labels;
    return new Sed({ ...this, name, z, simulated });
  }

  /**
   * Averages the detections in bins of `width` dex of frequency, as JetSeT does. Limits stay as they are.
   * A bin that mixes data sets belongs to the data set `combined`. It begins with `dropEblDuplicates`, and never
   * averages points that are corrected for the EBL with others. Each state is binned as it would be alone.
   */
  bin(width: number): Sed {
    const distinct = this.dropEblDuplicates();
    return new Sed({ ...distinct, points: findBins(distinct.points, { width }).map(({ point }) => point) });
  }

  /** For each point of `bin(width)`, the points that went into it. A limit or a lone detection stands by itself. */
  binMembers(width: number): (readonly SedPoint[])[] {
    return findBins(this.dropEblDuplicates().points, { width }).map(({ members }) => members);
  }

  /**
   * Leaves out, with a warning, each point that is corrected for the EBL and whose observed original is here too.
   * Binning, fits and `shapeSed` take this step by themselves.
   */
  dropEblDuplicates(): Sed {
    const originals = findOriginals(this.points);
    if (originals.size === 0) return this;
    const points = markUnpaired(this.points.filter((point) => !originals.has(point)));
    return new Sed({ ...this, points, warnings: [...this.warnings, describePairs(originals)] });
  }

  /** Adds `share` of the flux to each error in quadrature: everywhere, or in a range (Hz) or some data sets. */
  addSystematics(share: number, where: { range?: Span; datasets?: readonly string[] } = {}): Sed {
    checkShare(share);
    checkOptions(where, "the place of systematics", {
      keys: { range: "range", datasets: "any" },
      beside: SHARED_KEYS,
      misnomers: { nuRange: "range", fitRange: "range" },
    });
    const [low, high] = checkSpan(where.range ?? [0, Infinity], "frequency range");
    const datasets = where.datasets && this.checkDatasets(where.datasets);
    const points = this.points.map((point) => {
      if (point.nu < low || point.nu > high || (datasets && !datasets.has(point.dataset))) return point;
      return withSystematics(point, share);
    });
    return new Sed({ ...this, points });
  }

  /** Replaces errors below a millionth of the flux, which would rule any χ², by 20%, with a warning. */
  repairErrors(): Sed {
    const repaired = this.points.filter(hasTinyError).length;
    if (repaired === 0) return this;
    const points = this.points.map((point) => {
      const repair = (error: number): number =>
        error < TINY_ERROR * point.nuFnu ? DEFAULT_ERROR * point.nuFnu : error;
      return { ...point, errorLow: repair(point.errorLow), errorHigh: repair(point.errorHigh) };
    });
    const warning = `Gave an error of 20% to ${count(repaired, "point")} whose error was below a millionth of the flux. Add systematics to choose another share.`;
    return new Sed({ ...this, points, warnings: [...this.warnings, warning] });
  }

  /** The points that pass a test. */
  filter(keep: (point: SedPoint, index: number) => boolean): Sed {
    return new Sed({ ...this, points: this.points.filter(keep) });
  }

  /** The points in a range of frequency, in Hz, or with `exclude` the others. */
  filterFrequency(range: Span, options: { exclude?: boolean } = {}): Sed {
    const exclude = excludes(options);
    const [low, high] = checkSpan(range, "frequency range");
    return this.filter(({ nu }) => (nu >= low && nu <= high) !== exclude);
  }

  /**
   * The points observed wholly within a span of MJD, or with `exclude` the others. Undated points are in no span, and
   * `keepUndated` keeps them all the same.
   */
  filterTime(span: Span, options: { exclude?: boolean; keepUndated?: boolean } = {}): Sed {
    const exclude = excludes(options, { keepUndated: "switch" });
    const [from, to] = checkSpan(span, "time span");
    const kept = this.filter(({ start, stop }) =>
      start === null && stop === null
        ? exclude || Boolean(options.keepUndated)
        : ((start ?? stop ?? NaN) >= from && (stop ?? start ?? NaN) <= to) !== exclude,
    );
    const undated = this.points.filter(({ start, stop }) => start === null && stop === null).length;
    if (exclude || options.keepUndated || undated === 0) return kept;
    const warning = `The time span left out ${count(undated, "point")} without a date. Set ${option("keepUndated")} to keep such points.`;
    return new Sed({ ...kept, warnings: [...this.warnings, warning] });
  }

  /** The points of the named data sets, or with `exclude` the others. An unknown name is an error. */
  filterDatasets(names: readonly string[], options: { exclude?: boolean } = {}): Sed {
    const exclude = excludes(options);
    const chosen = this.checkDatasets(names);
    return this.filter(({ dataset }) => chosen.has(dataset) !== exclude);
  }

  /** The points of one state, which keep their tag. An unknown name is an error. */
  filterState(name: string): Sed {
    const chosen = checkNames([name], this.states, "state");
    return this.filter(({ state = "" }) => chosen.has(state));
  }

  private checkDatasets(names: readonly string[]): Set<string> {
    return checkNames(names, this.datasets, "data set");
  }
}
