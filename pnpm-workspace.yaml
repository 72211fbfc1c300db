packages:
  - packages/*
  - apps/*
  - tools/*
  - examples/*

confirmModulesPurge: false
ignoredBuiltDependencies:
  - esbuild
