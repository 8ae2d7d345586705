import { isSuggestion } from "../support/github-server.js";
import { dies } from "../support/project.js";
import { suggestionOf } from "../support/pull-request.js";

export const size = (name = "size") =>
  `export function ${name}(k: K): number {\n  switch (k) {\n    case "a": return 1;\n    case "b": return 2;\n  }\n}\n`;
export const filler = (count, word = "filler") =>
  Array.from({ length: count }, (_, index) => `// ${word} ${index}\n`).join("");
export const ONE_FIX = { "src/a.ts": dies("void") };
export const suggestions = ({ review }) => review.comments.filter(isSuggestion).map(suggestionOf);
export const SOUND =
  'import type { Pet } from "./pets";\nexport function sound(pet: Pet) {\n  switch (pet) {\n    case "dog": return 1;\n    default: throw new Error("?");\n  }\n}\n';
export const pets = (members) => ({ "src/pets.ts": `export type Pet = ${members};\n` });

export const dying = (...names) => names.map((name) => dies("void", name)).join("");
/** Where the suggestions of a run's review stand. */
export const anchors = ({ review }) => review?.comments.filter(isSuggestion).map(({ path, line }) => `${path}:${line}`);
/** What a person does to a thread, by hand or by accepting its suggestion. */
export const resolve = (thread) => Object.assign(thread, { isResolved: true, resolvedBy: { login: "maintainer" } });
