const BRAND = Symbol.for("jetts.error");

/** Where a mistake sits in plain data, as the keys and indices that lead to it. */
export type DataPath = readonly (string | number)[];

/** Bad input. The message names the cause and the remedy, and is fit to show to a user as it is. */
export class JettsError extends Error {
  override name = "JettsError";
  /** A stable, kebab-case label of the cause, such as `out-of-bounds` or `cycle`. */
  readonly code: string;
  /** The place of the mistake in a model spec; empty when there is none. */
  readonly path: DataPath;

  constructor(code: string, message: string, details: { path?: DataPath; cause?: unknown } = {}) {
    super(message, "cause" in details ? { cause: details.cause } : undefined);
    this.code = code;
    this.path = details.path ?? [];
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** `instanceof` also holds for errors thrown by another copy of this package, such as a plugin's. */
  static override [Symbol.hasInstance](value: unknown): value is JettsError {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this test, and must not claim every error
    if (this !== JettsError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === "object" && value !== null && BRAND in value;
  }
}

/** Runs `action`, and puts `path` in front of the path of any `JettsError` that it throws. */
export function atPath<T>(path: DataPath, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof JettsError)) throw error;
    throw new JettsError(error.code, error.message, { path: [...path, ...error.path], cause: error });
  }
}
