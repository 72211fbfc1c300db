import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { peerSamples } from "../../../testing/peer-samples.ts";
import { lacks, lacksPublicData, reference } from "../../../testing/resources.ts";
import { inspectSed, readSed, Sed, writeSed } from "../src/index.ts";
import { expectPoints, scratchFolder } from "./support.ts";

const PYTHON = process.env.JETTS_GAMMAPY_PYTHON ?? "";

const READ = `
import json, sys
import astropy.units as u, numpy as np
from astropy.table import Table
from gammapy.datasets import FluxPointsDataset
from gammapy.estimators import FluxPoints
from gammapy.modeling.models import PowerLawSpectralModel, SkyModel
FLUX = u.Unit("erg cm-2 s-1")
def values(column):
    return [None if x != x else x for x in column.quantity.to_value(FLUX).ravel().tolist()]
def read(i):
    fp = FluxPoints.read(f"{i}.ecsv")
    flat = PowerLawSpectralModel(index=2, amplitude=1e-12 * FLUX / u.TeV**2, reference=1 * u.TeV)
    FluxPoints.from_table(fp.to_table(sed_type="e2dnde"))
    Table.read(f"{i}.ecsv").write(f"{i}.again.ecsv")
    columns = {name: values(getattr(fp, name)) for name in ["e2dnde", "e2dnde_err", "e2dnde_errn", "e2dnde_errp", "e2dnde_ul"]}
    columns.update(nu=fp.energy_ref.to_value("Hz", u.spectral()).tolist(), is_ul=fp.is_ul.data.ravel().tolist())
    return {
        "rows": [dict(zip(columns, row)) for row in zip(*columns.values())],
        "chi2": float(FluxPointsDataset(data=fp, models=SkyModel(flat, name="flat")).stat_sum()),
    }
def attempt(i):
    try:
        return read(i)
    except Exception as error:
        return {"refusal": repr(error)}
json.dump([attempt(i) for i in range(int(sys.argv[1]))], open("answers.json", "w"))`;

describe.skipIf(lacks("Gammapy (set JETTS_GAMMAPY_PYTHON to a Python that has it)", PYTHON))(
  "Gammapy",
  () => {
    const folder = scratchFolder();
    const lowerOnly = new Sed({ points: [1e9, 1e9].map((nu) => ({ nu, nuFnu: 1e-14, limit: "lower" })) });
    const samples = peerSamples({ inspectSed, Sed }).map(([name, sed], i) => ({ name, sed, i }));
    let answers = [];

    beforeAll(() => {
      const seds = [...samples.map(({ sed }) => sed), lowerOnly];
      for (const [i, sed] of seds.entries())
        writeFileSync(join(folder, `${i}.ecsv`), writeSed(sed, { format: "gammapy" }));
      const { status, stderr, error } = spawnSync(PYTHON, ["-c", READ, String(seds.length)], {
        cwd: folder,
        encoding: "utf8",
      });
      expect(status, error?.message ?? stderr).toBe(0);
      answers = JSON.parse(readFileSync(join(folder, "answers.json"), "utf8").replaceAll("NaN", "null"));
    });

    it.skipIf(lacksPublicData())("is given every public file and example", () => {
      const names = [...Object.keys(reference("sed-files.json").files), "hbl.ecsv", "to_gammapy.csv"];
      expect(samples.map(({ name }) => name)).toEqual(expect.arrayContaining(names));
    });

    it.each(samples)("finds the energies, fluxes, errors and limits of $name", ({ sed, i }) => {
      const { refusal, rows, chi2 } = answers[i];
      expect(refusal).toBeUndefined();
      const points = sed.points.filter(({ limit }) => limit !== "lower").sort((a, b) => a.nu - b.nu);
      const expected = points.map(({ nu, nuFnu, errorLow, errorHigh, limit }) => ({
        nu,
        e2dnde: limit ? null : nuFnu,
        e2dnde_err: (errorLow + errorHigh) / 2,
        e2dnde_errn: errorLow,
        e2dnde_errp: errorHigh,
        e2dnde_ul: limit ? nuFnu : null,
        is_ul: limit !== null,
      }));
      expectPoints(rows, expected, 1e-9);
      const pulls = expected
        .filter(({ is_ul }) => !is_ul)
        .map((row) => (Number(row.e2dnde) - 1e-12) / row.e2dnde_err);
      expectPoints([{ chi2 }], [{ chi2: pulls.reduce((sum, pull) => sum + pull ** 2, 0) }], 1e-6);
    });

    it("opens a file of nothing but lower limits, and finds no flux in it", () => {
      const row = { e2dnde: null, e2dnde_ul: null, is_ul: false };
      expect(answers.at(-1).rows).toMatchObject([row, row]);
    });

    it("leaves files that jetts reads back once astropy has saved them, with a warning for lost lower limits", () => {
      for (const { name, sed, i } of samples) {
        const read = readSed(readFileSync(join(folder, `${i}.again.ecsv`)));
        const kept = sed.filter(({ limit }) => limit !== "lower");
        expect({ ...read.toData(), warnings: [] }, name).toEqual({ ...kept.toData(), warnings: [] });
        expect(/has lost \d+ lower limit/.test(read.warnings.join()), name).toBe(kept.length < sed.length);
      }
    });
  },
);
