name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # Debian, because Ubuntu's chromium is a snap. Node 20 is the oldest that xzkit supports; .ci/run tests newer ones.
    container:
      image: node:20-bookworm
      # An init process reaps the children of the commands that tests kill, and Chromium needs shared memory.
      options: --init --shm-size=1g
    steps:
      - uses: actions/checkout@v4
        with:
          path: xzkit
          persist-credentials: false
      - name: Get the test files of XZ Utils
        uses: actions/checkout@v4
        with:
          repository: tukaani-project/xz
          ref: v5.4.1
          sparse-checkout: tests/files
          path: xz
          persist-credentials: false
      - name: Get the newest Node
        uses: actions/setup-node@v4
        with:
          node-version: 26
      - name: Name it for the runtime tests
        run: echo "XZKIT_NODE_26=$(command -v node)" >>"$GITHUB_ENV"
      - name: Go back to the oldest Node
        uses: actions/setup-node@v4
        with:
          node-version: 20
      - name: Get micromamba, with which the tests fetch xz 5.8
        uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
      - name: Run the checks
        working-directory: xzkit
        run: XZ_TEST_FILES="$GITHUB_WORKSPACE/xz/tests/files" .ci/run

  install:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm ci
      - run: npm run test:install
        env:
          XZKIT_REQUIRE_TOOLS: 1

  quick:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - name: Keep the line ends of the repository
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm ci
      - run: npm test
