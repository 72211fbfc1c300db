import type { EblModel } from "@jetts/templates";
import type { HostShape } from "./fit-host.ts";

const NOTICE = "// Made by tools/generate. Change the generator, not this file.";

/** The source file of one named EBL model, which it exports as `identifier`. */
export function renderEblModel(identifier: string, model: EblModel): string {
  const { name, aliases, reference, maxRedshift, nuRange, coefficients } = model;
  return `${NOTICE}
import type { EblModel } from "../ebl/types.ts";

/** The EBL model of ${reference}, up to z = ${maxRedshift}. */
export const ${identifier}: EblModel = {
  kind: "ebl",
  name: "${name}",
  aliases: ${JSON.stringify(aliases)},
  reference: "${reference}",
  maxRedshift: ${maxRedshift},
  nuRange: [${nuRange.map((nu) => nu.toExponential())}],
  coefficients: ${JSON.stringify(coefficients)},
};
`;
}

/** The source file of the host galaxy's shape. */
export function renderHostShape({ start, end, coefficients }: HostShape): string {
  return `${NOTICE}

/** An elliptical galaxy: a spline of log₁₀(νFν / peak) over the log₁₀ of the rest-frame frequency in Hz. */
export const hostShape = {
  start: ${start},
  end: ${end},
  coefficients: ${JSON.stringify(coefficients)},
};
`;
}
