# Posts what fork-review.yml could not. It has a write token, so never check out or run the fork's code here.
# Not for GitHub Enterprise Server, where these versions of the artifact actions do not work.
name: never-codemod for forks
on:
  workflow_run:
    workflows: [never-codemod]
    types: [completed]
permissions:
  actions: read # the other run's artifact
  contents: read # to confirm a problem outside the diff, or an accepted suggestion
  pull-requests: write
concurrency: never-codemod-${{ github.event.workflow_run.head_sha }}
jobs:
  post:
    if: >-
      github.event.workflow_run.event == 'pull_request' &&
      github.event.workflow_run.head_repository.id != github.event.repository.id
    runs-on: ubuntu-latest
    steps:
      - uses: actions/download-artifact@v8
        id: download
        continue-on-error: true # a run with nothing to say uploads nothing
        with:
          name: never-codemod-review
          path: ${{ runner.temp }}/never-codemod-review
          run-id: ${{ github.event.workflow_run.id }}
          github-token: ${{ github.token }}
      - if: steps.download.outcome == 'success'
        uses: OWNER/never-codemod@main
        with:
          review-file: ${{ runner.temp }}/never-codemod-review/review.json
