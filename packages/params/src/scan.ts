import { JettsError } from "@jetts/astro";
import { findChain } from "./cell.ts";
import { type Parameter, partsOf } from "./parameter.ts";
import { Update } from "./update.ts";

const DEFAULT_POINTS = 101;

/** A dependent parameter as a function of one of its inputs. */
export interface ParameterScan {
  input: Parameter;
  target: Parameter;
  /** Values of the input, in its unit. */
  x: Float64Array;
  /** Values of the target at each `x`, in its unit. */
  y: Float64Array;
  /** Says how many values were left out because the graph refuses them or a function fails, and why. */
  warnings: string[];
}

/** The fit range, or else a span around the value within the bounds, evenly spaced in the parameter's scale. */
function defaultValues({ value, scale, min, max, fitRange }: Parameter): number[] {
  const reach = Math.abs(value) || 1;
  const around = scale === "log" && value > 0 ? [value / 10, value * 10] : [value - reach, value + reach];
  const [low, high] = fitRange ?? [Math.max(around[0], min), Math.min(around[1], max)];
  return Array.from({ length: DEFAULT_POINTS }, (_, i) => {
    const share = i / (DEFAULT_POINTS - 1);
    const point = scale === "log" && low > 0 ? low * (high / low) ** share : low + (high - low) * share;
    return Math.min(point, high);
  });
}

/**
 * Follows `target` while `input`, on which it depends directly or through others, takes each of `values`
 * (by default its fit range, or a span around its value). Every parameter is left as it was.
 */
export function scanParameter(
  target: Parameter,
  input: Parameter,
  values: ArrayLike<number> = defaultValues(input),
): ParameterScan {
  const { cell } = partsOf(input);
  if (target === input || !findChain([cell], [partsOf(target).cell])) {
    const names = target.inputs.map((each) => each.fullName).join(", ");
    const remedy = names ? `Its inputs are ${names}.` : "Give it a link or a formula first.";
    throw new JettsError(
      "not-an-input",
      `${target.fullName} does not depend on ${input.fullName}. ${remedy}`,
    );
  }
  const update = new Update([cell]);
  const start = input.value;
  const x: number[] = [];
  const y: number[] = [];
  let refusal: JettsError | undefined;
  try {
    for (const value of Array.from(values)) {
      try {
        update.apply([value]);
        x.push(value);
        y.push(target.value);
      } catch (error) {
        if (!(error instanceof JettsError)) throw error;
        refusal ??= error;
      }
    }
  } finally {
    update.apply([start]);
  }
  if (refusal && x.length === 0) throw refusal;
  const left = `Left out ${values.length - x.length} of ${values.length} values.`;
  const warnings = refusal ? [`${left} The first: ${refusal.message}`] : [];
  return { input, target, x: Float64Array.from(x), y: Float64Array.from(y), warnings };
}
