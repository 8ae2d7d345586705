# One job, and one review, for each package.
name: never-codemod
on: pull_request
permissions:
  contents: read
  pull-requests: write
jobs:
  review:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        package: [api, web]
    steps:
      - uses: actions/checkout@v7
      - run: npm ci --ignore-scripts
      - uses: OWNER/never-codemod@main
        with:
          working-directory: packages/${{ matrix.package }}
          name: ${{ matrix.package }}
