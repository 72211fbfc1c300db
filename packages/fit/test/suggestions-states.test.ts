import { mergeStates, Sed } from "@jetts/data";
import { lppl } from "@jetts/emitters";
import { frequencyGrid, Model } from "@jetts/model";
import { Jet } from "@jetts/radiative";
import { expect, it } from "vitest";
import { suggestImprovements } from "../src/index.ts";

it("suggests further physics only for a state that is fitted poorly", () => {
  const jet = new Jet({ name: "jet", emitters: lppl });
  jet.setValues({ z_cosm: 0.1, R: 2e16, beam_obj: 20, gmin: 10, B: 0.1, N: 10, s: 2, r: 1 });
  const model = new Model([jet]);
  model.splitIntoStates(["low", "high"], ["jet.gamma0_log_parab"]);
  model.setValues({ "low.jet.gamma0_log_parab": 300, "high.jet.gamma0_log_parab": 2e4 });
  const nu = frequencyGrid(1e11, 1e24, 40);
  const observe = (state, factor) =>
    new Sed({
      z: 0.1,
      points: Array.from(
        model.inState(state, () => model.evaluate(nu)),
        (flux, i) => ({ nu: nu[i], nuFnu: factor * flux, errorLow: 0.1 * flux }),
      ),
    });
  const advice = (low, high) =>
    suggestImprovements(model, mergeStates({ low: observe("low", low), high: observe("high", high) })).join();
  // Only the state that peaks low looks like a quasar.
  expect(advice(2, 1)).toContain("--external");
  expect(advice(1, 2)).toContain("--per-state");
  expect(advice(1, 2)).not.toContain("--external");
});
