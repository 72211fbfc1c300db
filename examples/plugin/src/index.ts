import { defineEmitters, type Emitters } from "@jetts/emitters";

/** A power law whose slope turns smoothly from s1 to s2: f = γ^−s1 (1 + γ/gamma_break)^(s1 − s2). */
export const smoothBreak: Emitters<"gamma_break" | "s1" | "s2"> = defineEmitters({
  name: "smooth-break",
  description: "Power law with a smooth break",
  parameters: {
    gamma_break: { value: 1e3, min: 1, max: 1e9, scale: "log", description: "Lorentz factor of the break" },
    s1: { value: 2, min: -10, max: 10, description: "Slope far below the break" },
    s2: { value: 3.5, min: -10, max: 10, description: "Slope far above the break" },
  },
  shape: (gamma, { gamma_break, s1, s2 }) => gamma ** -s1 * (1 + gamma / gamma_break) ** (s1 - s2),
});
