# The invented source that quiet.ecsv and flare.ecsv were simulated from. Its X-ray telescope reads 20% too high.
name: Simulated flaring BL Lac
components:
  jet:
    type: jet
    emitters: plc
    parameters:
      z_cosm: { value: 0.04, frozen: true }
      beam_obj: 20
      R: 3e16
      B: 0.06
      gmin: 200
      gmax: 1e7
  ebl:
    type: ebl
    table: Franceschini_2008
    parameters:
      z_cosm: { link: jet.z_cosm }
instruments:
  X_ray: { datasets: [X-ray], calibration: 0.15, parameters: { calibration: 1.2 } }
states:
  quiet: { jet.N: 2, jet.p: 2.3, jet.gamma_cut: 2e5 }
  flare: { jet.N: 2.5, jet.p: 2.15, jet.gamma_cut: 5e5 }
