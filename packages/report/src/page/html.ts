import { checkOptions } from "@jetts/astro/guards";
import { STYLE } from "./style.ts";

/** Markup that is safe to put in a page. The `html` tag makes it. */
export class Html {
  readonly #markup: string;

  constructor(markup: string) {
    this.#markup = markup;
  }

  toString(): string {
    return this.#markup;
  }
}

/** What `html` takes: text and numbers are escaped, lists are joined, and null, undefined and false give nothing. */
export type HtmlValue = Html | string | number | false | null | undefined | readonly HtmlValue[];

const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

function toMarkup(value: HtmlValue): string {
  if (value instanceof Html) return value.toString();
  if (Array.isArray(value)) return value.map(toMarkup).join("");
  if (value === null || value === undefined || value === false) return "";
  return String(value).replace(/[&<>"']/g, (sign) => ENTITIES[sign]);
}

/** A template tag for markup. Every value stays text, in content and in quoted attributes, unless it is `Html`. */
export function html(parts: TemplateStringsArray, ...values: HtmlValue[]): Html {
  return new Html(parts.map((part, index) => part + toMarkup(values[index])).join(""));
}

/** A table in the style of `htmlPage`, which scrolls sideways on a narrow screen. */
export function htmlTable(header: readonly HtmlValue[], rows: readonly (readonly HtmlValue[])[]): Html {
  const head = header.map((cell) => html`<th scope="col">${cell}</th>`);
  const body = rows.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>\n`);
  return html`<div class="scroll"><table><thead><tr>${head}</tr></thead>\n<tbody>${body}</tbody></table></div>\n`;
}

/** A whole page that runs no script and loads nothing, styled for light and dark screens and for print. */
export function htmlPage(page: { title: string; subtitle?: HtmlValue; body: HtmlValue }): string {
  checkOptions(page, "a page", { keys: { title: "any", subtitle: "any", body: "any" } });
  const { title, subtitle, body } = page;
  return html`<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${new Html(STYLE)}</style>
</head>
<body>
<header><h1>${title}</h1>${subtitle ? html`<p>${subtitle}</p>` : ""}</header>
<main>
${body}
</main>
<footer>Made with jetts</footer>
</body>
</html>
`.toString();
}
