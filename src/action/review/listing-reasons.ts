/** Why a fix is listed in the body of a review, and is no suggestion. Review files carry the keys. */
export const LISTING_REASONS = {
  "outside-diff": "Its lines are not in the diff that GitHub shows.",
  "several-files": "It edits more than one file.",
  "base-changed": "The base has changed a line beside it.",
  backticks: "Its lines hold three backticks, with which GitHub may apply a suggestion wrongly.",
  encoding: "GitHub might change the file's encoding or line endings.",
  "over-limit": "The review has as many suggestions as it may.",
  "not-together": "It cannot be applied together with the suggestions.",
  "needs-base": "It can be made once this branch has caught up with its base.",
  refused: "GitHub refused a suggestion there.",
};

export type ListingReason = keyof typeof LISTING_REASONS;
