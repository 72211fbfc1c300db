import { JettsError } from "./errors.ts";
import { parseUnit } from "./units-parser.ts";

function describe(unit: string): string {
  return unit.trim() === "" ? "a pure number" : `"${unit}"`;
}

/**
 * The number that turns a value in the unit `from` into one in the unit `to`: 1000 from `"G"` to `"mG"`.
 * Units are written as astronomers do, such as `"erg/(cm2 s)"`, `"cm-2 s-1 TeV-1"` or `"1e-3 Jy"`, and `""` is a
 * pure number. Angles, temperatures and magnetic fields are dimensions of their own.
 *
 * @throws JettsError with the code `unknown-unit` or `incompatible-units`.
 */
export function conversionFactor(from: string, to: string): number {
  const source = parseUnit(from);
  const target = parseUnit(to);
  if (source.powers.some((power, i) => !(Math.abs(power - target.powers[i]) < 1e-9))) {
    throw new JettsError(
      "incompatible-units",
      `Cannot convert ${describe(from)} to ${describe(to)}: they measure different things.`,
    );
  }
  return source.size / target.size;
}
