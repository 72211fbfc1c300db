import { JettsError } from "@jetts/astro";
import { withBuiltIns } from "@jetts/catalog";
import type { Emitters } from "@jetts/emitters";
import { Catalog, type Plugins } from "@jetts/model";
import type { EblModel, EblTable } from "@jetts/templates";
import { ASSUMPTION_KEYS, type PrefitOptions } from "../prefit/options.ts";
import type { FrequencyRange } from "../statistic/statistic.ts";
import type { Sharing } from "./adjustments.ts";

/** What the automatic fit does unless told otherwise. */
export const AUTO_DEFAULTS: {
  /** The bin width, in dex. */
  readonly bin: number;
  /** The share of the flux that is added to each error. */
  readonly systematics: number;
  /** The frequencies that are fitted, in Hz. */
  readonly range: FrequencyRange;
  /** The name of the distribution of electrons. */
  readonly emitters: string;
} = /* @__PURE__ */ Object.freeze({
  bin: 0.2,
  systematics: 0.1,
  range: [1e11, 1e29] as const,
  emitters: "lppl",
});

/** How to prepare the data, and which model to make for them. */
export interface AutoModelOptions extends Omit<PrefitOptions, "jet">, Sharing {
  /** The bin width, in dex; 0 for none. By default 0.2. */
  bin?: number;
  /** The share of the flux to add to each error in quadrature. By default 0.1. */
  systematics?: number;
  /** The frequencies to fit, in Hz. By default 10¹¹ to 10²⁹. */
  range?: FrequencyRange;
  /** The distribution of electrons, or its name. By default `lppl`. */
  emitters?: string | Emitters;
  /** An EBL model, its name, or a table of your own. By default nothing is absorbed. */
  ebl?: string | EblModel | EblTable;
  /** Adds the light of a host galaxy. */
  host?: boolean;
  /** Adds a disk, a broad-line region and a torus whose radii follow the disk, and makes the jet conical. */
  external?: boolean;
  /** Keeps the detections that are over 10 times fainter than the data on both sides, which are otherwise left out. */
  keepStrays?: boolean;
  /** Where to look for names that are not built in. */
  plugins?: Plugins;
}

/** The choices that an automatic model was made with, as plain data. */
export interface AutoSettings {
  /** In dex. */
  bin: number;
  /** A share of the flux. */
  systematics: number;
  /** In Hz. */
  range: FrequencyRange;
  /** The redshift at which the model is held. */
  z: number;
  /** True if the data had no redshift. */
  zAssumed: boolean;
  /** The name of the distribution of electrons. */
  emitters: string;
  /** The name of the EBL model; null for none. */
  ebl: string | null;
  host: boolean;
  external: boolean;
}

/** The parts of an automatic model. */
export interface Ingredients {
  emitters: Emitters;
  ebl: EblModel | EblTable | undefined;
}

export const AUTO_KEYS: readonly string[] = [
  ...ASSUMPTION_KEYS,
  ...[
    "syncRange",
    "comptonRange",
    "bin",
    "systematics",
    "range",
    "emitters",
    "ebl",
    "host",
    "external",
    "keepStrays",
    "plugins",
    "perState",
    "shared",
  ],
];

/** A redshift typical of a BL Lac object. */
const ASSUMED_REDSHIFT = 0.1;

/** Looks up the distribution and the EBL model that the options name. */
export function findIngredients({
  emitters = AUTO_DEFAULTS.emitters,
  ebl,
  plugins = [],
}: AutoModelOptions): Ingredients {
  const catalog = new Catalog(withBuiltIns(plugins));
  return {
    emitters: typeof emitters === "object" ? emitters : catalog.find<Emitters>("emitters", emitters),
    ebl: typeof ebl === "string" ? catalog.find<EblModel>("ebl", ebl) : ebl,
  };
}

/** Fills in the defaults, for data at redshift `z`. */
export function resolveSettings(
  options: AutoModelOptions,
  { emitters, ebl }: Ingredients,
  z: number | null,
): AutoSettings {
  const { bin = AUTO_DEFAULTS.bin, systematics = AUTO_DEFAULTS.systematics } = options;
  if (!z && ebl) {
    throw new JettsError(
      "needs-redshift",
      "EBL absorption depends on the redshift, and the data have none. Give it with --z.",
    );
  }
  return {
    bin,
    systematics,
    range: [...(options.range ?? AUTO_DEFAULTS.range)],
    z: z || ASSUMED_REDSHIFT,
    zAssumed: !z,
    emitters: emitters.name,
    ebl: ebl ? (ebl.name ?? "tabulated") : null,
    host: options.host === true,
    external: options.external === true,
  };
}
