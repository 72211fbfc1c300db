// CODATA 2018 and IAU 2015 values, in CGS units.

/** Speed of light, in cm/s. */
export const SPEED_OF_LIGHT = 2.99792458e10;
/** Planck constant, in erg s. */
export const PLANCK = 6.62607015e-27;
/** Boltzmann constant, in erg/K. */
export const BOLTZMANN = 1.380649e-16;
/** Stefan-Boltzmann constant, in erg/(cm² s K⁴). */
export const STEFAN_BOLTZMANN = 5.670374419e-5;
/** Gravitational constant, in cm³/(g s²). */
export const GRAVITATION = 6.6743e-8;
/** Elementary charge, in statC. */
export const ELECTRON_CHARGE = 4.803204712570263e-10;
/** Electron mass, in g. */
export const ELECTRON_MASS = 9.1093837015e-28;
/** Proton mass, in g. */
export const PROTON_MASS = 1.67262192369e-24;
/** Thomson cross-section, in cm². */
export const THOMSON_CROSS_SECTION = 6.6524587321e-25;
/** One electronvolt, in erg. */
export const ELECTRON_VOLT = 1.602176634e-12;
/** One parsec, in cm. */
export const PARSEC = 3.0856775814913674e18;
/** Mass of the Sun, in g. */
export const SOLAR_MASS = 1.988409870698051e33;
/** One day, in s. */
export const DAY = 86400;
/** Temperature of the cosmic microwave background today, in K. */
export const CMB_TEMPERATURE = 2.7255;
