// Stands in for another processor: NODE_OPTIONS="--import $PWD/testing/rounding.mjs" moves about half the results of
// Math's transcendental functions by their last bit. JETTS_ROUNDING, a whole number, chooses which.
const number = new Float64Array(1);
const words = new Int32Array(number.buffer);
const salt = Math.imul(Number(process.env.JETTS_ROUNDING ?? 1), 0x9e3779b1);

for (const name of ["exp", "expm1", "log", "log1p", "log10", "pow", "cbrt", "sin", "cos", "tan", "atan2"]) {
  const exact = Math[name];
  Math[name] = (x, y) => {
    number[0] = exact(x, y);
    // Every library gets round results right, such as log10(100).
    if (words[0] !== 0 && Number.isFinite(number[0]))
      words[0] ^= Math.imul(words[0] ^ salt, 0x2c1b3c6d) >>> 31;
    return number[0];
  };
  // Formulas count a function's arguments by its length.
  Object.defineProperty(Math[name], "length", { value: exact.length });
}
