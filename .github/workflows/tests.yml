# This workflow has not been run on GitHub. The tests have been tried on Linux only.
name: Tests

on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        include:
          # Ubuntu's runner comes with Chromium and Firefox, so .ci/run installs no browser there.
          - { os: ubuntu-latest, command: bash .ci/run }
          - { os: macos-latest, command: python run.py test }
          - { os: windows-latest, command: python run.py test }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: ${{ matrix.command }}
