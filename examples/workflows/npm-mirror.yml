# For a runner that reaches only a private npm mirror. Set the variable NPM_MIRROR and the secret NPM_TOKEN.
name: never-codemod
on: pull_request
permissions:
  contents: read
  pull-requests: write
jobs:
  review:
    runs-on: self-hosted
    steps:
      - uses: actions/checkout@v7
      # Writes npm's settings outside the workspace, where the Action's npm reads them.
      - uses: actions/setup-node@v7
        with:
          node-version: 24 # without a version, it installs neither Node nor npm
          registry-url: ${{ vars.NPM_MIRROR }}
      - run: npm ci --ignore-scripts
        env:
          NODE_AUTH_TOKEN: ${{ secrets.NPM_TOKEN }}
      - uses: OWNER/never-codemod@main
        env:
          NODE_AUTH_TOKEN: ${{ secrets.NPM_TOKEN }}
