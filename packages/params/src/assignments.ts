import { findSlip, refuseAssignment } from "@jetts/astro/guards";

interface Named {
  readonly name: string;
  readonly fullName: string;
}

/** A component or a model. */
interface Collection {
  listParameters(): readonly Named[];
}

const SETTABLE = ["value", "frozen", "scale", "fitRange"];

/** The remedy for names that cannot be set on a parameter: its read-only ones, and those of JetSeT and other fitters. */
const PARAMETER_REMEDIES: Readonly<Record<string, string>> = {
  "v val val_start val_lin val_last_call best_fit_val start initial default quantity": 'Set "value".',
  "val_log log_value": 'Set "value", which is the physical value in either scale.',
  "fit_range_min fit_range_max range limits prior_range": 'Set "fitRange", as in [1, 10].',
  "min max val_min val_max min_value max_value minimum maximum low high lower upper bounds":
    'Narrow its bounds with configure({ min, max }), or set "fitRange".',
  "free freeze fixed fix vary is_free is_frozen is_fixed": 'Set "frozen" to true or false.',
  "log islog log_scale": 'Set "scale" to "log" or "linear".',
  "unit units": "Its unit is fixed: convert the value with conversionFactor.",
  "master link linked": "Call link(master).",
  "expression formula expr par_expr depends_on inputs derived": "Call derive(formula).",
  "role dependents": "Call link(master), derive(formula) or resetDependency().",
  prior: 'Give it to sample() in "priors".',
  "name fullName isUserDefined declaration":
    "It is fixed. Change settings with configure(), or add another parameter with addParameter().",
};

/** The remedy for JetSeT's attributes of a jet or a model. */
const COLLECTION_REMEDIES: Readonly<Record<string, string>> = {
  "composite_expr expr": 'Set "expression" on the model.',
  "parameters pars params values": "Call setValues({ name: value }).",
  "frozen free fit_range": 'Set "frozen" or "fitRange" on each parameter.',
  "nu_min nu_max nu_size nu_grid_size": "Give the frequencies to evaluate(nu).",
  "nu_min_fit nu_max_fit": 'Give "range" to fit().',
  "gamma_grid_size nu_seed_size IC_nu_size num_c_threads": "There are no grids to tune, so leave it out.",
  "emitters_distribution electron_distribution beaming_expr cosmo":
    'Make a new Jet with "emitters", "beaming" or "cosmology".',
  spectral_components: "Call setEnabled(part, false) on the jet.",
  redshift: 'Set parameter("z_cosm").value.',
  delta: 'Set parameter("beam_obj").value.',
};

function findRemedy(remedies: Readonly<Record<string, string>>, key: string): string | undefined {
  const lists = Object.keys(remedies).map((names) => names.split(" "));
  const name = findSlip(key, lists.flat());
  return name && Object.values(remedies)[lists.findIndex((names) => names.includes(name))];
}

/** Refuses an assignment to a read-only property of a parameter. */
export function refuseOnParameter({ fullName }: Named, key: string): never {
  return refuseAssignment(fullName, key, findRemedy(PARAMETER_REMEDIES, key) ?? "It is read-only.");
}

/** Refuses a new property of a parameter that was evidently meant as a setting. A program's own labels pass. */
export function checkOnParameter({ fullName }: Named, key: string): void {
  const meant = findSlip(key, SETTABLE);
  const remedy = meant ? `Did you mean "${meant}"?` : findRemedy(PARAMETER_REMEDIES, key);
  if (remedy) refuseAssignment(fullName, key, remedy);
}

function labelOf(collection: Collection): string {
  return "parameters" in collection && "name" in collection ? String(collection.name) : "the model";
}

/** Refuses an assignment to a read-only property of a component or a model. */
export function refuseOnCollection(collection: Collection, key: string): never {
  const remedy =
    key === "parameters" ? findRemedy(COLLECTION_REMEDIES, key) : `Make a new one with that "${key}".`;
  return refuseAssignment(labelOf(collection), key, remedy as string);
}

function findParameterRemedy(collection: Collection, key: string): string | undefined {
  const all = collection.listParameters();
  const names = all.flatMap(({ name, fullName }) => [name, fullName]);
  const name = names.includes(key)
    ? key
    : (findSlip(key, names) ?? names.find((each) => each.startsWith(`${key}_`)));
  const meant = all.find((parameter) => parameter.name === name || parameter.fullName === name);
  return meant && `Set parameter("${"parameters" in collection ? meant.name : meant.fullName}").value.`;
}

/** Refuses a new property of a component or a model that was evidently meant to change it. */
export function checkOnCollection(collection: Collection, key: string, value: unknown): void {
  // A user's own class may keep whatever it likes, and a program may keep a parameter or a component at hand.
  if (!Object.hasOwn(collection.constructor, "jettsClass")) return;
  if ((value as { name?: unknown } | null | undefined)?.name === key) return;
  const own = [...Object.keys(collection), "expression", "doppler", "bulkFactor", "distance"];
  const slip = findSlip(
    key,
    own.filter((name) => name in collection),
  );
  const remedy =
    findParameterRemedy(collection, key) ??
    (slip ? `Did you mean "${slip}"?` : findRemedy(COLLECTION_REMEDIES, key));
  if (remedy) refuseAssignment(labelOf(collection), key, remedy);
}

/** Refuses any assignment to the `parameters` of a component. */
export function refuseOnParameters(group: Collection, key: string): never {
  const remedy =
    findParameterRemedy(group, key) ?? "There is no such parameter: add one with addParameter().";
  return refuseAssignment(`${labelOf(group)}.parameters`, key, remedy);
}
