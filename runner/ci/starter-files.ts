// The files that `gilt init` writes.

const CONFIG = `# Each table under [suites] is a folder of tests. Snapshots lie beside their tests.
[suites.ui]
path = "tests/ui"
# compiler = "rustc"    # or any rustc-like program; the default is the bundled front end
`;

const FIRST_TEST = `// A name must be declared before it can be used as a type.

struct Order {
    buyer: Customer, //~ ERROR cannot find type \`Customer\`
}

fn main() {}
`;

const WORKFLOW = `# Runs the ui tests in shards. Make \`gate\` a required check.
# gilt comes from this repository's package.json and package-lock.json.
name: gilt

on:
  pull_request:
  merge_group:
  push:
    branches: [main, master]

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm ci
      - uses: actions/cache@v4
        with:
          path: .gilt/cache
          key: gilt-\${{ matrix.shard }}-\${{ github.sha }}
          restore-keys: gilt-\${{ matrix.shard }}-
      - name: Run one shard
        run: npx --no -- gilt test --shard "$SHARD/$SHARDS" --reporter "json=reports/shard-$SHARD.json"
        env:
          SHARD: \${{ matrix.shard }}
          SHARDS: \${{ strategy.job-total }}
      - uses: actions/upload-artifact@v4
        if: \${{ !cancelled() }}
        with:
          name: shard-\${{ matrix.shard }}
          path: reports

  gate:
    needs: test
    if: \${{ always() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm ci
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          path: reports
          merge-multiple: true
      - name: Merge the shards
        run: npx --no -- gilt merge-reports reports --reporter github --reporter html=gilt-report.html
      - uses: actions/upload-artifact@v4
        if: \${{ !cancelled() }}
        with:
          name: gilt-report
          path: gilt-report.html
      - name: Look for stale snapshots
        run: npx --no -- gilt tidy
`;

export const STARTER_FILES = {
  'gilt.toml': CONFIG,
  'tests/ui/first.rs': FIRST_TEST,
  '.github/workflows/gilt.yml': WORKFLOW,
};
