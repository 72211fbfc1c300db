/** A value and its errors as digits that end at the same decimal place. All are to be multiplied by 10^`power`. */
export interface RoundedMeasurement {
  value: string;
  /** Absent when there is no finite, positive error. */
  errors?: { low: string; high: string };
  power: number;
}

function powerOf(value: number): number {
  return Number(value.toExponential(12).split("e")[1]);
}

/** Numbers from 0.001 to below 100,000 are written out. */
function sharedPower(size: number): number {
  const power = size === 0 ? 0 : powerOf(size);
  return power >= -3 && power < 5 ? 0 : power;
}

function shift(value: number, power: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) - power}`);
}

/**
 * Rounds the smaller error to two significant digits, and the value and the other error to the same place.
 * A value without an error keeps four significant digits. Between unequal errors, a positive value keeps two digits and
 * stays apart from its lower error, and an error that is under a hundredth of the other sets no further digits.
 */
export function roundMeasurement(value: number, errorLow?: number, errorHigh = errorLow): RoundedMeasurement {
  if (!Number.isFinite(value)) return { value: String(value), power: 0 };
  const errors = [errorLow ?? Number.NaN, errorHigh ?? Number.NaN];
  const positive = errors.filter((error) => error > 0);
  if (positive.length === 0 || !errors.every((error) => error >= 0 && error < Infinity)) {
    const short = Number(value.toPrecision(4));
    const rounded = Number.isFinite(short) ? short : value;
    const power = sharedPower(Math.abs(rounded));
    return { value: String(shift(rounded, power)), power };
  }
  const size = Math.max(Math.abs(value), ...errors);
  const [low, high] = errors;
  const isSkewed = low !== high && value > low;
  const power = sharedPower(isSkewed ? Math.max(value, size * 1e-12) : size);
  const finest = Math.max(Math.min(...positive), Math.max(low, high) / 100);
  const least = Math.max(isSkewed ? Math.min(finest, value, 10 * (value - low)) : finest, size * 1e-12);
  const decimals = power + 1 - powerOf(Math.min(Number(least.toPrecision(2)), Number.MAX_VALUE));
  const write = (number: number): string => {
    const scaled = shift(number, power);
    const text =
      decimals >= 0
        ? scaled.toFixed(decimals)
        : String(Math.round(scaled / 10 ** -decimals) * 10 ** -decimals);
    return Number(text) === 0 ? text.replace("-", "") : text;
  };
  const writeError = (error: number): string => (error === 0 ? "0" : write(error));
  return { value: write(value), errors: { low: writeError(low), high: writeError(high) }, power };
}
