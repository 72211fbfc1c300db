import type { Covariance } from "@jetts/fit";
import {
  type Cell,
  type CellTable,
  type Quantity,
  roundQuantity,
  typesetUnit,
  wideInterval,
} from "../cells.ts";
import { type StateLayout, sideBySide } from "../side-by-side.ts";
import { Html, type HtmlValue, html, htmlTable } from "./html.ts";

/** The options of every figure on a page. */
export const STYLE = { theme: "auto", title: "" } as const;

function withMinus(number: string | number): string {
  return String(number).replace("-", "−");
}

function setQuantity(quantity: Quantity): Html {
  const [best, from, to] = wideInterval(quantity)?.map(setQuantity) ?? [];
  if (best) return html`${best} <span class="number">(${from} to ${to})</span>`;
  const { value, errors, power } = roundQuantity(quantity);
  const factor = power !== 0 && html` × 10<sup>${withMinus(power)}</sup>`;
  let digits = html`${withMinus(value)}`;
  if (errors && errors.low !== errors.high) {
    digits = html`${digits}<span class="errors"><span>+${errors.high}</span><span>−${errors.low}</span></span>`;
  } else if (errors) {
    digits = factor ? html`(${digits} ± ${errors.low})` : html`${digits} ± ${errors.low}`;
  }
  return html`<span class="number">${digits}${factor}</span>`;
}

function setCell(cell: Cell): HtmlValue {
  if (typeof cell === "string") return cell;
  if ("value" in cell) return setQuantity(cell);
  if ("aside" in cell) return html`<span class="aside">${cell.aside}</span>`;
  return "code" in cell
    ? html`<code>${cell.code}</code>`
    : html`<span class="number">${typesetUnit(cell.unit)}</span>`;
}

export function table({ header, rows }: CellTable): HtmlValue {
  return (
    rows.length > 0 &&
    htmlTable(
      header,
      rows.map((row) => row.map(setCell)),
    )
  );
}

/** The shared rows, and then the states side by side. */
export function stateTables(flat: CellTable, layout: Partial<StateLayout> = {}): HtmlValue {
  return sideBySide(flat, { across: 3, ...layout }).map(table);
}

export function note(text: string): HtmlValue {
  return text && html`<p class="faint">${text}</p>`;
}

export function list(items: readonly HtmlValue[] | undefined, style = "plain"): HtmlValue {
  if (!items?.length) return undefined;
  return html`<ul class="${style}">${[...new Set(items)].map((item) => html`<li>${item}</li>`)}</ul>\n`;
}

export function warningList(warnings: readonly string[] | undefined): HtmlValue {
  return list(warnings, "warnings");
}

/** A figure from @jetts/plot, which has escaped its own text. A `large` one scrolls on a phone and does not shrink, and a `huge` one does so on any screen. */
export function figure(svg: string, caption: HtmlValue, size: "small" | "large" | "huge" = "small"): Html {
  return html`<figure><div class="${size}">${new Html(svg)}</div><figcaption>${caption}</figcaption></figure>\n`;
}

/** A figure that is drawn twice, for wide screens and for phones. */
export function responsiveFigure(draw: (width: number) => string, caption: HtmlValue): Html {
  const [wide, narrow] = [960, 380].map((width) => new Html(draw(width)));
  return html`<figure><div class="wide">${wide}</div><div class="narrow">${narrow}</div><figcaption>${caption}</figcaption></figure>\n`;
}

/** The lower triangle of the correlations of the constrained parameters, blue where positive and orange where negative. */
export function correlationMatrix({ names, correlation }: Covariance): Html | undefined {
  const kept = [...names.keys()].filter((index) => correlation[index][index] !== null);
  if (kept.length < 2) return undefined;
  const rows = kept.slice(1).map((row, position) => {
    const cells = kept.slice(0, position + 1).map((column) => {
      const value = correlation[row][column] ?? 0;
      const colour = `rgba(${value > 0 ? "0,114,178" : "213,94,0"},${(0.04 + 0.56 * Math.abs(value)).toFixed(2)})`;
      return html`<td style="background:${colour}">${withMinus(value.toFixed(2).replace(/^-(?=0\.00)/, ""))}</td>`;
    });
    return html`<tr><th scope="row"><code>${names[row]}</code></th>${cells}</tr>\n`;
  });
  const foot = kept.slice(0, -1).map((column) => html`<th scope="col"><code>${names[column]}</code></th>`);
  return html`<div class="scroll"><table class="matrix"><tbody>${rows}</tbody><tfoot><tr><th></th>${foot}</tr></tfoot></table></div>\n`;
}
