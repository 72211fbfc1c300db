import { atPath, checkFields } from "@jetts/astro";
import { builtInEmitters, type Emitters, emittersFromSpec } from "@jetts/emitters";
import { type Catalog, type ComponentDefinition, type Definition, defineComponent } from "@jetts/model";
import { blr } from "./fields/blr.ts";
import { cmb } from "./fields/cmb.ts";
import { disk } from "./fields/disk.ts";
import type { PhotonField } from "./fields/field.ts";
import { torus } from "./fields/torus.ts";
import { Jet, type JetOptions, SAVED_OPTIONS } from "./jet.ts";

/** A file gives a field as `{ type: blr, … }`, or by its name alone. */
function findField(entry: unknown, catalog: Catalog): unknown {
  if (typeof entry === "string") return catalog.find<PhotonField>("field", entry);
  const { type, ...options } = checkFields(entry, "a photon field");
  const field = atPath(["type"], () => catalog.find<PhotonField>("field", type));
  checkFields(options, `the field ${field.name}`, Object.keys(field.choices));
  return { type: field, ...options };
}

const jetDefinition: ComponentDefinition = /* @__PURE__ */ defineComponent({
  name: "jet",
  options: SAVED_OPTIONS,
  create(name, options, catalog) {
    const emitters = atPath(["emitters"], () =>
      emittersFromSpec(options.emitters, (tag) => catalog.find<Emitters>("emitters", tag)),
    );
    const fields = Array.isArray(options.fields)
      ? options.fields.map((entry, i) => atPath(["fields", i], () => findField(entry, catalog)))
      : options.fields;
    // The constructor checks the rest.
    return new Jet({ ...options, name, emitters, fields } as JetOptions);
  },
});

/** The four photon fields that come with the package. */
export const builtInFields: readonly PhotonField[] = [disk, blr, torus, cmb];

/** What `assembleModel` needs to read a jet: its type, the seven distributions and the four fields. */
export const radiativeDefinitions: readonly Definition[] = /* @__PURE__ */ (
  [jetDefinition] as Definition[]
).concat(builtInEmitters, builtInFields);
