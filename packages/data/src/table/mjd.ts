// Where other counts of days begin, against the Modified Julian Date.
export const MJD_ZERO_AS_JD = 2400000.5;
export const UNIX_ZERO_AS_MJD = 40587;
