# Like review.yml, for Yarn 2 or later. For Yarn 1, install with: yarn install --frozen-lockfile --ignore-scripts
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
      # Yarn runs the plugins that .yarnrc.yml names, so keep secrets out of this job.
      - run: npx --yes --package @yarnpkg/cli-dist@4 yarn install --immutable --mode=skip-build
        env:
          YARN_NODE_LINKER: node-modules # the compiler cannot read Plug'n'Play
          YARN_IGNORE_PATH: 1
      - uses: OWNER/never-codemod@main
