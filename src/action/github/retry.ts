import { setTimeout as sleep } from "node:timers/promises";
import { secondsToWait } from "./failures.ts";

// Octokit's retry plugins would send a failed POST again unseen, and a review can exist after a 5xx.

const ATTEMPTS = 4;
const LONGEST_WAIT_SECONDS = 15 * 60;

/** Tries again after rate limits and server errors, unless `recover` finds that the request did its work. */
export async function withRetries<Value>(
  request: () => Promise<Value>,
  recover?: () => Promise<Value | undefined>,
): Promise<Value> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await request();
    } catch (error) {
      const seconds = secondsToWait(error, attempt) ?? Infinity;
      const mayRetry = attempt < ATTEMPTS && seconds <= LONGEST_WAIT_SECONDS;
      if (mayRetry) await sleep(seconds * 1000);
      const recovered = await recover?.();
      if (recovered !== undefined) return recovered;
      if (!mayRetry) throw error;
    }
  }
}
