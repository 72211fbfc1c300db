# An invented high-peaked BL Lac. Its magnetic field falls with the distance along the jet.
name: Simulated high-peaked BL Lac
components:
  jet:
    type: jet
    emitters: lppl
    userParameters:
      B0:
        { value: 1000, unit: G, min: 0, frozen: true, scale: log, description: Field at the base of the jet }
      R0: { value: 5e13, unit: cm, min: 0, frozen: true, scale: log, description: Height of the base }
      m_B: { value: 1, min: 1, max: 2, frozen: true, description: Slope of the field }
    parameters:
      z_cosm: { value: 0.04, frozen: true }
      beam_obj: { value: 24, fitRange: [5, 60] }
      R: { value: 3e16, fitRange: [1e15, 1e18] }
      R_H: { value: 1e18, frozen: false, fitRange: [1e16, 1e20] }
      B: { expression: B0 * (R0 / R_H) ^ m_B }
      N: { value: 1.5, fitRange: [1e-3, 1e3] }
      gmin: { value: 250, fitRange: [10, 3000] }
      gmax: { value: 5e6, frozen: true }
      gamma0_log_parab: { value: 4e4, fitRange: [1e3, 1e6] }
      s: { value: 2.15, fitRange: [1, 3.5] }
      r: { value: 0.8, fitRange: [0.1, 2] }
  ebl:
    type: ebl
    table: Franceschini_2008
    parameters:
      z_cosm: { link: jet.z_cosm }
expression: jet * ebl
