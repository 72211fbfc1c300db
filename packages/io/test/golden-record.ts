const NU = [1e11, 3e14, 1e17, 1e22, 3e25];

/** Each parameter of a model on a line, with all that a file says or implies about it. */
export function parameterLines(model) {
  return model
    .parameterTable()
    .map(({ name, value, unit, min, max, frozen, scale, fitRange, link, expression }) =>
      [
        name,
        Number(value.toPrecision(12)),
        unit,
        min,
        max,
        frozen ? "frozen" : "free",
        scale,
        fitRange,
        link ?? expression,
      ].join("|"),
    );
}

/** The spectrum of each component, and their total, at a few frequencies. */
export function spectraOf(model) {
  const entries = [...model.components.map((each) => [each.name, each]), ["(total)", model]];
  return Object.fromEntries(
    entries.map(([name, each]) => [
      name,
      Array.from(each.evaluate(NU), (flux) => Number(flux.toPrecision(4))),
    ]),
  );
}
