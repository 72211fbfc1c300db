import { readFileSync } from "node:fs";
import { join } from "node:path";
import { bkn, builtInEmitters, lp, lpep, lppl, pl, plc, superexp } from "@jetts/emitters";
import { buildModel, loadModel } from "@jetts/io";
import { builtInFields } from "@jetts/radiative";
import { Random } from "@jetts/stats";
import { describe, expect, it } from "vitest";
import { root } from "../../../testing/resources.ts";
import { setBeaming } from "../src/editing/beaming.ts";
import { withDistribution } from "../src/editing/distribution.ts";
import { setEmitters } from "../src/editing/electrons.ts";
import { setField } from "../src/editing/photon-fields.ts";
import { openTies, RELATIONS, relate, release } from "../src/editing/relations.ts";
import { Shelf } from "../src/editing/shelf.ts";
import { addZone, jetsOf, removeComponent, setTemplate } from "../src/editing/structure.ts";
import { describeMove, measureMove } from "../src/editing/wording.ts";

const example = (id) => loadModel(readFileSync(join(root, `examples/models/${id}.yaml`), "utf8"));
const built = ({ spec }) => buildModel(spec);
const moved = (before, after) => Math.abs(Math.log(measureMove(before, after).ratio));
const freeNames = (model) => model.freeParameters().map(({ fullName }) => fullName);
const relation = (label) => RELATIONS.find((each) => each.label === label);
const typed = (formula, values = {}) => ({ name: "", formula, kinks: "", values });

describe("a change of beaming", () => {
  const toBulk = (model) => built(setBeaming(model, new Shelf(), "jet", "bulk_theta"));
  const toDelta = (model) => built(setBeaming(model, new Shelf(), "jet", "delta"));

  it.each([
    ["a free δ with photon fields", "quasar", () => {}],
    ["a frozen δ", "hbl", (delta) => delta.configure({ frozen: true, scale: "log" })],
    ["a δ that the size follows", "host", () => {}],
    ["a δ with a formula", "quasar", (delta) => delta.derive("10 * p")],
    ["a δ that is linked", "hbl", (delta) => delta.link("s")],
  ])("keeps the light and the freedom of %s, and the way back restores it", (_, id, prepare) => {
    const model = example(id);
    prepare(model.parameter("jet.beam_obj"));
    const bulk = toBulk(model);
    expect(moved(model, bulk)).toBeLessThan(1e-9);
    expect(freeNames(bulk)).toEqual(freeNames(model).map((name) => name.replace("beam_obj", "theta")));
    expect(bulk.warnings()).toEqual(model.warnings());
    if (model.parameter("jet.beam_obj").scale === "log")
      expect(bulk.parameter("jet.BulkFactor").scale).toBe("log");
    expect(toDelta(bulk).toSpec()).toEqual(model.toSpec());
  });

  it("gives the angle the range of δ", () => {
    const model = example("hbl");
    model.parameter("jet.beam_obj").fitRange = [10, 40];
    const jet = toBulk(model).component("jet");
    const ends = jet.parameters.theta.fitRange.map((theta) => jet.setValues({ theta }).doppler);
    expect(ends).toEqual([expect.closeTo(40, 8), expect.closeTo(10, 8)]);
  });

  it("keeps a δ below 1", () => {
    const jet = toBulk(example("hbl").setValues({ "jet.beam_obj": 0.4 })).component("jet");
    expect(jet.doppler).toBeCloseTo(0.4, 12);
  });

  it("keeps Γ and θ where a formula needs them", () => {
    const model = toBulk(example("hbl")).setValues({ "jet.theta": 1 });
    model.parameter("jet.R").derive("1e15 * BulkFactor");
    const delta = toDelta(model);
    expect(moved(model, delta)).toBeLessThan(1e-9);
    expect(toBulk(delta).toSpec()).toEqual(model.toSpec());
  });

  it("says that external light loses a Γ unlike δ, and brings that back", () => {
    const [model, shelf] = [toBulk(example("quasar")).setValues({ "jet.theta": 1 }), new Shelf()];
    const delta = setBeaming(model, shelf, "jet", "delta");
    expect(delta.notes.join(" ")).toContain("take Γ to be δ, where it was 20");
    const back = setBeaming(built(delta).setValues({ "jet.B": 0.3 }), shelf, "jet", "bulk_theta");
    expect(back.spec).toEqual(model.setValues({ "jet.B": 0.3 }).toSpec());
  });
});

describe("another kind of electrons", () => {
  const convert = (model, emitters) => built(setEmitters(model, new Shelf(), "jet", emitters));
  const modelOf = ({ name }) => buildModel({ components: { jet: { type: "jet", emitters: name } } });

  it.each(
    [
      [pl, plc],
      [pl, bkn],
      [pl, lp],
      [pl, lppl],
      [pl, superexp],
      [plc, superexp],
      [superexp, plc],
      [lp, lpep],
      [lpep, lp],
      [lp, lppl],
    ].map((pair) => [pair.map(({ name }) => name).join(" to "), ...pair]),
  )("keeps the spectrum to 1%% from %s, which holds it", (_, from, to) => {
    expect(moved(modelOf(from), convert(modelOf(from), to))).toBeLessThan(0.01);
  });

  it("lies nearer than the defaults do for every pair, with each value in a fit range", () => {
    for (const from of builtInEmitters) {
      const model = convert(example("hbl"), from);
      for (const to of builtInEmitters.filter((each) => each !== from)) {
        const result = convert(model, to);
        const plain = buildModel(result.toSpec());
        for (const [name, { value }] of Object.entries(to.parameters))
          plain.parameter(`jet.${name}`).value = value;
        expect(moved(model, result), `${from.name} to ${to.name}`).toBeLessThan(moved(model, plain));
        for (const { value, fitRange } of result.freeParameters()) {
          expect(value >= fitRange[0] && value <= fitRange[1]).toBe(true);
        }
      }
    }
  });

  it("hands locks, ranges, scales and formulas to the counterparts", () => {
    const model = example("hbl");
    model.parameter("jet.s").configure({ frozen: true, scale: "log" });
    model.parameter("jet.gmax").derive("100 * gamma0_log_parab");
    const { p, gmax, gamma_break } = convert(model, bkn).component("jet").parameters;
    expect([p.value, p.frozen, p.fitRange, p.scale]).toEqual([2.15, true, [1, 3.5], "log"]);
    expect([gmax.expression, gamma_break.fitRange]).toEqual(["100 * gamma_break", [1e3, 1e6]]);
  });

  it("loses nothing on a tour of all kinds", () => {
    const shelf = new Shelf();
    const end = [...builtInEmitters, lppl].reduce(
      (model, kind) => built(setEmitters(model, shelf, "jet", kind)),
      example("hbl"),
    );
    expect(end.toSpec()).toEqual(example("hbl").toSpec());
  });

  it("renames a parameter of the user's that is in the way", () => {
    const model = example("hbl");
    model.component("jet").addParameter("p_1", { value: 5e6, frozen: true });
    model.parameter("jet.gmax").derive("p_1");
    const { gmax } = convert(model, bkn).component("jet").parameters;
    expect([gmax.expression, gmax.value]).toEqual(["p_1_2", 5e6]);
  });

  it("matches a typed distribution on request, but for the values that are typed", () => {
    const model = convert(example("hbl"), plc);
    const p = model.parameter("jet.p").value;
    const draft = { ...typed("gamma^-k * exp(-2 * gamma / gamma_top)", { k: String(p) }), isMatched: true };
    const result = built(withDistribution(model, "jet", draft));
    expect(result.parameter("jet.k").value).toBe(p);
    expect(moved(model, result)).toBeLessThan(1e-3);
  });

  it("keeps the lock, range and formula of a parameter that is given a start value", () => {
    const model = example("quasar");
    model.parameter("jet.p").frozen = true;
    model.parameter("jet.p_1").derive("p + 1");
    const result = withDistribution(
      model,
      "jet",
      typed("gamma^-p * (1 + gamma / gmax)^-p_1", { p: "2.5", p_1: "7" }),
    );
    const { p, p_1 } = built(result).component("jet").parameters;
    expect([p.value, p.frozen, p.fitRange, p_1.value]).toEqual([2.5, true, [1, 3], 3.5]);
    expect(result.notes[0]).toContain("p_1 goes on following p + 1");
  });
});

describe("a photon field", () => {
  it.each(["disk", "blr", "torus"])("comes back as it was after unticking %s, and parts stay off", (type) => {
    const shelf = new Shelf();
    const loose = built(release(example("quasar"), ["jet.R_BLR_in", "jet.R_BLR_out", "jet.R_DT"]));
    const model = built(relate(loose, "jet", relation("Radii from the disk")));
    const off = ["SSC", "Disk", "EC_BLR", "DT"];
    for (const part of off) model.component("jet").setEnabled(part, false);
    const without = built(setField(model, shelf, "jet", type, undefined));
    const jet = without.component("jet");
    expect(jet.options().off).toEqual(off.filter((part) => jet.partNames.includes(part)));
    expect(jet.listParameters().filter((each) => each.isUserDefined && each.dependents.length === 0)).toEqual(
      [],
    );
    expect(setField(without, shelf, "jet", type, {}).spec).toEqual(model.toSpec());
  });

  it("keeps the disk's light and freedom with another spectrum", () => {
    const [model, shelf] = [example("quasar"), new Shelf()];
    const rings = built(setField(model, shelf, "jet", "disk", { spectrum: "MultiBB" }));
    expect(moved(model, rings)).toBeLessThan(0.4);
    expect(freeNames(rings)).toEqual(freeNames(model).map((name) => name.replace("T_Disk", "M_BH")));
    expect(setField(rings, shelf, "jet", "disk", { spectrum: "BB" }).spec).toEqual(model.toSpec());
  });
});

describe("components", () => {
  it.each(["hbl", "host", "quasar"])("gain a zone in %s with 1%% of the light, and the same locks", (id) => {
    const model = built(addZone(example(id), new Shelf()));
    expect(moved(example(id), model)).toBeLessThan(0.0101);
    for (const { name, frozen, fitRange } of model.component("jet2").listParameters()) {
      const first = model.parameter(`jet.${name}`);
      expect([name, frozen, !!fitRange]).toEqual([name, first.frozen, !!first.fitRange]);
    }
  });

  it("hand the redshift on when the first zone goes", () => {
    const model = built(removeComponent(built(addZone(example("host"), new Shelf())), new Shelf(), "jet"));
    expect(model.parameter("ebl.z_cosm").master.fullName).toBe("jet2.z_cosm");
    expect(String(model.parameter("jet2.z_cosm"))).toBe("jet2.z_cosm = 0.05 (frozen)");
  });

  it.each([
    ["jet * ebl + host", "host", undefined, "jet * ebl"],
    ["0.5 * jet * ebl ^ 2 + host", "ebl", undefined, "0.5 * jet + host"],
    ["(2 * jet + 0.1 * host) * ebl", "host", undefined, "2 * jet * ebl"],
    ["jet * ebl + host", "ebl", { table: "Finke_2010" }, "jet * ebl + host"],
  ])("keep the expression %s through a change of the %s", (expression, type, options, expected) => {
    const model = example("host");
    model.expression = expression;
    expect(built(setTemplate(model, new Shelf(), type, options)).expression).toBe(expected);
  });

  it("join an expression of the user's", () => {
    const model = example("hbl");
    model.expression = "2 * jet * ebl";
    expect(addZone(model, new Shelf()).spec.expression).toBe("2 * (jet + jet2) * ebl");
    expect(setTemplate(model, new Shelf(), "host", {}).spec.expression).toBe("2 * jet * ebl + host * ebl");
  });
});

it("words how far a spectrum moved", () => {
  const scaled = (factor) => Object.assign(example("hbl"), { expression: `${factor} * jet * ebl` });
  expect(describeMove(example("hbl"), scaled(1))).toBe("The spectrum stays as it was.");
  expect(describeMove(example("hbl"), scaled(1.2))).toContain("by up to 20% (up");
  expect(describeMove(example("hbl"), scaled(0.2))).toContain("by up to a factor of 5 (down");
});

describe("random changes of structure", () => {
  const settings = ({ frozen, fitRange, scale, role }) => ({ frozen, fitRange, scale, role });

  /** Each gives its result, whether it keeps the spectrum, and the names whose settings it may change. */
  function editsOf(model, shelf, pick) {
    const jet = pick(jetsOf(model));
    const { name } = jet;
    const field = pick(builtInFields);
    const options = Object.fromEntries(Object.entries(field.choices).map(([key, all]) => [key, pick(all)]));
    const offered = RELATIONS.filter((each) => openTies(each, jet).length > 0);
    const followers = model.listParameters().filter(({ role }) => role !== "independent");
    const turnover = /\.(gamma\w+|r|a|p_1|p|s)$/;
    return [
      () => ({
        ...setBeaming(model, shelf, name, jet.beaming === "delta" ? "bulk_theta" : "delta"),
        isExact: true,
        touches: /\.(beam_obj|BulkFactor|theta)$/,
      }),
      () => ({ ...setEmitters(model, shelf, name, pick(builtInEmitters)), touches: turnover }),
      () =>
        withDistribution(
          model,
          name,
          typed("gamma^-p * exp(-gamma / gamma_cut) * (2 - gamma / gmax)"),
          shelf,
        ),
      () => setField(model, shelf, name, field.name, options),
      () => setField(model, shelf, name, field.name, undefined),
      () => setTemplate(model, shelf, "host", pick([{}, undefined])),
      () => setTemplate(model, shelf, "ebl", pick([{ table: "Finke_2010" }, undefined])),
      () =>
        jetsOf(model).length < 2
          ? addZone(model, shelf)
          : { ...removeComponent(model, shelf, name), touches: /z_cosm/ },
      offered.length > 0 &&
        (() => ({
          ...relate(model, name, pick(offered)),
          isExact: true,
          touches: /\.(B|R\w*|B0|m_B|theta_open|t_var|BLR_ratio)$/,
        })),
      followers.length > 0 && (() => ({ ...release(model, [pick(followers).fullName]), touches: /./ })),
    ].filter(Boolean);
  }

  it.each(Array.from({ length: 9 }, (_, seed) => seed))("keep what they should, with seed %i", (seed) => {
    const random = new Random(seed);
    const pick = (list) => list[Math.floor(random.uniform() * list.length)];
    const shelf = new Shelf();
    let model = example(["hbl", "host", "quasar"][seed % 3]);
    for (let step = 0; step < 25; step++) {
      pick(model.freeParameters())?.configure(pick([{ frozen: true }, {}, {}]));
      const jet = pick(jetsOf(model));
      jet.setEnabled(pick(jet.partNames.slice(1)), pick([true, false]));
      const before = model.toSpec();
      const { spec, isExact, touches } = pick(editsOf(model, shelf, pick))();
      expect(model.toSpec()).toEqual(before);
      const next = buildModel(spec);
      const all = new Map(next.listParameters().map((each) => [each.fullName, each]));
      for (const old of model.listParameters()) {
        if (all.has(old.fullName) && !touches?.test(old.fullName)) {
          expect(settings(all.get(old.fullName)), old.fullName).toEqual(settings(old));
        }
      }
      for (const zone of jetsOf(next)) {
        const old = jetsOf(model).find(({ name }) => name === zone.name);
        for (const part of zone.partNames.filter((each) => old?.partNames.includes(each))) {
          expect(zone.isEnabled(part)).toBe(old.isEnabled(part));
        }
      }
      for (const { fullName, fitRange, isUserDefined, dependents } of next.freeParameters()) {
        if (isUserDefined) expect(dependents, fullName).not.toEqual([]);
        else if (!freeNames(model).includes(fullName)) expect(fitRange, fullName).toBeDefined();
      }
      if (isExact) {
        expect(moved(model, next)).toBeLessThan(1e-6);
        expect(next.freeParameters()).toHaveLength(model.freeParameters().length);
      }
      model = next;
    }
  });
});
