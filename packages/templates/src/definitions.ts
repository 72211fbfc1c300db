import { atPath, JettsError } from "@jetts/astro";
import { type Catalog, type Definition, defineComponent } from "@jetts/model";
import { Ebl } from "./ebl/ebl.ts";
import { builtInEblModels } from "./ebl/models.ts";
import type { EblModel, EblTable } from "./ebl/types.ts";
import { Extinction } from "./extinction.ts";
import { HostGalaxy } from "./host-galaxy.ts";
import { LogCubic, LogLinear, LogParabola } from "./log-polynomials.ts";
import { type SpectrumTable, TabulatedSpectrum } from "./tabulated-spectrum.ts";

function createEbl(name: string, { table }: Record<string, unknown>, catalog: Catalog): Ebl {
  if (table === undefined || table === null) {
    throw new JettsError("bad-table", `"${name}" needs an EBL model. Add "table: Franceschini_2008".`);
  }
  if (typeof table !== "string") return new Ebl({ name, table: table as EblTable });
  return new Ebl({ name, table: atPath(["table"], () => catalog.find<EblModel>("ebl", table)) });
}

function listDefinitions(): Definition[] {
  return [
    defineComponent({ name: "ebl", options: ["table"], create: createEbl }),
    defineComponent({ name: "host", create: (name) => new HostGalaxy({ name }) }),
    defineComponent({
      name: "template",
      options: ["table"],
      create: (name, { table }) => new TabulatedSpectrum({ name, table: table as SpectrumTable }),
    }),
    defineComponent({ name: "log-linear", create: (name) => new LogLinear({ name }) }),
    defineComponent({ name: "log-parabola", create: (name) => new LogParabola({ name }) }),
    defineComponent({ name: "log-cubic", create: (name) => new LogCubic({ name }) }),
    {
      ...defineComponent({ name: "extinction", create: (name) => new Extinction({ name }) }),
      givesWay: true,
    },
    ...builtInEblModels,
  ];
}

/** This package's component types and EBL models, for `assembleModel`. */
export const templateDefinitions: readonly Definition[] = /* @__PURE__ */ listDefinitions();
