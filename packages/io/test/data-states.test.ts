import { mergeStates, Sed } from "@jetts/data";
import { Model } from "@jetts/model";
import { LogParabola } from "@jetts/templates";
import { expect, test } from "vitest";
import { loadArchive, saveModel } from "../src/index.ts";

test("an archive keeps the states of its data", () => {
  const sed = new Sed({ points: [{ nu: 1e14, nuFnu: 1e-12 }] });
  const data = mergeStates({ quiet: sed, flare: sed });
  const archive = saveModel(new Model([new LogParabola()]), { format: "jetts", data });
  expect(loadArchive(archive).data.points).toEqual(data.points);
});
