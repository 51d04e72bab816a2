# Plans the jobs of .github/jobs.yml, runs them, and ends in one required check: `gate`.
name: CI

on:
  pull_request:
    types: [opened, synchronize, reopened, labeled]
  merge_group:
  # Only a cache saved on the default branch can be restored by every pull request.
  push:
    branches: [main]

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  plan:
    runs-on: ubuntu-latest
    outputs:
      matrix: ${{ steps.plan.outputs.matrix }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm ci --ignore-scripts
      - id: plan
        run: npx tsx x.ts ci plan

  job:
    name: ${{ matrix.name }} ${{ matrix.shard }}
    needs: plan
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix: ${{ fromJSON(needs.plan.outputs.matrix) }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm ci --ignore-scripts
      - name: Install Rust
        if: ${{ matrix.rust }}
        run: rustup toolchain install "$VERSION" --profile minimal --component clippy && rustup default "$VERSION"
        env:
          VERSION: ${{ matrix.rust }}
      - name: Restore the result cache
        uses: actions/cache@v4
        with:
          path: .gilt/cache
          key: gilt-${{ matrix.slug }}-${{ github.sha }}
          restore-keys: gilt-${{ matrix.slug }}-
      - name: Run the job
        run: npx tsx x.ts ci run "$JOB" --section "$SECTION" --shard "$SHARD"
        env:
          JOB: ${{ matrix.name }}
          SECTION: ${{ matrix.section }}
          SHARD: ${{ matrix.shard }}
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: report-${{ matrix.slug }}
          path: .gilt/reports
          include-hidden-files: true
          if-no-files-found: ignore

  gate:
    needs: [plan, job]
    # A required check that is skipped counts as passed, so this one always runs.
    if: ${{ always() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm ci --ignore-scripts
      - uses: actions/download-artifact@v4
        with:
          pattern: report-*
          path: reports
          merge-multiple: true
      - name: Merge the shards
        if: ${{ hashFiles('reports/*.json') != '' }}
        run: npx tsx x.ts merge-reports reports --reporter github --reporter html=gilt-report.html
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: gilt-report
          path: gilt-report.html
          if-no-files-found: ignore
      - name: Require every job
        if: ${{ needs.plan.result != 'success' || needs.job.result != 'success' }}
        run: exit 1
