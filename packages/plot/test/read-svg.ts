import { SaxesParser } from "saxes";

/** The elements of an SVG in order, each with its attributes and text. It throws unless the XML is well formed. */
export function readSvg(svg) {
  const elements = [];
  const open = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    open.push({ name, attributes, text: "" });
    elements.push(open.at(-1));
  });
  parser.on("text", (text) => {
    for (const element of open) element.text += text;
  });
  parser.on("closetag", () => open.pop());
  parser.write(svg).close();
  return elements;
}

/** What each `text` element of an SVG says. */
export function textsOf(svg) {
  return readSvg(svg)
    .filter(({ name }) => name === "text")
    .map(({ text }) => text);
}

/** The places to which the paths of an SVG move or draw in absolute terms, path by path. */
export function cornersOf(svg) {
  return readSvg(svg)
    .filter(({ name }) => name === "path")
    .map(({ attributes }) =>
      Array.from(attributes.d.matchAll(/[ML](-?[\d.]+) (-?[\d.]+)/g), ([, x, y]) => [+x, +y]),
    );
}
