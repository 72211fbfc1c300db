/** A function that formulas may call. Its `length` is its number of arguments, or 0 for two or more. */
export type MathFunction = (...args: number[]) => number;

const RADIANS_PER_DEGREE = Math.PI / 180;

/** Comparisons are exact, and pass on a NaN so that a broken input is never mistaken for "false". */
function test(holds: (a: number, b: number) => boolean): MathFunction {
  return (a, b) => (Number.isNaN(a) || Number.isNaN(b) ? Number.NaN : Number(holds(a, b)));
}

/** Every operator and function of the formula language, with NumPy's names as aliases. */
function buildTable(): ReadonlyMap<string, MathFunction> {
  const table: Record<string, MathFunction> = {
    "+": (a, b) => a + b,
    "-": (a, b) => a - b,
    "*": (a, b) => a * b,
    "/": (a, b) => a / b,
    "^ pow power": (a, b) => a ** b,
    negate: (a) => -a,
    "<": test((a, b) => a < b),
    "<=": test((a, b) => a <= b),
    ">": test((a, b) => a > b),
    ">=": test((a, b) => a >= b),
    "==": test((a, b) => a === b),
    "!=": test((a, b) => a !== b),
    and: test((a, b) => a !== 0 && b !== 0),
    or: test((a, b) => a !== 0 || b !== 0),
    not: (a) => (Number.isNaN(a) ? a : Number(a === 0)),
    where: (condition, a, b) => (Number.isNaN(condition) ? condition : condition !== 0 ? a : b),
    "abs fabs": Math.abs,
    sign: Math.sign,
    floor: Math.floor,
    ceil: Math.ceil,
    sqrt: Math.sqrt,
    cbrt: Math.cbrt,
    square: (a) => a * a,
    exp: Math.exp,
    expm1: Math.expm1,
    "log ln": Math.log,
    log10: Math.log10,
    log2: Math.log2,
    log1p: Math.log1p,
    sin: Math.sin,
    cos: Math.cos,
    tan: Math.tan,
    "asin arcsin": Math.asin,
    "acos arccos": Math.acos,
    "atan arctan": Math.atan,
    "atan2 arctan2": Math.atan2,
    sinh: Math.sinh,
    cosh: Math.cosh,
    tanh: Math.tanh,
    "radians deg2rad": (degrees) => degrees * RADIANS_PER_DEGREE,
    "degrees rad2deg": (radians) => radians / RADIANS_PER_DEGREE,
    "min minimum": (...args) => Math.min(...args),
    "max maximum": (...args) => Math.max(...args),
    hypot: (...args) => Math.hypot(...args),
    clip: (a, low, high) => Math.min(Math.max(a, low), high),
  };
  return new Map(
    Object.entries(table).flatMap(([names, compute]) =>
      names.split(" ").map((name) => [name, compute] as const),
    ),
  );
}

let functions: ReadonlyMap<string, MathFunction> | undefined;

/** The operators and functions, by name. */
export function functionTable(): ReadonlyMap<string, MathFunction> {
  functions ??= buildTable();
  return functions;
}

/** The operator or function of that name, if there is one. */
export function findMathFunction(name: string): MathFunction | undefined {
  return functionTable().get(name);
}
