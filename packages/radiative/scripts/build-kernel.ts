// Compiles assembly/ to WebAssembly, and embeds it in src/kernel/binary.generated.ts.
import { renameSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

const baseDir = fileURLToPath(new URL("..", import.meta.url));
const target = `${baseDir}src/kernel/binary.generated.ts`;
/** In Binaryen's units: above the size of exp and ln, so that no call is left in a hot loop. */
const INLINED_SIZE = 260;

let compiled: Uint8Array = new Uint8Array();
// Warning 112 is about vectors that cross into JavaScript, and none does.
const flags = [
  "--disableWarning",
  "112",
  "-O3",
  "--enable",
  "simd",
  "--runtime",
  "stub",
  "--noAssert",
  "--use",
  "abort=",
];
const { error } = await asc.main(
  ["assembly/index.ts", "--baseDir", baseDir, "--outFile", "kernel.wasm", ...flags],
  {
    stderr: process.stderr,
    writeFile(_name, contents) {
      if (contents instanceof Uint8Array) compiled = contents;
    },
  },
);
if (error) throw error;

const module = binaryen.readBinary(compiled);
const { SIMD128, BulkMemory, BulkMemoryOpt, NontrappingFPToInt, SignExt, MutableGlobals } = binaryen.Features;
module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | NontrappingFPToInt | SignExt | MutableGlobals);
binaryen.setOptimizeLevel(3);
binaryen.setShrinkLevel(0);
binaryen.setAlwaysInlineMaxSize(INLINED_SIZE);
module.optimize();
if (!module.validate()) throw new Error("The optimised kernel is not valid WebAssembly.");

const base64 = Buffer.from(module.emitBinary()).toString("base64");
const header = "// Built from assembly/ by scripts/build-kernel.ts.";
writeFileSync(`${target}.${process.pid}`, `${header}\nexport const BINARY: string = "${base64}";\n`);
renameSync(`${target}.${process.pid}`, target);
