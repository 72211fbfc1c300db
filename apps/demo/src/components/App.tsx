import type { JSX } from "preact";
import { store } from "../state/app.ts";
import { inputTab, isNarrow, lastTab, outputTab, showsOutputs } from "../state/view.ts";
import { IconButton } from "./common/Icon.tsx";
import { DropZone } from "./DropZone.tsx";
import { Header } from "./Header.tsx";
import { NoticeBar } from "./NoticeBar.tsx";
import { Panels } from "./Panels.tsx";
import { SedCard } from "./sed/SedCard.tsx";

const INPUTS = ["parameters", "model", "data"] as const;
const OUTPUTS = ["dependencies", "fit", "posterior", "energetics"] as const;
const ALL = ["parameters", "dependencies", "model", "data", "fit", "posterior", "energetics"] as const;

function Outputs(): JSX.Element {
  const isShown = showsOutputs.value;
  return (
    <Panels name="outputs" tabs={OUTPUTS} chosen={outputTab.value} isFolded={!isShown}>
      <IconButton
        icon="down"
        label={isShown ? "Fold this panel away" : "Unfold this panel"}
        aria-expanded={isShown}
        onClick={() => {
          showsOutputs.value = !isShown;
        }}
      />
    </Panels>
  );
}

export function App(): JSX.Element {
  const narrow = isNarrow.value;
  return (
    <>
      <Header />
      <main key={store.projectId.value} class={showsOutputs.value ? undefined : "folded"}>
        <div class="stage">
          <SedCard />
          {!narrow && <Outputs />}
        </div>
        <Panels name="inputs" tabs={narrow ? ALL : INPUTS} chosen={(narrow ? lastTab : inputTab).value} />
      </main>
      <NoticeBar />
      <DropZone />
    </>
  );
}
