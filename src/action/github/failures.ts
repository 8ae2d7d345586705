import { describeError } from "../../basics/errors.ts";
import { objectOrEmpty, stringsIn, type JsonObject } from "../../basics/json.ts";

const responseOf = (error: unknown): JsonObject => objectOrEmpty(objectOrEmpty(error)["response"]);

export function statusOf(error: unknown): number | undefined {
  const { status } = objectOrEmpty(error);
  return typeof status === "number" ? status : undefined;
}

/** Octokit reports a broken connection as one too. */
export function isServerError(error: unknown): boolean {
  return (statusOf(error) ?? 0) >= 500;
}

/** The message of a failed request on one line. GraphQL's has a line for each of its errors. */
export function causeOf(error: unknown): string {
  return describeError(error).replace(/\s*\n\s*(?:- )?/g, " ");
}

/** What GitHub gives as the cause of a 422. Undefined for any other error. */
export function refusalOf(error: unknown): string | undefined {
  if (statusOf(error) !== 422) return undefined;
  const { message, errors } = objectOrEmpty(responseOf(error)["data"]);
  return stringsIn([message, errors]).join(" ");
}

/** A 403 may also be a rate limit, an allow list, single sign-on or an archived repository. */
export function isDenial(error: unknown): boolean {
  return statusOf(error) === 403 && /not accessible by|permission|scope/i.test(describeError(error));
}

/** How long to wait after this failed attempt. Undefined if waiting would not help. */
export function secondsToWait(error: unknown, attempt: number): number | undefined {
  const status = statusOf(error) ?? 200;
  if (isServerError(error)) return 2 ** (attempt - 1);
  // GraphQL reports its limit with status 200, and Octokit then keeps the headers on the error itself.
  const { errors, headers: graphqlHeaders } = objectOrEmpty(error);
  const saysLimit = /rate.limit|abuse detection/i.test([String(error), ...stringsIn(errors)].join());
  const isLimit = status === 429 || (saysLimit && (status === 200 || status === 403));
  const isTooQuick = /too quickly|spammed/i.test(refusalOf(error) ?? "");
  if (!isLimit && !isTooQuick && status !== 403) return undefined;

  const headers = objectOrEmpty(responseOf(error)["headers"] ?? graphqlHeaders);
  if (headers["retry-after"] !== undefined) return Number(headers["retry-after"]) || 0;
  if (headers["x-ratelimit-remaining"] === "0" && headers["x-ratelimit-reset"] !== undefined) {
    return Math.max(0, Number(headers["x-ratelimit-reset"]) - Date.now() / 1000) + 1;
  }
  // GitHub asks for a minute at least, and for longer with each failure.
  return isLimit || isTooQuick ? 60 * 2 ** (attempt - 1) : undefined;
}
