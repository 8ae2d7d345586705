import type { Options } from "../../index.ts";
import type { Checkout } from "../change/checkout.ts";
import type { Inputs } from "../inputs.ts";
import type { Author } from "../review/review.ts";

/** What one run of the Action has been asked to judge, and how. */
export interface Job {
  inputs: Inputs;
  author: Author;
  /** For every analysis that the run makes. */
  options: Options;
  checkout: Checkout;
}
