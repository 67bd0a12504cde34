# Builds and checks the downloads for each system. This workflow has not been run yet: see docs/installing.md.
name: package

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  app:
    strategy:
      fail-fast: false
      matrix:
        include:
          # A Linux app runs only where the C library is at least as new as the builder's.
          - { os: ubuntu-22.04, program: dist/E-Dictor/edictor }
          - { os: windows-latest, program: dist/E-Dictor/edictor.exe }
          - { os: macos-latest, program: dist/E-Dictor.app/Contents/MacOS/edictor }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - if: runner.os == 'Linux'
        run: >-
          sudo apt-get update && sudo apt-get install -y libegl1 libgl1 libxkbcommon-x11-0 libxcb-cursor0
          libxcb-icccm4 libxcb-keysyms1 libxcb-shape0
      - if: runner.os == 'Windows'
        run: choco install innosetup --no-progress -y
      - run: python -m pip install -e ".[package]"
      - run: python packaging/make_app.py
      - run: python packaging/check_install.py ${{ matrix.program }} wheel
      - uses: actions/upload-artifact@v4
        with:
          name: E-Dictor-${{ runner.os }}
          path: dist/E-Dictor-*
          if-no-files-found: error
