import { Sed } from "@jetts/data";
import { instrumentOf } from "@jetts/fit/unstable";
import type { Instrument, Model } from "@jetts/model";
import type { Parameter } from "@jetts/params";
import { splitState } from "./states.ts";

/** The calibration factor of each point that has one. */
function factorsOf(model: Model, { points }: Sed): (Parameter | undefined)[] {
  const factors = new Map<Instrument, Parameter[]>();
  return points.map((point) => {
    const instrument = instrumentOf(model, point, "calibration");
    if (!instrument) return undefined;
    const copies = factors.get(instrument) ?? model.matchParameters(`${instrument.name}.calibration`);
    factors.set(instrument, copies);
    return copies[model.states.indexOf(point.state as string)] ?? copies[0];
  });
}

/** The points as the figure draws them: fluxes and errors are divided by the calibration factors that the model has now. */
export function divideByCalibration(model: Model, sed: Sed): Sed {
  const factors = factorsOf(model, sed);
  if (!factors.some(Boolean)) return sed;
  const points = sed.points.map((point, index) => {
    const factor = factors[index]?.value || 1;
    const { nuFnu, errorLow, errorHigh } = point;
    return { ...point, nuFnu: nuFnu / factor, errorLow: errorLow / factor, errorHigh: errorHigh / factor };
  });
  return new Sed({ ...sed, points });
}

/** What a legend says of each factor that divides some of these points, such as `XRT points ÷ 1.20`. */
export function calibrationNotes(model: Model, sed: Sed): string[] {
  return [...new Set(factorsOf(model, sed))].flatMap((factor) => {
    if (!factor) return [];
    const [state, name] = splitState(factor.fullName);
    return `${name.split(".")[0]} points ÷ ${factor.value.toPrecision(3)}${state ? ` (${state})` : ""}`;
  });
}
