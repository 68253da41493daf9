name: build

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test-and-pack:
    runs-on: ubuntu-latest
    # The scripts install Debian's packages, and Ubuntu's Chromium is only a snap.
    container: debian:12
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates curl git libicu72
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: git config --global --add safe.directory '*'
      - run: build/test
      - run: build/check-packages
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: artifacts/packages
