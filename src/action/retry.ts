import { setTimeout as sleep } from "node:timers/promises";
import { objectOrEmpty } from "../basics/json.ts";

// Octokit's retry plugins would send a failed POST again unseen, and a review can exist after a 5xx.

const ATTEMPTS = 4;
const LONGEST_WAIT_SECONDS = 15 * 60;

export function statusOf(error: unknown): number | undefined {
  const { status } = objectOrEmpty(error);
  return typeof status === "number" ? status : undefined;
}

/** How long GitHub wants us to wait, if the error is a rate limit. Not every 403 is about permissions. */
export function rateLimitSeconds(error: unknown): number | undefined {
  const status = statusOf(error);
  if (status !== 403 && status !== 429) return undefined;
  const headers = objectOrEmpty(objectOrEmpty(objectOrEmpty(error)["response"])["headers"]);
  if (headers["retry-after"] !== undefined) return Number(headers["retry-after"]) || 0;
  if (headers["x-ratelimit-remaining"] === "0" && headers["x-ratelimit-reset"] !== undefined) {
    return Math.max(0, Number(headers["x-ratelimit-reset"]) - Date.now() / 1000) + 1;
  }
  return status === 429 || /rate limit/i.test(String(error)) ? 60 : undefined;
}

/** Tries again after rate limits and server errors, unless `recover` finds that the request did its work. */
export async function withRetries<Value>(
  request: () => Promise<Value>,
  recover?: () => Promise<Value | undefined>,
): Promise<Value> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await request();
    } catch (error) {
      const seconds = rateLimitSeconds(error) ?? ((statusOf(error) ?? 0) >= 500 ? attempt ** 2 / 2 : Infinity);
      const mayRetry = attempt < ATTEMPTS && seconds <= LONGEST_WAIT_SECONDS;
      if (mayRetry) await sleep(seconds * 1000);
      const recovered = await recover?.();
      if (recovered !== undefined) return recovered;
      if (!mayRetry) throw error;
    }
  }
}
