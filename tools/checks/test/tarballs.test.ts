import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { publint } from "publint";
import { beforeAll, describe, expect, test } from "vitest";
import { findProgram, lacks, root } from "../../../testing/resources.ts";
import { attempt, published, readPackage, run, scratchFolder, typeCheck } from "./workspace.ts";

const scratch = scratchFolder();
const plugin = readPackage("examples/plugin");
const members = [...published, plugin];
const named = (name) => members.find((member) => member.name === name);
const tarballOf = ({ name, manifest }) =>
  join(scratch, `${name.replace("@", "").replace("/", "-")}-${manifest.version}.tgz`);

beforeAll(() => {
  const { packageManager } = named("jetts").manifest;
  const filters = members.flatMap(({ name }) => ["--filter", name]);
  const pack = ["--config.ignore-scripts=true", ...filters, "pack", "--pack-destination", scratch];
  run(root, "npx", ["-y", "--prefer-offline", packageManager, ...pack]);
});

function withDependencies(name) {
  const { dependencies, peerDependencies } = named(name).manifest;
  return [
    name,
    ...Object.keys({ ...dependencies, ...peerDependencies })
      .filter(named)
      .flatMap(withDependencies),
  ];
}

/** An empty project in which the packages are installed from their tarballs, with their own dependencies alone. */
function project(label, ...names) {
  const folder = join(scratch, label);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  const tarballs = [...new Set(names.flatMap(withDependencies))].map(named).map(tarballOf);
  run(folder, "npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", ...tarballs]);
  return folder;
}

describe.each(members)("the tarball of $name", (member) => {
  const bytes = () => new Uint8Array(readFileSync(tarballOf(member)));

  test("passes publint", async () => {
    const { messages } = await publint({ pack: { tarball: bytes().buffer }, strict: true, level: "warning" });
    expect(messages).toEqual([]);
  });

  if (member.manifest.exports)
    test("has types that resolve for ES modules and bundlers", async () => {
      const { types, problems } = await checkPackage(createPackageFromTarballData(bytes()));
      expect(types).toEqual({ kind: "included" });
      // The packages are ES modules, which neither `require` nor the resolution of Node 10 can load.
      expect(
        problems.filter(({ resolutionKind }) => !["node10", "node16-cjs"].includes(resolutionKind)),
      ).toEqual([]);
    });

  test("holds a README and a licence", () => {
    const files = run(scratch, "tar", ["-tzf", tarballOf(member)]).split("\n");
    expect(files).toEqual(expect.arrayContaining(["package/README.md", "package/LICENSE"]));
  });
});

test("@jetts/params alone follows a formula, and type-checks", () => {
  const folder = project("params", "@jetts/params");
  const script = `import { ParameterGroup } from "@jetts/params";
    const jet = new ParameterGroup("jet", {
      B: { value: 1, unit: "G" }, R_H: { value: 5e17, unit: "cm" },
      B0: { value: 1e3, unit: "G" }, R0: { value: 5e13, unit: "cm" }, m_B: { value: 1 },
    });
    jet.parameters.B.derive("B0 * (R0 / R_H) ^ m_B");
    const before = jet.parameters.B.value;
    jet.parameters.R_H.value = 1e18;
    console.log(JSON.stringify([before, jet.parameters.B.value]));`;
  writeFileSync(join(folder, "field.js"), script);
  writeFileSync(join(folder, "field.ts"), `${script}\n// @ts-expect-error\njet.parameters.typo;`);
  expect(JSON.parse(run(folder, "node", ["field.js"]))).toEqual([
    expect.closeTo(0.1, 12),
    expect.closeTo(0.05, 12),
  ]);
  expect(typeCheck(folder, ["field.ts"])).toBe("");
  expect(readdirSync(join(folder, "node_modules/@jetts"))).toEqual(["astro", "params"]);
});

test("@jetts/stats alone fits and samples a plain function, and type-checks", () => {
  const folder = project("stats", "@jetts/stats");
  const script = `import { leastSquares, sampleDensity } from "@jetts/stats";
    const { x, errors } = leastSquares(([mean]) => [(1 - mean) / 2, (5 - mean) / 2], [0]);
    const [{ q50 }] = sampleDensity(([mean]) => -0.25 * (mean - 3) ** 2, x).marginals;
    console.log(JSON.stringify([x[0], errors[0], q50]));`;
  for (const file of ["mean.js", "mean.ts"]) writeFileSync(join(folder, file), script);
  expect(JSON.parse(run(folder, "node", ["mean.js"]))).toEqual([
    expect.closeTo(3, 6),
    expect.closeTo(Math.SQRT2, 6),
    expect.closeTo(3, 1),
  ]);
  expect(typeCheck(folder, ["mean.ts"])).toBe("");
  expect(readdirSync(join(folder, "node_modules/@jetts"))).toEqual(["astro", "stats"]);
});

describe("@jetts/radiative alone", () => {
  let folder = "";
  let inNode = [];
  beforeAll(() => {
    folder = project("radiative", "@jetts/radiative");
    writeFileSync(
      join(folder, "spectrum.js"),
      `import { lppl } from "@jetts/emitters";
      import { Jet } from "@jetts/radiative";
      console.log(JSON.stringify([...new Jet({ emitters: lppl }).evaluate([1e12, 1e15, 1e24])]));`,
    );
    inNode = JSON.parse(run(folder, "node", ["spectrum.js"]));
  });

  test("gives a spectrum in Node", () => {
    expect(inNode.map((flux) => flux > 1e-20 && flux < 1e-8)).toEqual([true, true, true]);
  });

  test.skipIf(lacks("Chromium", findProgram("chromium")))("gives the same one in a browser", async () => {
    const { outputFiles } = await build({
      entryPoints: [join(folder, "spectrum.js")],
      bundle: true,
      write: false,
    });
    const browser = await chromium.launch({
      executablePath: findProgram("chromium"),
      args: ["--disable-quic"],
    });
    try {
      const page = await browser.newPage();
      const [message] = await Promise.all([
        page.waitForEvent("console"),
        page.addScriptTag({ content: outputFiles[0].text }),
      ]);
      expect(JSON.parse(message.text()).map((flux, i) => flux / inNode[i])).toEqual(
        inNode.map(() => expect.closeTo(1, 6)),
      );
    } finally {
      await browser.close();
    }
  });
});

describe.each(["@jetts/cli", "jetts"])("the command of %s, with the example plugin", (name) => {
  let folder = "";
  const withPlugin = ["--plugin", plugin.name];
  const jetts = (...args) => JSON.parse(run(folder, "node_modules/.bin/jetts", [...args, "--json"]));
  beforeAll(() => {
    folder = project(name.replace(/\W/g, ""), name, plugin.name);
    copyFileSync(join(root, "examples/seds/hbl.ecsv"), join(folder, "source.ecsv"));
  });

  test("fits a file, alone and in a batch", () => {
    const { converged, chi2, dof } = jetts("fit", "source.ecsv", "--ebl", "Franceschini_2008");
    expect(converged).toBe(true);
    expect(chi2 / dof).toBeLessThan(1.5);
    expect(jetts("batch", "source.ecsv", "--out", "batch")).toMatchObject({ fitted: 1, failed: 0 });
  });

  test("fits, samples on threads, saves and loads the plugin's distribution", () => {
    writeFileSync(
      join(folder, "model.yaml"),
      `components:
        jet:
          type: jet
          emitters: smooth-break
          parameters:
            z_cosm: { value: 0.05, frozen: true }
            beam_obj: { value: 20, frozen: true }
            R: { value: 2e16, frozen: true }
            gmin: { value: 100, frozen: true }
            gmax: { value: 3e6, frozen: true }
            gamma_break: { value: 5e4, fitRange: [1e3, 1e6] }
            B: { value: 0.1, fitRange: [0.01, 1] }
            N: { value: 5, fitRange: [0.1, 100] }
            s1: { value: 2, fitRange: [1, 3] }
            s2: { value: 4, fitRange: [3, 6] }`,
    );
    jetts("simulate", "model.yaml", ...withPlugin, "--out", "plugin.ecsv");
    const fitted = jetts(
      "fit",
      "plugin.ecsv",
      "--model",
      "model.yaml",
      "--set",
      "jet.s2=3.5",
      ...withPlugin,
      "--out",
      "fit",
    );
    const { value, error } = fitted.parameters["jet.s2"];
    expect(Math.abs(value - 4)).toBeLessThan(3 * error);

    const posterior = jetts(
      "sample",
      "plugin.ecsv",
      "--model",
      "fit/model.jetts",
      "--threads",
      "2",
      ...withPlugin,
    );
    expect(Math.abs(posterior.parameters["jet.s2"].q50 - value)).toBeLessThan(error);

    jetts("save", "fit/model.jetts", ...withPlugin, "--out", "saved.jetts");
    expect(jetts("show", "saved.jetts", ...withPlugin).parameters["jet.s2"].value).toBe(value);
    const without = attempt(folder, "node_modules/.bin/jetts", ["show", "saved.jetts"]);
    expect(without.status).toBe(2);
    expect(without.stderr).toMatch(/"smooth-break".*--plugin/s);
  });
});
