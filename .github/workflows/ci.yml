name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-dotnet@v6
        with:
          dotnet-version: 10.0.x
      - run: .ci/run
        env:
          # The runner comes with Chrome, and Ubuntu's chromium package is a snap that cannot read /tmp.
          TMDS_CHROMIUM: google-chrome
