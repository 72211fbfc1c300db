import type { CompleteRequest } from "@jetts/analysis";
import type { Model } from "@jetts/model";
import { ALL_POINTS, instrumentsOf } from "../editing/instruments.ts";
import { jetsOf, massOf } from "../editing/structure.ts";
import { usedPriors } from "../state/priors.ts";
import { instrumentsAsked } from "../state/request.ts";
import type { Work } from "../state/work.ts";
import { splitName, splitState } from "../text.ts";

/** Built-in parameters that the automatic model lacks, since it has δ alone and a disk of one temperature. */
const LACKING = ["BulkFactor", "theta", "delta", "M_BH", "accr_eff", "R_inner_Sw", "R_ext_Sw"];

/** What the automatic model takes over from `model` beside its ingredients: instruments, dust, mass, sharing and priors. */
export function equipmentOf(work: Work, model: Model): Partial<CompleteRequest> {
  const [jet] = jetsOf(model);
  const instruments = instrumentsOf(work);
  const { likelihood, dof, scatter } = instruments.get(ALL_POINTS) ?? {};
  instruments.delete(ALL_POINTS);
  const isKept = (fullName: string): boolean => {
    const [home, name] = splitName(fullName);
    if (home !== jet?.name) return model.instruments.some((each) => each.name === home);
    return (
      !LACKING.includes(name) &&
      !jet.listParameters().some((each) => each.name === name && each.isUserDefined)
    );
  };
  const renamed = (name: string): string => name.replace(new RegExp(`\\b${jet?.name}\\.(?=[^.]*$)`), "jet.");
  const perState = model
    .listParameters()
    .flatMap(({ fullName }) => (splitState(fullName)[0] ? splitState(fullName)[1] : []))
    .map((name) => name.replace(/\.(BulkFactor|theta)$/, ".beam_obj"));
  const priors = Object.entries(usedPriors(work, model) ?? {}).filter(
    ([name]) => isKept(name) || name.endsWith(`${jet?.name}.t_var`),
  );
  const equipment = {
    ...{ likelihood, dof, scatter },
    instruments: instrumentsAsked(instruments, work),
    ebv: model.components.find(({ type }) => type === "extinction")?.parameter("E_BV").value,
    blackHoleMass: jet && massOf(jet)[0]?.value,
    perState: model.state && [...new Set(perState.filter(isKept).map(renamed))],
    priors:
      priors.length > 0
        ? Object.fromEntries(priors.map(([name, prior]) => [renamed(name), prior]))
        : undefined,
  };
  return equipment as Partial<CompleteRequest>;
}
