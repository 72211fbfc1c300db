import { JettsError } from "@jetts/astro";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { createSetter, defineFormula, ParameterGraph, ParameterGroup, scanParameter } from "../src/index.ts";

function group(names, extra = {}, name = "g") {
  return new ParameterGroup(
    name,
    Object.fromEntries([...names].map((key) => [key, { value: 1, ...extra[key] }])),
  );
}
const values = (collection) => collection.listParameters().map((parameter) => parameter.value);

describe("a lone parameter", () => {
  it("checks a value before it stores it", () => {
    const { a } = group("a", { a: { min: 0, max: 1e30, unit: "cm" } }).parameters;
    expect(() => Object.assign(a, { value: -1 })).toThrow(
      "g.a cannot be -1 cm: it must be from 0 to 1e30 cm.",
    );
    for (const value of [Number.NaN, Infinity, "2", undefined]) {
      expect(() => Object.assign(a, { value })).toThrow(/must be a finite number/);
    }
    expect(a.value).toBe(1);
  });

  it("keeps its fit range apart from, and within, its bounds", () => {
    const { a } = group("a", { a: { min: 0, max: 10 } }).parameters;
    a.fitRange = [2, 3];
    a.value = 9;
    expect(() => a.configure({ value: 2, fitRange: [2, 30] })).toThrow(/leaves its bounds/);
    expect(() => a.configure({ fitRange: [3, 2] })).toThrow(/rising order/);
    expect(() => a.configure({ max: 11 })).toThrow(/narrowed, but not widened/);
    expect([a.value, a.fitRange, a.max]).toEqual([9, [2, 3], 10]);
  });

  it("cannot be replaced by a number", () => {
    expect(() => Object.assign(group("a").parameters, { a: 2 })).toThrow(TypeError);
  });

  it.each(["two words", "1st", "pi", "in", "__proto__", "a"])("cannot be added as %j", (name) => {
    expect(() => group("a").addParameter(name, { value: 1 })).toThrow(JettsError);
  });
});

describe("a chain", () => {
  function chain() {
    const g = group("abc", { c: { max: 100 } });
    g.parameters.b.derive("2 * a");
    g.parameters.c.derive(({ b }) => b + 1);
    return g;
  }

  it("carries a change to its end", () => {
    expect(values(chain().setValues({ a: 5 }))).toEqual([5, 10, 11]);
  });

  it("changes nothing when its end would leave its bounds, and names the chain", () => {
    const g = chain();
    expect(() => g.setValues({ a: 50 })).toThrow(
      /g.a = 50 would make g.c 101 \(g.a → g.b → g.c\), but it must be at most 100/,
    );
    expect(() => g.parameters.a.configure({ value: 50, min: 40, frozen: true })).toThrow(/would make/);
    expect(() => g.parameters.b.derive("200 * a")).toThrow(/would make g.c 201/);
    expect(values(g)).toEqual([1, 2, 3]);
    expect([g.parameters.a.min, g.parameters.a.frozen, g.parameters.b.expression]).toEqual([
      -Infinity,
      false,
      "2 * a",
    ]);
  });

  it("refuses to set or free a dependent, and names what it follows", () => {
    const g = chain();
    expect(() => g.setValues({ a: 2, b: 1 })).toThrow(/g.b cannot be set: it follows "2 \* a". Change g.a/);
    expect(() => g.parameters.c.configure({ frozen: false })).toThrow(/follows a function of g.b/);
    expect(g.freeParameters()).toEqual([g.parameters.a]);
  });

  it("keeps last values, frozen, after a reset", () => {
    const g = chain().setValues({ a: 4 }).resetDependencies().setValues({ a: 0 });
    expect(values(g)).toEqual([0, 8, 9]);
    expect(g.listParameters().map((parameter) => parameter.frozen)).toEqual([false, true, true]);
  });

  it("is marked in the table", () => {
    expect(chain().parameterTable()).toMatchObject([
      { name: "g.a", role: "independent", isMaster: true, min: null, dependents: ["g.b"] },
      { name: "g.b", role: "derived", isMaster: true, expression: "2 * a" },
      { name: "g.c", role: "derived", isMaster: false, expression: "function(g.b)" },
    ]);
  });

  it("is scanned from its start or its middle, and left as it was", () => {
    const g = chain();
    const { a, b, c } = g.parameters;
    const scan = scanParameter(c, a, [0, 10, 60]);
    expect([[...scan.x], [...scan.y]]).toEqual([
      [0, 10],
      [1, 21],
    ]);
    expect(scan.warnings[0]).toMatch(/Left out 1 of 3 values.*g.c 121/);
    expect([...scanParameter(c, b, [7]).y]).toEqual([8]);
    expect(scanParameter(c, a).x).toHaveLength(101);
    expect(() => scanParameter(a, c)).toThrow(/does not depend on/);
    expect(values(g)).toEqual([1, 2, 3]);
  });

  it("is scanned past the values at which a function fails", () => {
    const g = chain();
    const { a, b, c } = g.parameters;
    b.derive(({ a }) => (a === 5 ? JSON.parse("") : 2 * a));
    const scan = scanParameter(c, a, [0, 5, 10]);
    expect([...scan.y]).toEqual([1, 21]);
    expect(scan.warnings[0]).toMatch(/Left out 1 of 3 values.*g.b failed/);
    expect(values(g)).toEqual([1, 2, 3]);
  });

  it("is a rejected step for a setter, which also sees later edges", () => {
    const g = chain();
    const set = createSetter([g.parameters.a]);
    expect([set([50]), set([3])]).toEqual([false, true]);
    g.addParameter("d", { value: 0 }).derive("c * c");
    set([4]);
    expect(values(g)).toEqual([4, 8, 9, 81]);
    g.parameters.a.derive("2");
    expect(() => set([1])).toThrow(/cannot be set/);
  });

  it("can be as long as the limit on parameters", () => {
    const names = Array.from({ length: 2000 }, (_, i) => `p${i}`);
    const g = group(names);
    const all = g.listParameters();
    for (let i = 1; i < all.length; i++) all[i].link(all[i - 1]);
    all[0].value = 7;
    expect(all.at(-1).value).toBe(7);
    expect(() => g.addParameter("more", { value: 1 })).toThrow(/up to 2000/);
  });
});

describe("a diamond", () => {
  it("computes its foot once, and never from a half-updated state", () => {
    const g = group("abcd");
    const foot = vi.fn(({ b, c }) => b - c);
    g.parameters.b.derive("a + 1");
    g.parameters.c.derive("a");
    g.parameters.d.derive(foot).configure({ min: 1, max: 1 });
    foot.mockClear();
    g.parameters.a.value = 10;
    expect(foot).toHaveBeenCalledTimes(1);
    expect(values(g)).toEqual([10, 11, 10, 1]);
  });

  it("takes two values together that it would refuse one by one", () => {
    const g = group("abc", { c: { min: 0, max: 2 } });
    g.parameters.c.derive("a / b");
    expect(() => g.setValues({ a: 10 })).toThrow(JettsError);
    expect(values(g.setValues({ a: 10, b: 20 }))).toEqual([10, 20, 0.5]);
  });
});

describe("a cycle", () => {
  it("is refused when it is made, with its whole path", () => {
    const g = group("abc");
    g.parameters.b.link("a");
    g.parameters.c.derive("b + 1");
    expect(() => g.parameters.a.derive("c")).toThrow("g.a → g.b → g.c → g.a");
    expect(() => g.parameters.a.link(g.parameters.a)).toThrow("g.a → g.a");
    expect([g.parameters.a.role, g.parameters.a.free]).toEqual(["independent", true]);
  });
});

describe("two groups", () => {
  function pair() {
    const one = group("BR", { B: { unit: "G" }, R: { unit: "pc" } }, "one");
    const two = group("BRk", { B: { unit: "mG" }, R: { unit: "cm" } }, "two");
    return { one, two, graph: new ParameterGraph([one, two]) };
  }

  it("convert units along a link, or refuse it", () => {
    const { one, two } = pair();
    two.parameters.B.link(one.parameters.B);
    two.parameters.R.link("one.R");
    one.setValues({ B: 0.5, R: 2 });
    expect(two.parameters.B.value).toBeCloseTo(500, 10);
    expect(two.parameters.R.value / 6.171355e18).toBeCloseTo(1, 6);
    expect(() => two.parameters.R.link("one.B")).toThrow(/two.R \(cm\) cannot be linked to one.B \(G\)/);
    expect(two.parameters.R.master).toBe(one.parameters.R);
  });

  it("name each other in text and in functions", () => {
    const { one, two, graph } = pair();
    two.parameters.B.derive("one.B * k");
    one.parameters.R.derive(defineFormula({ name: "twice", compute: ({ "two.B": B }) => 2 * B }));
    graph.setValues({ "one.B": 3, k: 5 });
    expect(graph.parameter("one.R").value).toBe(30);
  });

  it("refuse ambiguous, repeated, unknown and removed names", () => {
    const { two, graph } = pair();
    expect(() => graph.parameter("B")).toThrow("Write one.B or two.B");
    expect(() => graph.setValues({ k: 1, "two.k": 2 })).toThrow(/given twice/);
    expect(() => graph.parameter("two.K")).toThrow('Did you mean "two.k"');
    expect(() => new ParameterGraph([two, two])).toThrow(/Two components are named/);
    two.addParameter("u", { value: 1 });
    two.parameters.k.link(graph.parameter("two.u"));
    expect(() => two.removeParameter("u")).toThrow(/followed by two.k/);
    expect(() => two.removeParameter("k")).toThrow(/Only user parameters/);
    two.resetDependencies().removeParameter("u");
    expect(() => graph.parameter("two.u")).toThrow(/no parameter/);
  });
});

describe("a function", () => {
  it("that throws, or reads a new input, changes nothing", () => {
    const g = group("abcd");
    g.parameters.b.derive("a");
    g.parameters.c.derive((v) => (v.b > 5 ? v.d : v.b < 0 ? JSON.parse("{") : 0));
    expect(() => g.setValues({ a: 6 })).toThrow(/now reads "d"/);
    expect(() => g.setValues({ a: -1 })).toThrow(/failed with SyntaxError/);
    expect(() => g.parameters.d.derive(({ A }) => A)).toThrow(/Did you mean "a"/);
    expect(values(g)).toEqual([1, 1, 0, 1]);
  });
});

describe("any graph", () => {
  it("stays consistent under any steps, and a refused step changes nothing", () => {
    const name = fc.constantFrom(..."abcdef");
    const step = fc.oneof(
      fc.tuple(name, fc.integer({ min: -30, max: 30 })).map(
        ([x, value]) =>
          (g) =>
            g.setValues({ [x]: value }),
      ),
      fc.tuple(name, name).map(
        ([x, y]) =>
          (g) =>
            g.parameter(x).link(y),
      ),
      fc.tuple(name, name, name).map(
        ([x, y, z]) =>
          (g) =>
            g.parameter(x).derive(`${y} + ${z}`),
      ),
      name.map((x) => (g) => g.parameter(x).resetDependency()),
    );
    fc.assert(
      fc.property(fc.array(step, { maxLength: 40, size: "max" }), (steps) => {
        const g = group(
          "abcdef",
          Object.fromEntries([..."abcdef"].map((key) => [key, { min: -25, max: 25 }])),
        );
        for (const act of steps) {
          const before = g.parameterTable();
          try {
            act(g);
          } catch (error) {
            expect(error).toBeInstanceOf(JettsError);
            expect(g.parameterTable()).toEqual(before);
          }
          for (const { value, master, expression } of g.listParameters()) {
            const terms = expression?.split(" + ").map((key) => g.parameter(key).value);
            expect(value).toBe(master?.value ?? (terms ? terms[0] + terms[1] : value));
            expect(Math.abs(value)).toBeLessThanOrEqual(25);
          }
        }
      }),
    );
  });
});
