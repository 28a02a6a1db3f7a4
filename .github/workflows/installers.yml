# NOT YET RUN: this workflow has never been started, and neither has Electron or an installer. See docs/security.md.
name: Installers (not yet run)

on:
  workflow_dispatch:
  push:
    tags: ['v*']

permissions:
  contents: read

jobs:
  installer:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    env:
      # There are no certificates, so the installers are not signed.
      CSC_IDENTITY_AUTO_DISCOVERY: 'false'
      # The Electron test opens the archive that was packed, and fails where it would have been skipped.
      THALWEG_PACKED: '1'
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - name: Fetch Electron's binary
        run: node node_modules/electron/install.js
      - name: Build the installer
        run: npm run package
      - name: Test in Electron
        run: ${{ runner.os == 'Linux' && 'xvfb-run --auto-servernum' || '' }} npx playwright test electron.spec.ts
      - uses: actions/upload-artifact@v4
        with:
          name: thalweg-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.exe
            release/*.dmg
            release/*.AppImage
