# An invented BL Lac with a user's parameter, a formula and a link. Few parameters are free, which keeps chains small.
name: Invented BL Lac β
components:
  jet:
    type: jet
    emitters: lppl
    userParameters:
      B0: { value: 1000, unit: G, min: 0, frozen: true, scale: log, description: Field at the base of the jet }
    parameters:
      z_cosm: { value: 0.04, frozen: true }
      beam_obj: { value: 24, frozen: true }
      R: { value: 3e16, frozen: true }
      R_H: { value: 1e18, frozen: true }
      B: { expression: B0 * 5e13 / R_H }
      N: { value: 1.2, fitRange: [1e-3, 1e3] }
      gmin: { value: 250, frozen: true }
      gmax: { value: 5e6, frozen: true }
      gamma0_log_parab: { value: 4e4, frozen: true }
      s: { value: 2.1, fitRange: [1, 3.5] }
      r: { value: 0.8, frozen: true }
  ebl:
    type: ebl
    table: Franceschini_2008
    parameters:
      z_cosm: { link: jet.z_cosm }
expression: jet * ebl
