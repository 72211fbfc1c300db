// The manual's tables of a request's keys are made from the schema. `npm run api` rewrites them.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SCHEMA } from "../../../packages/analysis/src/request/schema.ts";
import { root } from "../../../testing/resources.ts";

const PAGE = join(root, "docs/requests.md");
const MARK = "<!-- npm run api makes the rest of this page from packages/analysis/src/request/schema.ts. -->";
const HEADINGS = {
  request: "What to do",
  read: "Reading the files",
  select: "Selecting points",
  prepare: "Preparing them",
  compare: "Comparing them with the model",
  split: "Fitting several states",
  adjust: "Changing the model",
  choose: "Steering the automatic model",
  fit: "Fitting",
  profile: "After a fit",
  sample: "Sampling",
  run: "Fitting or sampling",
};

test("docs/requests.md describes every key of a request as the schema does", async () => {
  const source = readFileSync(join(root, "packages/analysis/src/request/schema.ts"), "utf8");
  const comments = source.matchAll(/\/\*\*((?:(?!\*\/).)*)\*\/\s+(\w+): \{\s+step/gs);
  const meanings = new Map(
    Array.from(comments, ([, text, key]) => [key, text.replace(/\s+(\* )?/g, " ").trim()]),
  );
  expect([...meanings.keys()]).toEqual(Object.keys(SCHEMA));

  const tables = [...new Set(Object.values(SCHEMA).map(({ step }) => step))].map((chosen) => {
    const rows = Object.entries(SCHEMA)
      .filter(([, { step }]) => step === chosen)
      .map(([key, { kind }]) => `| \`${key}\` | ${kind.wanted} | ${meanings.get(key)} |`);
    return [`### ${HEADINGS[chosen]}`, "", "| Key | Value | Meaning |", "| --- | --- | --- |", ...rows].join(
      "\n",
    );
  });
  const [prose] = readFileSync(PAGE, "utf8").split(MARK);
  const page = `${prose}${[MARK, ...tables].join("\n\n")}\n`;
  const biome = join(root, "node_modules/.bin/biome");
  const formatted = execFileSync(biome, ["format", "--stdin-file-path=docs/requests.md"], {
    cwd: root,
    input: page,
  });
  await expect(String(formatted)).toMatchFileSnapshot(PAGE);
});
