import { Sed } from "@jetts/data";
import { Component, Model } from "@jetts/model";

const OFFSET = 1000;

class Residuals extends Component {
  type = "residuals";
  effect = "emission";

  constructor(name, declarations, residuals) {
    super(name, declarations);
    this.own = Object.keys(declarations).map((key) => this.parameter(key));
    this.residuals = residuals;
  }

  compute(nu, out) {
    const residuals = this.residuals(...this.own.map(({ value }) => value));
    for (let i = 0; i < nu.length; i++) out[i] = OFFSET + residuals[(nu[i] - 1) % residuals.length];
  }
}

/** A model and data whose χ² is the sum of the squares of `residuals(...parameters)`. The component is `t`. */
export function problem(declarations, residuals) {
  const count = residuals(...Object.values(declarations).map(({ value }) => value)).length;
  const points = Array.from({ length: count }, (_, i) => ({
    nu: i + 1,
    nuFnu: OFFSET,
    errorLow: 1,
    errorHigh: 1,
  }));
  return { model: new Model([new Residuals("t", declarations, residuals)]), sed: new Sed({ points }) };
}

/** x is standard normal, and y is normal about x² with σ = 0.2. */
export function banana() {
  return problem({ x: { value: 1, fitRange: [-8, 8] }, y: { value: 3, fitRange: [-5, 70] } }, (x, y) => [
    x,
    (y - x * x) / 0.2,
  ]);
}

export function mean(values) {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function share(values, test) {
  return values.filter(test).length / values.length;
}

export function valuesOf(model) {
  return model.listParameters().map(({ value }) => value);
}
