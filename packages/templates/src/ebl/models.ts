import { JettsError, suggestName } from "@jetts/astro";
import { dominguez2011 } from "../fits/dominguez2011.ts";
import { dominguez2023 } from "../fits/dominguez2023.ts";
import { finke2010 } from "../fits/finke2010.ts";
import { finke2022 } from "../fits/finke2022.ts";
import { franceschini2008 } from "../fits/franceschini2008.ts";
import { franceschini2017 } from "../fits/franceschini2017.ts";
import { gilmore2012 } from "../fits/gilmore2012.ts";
import type { EblModel } from "./types.ts";

/** The seven named EBL models. */
export const builtInEblModels: readonly EblModel[] = [
  franceschini2008,
  franceschini2017,
  finke2010,
  finke2022,
  dominguez2011,
  dominguez2023,
  gilmore2012,
];

/** The built-in EBL model with this name or alias. */
export function findEblModel(name: string): EblModel {
  const found = builtInEblModels.find((model) => model.name === name || model.aliases.includes(name));
  if (found) return found;
  const names = builtInEblModels.flatMap((model) => [model.name, ...model.aliases]);
  throw new JettsError("unknown-name", `There is no EBL model "${name}". ${suggestName(name, names)}`);
}
