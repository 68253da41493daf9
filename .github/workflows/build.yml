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
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - run: git config --global --add safe.directory '*'
      - run: build/test
      - run: build/check-packages
      - uses: actions/upload-artifact@v7
        with:
          name: packages
          path: artifacts/packages

  native:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04-arm, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - uses: actions/setup-python@v6
        with:
          python-version: '3.12'
      - run: build/pack --without-opencv
      - run: artifacts/dist/bin/nativesynth --version | grep -E 'AVX2|NEON'
      - run: python -m pip install artifacts/packages/*.whl
      - run: python native-shims/examples/grow.py samples/gravel.png python.png
      - run: artifacts/dist/bin/nativesynth synth samples/gravel.png -o cli.png --size 512x384 --tile xy --seed 7
      - run: cmp python.png cli.png
      - uses: actions/upload-artifact@v7
        with:
          name: packages-${{ matrix.os }}
          path: artifacts/packages
