# Suggests fixes on every pull request.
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
      - run: npm ci --ignore-scripts # types of dependencies
      - uses: OWNER/never-codemod@main
