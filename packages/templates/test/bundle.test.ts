import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { expect, it } from "vitest";
import { builtInEblModels } from "../src/index.ts";

it("lets a bundle take one EBL model without the others, also from the one-file build", async () => {
  const options = { bundle: true, write: false, format: "esm", external: ["@jetts/*"] };
  const entry = fileURLToPath(new URL("../src/index.ts", import.meta.url));
  const library = (await build({ ...options, entryPoints: [entry] })).outputFiles[0].text;
  const contents = library.replace(/export \{[^}]*\};\s*$/, "export { Ebl, finke2010 };");
  const { text } = (await build({ ...options, stdin: { contents }, minify: true })).outputFiles[0];
  expect(builtInEblModels.map(({ name }) => name).filter((name) => text.includes(name))).toEqual([
    "Finke_2010",
  ]);
  expect(text.length).toBeLessThan(10_000);
});
