# Every built-in name with nothing else given, so that each default of format version 1 is on record.
components:
  a: { type: jet, emitters: pl, fields: [disk, blr, torus, cmb] }
  b: { type: jet, emitters: plc, beaming: bulk_theta, fields: [{ type: disk, spectrum: MultiBB }] }
  c: { type: jet, emitters: superexp }
  d: { type: jet, emitters: bkn }
  e: { type: jet, emitters: lp }
  f: { type: jet, emitters: lppl }
  g: { type: jet, emitters: lpep }
  host: { type: host }
  template: { type: template, table: { nu: [1e12, 1e15], nuFnu: [1e-13, 1e-12] } }
  linear: { type: log-linear }
  parabola: { type: log-parabola }
  cubic: { type: log-cubic }
  ebl1: { type: ebl, table: Franceschini_2008 }
  ebl2: { type: ebl, table: Franceschini_2017 }
  ebl3: { type: ebl, table: Finke_2010 }
  ebl4: { type: ebl, table: Finke_2022 }
  ebl5: { type: ebl, table: Dominguez_2010_v2011 }
  ebl6: { type: ebl, table: Dominguez_2023 }
  ebl7: { type: ebl, table: Gilmore_2012 }
