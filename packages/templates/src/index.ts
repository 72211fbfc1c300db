export { templateDefinitions } from "./definitions.ts";
export { Ebl, type EblOptions } from "./ebl/ebl.ts";
export { builtInEblModels, findEblModel } from "./ebl/models.ts";
export type { EblModel, EblTable } from "./ebl/types.ts";
export { Extinction } from "./extinction.ts";
export { dominguez2011 } from "./fits/dominguez2011.ts";
export { dominguez2023 } from "./fits/dominguez2023.ts";
export { finke2010 } from "./fits/finke2010.ts";
export { finke2022 } from "./fits/finke2022.ts";
export { franceschini2008 } from "./fits/franceschini2008.ts";
export { franceschini2017 } from "./fits/franceschini2017.ts";
export { gilmore2012 } from "./fits/gilmore2012.ts";
export { HostGalaxy } from "./host-galaxy.ts";
export { LogCubic, LogLinear, LogParabola } from "./log-polynomials.ts";
export type { TemplateOptions } from "./options.ts";
export {
  type SpectrumTable,
  TabulatedSpectrum,
  type TabulatedSpectrumOptions,
} from "./tabulated-spectrum.ts";
