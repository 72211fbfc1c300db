import type { ExpressionNode, Parameter } from "@jetts/params";
import type { Component } from "./component.ts";

/** Redshifts this close, as a share of the larger, are one redshift rounded in two ways. */
const ROUNDING = 0.01;

/** A component that the model's expression uses, with its `z_cosm`. */
interface Placed {
  readonly component: Component;
  readonly z: Parameter;
}

function namesIn(node: ExpressionNode): string[] {
  if (node.kind === "name") return [node.name];
  return node.kind === "call" ? node.args.flatMap(namesIn) : [];
}

/** Whether one of two components multiplies the other somewhere in the expression. */
function multiplies(node: ExpressionNode, a: string, b: string): boolean {
  if (node.kind !== "call") return false;
  if (node.name === "*") {
    const [left, right] = node.args.map(namesIn);
    if ((left.includes(a) && right.includes(b)) || (left.includes(b) && right.includes(a))) return true;
  }
  return node.args.some((arg) => multiplies(arg, a, b));
}

/** The parameters that follow nothing and decide the value of `parameter`, which may be one itself. */
function rootsOf(parameter: Parameter): Parameter[] {
  const reached = new Set([parameter]);
  for (const each of reached) for (const input of each.inputs) reached.add(input);
  return [...reached].filter(({ inputs }) => inputs.length === 0);
}

function areTied(a: Parameter, b: Parameter): boolean {
  const roots = rootsOf(a);
  return rootsOf(b).some((root) => roots.includes(root));
}

function isFitted(z: Parameter): boolean {
  return rootsOf(z).some(({ free }) => free);
}

function differ(a: Parameter, b: Parameter): boolean {
  return Math.abs(a.value - b.value) > ROUNDING * Math.max(a.value, b.value);
}

function show(z: Parameter): number {
  return Number(z.value.toPrecision(6));
}

function compare({ component, z }: Placed, source: Parameter): string | undefined {
  const remedy = `Link it: in a model file, write "z_cosm: { link: ${source.fullName} }" under the parameters of ${component.name}.`;
  if (differ(z, source)) {
    const meant = z.free ? "" : ` If the difference is meant, write "z_cosm: { expression: ${show(z)} }".`;
    return `${z.fullName} is ${show(z)}, but ${source.fullName} is ${show(source)}. ${remedy}${meant}`;
  }
  const fitted = [z, source].filter(isFitted).map(({ fullName }) => fullName);
  if (fitted.length === 0) return undefined;
  const which = fitted.length === 2 ? "both are" : `${fitted[0]} is`;
  return `${z.fullName} (${show(z)}) does not follow ${source.fullName} (${show(source)}), and ${which} free, so a fit will move them apart. ${remedy}`;
}

/**
 * A warning for each `z_cosm` that differs from the source's, or that a fit can move away from it. The source's is
 * that of the first jet, or else of the first emitting component. A formula that is a constant, or that reads the
 * source's redshift, is taken as meant, and so is a further jet whose redshift is tied to an absorber of its own.
 */
export function redshiftWarnings(components: readonly Component[], expression: ExpressionNode): string[] {
  const used = new Set(namesIn(expression));
  const placed = components.flatMap((component): Placed[] => {
    const z: Parameter | undefined = component.parameters.z_cosm;
    return z && !z.isUserDefined && used.has(component.name) ? [{ component, z }] : [];
  });
  const jets = placed.filter(({ component }) => component.type === "jet");
  const first = jets[0] ?? placed.find(({ component }) => component.effect === "emission") ?? placed[0];
  const meet = (a: Placed, b: Placed): boolean => multiplies(expression, a.component.name, b.component.name);
  const absorbers = placed.filter(({ component }) => component.effect === "absorption");
  const isApart = (jet: Placed): boolean =>
    differ(jet.z, first.z) &&
    absorbers.some((each) => meet(each, jet) && !meet(each, first) && areTied(each.z, jet.z));
  const sources = [first, ...jets.filter(isApart)];

  const redshifts = new Set(placed.map(({ z }) => z));
  return placed.flatMap((each) => {
    const { z } = each;
    if (sources.includes(each) || (z.role === "derived" && z.inputs.length === 0)) return [];
    const behind = sources.filter((source) => meet(each, source));
    const candidates = behind.length > 0 ? behind : sources;
    if (candidates.some((source) => areTied(z, source.z))) return [];
    // One that follows another that is wrong is mended with it.
    if (z.inputs.some((input) => redshifts.has(input)) && !sources.some((source) => areTied(z, source.z)))
      return [];
    const nearest = candidates.find((source) => !differ(z, source.z)) ?? candidates[0];
    return compare(each, nearest.z) ?? [];
  });
}
