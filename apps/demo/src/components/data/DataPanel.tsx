import type { JSX } from "preact";
import { intake, pickFiles } from "../../files/open.ts";
import { store } from "../../state/app.ts";
import { Icon } from "../common/Icon.tsx";
import { DatasetList } from "./DatasetList.tsx";
import { RefusedFile, SourceFile } from "./FileCards.tsx";
import { PreparationForm } from "./PreparationForm.tsx";
import { SourceForm } from "./SourceForm.tsx";

export function DataPanel(): JSX.Element {
  const data = store.data.value;
  return (
    <>
      <section class="block">
        <h2>Files</h2>
        {intake.refusals.value.map((refusal) => (
          <RefusedFile key={refusal} refusal={refusal} />
        ))}
        {store.sources.value.map((source) => (
          <SourceFile key={source} source={source} />
        ))}
        <div class="row">
          <button type="button" class="button" onClick={() => pickFiles("replace")}>
            <Icon name="open" /> Open files
          </button>
          <button type="button" class="button" onClick={() => pickFiles("add")}>
            <Icon name="plus" /> Add files
          </button>
        </div>
        <p class="muted">
          Or drop them on the page: ECSV, FITS, VOTable, IPAC, SSDC, NED, VizieR, VOU-Blazars or a plain
          table. They stay on this computer.
        </p>
      </section>
      <SourceForm />
      {data && <PreparationForm data={data} />}
      {data && <DatasetList sed={data.all} />}
    </>
  );
}
