import { pl } from "@jetts/emitters";
import { assembleModel, Model } from "@jetts/model";
import { describe, expect, test } from "vitest";
import {
  blr,
  Jet,
  makeConical,
  radiativeDefinitions,
  tieRadiiToDisk,
  tieSizeToVariability,
  torus,
} from "../src/index.ts";

const specOf = (jet) => JSON.parse(JSON.stringify(new Model([jet]).toSpec()));
const reload = (jet) => assembleModel(specOf(jet), radiativeDefinitions).component("jet");
const LIGHT_DAY = 2.59020683712e15;

describe("a conical jet", () => {
  test("keeps R, frees R_H in its place, and follows R_H after loading", () => {
    const jet = new Jet({ emitters: pl });
    jet.parameters.R.fitRange = [1e15, 1e17];
    makeConical(jet, { theta_open: 45 });
    const { R, R_H } = jet.parameters;
    expect(R.value / 5e15).toBeCloseTo(1, 12);
    expect(R_H.fitRange[1] / 1e17).toBeCloseTo(1, 12);
    expect([R.free, R_H.free]).toEqual([false, true]);
    expect(specOf(jet).components.jet.parameters.R.expression).toBe("R_H * tan(radians(theta_open))");
    expect(reload(jet).setValues({ R_H: 3e17, theta_open: 30 }).parameter("R").value / 1e17).toBeCloseTo(
      Math.sqrt(3),
      12,
    );
  });

  test("can keep R_H instead", () => {
    const jet = new Jet({ emitters: pl });
    makeConical(jet, { keep: "R_H" });
    expect(jet.parameters.R_H.value).toBe(1e17);
    expect(jet.parameters.R.value / 8.74887e15).toBeCloseTo(1, 5);
  });
});

describe("radii from the disk", () => {
  test("grow as √L_Disk after loading", () => {
    const jet = new Jet({ emitters: pl, fields: [blr, torus] });
    tieRadiiToDisk(jet);
    const loaded = reload(jet).setValues({ L_Disk: 4e46 });
    const radii = ["R_BLR_in", "R_BLR_out", "R_DT"].map((name) => loaded.parameter(name).value / 1e17);
    expect(radii).toEqual([6, 6.6, 400].map((each) => expect.closeTo(each, 10)));
  });

  test("need a field that has a radius", () => {
    expect(() => tieRadiiToDisk(new Jet({ emitters: pl }))).toThrow(/Give it the field blr or torus/);
  });
});

describe("R from a variability time", () => {
  test.each([
    ["delta", { beam_obj: 2 }],
    ["bulk_theta", { BulkFactor: 1.25, theta: 0 }],
  ])("is c δ t_var/(1 + z) after loading, with beaming %s", (beaming, motion) => {
    const jet = new Jet({ emitters: pl, beaming });
    tieSizeToVariability(jet, { t_var: 3 });
    const loaded = reload(jet).setValues({ ...motion, z_cosm: 0.5 });
    expect(loaded.parameter("R").value / LIGHT_DAY).toBeCloseTo(4, 10);
  });

  test("keeps R by default", () => {
    const jet = new Jet({ emitters: pl });
    tieSizeToVariability(jet);
    expect(jet.parameters.R.value / 5e15).toBeCloseTo(1, 12);
  });
});

test.each([
  ["R is taken", (jet) => tieSizeToVariability(jet), (jet) => makeConical(jet), /already follows/],
  ["it makes a cycle", (jet) => jet.parameters.R_H.derive("10 * R"), (jet) => makeConical(jet), /R_H/],
  ["R leaves its bounds", () => {}, (jet) => tieSizeToVariability(jet, { t_var: 1e-20 }), /jet.R/],
  ["the angle is 90°", () => {}, (jet) => makeConical(jet, { theta_open: 90 }), /between 0 and 90/],
  [
    "the last radius leaves its bounds",
    (jet) => jet.parameters.R_DT.configure({ max: 6e18 }),
    tieRadiiToDisk,
    /R_DT/,
  ],
])("a relation changes nothing if %s", (_, prepare, relate, message) => {
  const jet = new Jet({ emitters: pl, fields: [blr, torus] });
  prepare(jet);
  const before = specOf(jet);
  expect(() => relate(jet)).toThrow(message);
  expect(specOf(jet)).toEqual(before);
});
