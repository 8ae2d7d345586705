import { isJavaScript } from "../files/paths.ts";

/** `subject satisfies type`, as the language of the file spells it. */
export function satisfies(subject: string, type: string, file: string): string {
  return isJavaScript(file) ? `/** @satisfies {${type}} */ (${subject})` : `${subject} satisfies ${type}`;
}
