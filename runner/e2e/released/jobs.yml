pr:
  - &ui { name: ui, shards: 2, run: gilt test }
auto: [{ <<: *ui, os: macos-latest }]
