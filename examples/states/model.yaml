# One jet to start from. The request splits it into states.
components:
  jet:
    type: jet
    emitters: plc
    parameters:
      z_cosm: { value: 0.04, frozen: true }
      beam_obj: { value: 25, fitRange: [5, 60] }
      R: { value: 2e16, fitRange: [1e15, 1e18] }
      B: { value: 0.1, fitRange: [1e-3, 10] }
      gmin: { value: 200, frozen: true }
      gmax: { value: 1e7, frozen: true }
      N: { value: 1, fitRange: [1e-3, 1e3] }
      p: { value: 2.2, fitRange: [1, 3.5] }
      gamma_cut: { value: 1e5, fitRange: [1e4, 1e7] }
  ebl:
    type: ebl
    table: Franceschini_2008
    parameters:
      z_cosm: { link: jet.z_cosm }
