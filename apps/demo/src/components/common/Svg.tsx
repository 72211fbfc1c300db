import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

const OUTLINE = /<path d="([^"]*)"/;

/**
 * Puts `markup` into `holder`, and gives its pieces: outlines of paths at the odd places, the rest between them.
 * Under a slider mostly outlines change, and setting those alone spares the browser the layout of every label.
 */
function show(holder: HTMLElement, markup: string, before: readonly string[]): string[] {
  const pieces = markup.split(OUTLINE);
  if (
    pieces.length !== before.length ||
    pieces.some((piece, index) => index % 2 === 0 && piece !== before[index])
  ) {
    holder.innerHTML = markup;
    return pieces;
  }
  holder.querySelectorAll("path").forEach((path, index) => {
    const outline = pieces[2 * index + 1];
    if (outline !== before[2 * index + 1]) path.setAttribute("d", outline);
  });
  return pieces;
}

/** The page's only markup from a string. It is for SVG from @jetts/plot, which escapes all text. */
export function Svg({ markup, class: kind = "svg" }: { markup: string; class?: string }): JSX.Element {
  const holder = useRef<HTMLElement>(null);
  const shown = useRef<string[]>([]);
  useLayoutEffect(() => {
    shown.current = show(holder.current as HTMLElement, markup, shown.current);
  }, [markup]);
  return <span class={kind} ref={holder} />;
}
