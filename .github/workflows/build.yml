name: Test and package

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm ci
      - run: npm test
      - if: runner.os == 'Linux'
        name: Check the code, the window and the installed command
        run: |
          npm run lint
          npm run format:check
          npm run typecheck
          xvfb-run -a npm run test:e2e
          bash .ci/check-install
      - run: npm run package
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: false
      - uses: actions/upload-artifact@v4
        with:
          name: coverlab-${{ runner.os }}
          path: dist/coverlab-*
          if-no-files-found: error
