// Small invented files, one in each format.

export function ecsv(columns: string[], rows: string[], meta: string[] = []) {
  const parts = columns.map((column) => column.split(":"));
  return [
    "# %ECSV 1.0",
    "# ---",
    "# datatype:",
    ...parts.map(([name, unit]) => `# - {name: ${name}, ${unit ? `unit: ${unit}, ` : ""}datatype: float64}`),
    ...(meta.length > 0 ? ["# meta: !!omap", ...meta.map((entry) => `# - {${entry}}`)] : []),
    parts.map(([name]) => name).join(" "),
    ...rows,
    "",
  ].join("\n");
}

export function votable(fields: string[], data: string) {
  return `<?xml version="1.0"?>\n<VOTABLE><RESOURCE><TABLE>\n${fields.map((field) => `<FIELD ${field}/>`).join("")}\n<DATA>${data}</DATA></TABLE></RESOURCE></VOTABLE>\n`;
}

function tableData(rows: string[]) {
  return `<TABLEDATA>\n${rows.map((row) => `<TR><TD>${row.split("|").join("</TD><TD>")}</TD></TR>\n`).join("")}</TABLEDATA>`;
}

function doubles(values: number[]) {
  const bytes = Buffer.alloc(8 * values.length);
  for (const [i, value] of values.entries()) bytes.writeDoubleBE(value, 8 * i);
  return bytes;
}

export function fits(rows = 2) {
  const unit = (cards: Record<string, string | number>) =>
    [...Object.entries(cards).map(([key, value]) => `${key.padEnd(8)}= ${value}`), "END"]
      .map((card) => card.padEnd(80))
      .join("")
      .padEnd(2880);
  const columns = {
    TTYPE1: "'E_REF'",
    TFORM1: "'D'",
    TUNIT1: "'TeV'",
    TTYPE2: "'E2DNDE'",
    TFORM2: "'D'",
    TUNIT2: "'erg cm-2 s-1'",
  };
  const table = {
    XTENSION: "'BINTABLE'",
    BITPIX: 8,
    NAXIS: 2,
    NAXIS1: 16,
    NAXIS2: rows,
    TFIELDS: 2,
    ...columns,
  };
  return Buffer.concat([
    Buffer.from(unit({ SIMPLE: "T", BITPIX: 8, NAXIS: 0 }) + unit(table)),
    doubles([1, 3e-12, 2, 1e-12]),
  ]);
}

export const SAMPLES = {
  jetset: ecsv(
    ["x:Hz", "dx:Hz", "y:erg/(cm2 s)", "dy:erg/(cm2 s)", "T_start:MJD", "T_stop:MJD", "UL", "data_set"],
    ["2e9 0 3e-14 1e-15 55001 55002 False radio", "", "#1 2 3", '4e17\t0 5e-11 0 0 0 True "Swift XRT"'],
    ["z: 0.25", "restframe: obs", "data_scale: lin-lin", "obj_name: Demo"],
  ),
  gadf: ecsv(
    [
      "e_ref:TeV",
      "dnde:1 / (m2 s TeV)",
      "dnde_errn:1 / (m2 s TeV)",
      "dnde_errp:1 / (m2 s TeV)",
      "dnde_ul:1 / (m2 s TeV)",
    ],
    ["2 5e-8 1e-8 2e-8 nan", "10 nan nan nan 1e-10"],
  ),
  ssdcText: `# Redshift = 0.0
# Survey A (id = 4)
#   frequency \\gn (Hz)    Bin   Nufnu (erg cm^-2 s^-1)  Nufnu (erg cm^-2 s^-1)_error    TStart    TStop
2.0000E17  1.0E16  3.0000E-11  2.0000E-12  52000.5  52001.5
# Survey B (2-10 keV) (id = 5)
#   frequency \\gn (Hz)    Bin   Nufnu (erg cm^-2 s^-1)  Nufnu (erg cm^-2 s^-1)_error    TStart    TStop
3.0000E22  0.0  4.0000E-12  0.0000E00  0.0  0.0 ; UPPER LIMIT
`,
  ssdcJson: JSON.stringify({
    Datasets: [
      { Reference: { Name: "Empty" } },
      {
        Reference: { Name: "A" },
        Data: [{ Frequency: 2e17, Nufnu: 3e-11, NufnuError: 2e-12, StartTime: 52000, StopTime: 52001 }],
      },
      {
        Reference: { Name: "B" },
        Data: [{ Frequency: 3e22, Nufnu: 4e-12, NufnuError: 0, Info: "Upper Limit" }],
      },
    ],
  }),
  vouText: `   1  matched source   10.00000    20.00000  99
 Frequency     nufnu     nufnu unc.  nufnu unc. start time   end time   Flag  Catalog     Reference
    Hz       erg/cm2/s     upper       lower        MJD         MJD
------------------------------------------------
 2.000E+09   5.000E-15   8.000E-15   4.000E-15  55000.0000  55000.0000  Det  RADIO   A survey, 2001
 3.000E+17   1.000E-14   6.000E-13   0.000E+00  58000.0000  58001.0000  UL   XRAY    A survey, 2002
 4.000E+22   2.000E-12   5.000E-12   0.000E+00  58000.0000  58001.0000  Det  GAMMA   A survey, 2003
`,
  vouCsv: `freq. ,flux ,err_flux ,MJD_start ,MJD_end ,flag,catalog,reference
 2.000e+09, 5.000e-15, 1.000e-15,  55010.0000,  55011.0000,  ,RADIO    ,  A survey 2001 12 345
 3.000e+17, 6.000e-13, 0.000e+00,  58000.0000,  58001.0000,UL,XRAY     ,  A survey 2002 13 456
`,
  mmdc: `freq_hz,nufnu,nufnu_err,is_ul,mjd_start,mjd_end,catalog,reference
2e9,5e-15,1e-15,false,55010,55011,RADIO,x
3e17,6e-13,,true,58000,58001,XRAY,y
`,
  ned: votable(
    [
      'name="Uncertainty"',
      'name="Frequency" unit="um"',
      'name="NED Photometry Measurement" unit="Jy"',
      'name="NED Uncertainty"',
      'name="NED Units"',
    ],
    tableData(["+/-5|1E+9|2|+/-1E-1|Jy", "|5E+14|3E+9||Jy-Hz", "&lt;4|3E+12||4.0|Jy", "&gt;9|4E+7||9|Jy"]),
  ),
  vizier: votable(
    [
      'name="_sed_freq" unit="GHz"',
      'name="_sed_flux" unit="Jy"',
      'name="_sed_eflux" unit="Jy"',
      'name="_sed_filter"',
      'name="_time" unit="d"',
    ],
    tableData(["1e5|2e-3|1e-4|IR:K|2455000.5", "2e5|1e-3||IR:J|", "2e5|1e-3||IR:J|"]),
  ),
  binary2: votable(
    [
      'name="nu" unit="Hz" datatype="double"',
      'name="fnu" unit="Jy" datatype="double"',
      'name="dataset" datatype="char" arraysize="*"',
    ],
    `<BINARY2><STREAM encoding="base64">${Buffer.concat([Buffer.from([0]), doubles([1e9, 2]), Buffer.from("\0\0\0\x02ab")]).toString("base64")}</STREAM></BINARY2>`,
  ),
  bjet: `!E(eV)  F(ergcm-2s-1)  delta E(-)  delta E(+)  delta F(-)  delta F(+)  instrument
2      8.0E-012  0.1  0.1  1.0E-012  2.0E-012  Small scope
1000\t\t3.0E-012  0    0    0.00E+000 0.00E+000 X
2000   4.0E-012  0    0    -1        0         X
`,
  ipac: `\\ A comment
\\z = 0.1
|energy|           flux|  flux_error_lo|  flux_error_hi|  ul|instrument|
|double|         double|         double|         double|long|      char|
|   TeV|1 / (cm2 s TeV)|1 / (cm2 s TeV)|1 / (cm2 s TeV)|    |          |
|  null|           -999|           -999|           -999|null|      null|
    2.0           5e-12           1e-12           2e-12    0  Big array
   10.0           1e-14                            -999    1       null
`,
  csv: `Freq [GHz],Fnu [mJy],Error [mJy],UL,Instrument,Date
1.4,1535.25,12.5,False,Metsähovi,2009-03-21
456000,12.5,0.25,False,"Swift, UVOT",2009-04-15
2.4e14,2e-8,,True,Fermi,2009-05-02
`,
  text: `# z = 0.031
log nu [Hz]   log nuFnu [erg/cm2/s]   err   dataset
9   -14  0.02  radio
17  -10  0.05  Swift XRT
`,
};
