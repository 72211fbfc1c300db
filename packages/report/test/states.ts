import { Sed } from "@jetts/data";
import { lppl } from "@jetts/emitters";
import { frequencyGrid, Model } from "@jetts/model";
import { Jet } from "@jetts/radiative";

/** The flux that the data set XRT reports, over the true one. */
export const MISCALIBRATION = 1.3;

/** A jet whose N doubles from state to state, and its points. Those of XRT alternate with the others. */
export function observeStates(
  states,
  { free = ["N", "B"], perState = ["jet.N"], datasets = ["XRT", "other"] } = {},
) {
  const jet = new Jet({ name: "jet", emitters: lppl });
  jet.setValues({ z_cosm: 0.1, R: 2e16, beam_obj: 20, gmin: 100, B: 0.05, gamma0_log_parab: 5e4, N: 1 });
  const model = new Model([jet], undefined, { name: "Source" });
  for (const parameter of model.listParameters()) parameter.frozen = !free.includes(parameter.name);
  jet.parameters.B.fitRange = [1e-3, 10];
  jet.parameters.N.fitRange = [1e-3, 1e4];
  model.splitIntoStates(states, perState);
  const points = states.flatMap((state, index) => {
    model.parameter(`${state}.jet.N`).value = 2 ** index;
    const nu = frequencyGrid(1e11, 1e26, 26);
    return Array.from(
      model.inState(state, () => model.evaluate(nu)),
      (flux, i) => {
        const dataset = datasets[i % datasets.length];
        const measured = flux * (dataset === "XRT" ? MISCALIBRATION : 1);
        const nuFnu = measured * (1 + 0.04 * Math.sin(7 * i + index));
        return { nu: nu[i], nuFnu, errorLow: 0.05 * measured, dataset, state };
      },
    );
  });
  model.addInstrument("XRT", { datasets: ["XRT"], calibration: 0.5 });
  return { model, sed: new Sed({ name: "Source", z: 0.1, points }) };
}
