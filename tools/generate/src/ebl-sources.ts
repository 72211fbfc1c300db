/** A published table of optical depths, and the named model that is fitted to it. */
export interface EblSource {
  /** The name that @jetts/templates exports. */
  identifier: string;
  name: string;
  aliases: string[];
  reference: string;
  /** The table's file, in the `ebl` folder of the public data. */
  file: string;
  /** The depth from which the table only gives lower limits: it holds exp(−τ) in single precision. */
  ceiling?: number;
}

export const EBL_SOURCES: readonly EblSource[] = [
  {
    identifier: "franceschini2008",
    name: "Franceschini_2008",
    aliases: [],
    reference: "Franceschini, Rodighiero & Vaccari 2008, A&A 487, 837",
    file: "tau_franceschini_2008.dat",
  },
  {
    identifier: "franceschini2017",
    name: "Franceschini_2017",
    aliases: [],
    reference: "Franceschini & Rodighiero 2017, A&A 603, A34",
    file: "ebl_franceschini_2017.fits.gz",
    ceiling: 95,
  },
  {
    identifier: "finke2010",
    name: "Finke_2010",
    aliases: [],
    reference: "Finke, Razzaque & Dermer 2010, ApJ 712, 238",
    file: "tau_finke_2010.fits.gz",
  },
  {
    identifier: "finke2022",
    name: "Finke_2022",
    aliases: [],
    reference: "Finke et al. 2022, ApJ 941, 33",
    file: "tau_model_A_Finke2022.dat",
  },
  {
    identifier: "dominguez2011",
    name: "Dominguez_2010_v2011",
    aliases: ["Dominguez_2011"],
    reference: "Domínguez et al. 2011, MNRAS 410, 2556",
    file: "tau_dominguez_2010_v2011.fits.gz",
  },
  {
    identifier: "dominguez2023",
    name: "Dominguez_2023",
    aliases: ["Saldana-Lopez_2021"],
    reference: "Saldana-Lopez et al. 2021, MNRAS 507, 5144; Domínguez et al. 2024, MNRAS 527, 4632",
    file: "tau_dominguez_2023.fits.gz",
  },
  {
    identifier: "gilmore2012",
    name: "Gilmore_2012",
    aliases: [],
    reference: "Gilmore et al. 2012, MNRAS 422, 3189",
    file: "opdep_fiducial.dat",
  },
];
