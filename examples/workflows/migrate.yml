# Opens one pull request with every fix, and keeps it up to date. never-codemod has to be among the devDependencies.
name: never-codemod migration
on:
  workflow_dispatch:
  schedule:
    - cron: "17 5 * * 1"
permissions:
  contents: write
  pull-requests: write
concurrency: never-codemod-migration
jobs:
  migrate:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - run: npm ci --ignore-scripts
      # The body is written outside the workspace, so that it is not committed.
      - run: npx --no -- never-codemod --write --format markdown > "$RUNNER_TEMP/body.md"
      # Run your formatter here.
      - uses: peter-evans/create-pull-request@v8
        with:
          branch: never-codemod
          delete-branch: true
          title: Add never return types and exhaustiveness checks
          commit-message: Add never return types and exhaustiveness checks
          body-path: ${{ runner.temp }}/body.md
