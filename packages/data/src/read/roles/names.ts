// The names that columns go by, as keys of `parseHeading`, each list in order of preference.

export const AXIS_NAMES: readonly string[] =
  "eref ectr nu frequency freq nuobs energy e eph photonenergy wavelength lambda wave wavelen lam wl x".split(
    " ",
  );

export const FLUX_NAMES: readonly string[] = (
  "e2dnde e2dfde nufnu vfv nufv nuf nufnuobs lambdaflambda lamflam efe e2f e2flux sed dnde dfde fnu fv snu " +
  "fluxdensity flambda flam eflux energyflux flux photonflux nulnu vlv lambdallambda lnu llambda luminosity lum f s y"
).split(" ");

export const OTHER_NAMES = {
  edgeLow: "emin energymin energyedgelo elo elow energylo energlo numin freqmin",
  edgeHigh: "emax energymax energyedgehi ehi ehigh energyhi energhi numax freqmax",
  limit:
    "isul ul upperlimit isupperlimit upperlimits uplim uplims ulim ulflag flagul upperlimitflag isupper isuplim " +
    "limit islimit limitflag lim",
  lowerLimit: "isll ll lowerlimit islowerlimit lolim lolims",
  detection: "det detection detected isdetected isdetection isdet",
  flag: "flag flags type",
  unit: "fluxunit fluxunits unit units",
  dataset:
    "dataset instrument instr inst telescope catalog catalogue observatory facility mission survey experiment " +
    "detector label band filter group datasetindex",
  start:
    "tstart mjdstart startmjd start starttime timestart timemin tmin mjdmin mjdbeg mjdbegin mjd mjdobs obsmjd jd " +
    "time date dateobs obsdate epoch",
  stop: "tstop mjdstop mjdend stopmjd endmjd stop end stoptime endtime timestop timeend tend timemax tmax mjdmax dateend",
  name: "object objname objectname sourcename target",
  z: "redshift z",
  simulated: "simulated",
  eblCorrected: "eblcorrected iseblcorrected eblcorr ebldeabsorbed debl",
} as const;

/** Words that leave the meaning of a name as it is, as in "Flux Value" or "central frequency". */
export const IDLE_WORD =
  /^(?:val|values?|obs|observed|measured|mean|average|avg|cent(?:er|re|ral)|ctr|cen|mid|eff|effective|reference|pivot|diff|differential|spectral|the|in|on|of|for)$/;

/** Matches the keys of errors and widths. */
export const NOT_A_VALUE = /err|unc|sig|delta|width|^[de][fy]/;

const ERROR = "(?:stat|1sigma)?(?:err|errors?|unc|uncert|uncertainty|sigma|sig|std)(?:stat|1sigma)?";
const ERROR_SIDES = {
  error: "",
  errorLow: "(?:n|m|l|lo|low|lower|minus|neg|down|min)",
  errorHigh: "(?:p|u|h|hi|high|up|upper|plus|pos|max)",
};
const ENDS = {
  low: "(?:min|minimum|lo|low|lower|down)",
  high: "(?:max|maximum|hi|high|up|upper)",
};
const CONFIDENCE = "(?:\\d\\d(?:cl)?|\\dsig(?:ma)?)?";
const LIMITS = {
  upperValue: `${CONFIDENCE}(?:ul|upperlimit|upperlim|uplim|ulim|limit)${CONFIDENCE}`,
  lowerValue: "(?:ll|lowerlimit|lowerlim|lolim)",
};

export type ErrorRole = keyof typeof ERROR_SIDES;
export type End = keyof typeof ENDS;
export type LimitRole = keyof typeof LIMITS;

export const BARE_ERROR = /* @__PURE__ */ new RegExp(`^${ERROR}$`);

/** Stands for the name of any flux, or for none, in the patterns below. */
export const ANY_FLUX = "flux|f|y|";

/** The names of an error of the column `of`, which may list several names between bars. */
export function errorPattern(of: string, role: ErrorRole): RegExp {
  const [name, side] = [`(?:log(?:10)?)?(?:${of})`, ERROR_SIDES[role]];
  return new RegExp(
    `^(?:${name}${ERROR}${side}|${name}${side}${ERROR}|${ERROR}${name}${side}|${ERROR}${side}${name}|${side}${ERROR}${name}|(?:d|e|delta)(?=[fy]|log|${of.replace(/\|$/, "")})${name}${side})$`,
  );
}

/** The names of one end of a range of `of`: of an error bar, or of a band. */
export function endPattern(of: string, end: End): RegExp {
  const edge = "(?:edge|bound|end|lim|limit)?";
  return new RegExp(`^(?:(?:${of})${edge}${ENDS[end]}${edge}|${ENDS[end]}${edge}(?:${of})${edge})$`);
}

/** The names of a limit on `of`, such as `dnde_ul` and `e2dnde_ul95`. The first group is the name of the flux. */
export function limitPattern(of: string, role: LimitRole): RegExp {
  return new RegExp(`^(?:(${of})${LIMITS[role]}|${LIMITS[role]}(${of}))$`);
}

/** The names of a flag that marks the limits among `of`, such as the CDS's `l_Flux`. */
export function flagPattern(of: string): RegExp {
  return new RegExp(
    `^(?:(?:l|lim|limit|limitflag)(?:${of})|(?:${of})(?:is|)(?:uls?|upper|(?:upper|up|u|)lim(?:its?)?)(?:\\d\\d|flag)?|censored|non?detections?|(?:un|not)detected)$`,
  );
}

/** Whether words such as "DEBL" or "EBL-corrected" say that a flux at `nu` Hz is corrected for the EBL. */
export function saysCorrected(text: string, nu: number): boolean {
  if (!/ebl|abs|intrinsic/i.test(text)) return false;
  const words = text.slice(0, 200).replace(/[\W_]+/g, " ");
  if (/\b(?:no|not|non|un|without|before) ?(?:ebl|corr|de ?abs)/i.test(words)) return false;
  if (/\b(?:debl\b|ebl ?(?:absorption )?(?:corr|de ?abs)|corrected for (?:the )?ebl)/i.test(words))
    return true;
  // At lower energies these words speak of gas and dust.
  return nu > 1e24 && /\b(?:de ?abs|intrinsic)/i.test(words);
}
