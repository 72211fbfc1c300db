const LOG_ROOT_PI = 0.5 * Math.log(Math.PI);
const PRECISION = 1e-15;
const MOST_TERMS = 100_000;

/** ln Γ(a), for a whole or half-whole a > 0. */
function logGamma(a: number): number {
  let sum = Number.isInteger(a) ? 0 : LOG_ROOT_PI;
  for (let factor = a - 1; factor > 0; factor--) sum += Math.log(factor);
  return sum;
}

/** ln Q(a, x) of the regularised upper incomplete gamma function (Abramowitz & Stegun 6.5.29 and 6.5.31). */
function logUpperGamma(a: number, x: number): number {
  if (x <= 0) return 0;
  if (x === Infinity) return -Infinity;
  const logFactor = a * Math.log(x) - x - logGamma(a);
  if (x < a + 1) {
    let term = 1 / a;
    let sum = term;
    for (let k = 1; term > PRECISION * sum; k++) {
      term *= x / (a + k);
      sum += term;
    }
    return Math.log1p(-sum * Math.exp(logFactor));
  }
  // The continued fraction by Lentz's method. It stays a logarithm, so the far tail cannot underflow.
  let b = x + 1 - a;
  let c = Infinity;
  let d = 1 / b;
  let fraction = d;
  for (let k = 1; k < MOST_TERMS; k++) {
    const numerator = k * (a - k);
    b += 2;
    d = 1 / (b + numerator * d);
    c = b + numerator / c;
    fraction *= c * d;
    if (Math.abs(c * d - 1) < PRECISION) break;
  }
  return logFactor + Math.log(fraction);
}

/** ln Φ(t) of the standard normal distribution, accurate in both tails. */
export function logNormalCdf(t: number): number {
  const logTail = logUpperGamma(0.5, 0.5 * t * t) - Math.LN2;
  return t < 0 ? logTail : Math.log1p(-Math.exp(logTail));
}

/** φ(t)/Φ(t), the slope of `logNormalCdf`. */
export function logNormalCdfSlope(t: number): number {
  // Far below zero the two logarithms cancel, and the asymptotic series is exact to rounding.
  if (t < -1e3) return -t - 1 / t + 2 / t ** 3;
  return Math.exp(-0.5 * t * t - LOG_ROOT_PI - 0.5 * Math.LN2 - logNormalCdf(t));
}

/** The probability of a χ² at least this large, for a whole number of degrees of freedom. */
export function chi2Probability(chi2: number, dof: number): number {
  return Math.exp(logUpperGamma(dof / 2, chi2 / 2));
}

/** The t below 0 at which `logNormalCdf` is `lnP`, by Newton's method, which converges from below as ln Φ is concave. */
export function normalQuantileOfLog(lnP: number): number {
  let t = -Math.sqrt(-2 * lnP);
  for (let step = Infinity; step > 1e-12 * (1 - t); t += step)
    step = (lnP - logNormalCdf(t)) / logNormalCdfSlope(t);
  return t;
}

/** ln of Student's t density at 0, for a whole number of degrees of freedom. */
export function logStudentPeak(dof: number): number {
  return logGamma((dof + 1) / 2) - logGamma(dof / 2) - LOG_ROOT_PI - 0.5 * Math.log(dof);
}

/** ₂F₁(a + b, 1; a + 1; x), the series of the incomplete beta function (Abramowitz & Stegun 26.5.4). */
function betaSeries(a: number, b: number, x: number): number {
  let sum = 1;
  for (let k = 0, term = 1; term > PRECISION * sum; k++) {
    term *= (x * (a + b + k)) / (a + 1 + k);
    sum += term;
  }
  return sum;
}

/** ln of Student's t distribution function, accurate in both tails (Abramowitz & Stegun 26.7.1). */
export function logStudentCdf(t: number, dof: number, logPeak: number = logStudentPeak(dof)): number {
  const ratio = (t * t) / dof;
  const logDensity = logPeak - 0.5 * (dof + 1) * Math.log1p(ratio);
  if (Math.abs(t) < Math.min(3, Math.sqrt(dof)))
    return Math.log(0.5 + t * Math.exp(logDensity) * betaSeries(0.5, dof / 2, ratio / (1 + ratio)));
  const logTail = logDensity + Math.log((Math.abs(t) * betaSeries(dof / 2, 0.5, 1 / (1 + ratio))) / dof);
  return t < 0 ? logTail : Math.log1p(-Math.exp(logTail));
}
