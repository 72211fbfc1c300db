import type { PlotOptions } from "@jetts/plot";
import { useSignal } from "@preact/signals";
import type { JSX, RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { theme } from "../../state/view.ts";
import { outcomeOf } from "../../text.ts";
import { Problem } from "./messages.tsx";
import { Svg } from "./Svg.tsx";

/** Tells `report` the size of an element in whole pixels, now and whenever it changes. */
export function useSize<Element extends HTMLElement>(
  report: (width: number, height: number) => void,
): RefObject<Element> {
  const element = useRef<Element>(null);
  useLayoutEffect(() => {
    const target = element.current as Element;
    const measure = (): void => report(target.clientWidth, target.clientHeight);
    // In the next frame: drawing at once could change the size again within this one.
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    observer.observe(target);
    measure();
    return () => observer.disconnect();
  }, []);
  return element;
}

interface FigureProps {
  draw: (options: PlotOptions) => string;
  /** It is drawn again when one of these changes. */
  inputs: readonly unknown[];
  /** Narrower than this, in pixels, it scrolls. */
  leastWidth?: number;
}

/** A figure that is drawn for the width that it is given, and in the page's theme. */
export function Figure({ draw, inputs, leastWidth = 0 }: FigureProps): JSX.Element {
  const width = useSignal(0);
  const holder = useSize<HTMLDivElement>((measured) => {
    width.value = measured;
  });
  const drawn = useMemo(
    () =>
      outcomeOf(() =>
        width.value ? draw({ width: Math.max(width.value, leastWidth), theme: theme.value }) : "",
      ),
    [width.value, theme.value, ...inputs],
  );
  return (
    <div class="figure" ref={holder}>
      <Svg markup={drawn.value ?? ""} />
      <Problem text={drawn.problem} />
    </div>
  );
}
