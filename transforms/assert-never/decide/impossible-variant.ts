import { SymbolFlags } from "typescript/sync";
import { isNever, membersOf } from "../../../src/compiler/types.ts";
import { type Subject, subjectAt } from "../../../src/switches/references.ts";
import { tagOf } from "../../../src/switches/sites.ts";
import { harmOfReading } from "./evidence.ts";
import type { Facts } from "./facts.ts";

/** More variants than this are left out on purpose, and their fields are not worth reading. */
const MOST_VARIANTS = 3;

/** The field of type `never` that the variants without a case all have, as `error` in `Result<T, never>`. */
export function impossibleField({ site, narrowing, context }: Facts): Subject | undefined {
  const { checker } = narrowing;
  const [{ subject, before, after } = {}] = narrowing.types;
  if (!subject || !after || after === before || !before?.isUnionType() || !tagOf(site, subject)) return undefined;
  const variants = membersOf(after);
  if (variants.length > MOST_VARIANTS || harmOfReading(subject, site, context.snapshot)) return undefined;

  // Brands and other marks that exist only in types have odd names, or are optional.
  const fields = after
    .getProperties()
    .filter(
      ({ name, flags }) =>
        /^[a-z][\w$]*$/i.test(name) && flags & SymbolFlags.Property && !(flags & SymbolFlags.Optional),
    );
  const types = fields.length > 0 ? checker.getTypeOfSymbol(fields) : [];
  const field = fields.find((_, index) => isNever(types[index]));
  const whole = subjectAt(subject);
  return (
    field && { ...whole, text: `${whole.text}.${field.name}`, doubt: "only a field says that the variant cannot exist" }
  );
}
