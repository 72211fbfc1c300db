export type { Beaming } from "./declarations.ts";
export { builtInFields, radiativeDefinitions } from "./definitions.ts";
export { type ElectronSpectrum, electronSpectrum } from "./electrons.ts";
export { type EnergeticsEntry, energetics } from "./energetics.ts";
export { blr } from "./fields/blr.ts";
export { cmb } from "./fields/cmb.ts";
export { disk } from "./fields/disk.ts";
export {
  definePhotonField,
  type FieldChoices,
  type FieldOption,
  type FieldSetting,
  type PhotonField,
  type PhotonSource,
  type PhotonSpectrum,
  type Sky,
} from "./fields/field.ts";
export { torus } from "./fields/torus.ts";
export { Jet, type JetOptions, type JetParameterName } from "./jet.ts";
export { type ObservedFlux, setDensityFromFlux, setEquipartitionField } from "./normalise.ts";
export { makeConical, tieRadiiToDisk, tieSizeToVariability } from "./relations.ts";
