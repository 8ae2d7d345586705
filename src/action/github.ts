import { getOctokit } from "@actions/github";
import { once } from "../basics/collections.ts";
import { withRetries } from "./retry.ts";

export interface PullRequestId {
  owner: string;
  repo: string;
  number: number;
  headSha: string;
}

export interface ListedFile {
  filename: string;
  previous_filename?: string;
  status: string;
  sha: string | null;
  changes: number;
  patch?: string;
}

export interface ReviewComment {
  path: string;
  body: string;
  line: number;
  side: "RIGHT";
  start_line?: number;
  start_side?: "RIGHT";
}

export interface PostedReview {
  body: string;
  html_url: string;
}

interface ThreadPage {
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
  nodes: {
    id: string;
    isResolved: boolean;
    comments: { nodes: { body: string; author: { login: string } | null }[] };
  }[];
}

const THREADS = `query ($owner: String!, $repo: String!, $number: Int!, $cursor: String) {
  repository(owner: $owner, name: $repo) {
    pullRequest(number: $number) {
      reviewThreads(first: 100, after: $cursor) {
        pageInfo { hasNextPage endCursor }
        nodes { id isResolved comments(first: 1) { nodes { body author { login } } } }
      }
    }
  }
}`;

const RESOLVE = `mutation ($threadId: ID!) { resolveReviewThread(input: { threadId: $threadId }) { thread { id } } }`;

/** All that we ask of GitHub about one pull request. */
export class GitHub {
  readonly pull: PullRequestId;
  readonly #octokit: ReturnType<typeof getOctokit>;
  readonly #repository: { owner: string; repo: string };
  readonly #address: { owner: string; repo: string; pull_number: number };

  /** `GET /user` is closed to the workflow's token. */
  readonly #login = once(() =>
    withRetries(() => this.#octokit.graphql<{ viewer: { login: string } }>("query { viewer { login } }")).then(
      ({ viewer }) => viewer.login,
      () => "github-actions[bot]",
    ),
  );

  constructor(token: string, pull: PullRequestId) {
    const ignore = (): void => {};
    this.pull = pull;
    this.#octokit = getOctokit(token, { log: { debug: ignore, info: ignore, warn: ignore, error: ignore } });
    this.#repository = { owner: pull.owner, repo: pull.repo };
    this.#address = { ...this.#repository, pull_number: pull.number };
    this.#octokit.hook.wrap("request", async (request, options) =>
      options.method === "GET" ? withRetries(async () => request(options)) : request(options),
    );
  }

  async hasHeadMoved(): Promise<boolean> {
    const { data } = await this.#octokit.rest.pulls.get(this.#address);
    return data.head.sha !== this.pull.headSha;
  }

  files(): Promise<ListedFile[]> {
    return this.#octokit.paginate(this.#octokit.rest.pulls.listFiles, { ...this.#address, per_page: 100 });
  }

  async blob(sha: string): Promise<Buffer> {
    const { data } = await this.#octokit.rest.git.getBlob({ ...this.#repository, file_sha: sha });
    return Buffer.from(data.content, "base64");
  }

  /** Anyone can paste our marker, so only the token's own reviews count. */
  async ownReviews(): Promise<PostedReview[]> {
    const login = await this.#login();
    const reviews = await this.#octokit.paginate(this.#octokit.rest.pulls.listReviews, {
      ...this.#address,
      per_page: 100,
    });
    return reviews.filter(
      ({ user, state }) => state !== "PENDING" && (user?.login === login || user?.login === `${login}[bot]`),
    );
  }

  /** Posts once, however the attempts end. `isThisReview` recognises it among the posted ones. */
  async postReview(
    body: string,
    comments: ReviewComment[],
    isThisReview: (review: PostedReview) => boolean,
  ): Promise<PostedReview> {
    const review = { ...this.#address, commit_id: this.pull.headSha, event: "COMMENT" as const, body, comments };
    return withRetries<PostedReview>(
      async () => (await this.#octokit.rest.pulls.createReview(review)).data,
      async () => (await this.ownReviews()).find(isThisReview),
    );
  }

  /** The unresolved threads that the token began, each with its first comment. */
  async ownOpenThreads(): Promise<{ id: string; body: string }[]> {
    const login = (await this.#login()).replace(/\[bot\]$/, "");
    const threads: ThreadPage["nodes"] = [];
    for (let cursor: string | null = null, hasMore = true; hasMore;) {
      const variables: Record<string, unknown> = { ...this.#repository, number: this.pull.number, cursor };
      const { repository } = await withRetries(() =>
        this.#octokit.graphql<{ repository: { pullRequest: { reviewThreads: ThreadPage } } }>(THREADS, variables),
      );
      const { nodes, pageInfo } = repository.pullRequest.reviewThreads;
      threads.push(...nodes);
      ({ hasNextPage: hasMore, endCursor: cursor } = pageInfo);
    }
    return threads.flatMap(
      ({
        id,
        isResolved,
        comments: {
          nodes: [first],
        },
      }) => (!isResolved && first?.author?.login.replace(/\[bot\]$/, "") === login ? [{ id, body: first.body }] : []),
    );
  }

  async resolveThread(threadId: string): Promise<void> {
    await withRetries(() => this.#octokit.graphql(RESOLVE, { threadId }));
  }
}
