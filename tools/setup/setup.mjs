// @ts-check
import { build } from "./build.mjs";

build(process.argv.slice(2));
