import type { Parameter, ParameterDeclaration } from "@jetts/params";

type ShiftParameter = "nu_scale" | "z_cosm";

/** The parameters that slide a fixed shape along the frequency axis. */
export const SHIFT_PARAMETERS: Record<ShiftParameter, ParameterDeclaration> = {
  nu_scale: { value: 0, min: -2, max: 2, frozen: true, description: "Shift to higher frequency, in dex" },
  z_cosm: { value: 0, min: 0, frozen: true, description: "Redshift" },
};

/** The factor that takes an observed frequency to the shape's own. */
export function frequencyShift({ nu_scale, z_cosm }: Record<ShiftParameter, Parameter>): number {
  return (1 + z_cosm.value) * Math.exp(-Math.LN10 * nu_scale.value);
}
