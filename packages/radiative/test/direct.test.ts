import { describe, expect, test } from "vitest";
import { reference } from "../../../testing/resources.ts";
import { directBlob } from "./direct/blob.ts";
import { directExternalCompton } from "./direct/external.ts";
import { directLight } from "./direct/fields.ts";
import { worstError } from "./direct/numerics.ts";
import { directSelfCompton, directSynchrotron } from "./direct/ssc.ts";

describe("the direct integration, which checks the kernel, reproduces the reference spectra", () => {
  const ssc = reference("ssc.json");
  test.each(ssc.cases)(
    "$name: synchrotron to 1e-5 and SSC to 1e-4",
    ({ emitters, parameters, Sync, SSC }) => {
      const blob = directBlob(emitters, parameters);
      expect(worstError(directSynchrotron(blob, ssc.nu), Sync)).toBeLessThan(1e-5);
      expect(worstError(directSelfCompton(blob, ssc.nu), SSC)).toBeLessThan(1e-4);
    },
  );

  const external = reference("external-compton.json");
  test.each(external.cases)("$name: external Compton to 3e-4", ({ emitters, field, parameters, nuFnu }) => {
    const flux = directExternalCompton(
      directBlob(emitters, parameters),
      directLight(field, parameters),
      external.nu,
    );
    expect(worstError(flux, nuFnu)).toBeLessThan(3e-4);
  });
});
