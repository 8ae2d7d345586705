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
        with:
          persist-credentials: false
      # Writes npm's settings outside the workspace, where the Action's npm reads them.
      - uses: actions/setup-node@v7
        with:
          node-version: 24 # without a version, it installs neither Node nor npm
          registry-url: ${{ vars.NPM_MIRROR }}
      # The token fills npm's cache from outside the workspace, where the pull request's .npmrc is not read.
      - working-directory: ${{ runner.temp }}
        run: |
          node --print '
            Object.entries(require(process.argv[1]).packages)
              .filter(([, { integrity }]) => integrity)
              .map(([path, { name = path.split("node_modules/").pop(), version }]) => name + "@" + version)
              .filter((spec) => /^(@\w[\w.-]*\/)?\w[\w.-]*@\d+\.\d+\.\d+[\w.+-]*$/.test(spec))
              .join(" ")
          ' "$GITHUB_WORKSPACE/package-lock.json" | xargs --no-run-if-empty npm cache add
        env:
          NODE_AUTH_TOKEN: ${{ secrets.NPM_TOKEN }}
      # This step has no secret. Before npm 12 a git dependency can run code despite --ignore-scripts, so it has no git.
      - run: npm ci --offline --ignore-scripts --git=false
      - uses: OWNER/never-codemod@main
        env:
          NODE_AUTH_TOKEN: ${{ secrets.NPM_TOKEN }}
