import { once } from "../../basics/collections.ts";
import type { Lines } from "../../text/line-map.ts";
import { secondsToWait } from "./failures.ts";
import type { ListedFile, Repository } from "./repository.ts";
import { atMostOnce, withRetries } from "./retry.ts";

export interface ReviewComment {
  path: string;
  body: string;
  line: number;
  side: "RIGHT";
  start_line?: number;
  start_side?: "RIGHT";
}

export interface PostedReview {
  id: number;
  body: string;
  html_url: string;
  user: { login: string } | null;
}

export interface Thread {
  id: string;
  path: string;
  /** Where it stands at the head. Undefined once it is outdated. */
  lines: Lines | undefined;
  /** Of its first comment, as is the body. */
  commentId: string;
  body: string;
  state: "open" | "outdated" | "resolved-by-us" | "resolved-by-other";
}

interface ThreadPage {
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
  nodes: {
    id: string;
    path: string;
    line: number | null;
    startLine: number | null;
    isResolved: boolean;
    isOutdated: boolean;
    resolvedBy: { login: string } | null;
    comments: { nodes: { fullDatabaseId: string; state: string; body: string; author: { login: string } | null }[] };
  }[];
}

const THREADS = `query ($owner: String!, $repo: String!, $number: Int!, $cursor: String) {
  repository(owner: $owner, name: $repo) {
    pullRequest(number: $number) {
      reviewThreads(first: 100, after: $cursor) {
        pageInfo { hasNextPage endCursor }
        nodes {
          id path line startLine isResolved isOutdated resolvedBy { login }
          comments(first: 1) { nodes { fullDatabaseId state body author { login } } }
        }
      }
    }
  }
}`;

const RESOLVE = `mutation ($threadId: ID!) { resolveReviewThread(input: { threadId: $threadId }) { thread { id } } }`;

/** GraphQL spells a bot's name with and without its suffix. */
const withoutSuffix = (login: string | undefined): string | undefined => login?.replace(/\[bot\]$/, "");

/** What we ask of GitHub about one pull request, as it was at one head. */
export class PullRequest {
  readonly headSha: string;
  readonly #repository: Repository;
  readonly #address: { owner: string; repo: string; pull_number: number };

  /** Undefined if the server never tells. `GET /user` is closed to the workflow's token. */
  readonly #login = once(() =>
    this.#repository.graphql<{ viewer: { login: string } }>("query { viewer { login } }").then(
      ({ viewer }) => viewer.login,
      (error: unknown) => {
        if (secondsToWait(error, 1) !== undefined) throw error;
        return undefined;
      },
    ),
  );

  constructor(repository: Repository, number: number, headSha: string) {
    this.headSha = headSha;
    this.#repository = repository;
    this.#address = { ...repository.address, pull_number: number };
  }

  async state(): Promise<"open" | "closed" | "head-moved"> {
    const { data } = await this.#repository.octokit.rest.pulls.get(this.#address);
    if (data.head.sha !== this.headSha) return "head-moved";
    return data.state === "closed" ? "closed" : "open";
  }

  files(): Promise<ListedFile[]> {
    const { paginate, rest } = this.#repository.octokit;
    return paginate(rest.pulls.listFiles, { ...this.#address, per_page: 100 });
  }

  fileAtHead(path: string): Promise<Buffer | undefined> {
    return this.#repository.fileAt(this.headSha, path);
  }

  /** Anyone can paste our marker, so only the token's own reviews count. Without its name, those of any bot do. */
  async ownReviews(isWanted: (body: string) => boolean): Promise<PostedReview[]> {
    const wanted = (await this.#reviews()).filter(({ state, body }) => state !== "PENDING" && isWanted(body));
    const login = wanted.length > 0 ? await this.#login() : undefined;
    return wanted.filter(({ user }) =>
      login === undefined ? user?.login.endsWith("[bot]") : user?.login === login || user?.login === `${login}[bot]`,
    );
  }

  /** The review that the token's owner has begun and not submitted. GitHub shows it to nobody else. */
  async pendingReview(): Promise<PostedReview | undefined> {
    return (await this.#reviews()).find(({ state }) => state === "PENDING");
  }

  async discardPendingReview({ id }: PostedReview): Promise<void> {
    const { pulls } = this.#repository.octokit.rest;
    await withRetries(() => pulls.deletePendingReview({ ...this.#address, review_id: id }));
  }

  /** Posts once, however the attempts end. `findPosted` looks whether a failed one has done its work. */
  async postReview(
    body: string,
    comments: ReviewComment[],
    findPosted: () => Promise<PostedReview | undefined>,
  ): Promise<PostedReview> {
    const review = { ...this.#address, commit_id: this.headSha, event: "COMMENT" as const, body, comments };
    const { pulls } = this.#repository.octokit.rest;
    return atMostOnce<PostedReview>(async () => (await pulls.createReview(review)).data, findPosted);
  }

  /** The threads that we began under this name, oldest first. */
  async threadsOf(author: string): Promise<Thread[]> {
    const login = withoutSuffix(author);
    const threads: Thread[] = [];
    for (let cursor: string | null = null, hasMore = true; hasMore;) {
      const { nodes, pageInfo } = await this.#threadsAfter(cursor);
      for (const { id, path, line, startLine, isResolved, isOutdated, resolvedBy, comments } of nodes) {
        const [first] = comments.nodes;
        // Nobody else can see the comments of a pending review.
        if (!first || first.state === "PENDING" || withoutSuffix(first.author?.login) !== login) continue;
        const resolution = withoutSuffix(resolvedBy?.login) === login ? "resolved-by-us" : "resolved-by-other";
        threads.push({
          id,
          path,
          lines: line ? { first: startLine ?? line, last: line } : undefined,
          commentId: first.fullDatabaseId,
          body: first.body,
          state: isResolved ? resolution : isOutdated ? "outdated" : "open",
        });
      }
      ({ hasNextPage: hasMore, endCursor: cursor } = pageInfo);
    }
    return threads;
  }

  async editComment(commentId: string, body: string): Promise<void> {
    const { octokit, address } = this.#repository;
    await withRetries(() =>
      octokit.rest.pulls.updateReviewComment({ ...address, comment_id: Number(commentId), body }),
    );
  }

  async editReview({ id }: PostedReview, body: string): Promise<void> {
    const { pulls } = this.#repository.octokit.rest;
    await withRetries(() => pulls.updateReview({ ...this.#address, review_id: id, body }));
  }

  async resolveThread(threadId: string): Promise<void> {
    await this.#repository.graphql(RESOLVE, { threadId });
  }

  #reviews(): Promise<(PostedReview & { state: string })[]> {
    const { paginate, rest } = this.#repository.octokit;
    return paginate(rest.pulls.listReviews, { ...this.#address, per_page: 100 });
  }

  async #threadsAfter(cursor: string | null): Promise<ThreadPage> {
    const { owner, repo, pull_number: number } = this.#address;
    const { repository } = await this.#repository.graphql<{
      repository: { pullRequest: { reviewThreads: ThreadPage } };
    }>(THREADS, { owner, repo, number, cursor });
    return repository.pullRequest.reviewThreads;
  }
}
