import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { root } from "../../../testing/resources.ts";
import { published, readPackage } from "./workspace.ts";

/** The packages that the manual's code may import. Each has a README. */
export const members = [...published, readPackage("examples/plugin")];

const docs = readdirSync(join(root, "docs")).filter((file) => file.endsWith(".md"));

/** Every page of the manual, with its fenced blocks apart from its prose. */
export const pages = [
  ...members.map(({ folder }) => join(folder, "README.md")),
  ...docs.map((file) => join(root, "docs", file)),
  join(root, "testing/README.md"),
].map((path) => {
  const text = readFileSync(path, "utf8");
  const blocks = Array.from(text.matchAll(/^```(\w*)\n(.*?)^```$/gms), ([, language, code]) => ({
    language,
    code,
  }));
  const name = relative(root, path);
  const stem = name.replace(/\.md$/, "").replace(/\W/g, "-");
  return { path, name, stem, prose: text.replace(/^```.*?^```$/gms, ""), blocks };
});
