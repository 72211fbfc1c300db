// Rewrites packages/templates/src/fits from the published tables.
// Usage: npm run templates -- [FOLDER], where FOLDER (by default JETTS_DATA) holds ebl/ and templates/.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { JettsError } from "@jetts/astro";
import { readEblTableFile } from "@jetts/io/node";
import { describeAccuracy, measureAccuracy } from "./accuracy.ts";
import { fitEblModel } from "./ebl-model.ts";
import { EBL_SOURCES } from "./ebl-sources.ts";
import { fitHost, readHostTable } from "./fit-host.ts";
import { renderEblModel, renderHostShape } from "./render.ts";

const FITS = fileURLToPath(new URL("../../../packages/templates/src/fits", import.meta.url));

/** The text of each file by its name. Nothing is written until every table has been read and fitted. */
async function fitAll(folder: string): Promise<Map<string, string>> {
  const files = new Map([["host.ts", renderHostShape(fitHost(await readHostTable(folder)))]]);
  for (const source of EBL_SOURCES) {
    const table = await readEblTableFile(join(folder, "ebl", source.file));
    const model = fitEblModel(source, table);
    console.log(`${model.name}: ${describeAccuracy(measureAccuracy(model, table))}`);
    files.set(`${source.identifier}.ts`, renderEblModel(source.identifier, model));
  }
  return files;
}

try {
  const folder = process.argv[2] ?? process.env.JETTS_DATA;
  if (!folder) {
    const message = "Name the folder that holds ebl/ and templates/, as an argument or in JETTS_DATA.";
    throw new JettsError("no-data", message);
  }
  // npm runs a script from its package's folder, and keeps the caller's in INIT_CWD.
  const files = await fitAll(resolve(process.env.INIT_CWD ?? "", folder));
  for (const [name, text] of files) writeFileSync(join(FITS, name), text);
  const biome = createRequire(import.meta.url).resolve("@biomejs/biome/bin/biome");
  execFileSync(process.execPath, [biome, "format", "--write", "."], { cwd: FITS, stdio: "inherit" });
} catch (error) {
  if (!(error instanceof JettsError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
