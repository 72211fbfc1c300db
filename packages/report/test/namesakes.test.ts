import { fit, sample } from "@jetts/fit";
import { expect, it } from "vitest";
import { summariseFit, summarisePosterior } from "../src/index.ts";
import { observeStates } from "./states.ts";

it("tells a quantity from a parameter of the same name, whose prior it does not have", () => {
  const { model, sed } = observeStates(["only"]);
  model.components[0].addParameter("t_var", { value: 1, min: 0.1, max: 10, frozen: false });
  model.parameter("jet.R").derive("2e16 * t_var");
  const priors = { "jet.t_var": "log-normal:1:0.3" };
  const rowOf = (text) => text.split("\n").find((line) => line.includes("Shortest variability time"));
  expect(rowOf(summariseFit(fit(model, sed, { priors })))).toContain("not the parameter");
  const text = summarisePosterior(sample(model, sed, { priors, maxEvaluations: 2000 }));
  expect(rowOf(text)).toContain("not the parameter");
  expect(rowOf(text)).not.toContain("log-normal");
  expect(text).toContain("log-normal 1 ± 0.3 dex");
});
