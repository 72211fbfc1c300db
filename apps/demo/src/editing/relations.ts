import { type Jet, makeConical, tieRadiiToDisk, tieSizeToVariability } from "@jetts/radiative";

/** A usual dependency, made with one click. */
export interface Relation {
  readonly label: string;
  readonly description: string;
  isOffered(jet: Jet): boolean;
  apply(jet: Jet): void;
}

function isIndependent(jet: Jet, name: string): boolean {
  return name in jet.parameters && jet.parameter(name).role === "independent";
}

/** Anchored at the present B and R_H, so the spectrum stays as it is. */
function tieFieldToDistance(jet: Jet): void {
  const { B, R_H } = jet.parameters;
  const anchor = { min: 0, frozen: true, scale: "log" } as const;
  jet.addParameter("B0", { ...anchor, value: B.value, unit: B.unit, description: "Magnetic field at R0" });
  jet.addParameter("R0", { ...anchor, value: R_H.value, unit: R_H.unit, description: "Reference distance" });
  jet.addParameter("m_B", {
    value: 1,
    min: 0,
    max: 3,
    frozen: true,
    description: "Index of the field's decline",
  });
  if (B.free && R_H.role === "independent") R_H.frozen = false;
  B.derive("B0 * (R0 / R_H) ^ m_B");
}

export const RELATIONS: readonly Relation[] = [
  {
    label: "Field falls with distance",
    description: "B = B0 (R0 / R_H) ^ m_B",
    isOffered: (jet) =>
      isIndependent(jet, "B") && !["B0", "R0", "m_B"].some((name) => name in jet.parameters),
    apply: tieFieldToDistance,
  },
  {
    label: "Conical jet",
    description: "R = R_H tan(theta_open)",
    isOffered: (jet) => isIndependent(jet, "R"),
    apply: (jet) => makeConical(jet),
  },
  {
    label: "Size from variability",
    description: "R = c δ t_var / (1 + z)",
    isOffered: (jet) => isIndependent(jet, "R"),
    apply: (jet) => tieSizeToVariability(jet),
  },
  {
    label: "Radii from the disk",
    description: "The broad-line region and the torus grow as √L_Disk",
    isOffered: (jet) => isIndependent(jet, "R_BLR_in") || isIndependent(jet, "R_DT"),
    apply: tieRadiiToDisk,
  },
];
