import { buildModel } from "@jetts/io";
import type { Model } from "@jetts/model";
import type { Work } from "../state/work.ts";

/** The model of the work, under the name that the user has given its source. */
export function namedModel({ spec, name }: Work): Model {
  return buildModel(name ? { ...spec, name } : spec);
}
