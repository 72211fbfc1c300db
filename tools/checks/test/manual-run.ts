// Runs the manual. Each page gets a folder that holds examples/ and the built packages, and its blocks run in order:
// a ts block as a module, the `jetts` lines of an sh block, and a yaml or csv block that starts with `# NAME` as that file.
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { transformSync } from "esbuild";
import { root } from "../../../testing/resources.ts";
import { members } from "./manual-pages.ts";
import { attempt, scratchFolder } from "./workspace.ts";

export const scratch = scratchFolder();
for (const { name, folder } of [...members, { name: "@types", folder: join(root, "node_modules/@types") }]) {
  mkdirSync(dirname(join(scratch, "node_modules", name)), { recursive: true });
  symlinkSync(folder, join(scratch, "node_modules", name));
}
writeFileSync(join(scratch, "package.json"), '{ "type": "module" }');
writeFileSync(join(scratch, "jetts"), '#!/bin/sh\nexec node "$JETTS_CLI" "$@"\n', { mode: 0o755 });

const environment = {
  PATH: scratch + delimiter + process.env.PATH,
  JETTS_CLI: join(root, "dist/cli.js"),
  FORCE_COLOR: "0",
  NO_COLOR: undefined,
};

/** What differs from run to run, and what stands in its place. */
const UNREPEATABLE = [
  [/^(\[[#-]{20}\]|Fitting:) .*\n/gm, ""],
  [/[\d,]+ calls(, [\d.,e-]+ s)?/g, "… calls"],
  [/\b(seconds|evaluations)("?: ?)[\d.e+-]+/g, "$1$2…"],
  [/\d{4}-\d\d-\d\dT\d\d-\d\d-\d\d/g, "…"],
];

/** What a program that must succeed prints: standard output, then standard error with `! ` before each line. */
function printedBy(folder, command, args) {
  const { status, stdout, stderr } = attempt(folder, command, args, environment);
  if (status !== 0) throw new Error(`${args.at(-1)} ended with ${status}:\n${stdout}${stderr}`);
  const [out, error] = [stdout, stderr].map((text) =>
    UNREPEATABLE.reduce((rest, [from, to]) => rest.replace(from, to), text.replaceAll(`${folder}/`, "")),
  );
  return (out + error.replace(/^(?=.)/gm, "! ")).trimEnd();
}

/** Runs TypeScript as a module. Gives what it printed, and apart what each `console.log` with a comment printed. */
export function runModule(folder, name, code) {
  const comments = [];
  const marked = code.replace(
    /console\.log\((.*\); \/\/ (.*))$/gm,
    (_, rest, comment) => `logMarked(${comments.push(comment) - 1}, ${rest}`,
  );
  const logMarked = `function logMarked(index, ...values) {
    process.stdout.write("⟦" + index + ":");
    console.log(...values);
    process.stdout.write("⟧");
  }`;
  const source = transformSync(`${marked}\n${logMarked}`, { loader: "ts", target: "node20" }).code;
  writeFileSync(join(folder, name), source);
  const output = printedBy(folder, "node", [name]);
  const logs = Array.from(output.matchAll(/⟦(\d+):(.*?)⟧/gs));
  const commented = comments.map((comment, index) => ({
    comment,
    printed: logs.flatMap(([, at, text]) => (Number(at) === index ? [text] : [])).join(""),
  }));
  return { printed: output.replace(/⟦\d+:|⟧/g, "").trimEnd(), commented };
}

function commandsOf(code) {
  return code
    .replace(/ *\\\n */g, " ")
    .replaceAll(/^npm start -- /gm, "jetts ")
    .split("\n")
    .filter((line) => line.startsWith("jetts "));
}

/** Runs a page. Gives a step for each command and module, with what it printed and the `output` blocks that follow it. */
export function runPage({ stem, blocks }) {
  const folder = join(scratch, stem);
  cpSync(join(root, "examples"), join(folder, "examples"), {
    recursive: true,
    filter: (from) => !from.endsWith("node_modules"),
  });
  const steps = [];
  let modules = 0;
  for (const { language, code } of blocks) {
    const file = /^# ([\w-]+\.\w+)\n/.exec(code);
    if (language === "ts") {
      const name = `block-${++modules}.js`;
      const { printed, commented } = runModule(folder, name, code);
      // Progress comes in the order in which threads finish.
      const ordered = code.includes("onProgress") ? printed.split("\n").sort().join("\n") : printed;
      steps.push({ command: `node ${name}`, printed: ordered, commented, excerpts: [] });
    } else if (language === "sh") {
      for (const command of commandsOf(code))
        steps.push({
          command,
          printed: printedBy(folder, "sh", ["-c", command]),
          commented: [],
          excerpts: [],
        });
    } else if (language === "output") {
      if (steps.length === 0) throw new Error("An output block must follow a command or a module.");
      steps.at(-1).excerpts.push(code);
    } else if (file) writeFileSync(join(folder, file[1]), code.slice(file[0].length));
  }
  return steps;
}
