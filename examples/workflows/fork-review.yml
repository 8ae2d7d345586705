# Like review.yml, but hands the review of a fork's pull request to fork-post.yml.
name: never-codemod
on: pull_request
permissions:
  contents: read
  pull-requests: write # GitHub makes this read-only for forks
jobs:
  review:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - run: npm ci --ignore-scripts
      - uses: OWNER/never-codemod@main
        id: codemod
      # Also after fail-on has failed the step above.
      - if: ${{ !cancelled() && steps.codemod.outputs.review-file }}
        uses: actions/upload-artifact@v7
        with:
          name: never-codemod-review
          path: ${{ steps.codemod.outputs.review-file }}
          retention-days: 1
