import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { lacks, root } from "../../../testing/resources.ts";
import { run, scratchFolder, typeCheck } from "./workspace.ts";

const scratch = scratchFolder();
const wanted = process.env.JETTS_TEST_INSTALL && existsSync(join(root, ".git"));

// Each install builds the last commit from nothing, which takes a minute or two.
describe.skipIf(lacks("a git checkout and JETTS_TEST_INSTALL=1", wanted))(
  "npm install from git",
  { timeout: 900_000 },
  () => {
    const install = ["install", "--no-audit", "--no-fund", `git+${pathToFileURL(root.replace(/\/$/, ""))}`];
    const fitWith = (command) =>
      JSON.parse(run(scratch, command, ["fit", join(root, "examples/seds/hbl.ecsv"), "--json"]));

    test("into a project gives the command, and the library with its types", () => {
      const folder = join(scratch, "project");
      mkdirSync(folder);
      writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
      run(folder, "npm", install);
      expect(fitWith(join(folder, "node_modules/.bin/jetts")).converged).toBe(true);

      const script = `import { Jet, lppl } from "jetts";
      import { loadModelFile } from "jetts/node";
      const jet = new Jet({ emitters: lppl });
      console.log(jet.parameters.gamma0_log_parab.value, jet.evaluate([1e15])[0] > 0, loadModelFile.length);`;
      writeFileSync(join(folder, "use.js"), script);
      writeFileSync(join(folder, "use.ts"), `${script}\n// @ts-expect-error\njet.parameters.gamma_break;`);
      expect(run(folder, "node", ["use.js"], { FORCE_COLOR: "0" })).toBe("10000 true 1\n");
      expect(typeCheck(folder, ["use.ts"])).toBe("");
    });

    test("with -g gives the command", () => {
      const prefix = join(scratch, "global");
      run(scratch, "npm", [...install, "-g", "--prefix", prefix]);
      expect(fitWith(join(prefix, "bin/jetts")).converged).toBe(true);
    });
  },
);
