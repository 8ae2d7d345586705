# Fails a pull request, and its entry in the merge queue, if it leaves a switch behind.
name: never-codemod
on:
  pull_request:
  merge_group:
permissions:
  contents: read
  pull-requests: write
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - run: npm ci --ignore-scripts
      - uses: OWNER/never-codemod@main
        with:
          fail-on: problem
          fixes: false # without this line, it also suggests fixes
