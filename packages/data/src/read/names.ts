// The names that columns go by, as keys of `parseHeading`, each list in order of preference.

export const AXIS_NAMES: readonly string[] =
  "eref nu frequency freq nuobs energy e eph photonenergy wavelength lambda wave wavelen lam wl x".split(" ");

export const FLUX_NAMES: readonly string[] = (
  "e2dnde nufnu vfv nufv nuf nufnuobs lambdaflambda lamflam efe e2f e2flux sed dnde dfde fnu fv snu fluxdensity " +
  "flambda flam eflux energyflux flux photonflux nulnu vlv lambdallambda lnu llambda luminosity lum f s y"
).split(" ");

export const OTHER_NAMES = {
  edgeLow: "emin energymin energyedgelo elo elow energylo numin freqmin",
  edgeHigh: "emax energymax energyedgehi ehi ehigh energyhi numax freqmax",
  limit: "isul ul upperlimit isupperlimit upperlimits uplim uplims ulim ulflag limit islimit limitflag lim",
  lowerLimit: "isll ll lowerlimit islowerlimit lolim lolims",
  detection: "det detection detected isdetected",
  flag: "flag flags type",
  unit: "fluxunit fluxunits unit units",
  dataset:
    "dataset instrument instr inst  telescope catalog catalogue observatory facility mission survey label band filter",
  start:
    "tstart mjdstart startmjd start starttime timestart timemin tmin mjdmin mjd jd time date dateobs epoch",
  stop: "tstop mjdstop mjdend stopmjd endmjd stop end stoptime endtime timestop timeend tend timemax tmax mjdmax",
  name: "object objname objectname sourcename target",
  z: "redshift z",
  simulated: "simulated",
} as const;

const ERROR = "(?:stat|1sigma)?(?:err|errors?|unc|uncert|uncertainty|sigma|sig|std)(?:stat|1sigma)?";
const SIDES = {
  error: "",
  errorLow: "(?:n|m|l|lo|low|lower|minus|neg|down|min)",
  errorHigh: "(?:p|u|hi|high|up|upper|plus|pos|max)",
};

export function isBareError(key: string): boolean {
  return new RegExp(`^${ERROR}$`).test(key);
}

/** Matches the error columns of the flux column `flux`: first those that name it, then those of any flux or none. */
export function errorPatterns(flux: string, role: keyof typeof SIDES): RegExp[] {
  const side = SIDES[role];
  return [`(?:log(?:10)?)?(?:${flux || "flux"})`, "(?:flux|f|y|)"].map(
    (name) =>
      new RegExp(
        `^(?:${name}${ERROR}${side}|${name}${side}${ERROR}|${ERROR}${name}${side}|${ERROR}${side}${name}|${side}${ERROR}${name}|(?:d|e|delta)(?=[fy]|log|${flux || "flux"})${name}${side})$`,
      ),
  );
}
