name: never-codemod
description: Suggests never return types and exhaustiveness checks on a pull request, each proved by the compiler.
branding:
  icon: check-circle
  color: blue

# The CLI's options have no defaults here, because those would override the repository's config file.
inputs:
  token:
    description: Reads the pull request and posts the review.
    default: ${{ github.token }}
  working-directory:
    description: Where to run, relative to the workspace.
  paths:
    description: Files or directories to look at, one on each line.
  project:
    description: The tsconfigs to use, one on each line.
  exclude:
    description: Globs of files to leave out, one on each line.
  since:
    description: Look for fixes only in the files changed since this git ref. Without a pull request, also compare with it. The checkout has to include it.
  fixes:
    description: Set to false to look for problems alone, so that a required check waits for no proof.
  hints:
    description: Set to false to get no hints about lists, tables and tests that lack a new member.
  only:
    description: Run one transform, never-return or assert-never.
  defaults:
    description: What becomes of default branches, auto (the default), throw or preserve.
  all-functions:
    description: Set to true to rewrite placeholders and contract methods too.
  complete:
    description: Set to true to also close the switches that leave members out. A forgotten case stays a problem.
  complete-limit:
    description: How many members complete may name in one switch, a whole number or all.
  prune:
    description: Set to true to also remove what follows a failing call only to quiet the compiler.
  helper:
    description: The helper to call, as MODULE#NAME, or none.
  proof:
    description: With full (the default), your version of TypeScript confirms the result. With native, version 7 alone proves it.
  explain:
    description: Set to true to list what was skipped in the job summary.
  max-suggestions:
    description: The most suggestions in one review, from 0 to 30 (the default).
  fail-on:
    description: When the job fails, never (the default), problem, fix or any. With any but never, it also fails if the change could not be judged.
  name:
    description: Keeps this job's comments apart from those of other jobs on the same pull request.
  review-file:
    description: In a workflow_run job, the review to post for a fork. It is the file from the output of this name.

outputs:
  fixes:
    description: How many fixes were found.
  problems:
    description: How many problems were found.
  withheld:
    description: How many fixes were withheld.
  suggestions:
    description: How many suggestions this run posted.
  review-url:
    description: The address of the review that this run posted, or empty.
  patch:
    description: The path of a file with every fix, for git apply in the checkout, or empty.
  review-file:
    description: The path of the review that the token could not post, or empty.

runs:
  using: node24
  main: dist/action/index.mjs
