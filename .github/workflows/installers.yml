name: Installers

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        # A Linux build runs only on systems at least as new as the one that built it.
        os: [ubuntu-22.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"

      - name: Build, install and try the Debian package
        if: runner.os == 'Linux'
        run: |
          ./run build
          sudo apt-get update
          sudo apt-get install -y ./dist/*.deb xvfb xdotool openbox
          xvfb-run -s '-screen 0 1366x768x24' sh -c 'openbox & python installer/smoke_test.py /usr/bin/berthplanner'

      - name: Build, install and try the Windows installer
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $PSNativeCommandUseErrorActionPreference = $true
          choco install nsis --yes --no-progress
          python -m pip install --editable '.[installer]'
          python installer/build.py
          Start-Process (Get-Item dist/*-setup.exe).FullName -ArgumentList /S -Wait
          python installer/smoke_test.py "$env:LOCALAPPDATA\Programs\Berth Planner\berthplanner.exe"

      - name: Build, install and try the macOS disk image
        if: runner.os == 'macOS'
        run: |
          ./run build
          hdiutil attach dist/*.dmg -mountpoint "$RUNNER_TEMP/image"
          ditto "$RUNNER_TEMP/image/Berth Planner.app" "/Applications/Berth Planner.app"
          python installer/smoke_test.py "/Applications/Berth Planner.app/Contents/MacOS/berthplanner"

      - uses: actions/upload-artifact@v4
        with:
          name: berthplanner-${{ runner.os }}
          path: |
            dist/*.deb
            dist/*-setup.exe
            dist/*.dmg
          if-no-files-found: error

  wheel:
    strategy:
      fail-fast: false
      matrix:
        python: ["3.11", "3.12", "3.13"]
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - name: Build, install and try the wheel
        run: |
          sudo apt-get update
          awk '!/^#/ {print $1}' installer/qt-libraries.txt | xargs sudo apt-get install -y fonts-dejavu-core
          python -m pip wheel --no-deps --wheel-dir dist .
          python -m venv "$RUNNER_TEMP/installed"
          "$RUNNER_TEMP/installed/bin/pip" install dist/*.whl
          chmod -R a-w "$RUNNER_TEMP/installed"
          python installer/smoke_test.py --no-window "$RUNNER_TEMP/installed/bin/berthplanner"
