"""JetSeT's flux of one part of a jet at one frequency, for a list of probes, on its default and on finer grids."""

import json
import sys

import numpy as np
from jets import build_jet


def flux_of(probe: dict, refinement: int) -> float:
    jet = build_jet(probe["jet"])
    jet.set_gamma_grid_size(200 * refinement + 1)
    jet.nu_seed_size *= refinement
    jet.set_IC_nu_size(jet.IC_nu_size * refinement)
    jet.eval()
    spectrum = jet.get_spectral_component_by_name(probe["part"]).SED
    nu, flux = spectrum.nu.value, np.maximum(spectrum.nuFnu.value, 1e-300)
    return float(np.exp(np.interp(np.log(float(probe["nu"])), np.log(nu), np.log(flux))))


def main() -> None:
    task = json.load(sys.stdin)
    fluxes = [[flux_of(probe, refinement) for refinement in task["refinements"]] for probe in task["probes"]]
    with open(sys.argv[1], "w", encoding="utf-8") as answer:
        json.dump(fluxes, answer)


main()
