// Made by tools/generate. Change the generator, not this file.

/** An elliptical galaxy: a spline of log₁₀(νFν / peak) over the log₁₀ of the rest-frame frequency in Hz. */
export const hostShape = {
  start: 14.0422,
  end: 15.0455,
  coefficients: [
    -0.7233, -0.5463, -0.3692, -0.2161, -0.0891, -0.0073, 0.0001, 0.0009, -0.017, -0.042, -0.0766, -0.1207,
    -0.1708, -0.2452, -0.3715, -0.6928, -1.0225, -1.4067, -1.8198, -2.2329,
  ],
};
