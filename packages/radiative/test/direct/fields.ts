import { GRAVITATION, SOLAR_MASS, SPEED_OF_LIGHT, STEFAN_BOLTZMANN } from "@jetts/astro";
import type { Values } from "./blob.ts";
import { forNodes } from "./numerics.ts";

// The photon fields as sums over the places that emit. The package follows lines of sight instead.

/** A black body at `temperature` in K or a line at `frequency` in Hz, with its share of the energy. */
export interface Colour {
  temperature?: number;
  frequency?: number;
  share: number;
}

/** Light of one spectrum, from rings of directions at `angle` radians to the jet, each with `u` erg/cm³. */
export interface Light {
  spectrum: Colour[];
  rings: { angle: number; u: number }[];
}

/** A field as a model file gives it. */
export interface FieldSpec {
  type: string;
  spectrum?: string;
  geometry?: string;
}

const c = SPEED_OF_LIGHT;
const thermal = (temperature: number): Colour[] => [{ temperature, share: 1 }];

/** Calls `visit(R, dR, σT⁴)` across a thin disk. */
function forAnnuli(
  values: Values,
  width: number,
  visit: (R: number, dR: number, flux: number) => void,
): void {
  const { L_Disk, M_BH, accr_eff, R_inner_Sw, R_ext_Sw } = values;
  const GM = GRAVITATION * M_BH * SOLAR_MASS;
  const inner = (2 * GM * R_inner_Sw) / c ** 2;
  const rate = L_Disk / (accr_eff * c * c);
  const at = (x: number, dx: number): void => {
    const R = inner * Math.exp(x);
    visit(R, R * dx, (3 * GM * rate * (1 - Math.sqrt(inner / R))) / (8 * Math.PI * R ** 3));
  };
  forNodes(0, Math.log(R_ext_Sw / R_inner_Sw), width, at, [0.003, 0.03]);
}

/** The black bodies of a `MultiBB` disk, each with the luminosity of both faces over L_Disk as its share. */
export function diskColours(values: Values): Colour[] {
  const colours: Colour[] = [];
  forAnnuli(values, 0.4, (R, dR, flux) => {
    colours.push({
      temperature: (flux / STEFAN_BOLTZMANN) ** 0.25,
      share: (4 * Math.PI * R * dR * flux) / values.L_Disk,
    });
  });
  return colours;
}

function ringDisk(values: Values, fineness: number): Light[] {
  const { R_H } = values;
  const lights: Light[] = [];
  forAnnuli(values, 0.15 / fineness, (R, dR, flux) => {
    const solidAngle = (2 * Math.PI * R * dR * R_H) / Math.hypot(R, R_H) ** 3;
    const rings = [{ angle: Math.atan2(R, R_H), u: (flux * solidAngle) / (Math.PI * c) }];
    lights.push({ spectrum: thermal((flux / STEFAN_BOLTZMANN) ** 0.25), rings });
  });
  return lights;
}

/** A band of a thin shell at the distance d from the blob adds L/(8π c r H) d ln d. */
function thinShell(luminosity: number, r: number, H: number, fineness: number): Light["rings"] {
  const rings: Light["rings"] = [];
  const near = Math.abs(r - H);
  const span = Math.log1p((2 * Math.min(r, H)) / near);
  // ln d follows 1 − cos x, which crowds the bands at both poles.
  forNodes(0, Math.PI, 0.15 / fineness, (x, dx) => {
    const beyond = near * Math.expm1(span * Math.sin(x / 2) ** 2);
    const polar = 2 * Math.asin(Math.sqrt((beyond * (beyond + 2 * near)) / (4 * r * H)));
    rings.push({
      angle: Math.atan2(r * Math.sin(polar), H - r * Math.cos(polar)),
      u: (luminosity * span * Math.sin(x) * dx) / (16 * Math.PI * c * r * H),
    });
  });
  return rings;
}

function shell(
  luminosity: number,
  inner: number,
  outer: number,
  H: number,
  fineness: number,
): Light["rings"] {
  if (inner === outer) return thinShell(luminosity, inner, H, fineness);
  // The layers crowd towards the one nearest to the blob.
  const nearest = Math.min(outer, Math.max(inner, H));
  const rings: Light["rings"] = [];
  for (const reach of [inner - nearest, outer - nearest].filter((each) => each !== 0)) {
    forNodes(0, 1, 0.34 / fineness, (x, dx) => {
      const share = (3 * x * x * dx * Math.abs(reach)) / (outer - inner);
      rings.push(...thinShell(luminosity * share, nearest + reach * x ** 3, H, fineness));
    });
  }
  return rings;
}

/** The light of a field at the blob. A `blr` has the spectrum of a `MultiBB` disk if `values` holds M_BH. */
export function directLight({ type, spectrum, geometry }: FieldSpec, values: Values, fineness = 1): Light[] {
  const { L_Disk, T_Disk, R_H, tau_DT, T_DT, R_DT } = values;
  const point = (L: number, R: number) => [
    { angle: Math.atan2(R, R_H), u: L / (4 * Math.PI * c * (R * R + R_H * R_H)) },
  ];
  if (type === "disk") {
    return spectrum === "MultiBB"
      ? ringDisk(values, fineness)
      : [{ spectrum: thermal(T_Disk), rings: point(L_Disk, 0) }];
  }
  if (type === "torus") {
    const rings =
      geometry === "ring" ? point(tau_DT * L_Disk, R_DT) : thinShell(tau_DT * L_Disk, R_DT, R_H, fineness);
    return [{ spectrum: thermal(T_DT), rings }];
  }
  if (type === "blr") {
    let colours = "M_BH" in values ? diskColours(values) : thermal(T_Disk);
    if (spectrum === "lyman-alpha") colours = [{ frequency: c / 1215.67e-8, share: 1 }];
    const total = colours.reduce((sum, { share }) => sum + share, 0);
    const rings = shell((values.tau_BLR * L_Disk) / total, values.R_BLR_in, values.R_BLR_out, R_H, fineness);
    return [{ spectrum: colours, rings }];
  }
  const temperature = 2.7255 * (1 + values.z_cosm);
  const rings: Light["rings"] = [];
  forNodes(0, Math.PI, 0.2 / fineness, (angle, step) => {
    rings.push({ angle, u: (2 * STEFAN_BOLTZMANN * temperature ** 4 * Math.sin(angle) * step) / c });
  });
  return [{ spectrum: thermal(temperature), rings }];
}
