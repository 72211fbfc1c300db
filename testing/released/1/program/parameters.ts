import * as astro from "@jetts/astro";
import {
  checkDeclaration,
  compileExpression,
  createSetter,
  type ExpressionNode,
  ParameterGraph,
  ParameterGroup,
  type ParameterRow,
  restoreParameters,
  saveParameters,
  scanParameter,
} from "@jetts/params";
import { nameRole, nameScale, unreachable } from "./unions.js";

function codeOf(action: () => unknown): unknown {
  try {
    return action();
  } catch (error) {
    return error instanceof astro.JettsError ? [error.code, error.path] : String(error);
  }
}

function countLeaves(node: ExpressionNode): number {
  switch (node.kind) {
    case "number":
    case "name":
      return 1;
    case "call":
      return node.args.reduce((sum, each) => sum + countLeaves(each), 0);
    default:
      return unreachable(node);
  }
}

export function useAstro() {
  const cosmologies: astro.Cosmology[] = ["Planck13", "Planck18", { H0: 70, Om0: 0.3 }, { distance: 1e27 }];
  return {
    constants: [
      ...[astro.BOLTZMANN, astro.CMB_TEMPERATURE, astro.DAY, astro.ELECTRON_CHARGE, astro.ELECTRON_MASS],
      ...[astro.ELECTRON_VOLT, astro.GRAVITATION, astro.PARSEC, astro.PLANCK, astro.PROTON_MASS],
      ...[astro.SOLAR_MASS, astro.SPEED_OF_LIGHT, astro.STEFAN_BOLTZMANN, astro.THOMSON_CROSS_SECTION],
    ],
    distances: cosmologies.map((each) => astro.luminosityDistance(0.3, astro.checkCosmology(each))),
    distance: astro.luminosityDistance(0.0308),
    factor: astro.conversionFactor("TeV cm-2 s-1", "erg/(cm2 s)"),
    fields: astro.checkFields({ a: 1 }, "a thing", ["a", "b"]),
    suggests: astro.suggestName("gmn", ["gmin", "gmax"]).includes("gmin"),
    describes: astro.describeValue("text").includes("text"),
    errors: [
      codeOf(() => astro.conversionFactor("cm", "s")),
      codeOf(() =>
        astro.atPath(["outer", 2], () => {
          throw new astro.JettsError("mine", "My own.", { path: ["inner"], cause: 1 });
        }),
      ),
    ],
  };
}

export function useParameters() {
  const make = () =>
    new ParameterGroup("zone", {
      B: { value: 1, unit: "G", min: 0 },
      R: { value: 1e16, unit: "cm", min: 0, scale: "log", fitRange: [1e15, 1e18] },
      k: { value: 2, min: 1, max: 3 },
    });
  const zone = make();
  const other = new ParameterGroup("other", { B: { value: 3, unit: "G" }, twice: { value: 0 } });
  const graph = new ParameterGraph([zone, other]);
  const { B, R, k } = zone.parameters;
  checkDeclaration("B0", { value: 1 });
  zone.addParameter("B0", { value: 0.5, unit: "G", frozen: true });
  zone.addParameter("spare", { value: 1 });
  zone.removeParameter("spare");
  B.derive("B0 * (1e16 / R) ^ k");
  other.parameters.B.link("zone.B");
  R.configure({ value: 2e16, fitRange: [1e15, 1e17] });
  k.frozen = true;
  k.fitRange = undefined;
  k.scale = "linear";

  const copies = [make(), new ParameterGroup("other", { B: { value: 3, unit: "G" }, twice: { value: 0 } })];
  const copy = new ParameterGraph(copies);
  restoreParameters(copies, saveParameters([zone, other]), () => {
    throw new Error("There are no named formulas.");
  });
  other.parameters.twice.derive((values) => 2 * values["zone.k"]);

  const set = createSetter([R, k]);
  const accepted = [set([4e16, 1.5]), set([4e16, 9])];
  const expression = compileExpression("a * sqrt(b) + 1", ["a", "b"]);
  const scan = scanParameter(B, R, [1e16, 1e17]);
  const rows: ParameterRow[] = graph.parameterTable();
  return {
    accepted,
    rows: rows.map((row) => [row.name, row.value, nameRole(row.role), nameScale(row.scale), row.inputs]),
    free: graph.freeParameters().map(({ fullName }) => fullName),
    relations: [B.expression, other.parameters.B.master?.fullName, R.dependents.length, k.min, k.max],
    copied: copy.parameter("other.B").value,
    scan: [scan.x, scan.y],
    expression: [expression.names, expression.evaluate([2, 9]), countLeaves(expression.tree)],
    errors: [codeOf(() => graph.setValues({ "zone.k": 7 })), codeOf(() => graph.parameter("zone.b"))],
    reset: graph.resetDependencies().setValues({ "zone.B": 4 }).parameter("other.B").value,
  };
}
