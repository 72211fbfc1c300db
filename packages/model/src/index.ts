export { assembleModel } from "./assemble.ts";
export { Catalog, type Definition, type Plugins } from "./catalog.ts";
export { Component, type ComponentDefinition, defineComponent } from "./component.ts";
export { checkFrequencies, frequencyGrid } from "./frequencies.ts";
export type { Instrument, InstrumentOptions } from "./instrument.ts";
export { type ComponentSpec, Model, type ModelSpec } from "./model.ts";
