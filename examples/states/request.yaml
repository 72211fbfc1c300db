# A quiet state and a flare of an invented source. The data are simulated.
name: Simulated flaring BL Lac
model: model.yaml
states:
  quiet: { data: [quiet.ecsv] }
  flare: { data: [flare.ecsv] }
perState: [jet.N, jet.p, jet.gamma_cut]
instruments:
  X-ray: { calibration: 15% }
priors:
  jet.t_var: log-normal:0.6:0.2
blackHoleMass: 5e8
