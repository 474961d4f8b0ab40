# This workflow has been checked against the schema for workflows, but has not been run.
name: Tests

on: [push, pull_request]

permissions:
  contents: read

jobs:
  linux:
    # The window tests use Debian's packages. Ubuntu's chromium, for one, is only a snap.
    runs-on: ubuntu-latest
    container:
      image: rust:1-bookworm
      # The tests wait for orphaned processes to go, which takes an init to reap them.
      options: --init --shm-size=1g
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: rustup component add clippy rustfmt
      - run: scripts/test

  other-systems:
    strategy:
      fail-fast: false
      matrix:
        system: [windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: cargo build --locked
      - run: cargo test --locked
