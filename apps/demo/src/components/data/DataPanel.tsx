import type { JSX } from "preact";
import { intake, openFiles } from "../../files/open.ts";
import { askForFiles } from "../../files/pick.ts";
import { store } from "../../state/app.ts";
import { Icon } from "../common/Icon.tsx";
import { StateChoice } from "../states/StateChoice.tsx";
import { StateForm } from "../states/StateForm.tsx";
import { DatasetList } from "./DatasetList.tsx";
import { RefusedFile, SourceFile } from "./FileCards.tsx";
import { InstrumentForm } from "./InstrumentForm.tsx";
import { PreparationForm } from "./PreparationForm.tsx";
import { SourceForm } from "./SourceForm.tsx";
import { TimeFilter } from "./TimeFilter.tsx";

export function DataPanel(): JSX.Element {
  const [data, state] = [store.data.value, store.state.value];
  const own = data?.ofState.get(state)?.all;
  return (
    <>
      <StateChoice />
      <section class="block">
        <h2>Files</h2>
        {intake.refusals.value.map((refusal) => (
          <RefusedFile key={refusal} refusal={refusal} />
        ))}
        {store.sources.value.map((source) => (
          <SourceFile key={source} source={source} />
        ))}
        <div class="row">
          <button
            type="button"
            class="button"
            onClick={() => askForFiles((files) => openFiles(files, "replace"))}
          >
            <Icon name="open" /> Open files
          </button>
          <button
            type="button"
            class="button"
            onClick={() => askForFiles((files) => openFiles(files, "add"))}
          >
            <Icon name="plus" /> Add files
          </button>
        </div>
        <p class="muted">
          Or drop them on the page: ECSV, FITS, VOTable, IPAC, SSDC, NED, VizieR, VOU-Blazars or a plain
          table. They stay on this computer.
        </p>
      </section>
      <SourceForm />
      {(data || state) && <StateForm />}
      {own && <TimeFilter key={state} all={own} />}
      {data && <PreparationForm data={data} />}
      {data && <InstrumentForm datasets={data.all.datasets} />}
      {own && <DatasetList sed={own} />}
    </>
  );
}
