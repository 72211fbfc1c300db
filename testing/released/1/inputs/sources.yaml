defaults:
  bin: 0.3
sources:
  - { name: First night, file: seds/campaign.ecsv, time: "59999:60002" }
  - name: Second night / no GeV
    file: seds/campaign.ecsv
    time: [60099, 60102]
    excludeDatasets: [GeV]
    set: { jet.beam_obj: 25 }
    free: [jet.r]
  - { name: From an archive, file: seds/survey.ecsv, z: 0.041, model: ../fit-model/model.jetts }
