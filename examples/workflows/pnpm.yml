# Like review.yml, for pnpm. Name your own major version of it.
name: never-codemod
on: pull_request
permissions:
  contents: read
  pull-requests: write
jobs:
  review:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      # A .pnpmfile.cjs is code of the pull request's, as a script is.
      - run: npx --yes pnpm@10 install --frozen-lockfile --ignore-scripts --ignore-pnpmfile
      - uses: OWNER/never-codemod@main
