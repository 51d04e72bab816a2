# The jobs of each kind of build. `npx tsx x.ts ci run NAME` runs one here as CI does.

definitions:
  - &static
    name: static
    run:
      - npx biome check .
      - npx tsc
      - npx knip
      - npx tsx x.ts tidy
  - &unit
    name: unit
    run: npx vitest run --project unit
  - &suites
    name: suites
    shards: 2
    run: npx tsx x.ts test --shard "$GILT_SHARD" --reporter "json=$GILT_REPORT"
  - &with-rust
    rust: 1.95.0

# Each push to a pull request.
pr: [*static, *unit, *suites]

# The merge queue, on the merged result.
auto:
  - *static
  - *unit
  - *suites
  - &suites-on-rustc
    <<: [*with-rust, *suites]
    name: suites-on-rustc
    run: npx tsx x.ts test --compiler rustc --shard "$GILT_SHARD" --reporter "json=$GILT_REPORT"
  - <<: *with-rust
    name: end-to-end
    run: npx vitest run --project e2e

# Added to `pr` for a pull request with the label `try`, unless its description has `try-job: PATTERN` lines.
try: [*suites, *suites-on-rustc]

# Only on request.
optional:
  - name: properties-long
    env:
      GILT_PROPERTY_RUNS: 5000
    run: npx vitest run --project unit properties
  - <<: *unit
    name: unit-on-macos
    os: macos-latest
