import { describeValue, JettsError } from "@jetts/astro";

/** A box around the coordinates. The function is never called outside it. */
export interface Bounds {
  /** The least value of each coordinate, or −Infinity. By default there is none. */
  lower?: ArrayLike<number>;
  /** The largest value of each coordinate, or Infinity. By default there is none. */
  upper?: ArrayLike<number>;
}

/** A start, and the box that it lies in. */
export interface Start {
  x: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
}

/** Every method here keeps matrices whose side is the number of coordinates. */
const MOST_COORDINATES = 200;

/** Throws unless `value` is a number and `sound`, saying what the option must be. */
export function checkOption(name: string, value: unknown, sound: boolean, wanted: string): void {
  if (typeof value === "number" && sound) return;
  const found = typeof value === "number" ? value : describeValue(value);
  throw new JettsError("bad-option", `The option ${name} must be ${wanted}, but is ${found}.`);
}

export function checkFunction(what: string, value: unknown): void {
  if (typeof value === "function") return;
  throw new JettsError("bad-type", `${what} must be a function, not ${describeValue(value)}.`);
}

/** Refuses a `signal` that is not one, and throws the reason of one that is aborted. */
export function checkSignal(signal: AbortSignal | undefined): void {
  if (signal === undefined || signal === null) return;
  if (typeof signal.throwIfAborted !== "function") {
    throw new JettsError(
      "bad-option",
      "The option signal must be an AbortSignal, such as controller.signal.",
    );
  }
  signal.throwIfAborted();
}

/** Whether `value` is an array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** A copy of a list whose numbers are all `sound`. `what` starts the messages, and `wanted` ends one. */
export function readNumbers(
  what: string,
  list: unknown,
  sound: (value: number) => boolean = Number.isFinite,
  wanted = "finite numbers",
): Float64Array {
  if (!isList(list)) {
    throw new JettsError("bad-type", `${what} must be a list of numbers, not ${describeValue(list)}.`);
  }
  return Float64Array.from(list, (value, i) => {
    if (typeof value === "number" && sound(value)) return value;
    throw new JettsError(
      "bad-value",
      `${what} must hold ${wanted}, but entry ${i} is ${describeValue(value)}.`,
    );
  });
}

/** An option that holds one number for each of `size` coordinates. */
function readPerCoordinate(
  name: string,
  list: unknown,
  size: number,
  sound: (value: number) => boolean,
  wanted: string,
): Float64Array {
  const numbers = readNumbers(`The option ${name}`, list, sound, wanted);
  if (numbers.length === size) return numbers;
  throw new JettsError(
    "bad-option",
    `The option ${name} has a length of ${numbers.length}, and the start of ${size}. Give one number for each coordinate.`,
  );
}

/** Checks a start against its bounds. */
export function readStart(start: ArrayLike<number>, bounds: Bounds): Start {
  const x = readNumbers("The start", start);
  if (x.length === 0 || x.length > MOST_COORDINATES) {
    throw new JettsError(
      "bad-start",
      `The start must have from 1 to ${MOST_COORDINATES} coordinates, but has ${x.length}.`,
    );
  }
  const side = (name: keyof Bounds, open: number): Float64Array =>
    bounds[name] === undefined
      ? x.map(() => open)
      : readPerCoordinate(name, bounds[name], x.length, (value) => !Number.isNaN(value), "numbers");
  const lower = side("lower", -Infinity);
  const upper = side("upper", Infinity);
  x.forEach((value, i) => {
    if (!(lower[i] < upper[i])) {
      throw new JettsError(
        "bad-option",
        `The bounds of x[${i}], ${lower[i]} and ${upper[i]}, leave it no room. Put the lower below the upper, or make it a constant of the function.`,
      );
    }
    if (value < lower[i] || value > upper[i]) {
      throw new JettsError(
        "bad-start",
        `x[${i}] starts at ${value}, outside its bounds of ${lower[i]} and ${upper[i]}. Start between them.`,
      );
    }
  });
  return { x, lower, upper };
}

/** The typical change of each coordinate: as given, or else its start, or 1, and no more than its box. */
export function readSizes({ x, lower, upper }: Start, sizes?: ArrayLike<number>): Float64Array {
  if (sizes === undefined) return x.map((value, i) => Math.min(Math.abs(value) || 1, upper[i] - lower[i]));
  return readPerCoordinate(
    "sizes",
    sizes,
    x.length,
    (size) => size > 0 && size < Infinity,
    "positive numbers",
  );
}

/** What a function returned, if that is a number. */
export function readResult(value: unknown): number {
  if (typeof value === "number") return value;
  throw new JettsError(
    "bad-type",
    `The function must return a number, but returned ${describeValue(value)}.`,
  );
}
