import { readFileSync } from "node:fs";
import { autoFit, prepareSed, readSed } from "jetts";
import { lacksPublicData, publicData } from "../../../../testing/resources.ts";
import { readDocumented, SOURCES, type Source } from "../../../../testing/sources.ts";
import type { Row } from "../row.ts";

function measure(source: Source): Row {
  const { name, file, selection, options } = source;
  const sed = prepareSed(readSed(readFileSync(publicData(`seds/${file}`))), selection);
  const { chi2, points, dof, converged, evaluations } = autoFit(sed, options).result;
  const wanted = readDocumented(source);
  return {
    label: `χ² of ${name} (${evaluations} spectra)`,
    value: chi2,
    unit: "",
    target: {
      text: `under ${wanted.chi2Limit.toFixed(2)}, on ${wanted.points} points with ${wanted.free} free parameters`,
      met: converged && chi2 < wanted.chi2Limit && points === wanted.points && points - dof === wanted.free,
    },
  };
}

/** How well the automatic fit does on real sources. */
export async function run(): Promise<Row[]> {
  return lacksPublicData() ? [] : SOURCES.map(measure);
}
