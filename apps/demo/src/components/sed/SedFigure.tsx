import { batch, type ReadonlySignal } from "@preact/signals";
import type { JSX } from "preact";
import { GESTURES, zoomBy } from "../../figure/gestures.ts";
import { frame, height, LAYERS, spotlit, width } from "../../figure/layers.ts";
import { resetView } from "../../figure/scene.ts";
import { useSize } from "../common/Figure.tsx";
import { IconButton } from "../common/Icon.tsx";
import { Svg } from "../common/Svg.tsx";
import { Hover } from "./Hover.tsx";
import { NothingToFit } from "./NothingToFit.tsx";

const HELP = "Drag to zoom, Shift and drag to pan, double-click to see all. Keys: plus, minus, arrows and 0.";

/** Each layer is an image of its own, so the browser paints only those that change. */
function Layer({ name, markup }: { name: string; markup: ReadonlySignal<string> }): JSX.Element {
  return <Svg class={`layer ${name}`} markup={frame.value.toSvg(markup.value)} />;
}

function ZoomButtons(): JSX.Element {
  return (
    <div class="zoom">
      <IconButton icon="plus" label="Zoom in" onClick={() => zoomBy(1)} />
      <IconButton icon="minus" label="Zoom out" onClick={() => zoomBy(-1)} />
      <IconButton icon="frame" label="See all" title={HELP} onClick={resetView} />
    </div>
  );
}

export function SedFigure(): JSX.Element {
  const holder = useSize<HTMLDivElement>((across, down) =>
    batch(() => {
      width.value = across;
      height.value = down;
    }),
  );
  return (
    <div class="sed-figure" ref={holder}>
      <div
        class="surface"
        role="application"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the figure takes keys to zoom and pan
        tabIndex={0}
        aria-label={`Figure of the SED. ${HELP}`}
        {...GESTURES}
      >
        <div aria-hidden="true" data-spotlight={spotlit.value !== ""}>
          {Object.entries(LAYERS).map(([name, markup]) => (
            <Layer key={name} name={name} markup={markup} />
          ))}
        </div>
        <Hover />
      </div>
      <NothingToFit />
      <ZoomButtons />
    </div>
  );
}
