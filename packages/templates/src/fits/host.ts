// Made by tools/generate. Change the generator, not this file.

/** An elliptical galaxy: a spline of log₁₀(νFν / peak) over the log₁₀ of the rest-frame frequency in Hz. */
export const hostShape = {
  start: 14.0422,
  end: 15.0455,
  coefficients: [
    -0.6875, -0.5671, -0.4467, -0.3062, -0.2126, -0.1403, -0.0406, -0.0066, -0.0129, 0.0014, -0.0003, -0.0145,
    -0.0325, -0.0462, -0.0725, -0.1003, -0.1336, -0.1633, -0.2156, -0.2921, -0.3464, -0.5397, -0.8378, -0.994,
    -1.2431, -1.6248, -1.9057, -2.1866,
  ],
};
