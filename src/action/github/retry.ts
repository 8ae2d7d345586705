import { setTimeout as sleep } from "node:timers/promises";
import { info } from "../job/log.ts";
import { causeOf, isServerError, secondsToWait } from "./failures.ts";

const ATTEMPTS = 4;
const LONGEST_WAIT_SECONDS = 15 * 60;

/** GitHub gives up on an answer after ten seconds, and goes on with the work. These pauses add up to thirty. */
const SECONDS_BETWEEN_LOOKS = [1, 2, 4, 8, 15];
const ATTEMPTS_WITH_LOOKS = 3;

/** For a request that does no harm if it is made twice. Tries again after rate limits and server errors. */
export async function withRetries<Value>(
  request: () => Promise<Value>,
  isFinal: (error: unknown) => boolean = () => false,
): Promise<Value> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await request();
    } catch (error) {
      const seconds = secondsToWait(error, attempt) ?? Infinity;
      if (attempt === ATTEMPTS || seconds > LONGEST_WAIT_SECONDS || isFinal(error)) throw error;
      info(`Waiting ${Math.ceil(seconds)} s to try again, because GitHub answered: ${causeOf(error)}`);
      await sleep(seconds * 1000);
    }
  }
}

/**
 * For a request that must take effect only once. It can fail and do its work all the same, even a while later, so
 * `find` looks for that work before each new attempt. Octokit's retry plugins would send it again unseen.
 */
export async function atMostOnce<Value>(
  request: () => Promise<Value>,
  find: () => Promise<Value | undefined>,
): Promise<Value> {
  let hasTried = false;
  const requestUnlessFound = async (): Promise<Value> => {
    const found = hasTried ? await find() : undefined;
    hasTried = true;
    return found ?? request();
  };
  for (let attempt = 1; ; attempt++) {
    try {
      return await withRetries(requestUnlessFound, isServerError);
    } catch (error) {
      const found = isServerError(error) ? await waitFor(find) : await find();
      if (found !== undefined) return found;
      if (!isServerError(error) || attempt === ATTEMPTS_WITH_LOOKS) throw error;
    }
  }
}

async function waitFor<Value>(find: () => Promise<Value | undefined>): Promise<Value | undefined> {
  info("GitHub answered with a server error. Waiting up to 30 s to see whether it has done the work all the same.");
  for (const seconds of SECONDS_BETWEEN_LOOKS) {
    await sleep(seconds * 1000);
    const found = await find();
    if (found !== undefined) return found;
  }
  return undefined;
}
