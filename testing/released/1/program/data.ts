import {
  FILE_LIMITS,
  mergeSeds,
  type OutputTable,
  prepareSed,
  readSed,
  Sed,
  writeSed,
  writeTable,
} from "@jetts/data";
import * as tables from "@jetts/data/tables";
import { nameLimit } from "./unions.js";

const TEXT = `Freq, Fnu, error, instrument, MJD
14.5, 520, 20, UMRAO, 54900
15, 560, 15, OVRO, 54911
15.5, 540, 15, OVRO, 54950
230, <400, , SMA, 54912
`;

export function useData() {
  const radio = readSed(TEXT, { axisUnit: "GHz", fluxUnit: "mJy", z: 0.03, fluxColumn: "Fnu" });
  const built = new Sed({
    name: "Built",
    points: [{ nu: 1e17, nuFnu: 1e-10, errorLow: 1e-11, errorHigh: 2e-11 }],
  });
  const merged = mergeSeds([radio, built], { name: "Both", z: 0.03 });
  const table: OutputTable = {
    columns: [{ name: "a", unit: "cm", values: [1, 2.5] }],
    meta: { kind: "test" },
  };
  const ecsv = writeTable(table, { format: "ecsv" });
  const read: tables.Table = tables.readEcsv(tables.decodeText(tables.unpackContent(ecsv)).text);
  const column = tables.findColumn(read, "b", "a");
  return {
    merged: merged.with({ simulated: true }).toData(),
    limits: merged.points.map(({ limit }) => limit && nameLimit(limit)),
    prepared: prepareSed(merged, {
      excludeDatasets: ["UMRAO"],
      bin: 0.5,
      systematics: 0.1,
      range: [1e9, 1e18],
    }).points,
    lengths: [
      radio.filterTime([54905, 54920]),
      radio.filterDatasets(["OVRO"], { exclude: true }),
      radio.filterFrequency([1e11, 1e12]),
      radio.filter((point, index) => index > 0 && !point.limit),
      radio
        .addSystematics(0.1, { datasets: ["OVRO"] })
        .bin(0.2)
        .repairErrors(),
    ].map(({ length }) => length),
    reread: (["jetset", "gammapy", "csv"] as const).map(
      (format) => readSed(writeSed(radio, { format })).points[1].nuFnu,
    ),
    table: [
      tables.isEcsv(ecsv),
      tables.isFits(new Uint8Array(8)),
      column && tables.columnNumbers(read, column),
    ],
    parsed: [tables.parseNumber("1.5e3"), tables.parseYaml("a:\n  b: 2").lineOf(["a", "b"])],
    allowsRows: FILE_LIMITS.rows >= 2_000_000,
  };
}
