import { Sed } from "@jetts/data";
import { Component, Model } from "@jetts/model";

/** A component whose flux is a plain function of x = log₁₀ν and its parameters. It counts its calls. */
export class Curve extends Component {
  readonly type = "curve";
  readonly effect = "emission";
  calls = 0;
  shape;

  constructor(declarations, shape, name = "c") {
    super(name, declarations);
    this.shape = shape;
  }

  compute(nu, out) {
    this.calls++;
    const values = Object.fromEntries(this.listParameters().map(({ name, value }) => [name, value]));
    nu.forEach((frequency, i) => {
      out[i] = this.shape(Math.log10(frequency), values);
    });
  }
}

export function curveModel(declarations, shape) {
  return new Model([new Curve(declarations, shape)]);
}

/** An SED from rows of x = log₁₀ν, flux, error and any further fields. */
export function sedOf(rows) {
  return new Sed({
    points: rows.map(([x, nuFnu, error, more]) => ({
      nu: 10 ** x,
      nuFnu,
      errorLow: error,
      errorHigh: error,
      ...more,
    })),
  });
}

export function valuesOf(model) {
  return model.listParameters().map(({ value }) => value);
}

const rows = [
  [1, 12.9, 0.5],
  [2, 14.2, 0.4],
  [3, 17.5, 0.8],
  [4, 18.7, 0.3],
  [5, 21.6, 0.6],
  [6, 22.6, 0.5],
  [7, 25.4, 1],
];
const sum = (term) => rows.reduce((total, [x, y, error]) => total + term(x, y) / error ** 2, 0);
const [s, sx, sxx, sy, sxy] = [() => 1, (x) => x, (x) => x * x, (_, y) => y, (x, y) => x * y].map(sum);
const determinant = s * sxx - sx * sx;
const a = (sxx * sy - sx * sxy) / determinant;
const b = (s * sxy - sx * sy) / determinant;

/** Points on a straight line a + b x, and the textbook solution of their weighted regression. */
export const line = {
  rows,
  sed: sedOf(rows),
  a,
  b,
  chi2: sum((x, y) => (y - a - b * x) ** 2),
  varA: sxx / determinant,
  varB: s / determinant,
  cov: -sx / determinant,
  /** The best a for a given b. */
  aGiven: (slope) => (sy - slope * sx) / s,
  model: (changeA = {}, changeB = {}) =>
    curveModel({ a: { value: 5, ...changeA }, b: { value: 1, ...changeB } }, (x, p) => p.a + p.b * x),
};
