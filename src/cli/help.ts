export const HELP = `never-codemod: give functions that always throw the type never, and close
exhaustive switches with assertNever. The compiler proves every edit.
With --since or --staged, it also finds what a change leaves behind.

Usage
  never-codemod [paths...] [options]

Without --write it shows a diff and changes nothing.

Options
  --write               apply the fixes
  --verify COMMAND      with --write: withhold the fixes that make COMMAND fail
  --verify-timeout SECONDS
                        stop, and keep no fix, if a run of COMMAND takes longer
  --check               exit with 1 if there is a fix or a problem
  --fail-on WHAT        exit with 1 on: never (the default), problem, fix or any.
                        With --since, only the change's own problems count
  --no-fixes            look for problems alone, and prove nothing
  --no-hints            say nothing of lists and tables that lack a new member
  --only NAME           never-return, assert-never or prune
  --defaults MODE       auto      keep fallbacks behind a guard (the default)
                        throw     replace fallbacks with assertNever
                        preserve  add guards only, never a throw
  --all-functions       also rewrite placeholders and contract methods
  --complete            also close switches that leave out a few members
  --complete-limit N    how many members --complete may name: a number, or all
  --prune               also remove a return or throw after a failing call
  --helper MODULE#NAME  call this helper; "none" for self-contained fixes
  --proof MODE          full      your TypeScript confirms it (the default)
                        native    TypeScript 7 alone proves the result
  -p, --project FILE    use this tsconfig (repeatable)
  --since REF           compare with the merge base of a git ref, and look for
                        fixes in the changed files only
  --staged              compare what is staged with HEAD, for a commit hook
  --exclude GLOB        leave files out (repeatable)
  --format FORMAT       pretty (the default), patch, json, sarif or markdown
  --explain             list what was skipped and why, and every hint
  -h, --help            show this text
  -v, --version         show the version

Examples
  never-codemod                              preview the whole repository
  never-codemod src/api --write              fix one directory
  never-codemod --write --verify "npm test"  let your own check decide
  never-codemod --since origin/main --no-fixes --fail-on problem
  never-codemod --helper src/util.ts#unreachable --write
  never-codemod --format patch > never.patch

Options can also stand in never-codemod.config.json, or under "never-codemod"
in package.json. "// never-codemod-ignore" skips the next function or switch,
"// never-codemod-ignore-file" the file.

Exit codes
  0  done
  1  --check or --fail-on found something
  2  a wrong call, a file that could not be handled, a change that --fail-on
     could not judge, or a --verify command that fails before any edit,
     crashes or runs out of time
`;
