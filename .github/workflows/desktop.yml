# Runs the end-to-end suite on real Electron, and builds the installers. Every fixture is generated:
# a test that needs the real scan or an outside judge is skipped where that is missing.
name: Desktop

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - id: build
        run: npm run build
      - run: npx install-electron

      - name: Let Chromium's sandbox use namespaces
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - name: Run the end-to-end suite on Electron
        run: ${{ runner.os == 'Linux' && 'xvfb-run -a -s "-screen 0 1920x1080x24"' || '' }} npx vitest run test/e2e
        env:
          PACVAULT_E2E_HOST: electron

      - name: Build the installers
        if: ${{ !cancelled() && steps.build.outcome == 'success' }}
        run: npm run dist
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: false
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: Pacvault-${{ runner.os }}
          path: release/Pacvault-*
