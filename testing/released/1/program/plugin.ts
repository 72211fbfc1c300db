// A plugin with one definition of each kind. The program imports it, and so do worker threads.
import { defineEmitters, type EmittersDeclaration } from "@jetts/emitters";
import { Component, type ComponentDefinition, defineComponent } from "@jetts/model";
import { defineFormula, type Formula } from "@jetts/params";
import { definePhotonField, type PhotonSpectrum, type Sky } from "@jetts/radiative";

export class Lobes extends Component<"flux" | "alpha"> {
  readonly type = "lobes";
  readonly effect = "emission";

  constructor(
    name: string,
    readonly cutoff: number,
  ) {
    super(name, {
      flux: { value: 1e-14, min: 0, unit: "erg/(cm2 s)", scale: "log", frozen: true },
      alpha: { value: 0.7, frozen: true },
    });
  }

  compute(nu: Float64Array, out: Float64Array): void {
    const { flux, alpha } = this.parameters;
    for (let i = 0; i < nu.length; i++)
      out[i] = flux.value * (nu[i] / 1e9) ** (1 - alpha.value) * Math.exp(-nu[i] / this.cutoff);
  }

  override computeParts(nu: Float64Array): Record<string, Float64Array> {
    return { north: this.evaluate(nu).map((flux) => flux / 2) };
  }

  override options(): Record<string, unknown> {
    return { cutoff: this.cutoff };
  }
}

export const lobes: ComponentDefinition = defineComponent({
  name: "lobes",
  options: ["cutoff"],
  create: (name, { cutoff }) => new Lobes(name, Number(cutoff ?? 1e11)),
});

const declaration: EmittersDeclaration<"p" | "gamma_c"> = {
  name: "cooled",
  description: "A power law with a cooling break",
  parameters: { p: { value: 2.2, min: 1, max: 4 }, gamma_c: { value: 1e4, min: 1, scale: "log" } },
  defaults: { gmin: 100, gmax: 1e6, N: 5 },
  shape: (gamma, { p, gamma_c }) => gamma ** -p * Math.min(1, gamma_c / gamma),
  kinks: ({ gamma_c }) => [gamma_c],
};
export const cooled = defineEmitters(declaration);

export const stars = definePhotonField({
  name: "stars",
  label: "Stars",
  choices: { colour: ["red", "blue"] },
  create: ({ colour }) => ({
    parameters: { u_stars: { value: 1e-9, min: 0, unit: "erg/cm3", scale: "log", frozen: true } },
    illuminate({ u_stars }, sky: Sky) {
      const spectrum: PhotonSpectrum = [{ temperature: colour === "red" ? 4000 : 20_000, share: 1 }];
      for (let i = 0; i < 8; i++) sky.addRing((i + 0.5) / 4, u_stars / 8, spectrum, 4);
    },
  }),
});

export const thinIndex: Formula = defineFormula({
  name: "thin-index",
  compute: ({ "jet.p": p }) => (p - 1) / 2,
});
