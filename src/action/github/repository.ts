import { context, getOctokit } from "@actions/github";
import { objectOrEmpty } from "../../basics/json.ts";
import type { FinishedRun } from "./event.ts";
import { withRetries } from "./retry.ts";

export interface ListedFile {
  filename: string;
  previous_filename?: string;
  status: string;
  /** Of its blob at the head. */
  sha?: string | null;
  changes?: number;
  /** GitHub leaves it out for large and binary files. */
  patch?: string;
}

export interface CommitComparison {
  mergeBase: string | undefined;
  files: ListedFile[] | undefined;
}

const encodePath = (file: string): string => file.split("/").map(encodeURIComponent).join("/");

export function urlOfLine(commit: string, file: string, line: number): string {
  return `${context.serverUrl}/${process.env["GITHUB_REPOSITORY"]}/blob/${commit}/${encodePath(file)}#L${line}`;
}

/** What we ask of GitHub about the repository that the workflow runs in. */
export class Repository {
  readonly address: { owner: string; repo: string } = context.repo;
  readonly octokit: ReturnType<typeof getOctokit>;

  constructor(token: string) {
    const ignore = (): void => {};
    this.octokit = getOctokit(token, { log: { debug: ignore, info: ignore, warn: ignore, error: ignore } });
    this.octokit.hook.wrap("request", async (request, options) =>
      options.method === "GET" ? withRetries(async () => request(options)) : request(options),
    );
  }

  graphql<Answer>(query: string, variables?: Record<string, unknown>): Promise<Answer> {
    return withRetries(() => this.octokit.graphql<Answer>(query, variables));
  }

  async blob(sha: string): Promise<Buffer> {
    const { data } = await this.octokit.rest.git.getBlob({ ...this.address, file_sha: sha });
    return Buffer.from(data.content, "base64");
  }

  /** Undefined if the path names something other than a file. */
  async fileAt(commit: string, file: string): Promise<Buffer | undefined> {
    const { data } = await this.octokit.request("GET /repos/{owner}/{repo}/contents/{+path}", {
      ...this.address,
      path: encodePath(file),
      ref: commit,
    });
    const { encoding, content, sha } = objectOrEmpty(data);
    if (encoding === "base64" && typeof content === "string") return Buffer.from(content, "base64");
    // Beyond 1 MB the answer only names the blob.
    return encoding === "none" && typeof sha === "string" ? this.blob(sha) : undefined;
  }

  async compare(base: string, head: string): Promise<CommitComparison> {
    const basehead = `${base}...${head}`;
    const { data } = await this.octokit.rest.repos.compareCommitsWithBasehead({ ...this.address, basehead });
    return { mergeBase: data.merge_base_commit?.sha, files: data.files };
  }

  /** The open pull requests whose head a run has tested. For a fork, the event names none. */
  async pullsTestedBy(run: FinishedRun): Promise<{ number: number; baseBranch: string; baseSha: string }[]> {
    const query = { ...this.address, state: "open" as const, head: run.headLabel, per_page: 100 };
    const pulls = await this.octokit.paginate(this.octokit.rest.pulls.list, query);
    return pulls
      .filter(({ head }) => head.sha === run.headSha && head.repo && head.repo.id === run.headRepositoryId)
      .map(({ number, base }) => ({ number, baseBranch: base.ref, baseSha: base.sha }));
  }
}
