# An invented flat-spectrum radio quasar. The blob fills a cone, between the broad-line region and the torus.
name: Simulated quasar
components:
  jet:
    type: jet
    emitters: bkn
    fields:
      - { type: disk, spectrum: BB }
      - { type: blr, spectrum: lyman-alpha }
      - { type: torus }
    userParameters:
      theta_open:
        { value: 5, unit: deg, min: 0, max: 90, frozen: true, description: Half-opening angle of the jet }
    parameters:
      z_cosm: { value: 0.5, frozen: true }
      beam_obj: { value: 20, fitRange: [5, 60] }
      R_H: { value: 1e18, frozen: false, fitRange: [5e16, 1e19] }
      R: { expression: R_H * tan(radians(theta_open)) }
      B: { value: 0.2, fitRange: [0.01, 10] }
      N: { value: 80, fitRange: [1, 1e6] }
      gmin: { value: 15, frozen: true }
      gmax: { value: 3e4, frozen: true }
      gamma_break: { value: 800, fitRange: [30, 1e4] }
      p: { value: 1.9, fitRange: [1, 3] }
      p_1: { value: 3.7, fitRange: [2.5, 5] }
      L_Disk: { value: 2e46, fitRange: [1e44, 1e48] }
      T_Disk: { value: 2.5e4, fitRange: [5e3, 2e5] }
      tau_BLR: { value: 0.1, frozen: true }
      R_BLR_in: { expression: 3e17 * (L_Disk / 1e46) ^ 0.5 }
      R_BLR_out: { expression: 1.1 * R_BLR_in }
      tau_DT: { value: 0.3, frozen: true }
      T_DT: { value: 400, frozen: true }
      R_DT: { expression: 2e19 * (L_Disk / 1e46) ^ 0.5 }
  ebl:
    type: ebl
    table: Franceschini_2008
    parameters:
      z_cosm: { link: jet.z_cosm }
expression: jet * ebl
