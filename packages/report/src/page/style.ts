/** The style sheet of every page. Its colours match those of the figures. */
export const STYLE = `
:root { color-scheme: light dark; --page: #f4f6f9; --card: #ffffff; --ink: #1c2330; --faint: #5b6678; --line: #e2e6ed;
  --accent: #0067a3; --good: #00704f; --bad: #b3261e; --warn: #9a5b00; --warn-fill: #fff7e8; --code: #f4f6f9 }
@media screen and (prefers-color-scheme: dark) {
  :root { --page: #0d1117; --card: #141922; --ink: #e8ecf3; --faint: #98a3b5; --line: #283140;
    --accent: #6db6f0; --good: #43d1a7; --bad: #ff8a80; --warn: #f2bb3f; --warn-fill: #262115; --code: #0d1117 }
}
* { box-sizing: border-box }
body { margin: 0 auto; padding: 2rem 1rem; max-width: 66rem; background: var(--page); color: var(--ink);
  font: 15px/1.55 system-ui, -apple-system, "Segoe UI", Helvetica, Arial, sans-serif; overflow-wrap: break-word }
h1 { margin: 0; font-size: 2rem; line-height: 1.2; letter-spacing: -.02em }
h2 { margin: 0 0 .75rem; font-size: 1.25rem; letter-spacing: -.01em }
h3 { margin: 1.5rem 0 .5rem; font-size: 1rem }
p { margin: .5rem 0 }
a { color: var(--accent) }
header p, footer, figcaption, .faint { color: var(--faint) }
footer { margin-top: 1.5rem; text-align: center; font-size: .85rem }
nav { display: flex; flex-wrap: wrap; gap: .25rem 1.25rem; margin: 1rem 0 }
nav a { text-decoration: none }
nav a:hover { text-decoration: underline }
section, .facts div { background: var(--card); border: 1px solid var(--line); border-radius: 10px }
section { margin: 1rem 0; padding: 1.25rem 1.5rem }
.facts { display: grid; grid-template-columns: repeat(auto-fit, minmax(9rem, 1fr)); gap: .6rem; margin: 1rem 0 }
.facts div { padding: .6rem .9rem }
.facts dt { color: var(--faint); font-size: .8rem }
.facts dd { margin: 0; font-size: 1.15rem; font-weight: 600 }
.good { color: var(--good) }
.bad { color: var(--bad) }
.warnings { margin: 1rem 0; padding: .6rem 1rem .6rem 2rem; background: var(--warn-fill);
  border-left: 3px solid var(--warn); border-radius: 4px }
li + li { margin-top: .25rem }
.scroll { overflow-x: auto; margin: .75rem 0 }
table { width: 100%; border-collapse: collapse; font-size: .88rem; font-variant-numeric: tabular-nums }
th, td { padding: .32rem 1rem .32rem 0; text-align: left; border-bottom: 1px solid var(--line) }
th { color: var(--faint); font-size: .8rem; font-weight: 600; white-space: nowrap; border-bottom-color: var(--faint) }
code, pre { font: .83rem/1.5 ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace }
pre { margin: .75rem 0 0; padding: 1rem; max-height: 32rem; overflow: auto; background: var(--code); border-radius: 6px }
sup { font-size: .72em; line-height: 0 }
tr:has(+ tr .aside) td { padding-bottom: 0; border: 0 }
.aside { padding-left: 1em; color: var(--faint); white-space: nowrap }
.number { white-space: nowrap }
.errors { display: inline-flex; flex-direction: column; margin-left: .15em; font-size: .75em; line-height: 1.1;
  vertical-align: middle }
.aligned table { table-layout: fixed; min-width: 38rem }
.aligned th:nth-child(-n+3) { width: 19% }
.matrix { width: auto; margin: 0 auto }
.matrix td { min-width: 3.4rem; padding: .4rem .3rem; text-align: center; font-size: .82rem; border: 2px solid var(--card) }
.matrix th { border: 0; color: var(--ink); font-weight: 400 }
.matrix th[scope=row] { padding-right: .6rem; text-align: right }
.matrix th[scope=col] { padding: .4rem 0 0; text-align: center; vertical-align: top }
.matrix th[scope=col] code { writing-mode: vertical-rl; transform: rotate(180deg) }
figure { margin: 1rem 0 }
figure > div { overflow-x: auto }
figure > div > svg { display: block; max-width: 100%; height: auto; margin: 0 auto }
figcaption { max-width: 48rem; margin: .5rem auto 0; font-size: .85rem; text-align: center; text-wrap: balance }
.row { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(22rem, 100%), 1fr)); gap: 0 1rem }
.narrow { display: none }
@media screen { figure > .huge > svg { max-width: none } }
@media screen and (max-width: 40rem) {
  body { padding: 1rem .5rem }
  section { padding: 1rem .6rem }
  td { white-space: nowrap }
  .wide { display: none }
  .narrow { display: block }
  .large > svg { min-width: 44rem }
}
@page { margin: 16mm }
@media print {
  :root { color-scheme: light; --page: #ffffff }
  body { max-width: none; padding: 0; font-size: 10pt; print-color-adjust: exact }
  nav { display: none }
  section { padding: 0; margin: 1.5rem 0; border: 0 }
  h2, h3 { break-after: avoid }
  figure, tr, .facts, .matrix { break-inside: avoid }
  table, code, pre { font-size: 8.5pt }
  .scroll, pre { max-height: none; overflow: visible; white-space: pre-wrap }
  .facts { grid-template-columns: repeat(auto-fit, minmax(6.5rem, 1fr)) }
  .facts dd { font-size: 1rem }
}
`;
