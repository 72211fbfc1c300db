# An invented BL Lac whose host galaxy outshines the jet in the infrared. The size follows the variability time.
name: Simulated BL Lac with a host galaxy
components:
  jet:
    type: jet
    emitters: lppl
    userParameters:
      t_var:
        { value: 0.3, unit: day, min: 0, frozen: true, scale: log, description: Observed variability time }
    parameters:
      z_cosm: { value: 0.05, frozen: true }
      beam_obj: { value: 25, fitRange: [5, 60] }
      R: { expression: 2.998e10 * 86400 * t_var * beam_obj / (1 + z_cosm) }
      B: { value: 0.03, fitRange: [1e-3, 1] }
      N: { value: 8, fitRange: [1e-2, 1e4] }
      gmin: { value: 150, fitRange: [10, 3000] }
      gmax: { value: 1e7, frozen: true }
      gamma0_log_parab: { value: 5e4, fitRange: [1e3, 1e6] }
      s: { value: 2.2, fitRange: [1, 3.5] }
      r: { value: 0.45, fitRange: [0.1, 2] }
  host:
    type: host
    parameters:
      nuFnu_p_host: { value: 4e-11, fitRange: [1e-13, 1e-9] }
      z_cosm: { link: jet.z_cosm }
  ebl:
    type: ebl
    table: Franceschini_2008
    parameters:
      z_cosm: { link: jet.z_cosm }
expression: (jet + host) * ebl
