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
      # --check keeps a forgotten case a problem, even if the config file turns on "complete".
      # A fix, a problem or a file that cannot be handled makes the exit code 1 or 2, and the body then names it.
      # Only a run that writes no body has failed.
      - run: |
          status=0
          npx --no -- never-codemod --write --check --format markdown > "$RUNNER_TEMP/body.md" || status=$?
          test -s "$RUNNER_TEMP/body.md" || exit 1
          if [ "$status" = 2 ]; then echo "::warning::Some files could not be handled. This step's log names them."; fi
      # Run your formatter here.
      - uses: peter-evans/create-pull-request@v8
        with:
          branch: never-codemod
          delete-branch: true
          title: Add never return types and exhaustiveness checks
          commit-message: Add never return types and exhaustiveness checks
          body-path: ${{ runner.temp }}/body.md
