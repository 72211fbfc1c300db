import { assembleModel, Catalog, defineComponent } from "@jetts/model";
import { Extinction, LogParabola } from "@jetts/templates";
import { expect, test } from "vitest";
import { withBuiltIns } from "../src/index.ts";

const hump = (name) => defineComponent({ name, create: (label) => new LogParabola({ name: label }) });

test("holds every kind of built-in definition", () => {
  const catalog = new Catalog(withBuiltIns());
  const names = (kind) => catalog.list(kind).map(({ name }) => name);
  expect(names("component")).toEqual(expect.arrayContaining(["jet", "ebl", "host", "template", "log-cubic"]));
  expect(names("emitters")).toEqual(["pl", "plc", "superexp", "bkn", "lp", "lppl", "lpep"]);
  expect(names("field")).toEqual(["disk", "blr", "torus", "cmb"]);
  expect(names("ebl")).toHaveLength(7);
});

test("adds plugins for one call alone", () => {
  const spec = { components: { jet: { type: "jet", emitters: "pl" }, extra: { type: "hump" } } };
  expect(assembleModel(spec, withBuiltIns([hump("hump")])).component("extra")).toBeInstanceOf(LogParabola);
  expect(() => assembleModel(spec, withBuiltIns())).toThrow(/"hump" is unknown/);
});

test("refuses a plugin that takes a built-in name", () => {
  expect(() => new Catalog(withBuiltIns([hump("host")]))).toThrow(/"host" is defined twice/);
});

test("lets a plugin keep the type extinction", () => {
  const spec = { components: { dust: { type: "extinction" } } };
  const dust = (plugins) => assembleModel(spec, withBuiltIns(plugins)).component("dust");
  expect(dust([])).toBeInstanceOf(Extinction);
  expect(dust([{ own: hump("extinction") }])).toBeInstanceOf(LogParabola);
});
