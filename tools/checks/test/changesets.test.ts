import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../../testing/resources.ts";
import { libraries, readPackage } from "./workspace.ts";

test("every changeset names packages of jetts and says what changed", () => {
  const names = [...libraries, readPackage("apps/cli"), readPackage("apps/demo")].map(({ name }) => name);
  const form = new RegExp(`^---\\n("(${names.join("|")})": (patch|minor|major)\\n)+---\\n\\n\\S`);
  const malformed = readdirSync(join(root, ".changeset")).filter(
    (file) => file.endsWith(".md") && !form.test(readFileSync(join(root, ".changeset", file), "utf8")),
  );
  expect(malformed).toEqual([]);
});
