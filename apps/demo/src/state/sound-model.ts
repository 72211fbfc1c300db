import { buildModel } from "@jetts/io";
import { frequencyGrid, type Model, type ModelSpec } from "@jetts/model";

/** A model that cannot give a spectrum here is refused, so that the page always has one to draw. */
const PROBE = frequencyGrid(1e9, 1e27, 4);

function probed(model: Model): Model {
  for (const state of new Set([model.state, ...model.states]))
    model.inState(state, () => model.evaluate(PROBE));
  return model;
}

/** A copy of a model that is known to give a spectrum in every state. */
export function soundModel(spec: ModelSpec): Model {
  return probed(buildModel(spec));
}

/** Applies `change` to a model, which is best discarded if this throws. */
export function changeModel(model: Model, change: (model: Model) => void): Model {
  change(model);
  return probed(model);
}
