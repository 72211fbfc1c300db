import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { fileURLToPath } from "node:url";
import type { Row } from "./row.ts";

function formatRow({ label, value, unit, target }: Row): string {
  const figure = Number.isInteger(value)
    ? String(value)
    : String(Number(value.toPrecision(value >= 1000 ? 4 : 3)));
  const verdict = target ? `${target.met ? "met" : "MISSED"}: ${target.text}` : "";
  return `  ${label.padEnd(76)} ${figure.padStart(9)} ${unit.padEnd(6)} ${verdict}`.trimEnd();
}

async function runTopic(topic: string): Promise<void> {
  const { run }: { run: () => Promise<Row[]> } = await import(`./cases/${topic}.ts`);
  const rows = await run();
  console.log(`${topic}\n${rows.map(formatRow).join("\n")}\n`);
  if (rows.some((row) => row.target?.met === false)) process.exitCode = 1;
}

const known = readdirSync(new URL("cases", import.meta.url)).map((file) => file.replace(/\.ts$/, ""));
const topics = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = topics.find((topic) => !known.includes(topic));

if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${known.join(", ")}.`);
  process.exitCode = 2;
} else if (topics.length === 1) {
  await runTopic(topics[0]);
} else {
  console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.version}\n`);
  // One process for each topic, so that none inherits another's heap or warmed-up code.
  for (const topic of topics) {
    const args = [...process.execArgv, fileURLToPath(import.meta.url), topic];
    if (spawnSync(process.execPath, args, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
  }
}
