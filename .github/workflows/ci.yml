name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      # Other people's data files are not in the repository. Set the variable JETTS_DATA where a runner has them.
      - run: bash .ci/run
        env:
          JETTS_DATA: ${{ vars.JETTS_DATA || 'none' }}
