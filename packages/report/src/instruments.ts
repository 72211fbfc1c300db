import { Sed, type SedPoint } from "@jetts/data";
import type { Instrument, InstrumentOptions, Model } from "@jetts/model";
import type { Parameter } from "@jetts/params";
import { splitState } from "./states.ts";

/** What tells which instruments a point, or its residual, belongs to. */
export type Place = Pick<SedPoint, "nu" | "dataset" | "state">;

export function covers({ options: { datasets, range, states } }: Instrument, point: Place): boolean {
  return (
    (datasets?.includes(point.dataset) ?? true) &&
    (states?.includes(point.state as string) ?? true) &&
    (!range || (point.nu >= range[0] && point.nu <= range[1]))
  );
}

/** The instrument whose `setting` holds for a point: the last that has one. */
export function instrumentOf(
  model: Model,
  point: Place,
  setting: keyof InstrumentOptions,
): Instrument | undefined {
  return model.instruments.findLast((each) => each.options[setting] !== undefined && covers(each, point));
}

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
