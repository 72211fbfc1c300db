/** The keys of the options that read, prepare and fit an SED. The types let one object serve several of these calls. */
export const SHARED_KEYS: readonly string[] = /* @__PURE__ */ `
  axisUnit fluxUnit axisScale fluxScale axisColumn fluxColumn errorColumn errorLowColumn errorHighColumn limitColumn
  datasetColumn startColumn stopColumn frame photonIndex decimal encoding defaultDataset
  fluxLowColumn fluxHighColumn zeroError filler minTs eblCorrected
  name z datasets excludeDatasets time keepUndated bin binBy binApart systematics upperLimits instruments range
  method simplex repeats starts seed maxEvaluations signal onProgress emitters ebl host external priors walkers`
  .trim()
  .split(/\s+/);
