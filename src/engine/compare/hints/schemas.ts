import { groupBy } from "../../../basics/collections.ts";
import { asWord } from "../../../switches/values.ts";
import { isSchemaPath } from "../base.ts";
import type { Member } from "../member.ts";
import { locate } from "../origins.ts";
import type { CheckJob } from "../versions.ts";
import type { GrownUnion } from "./grown-unions.ts";

// Types that are generated from a schema are often kept out of git, and then have no past. The schema has one.

/** Prisma, GraphQL and Protocol Buffers write an enum alike. */
const ENUM = /\benum\s+(\w+)[^{}]*\{([^}]*)\}/dg;
const NO_MEMBER =
  /"""[^]*?"""|"[^"\n]*"|\/\*[^]*?\*\/|(?:\/\/|#).*|@+[\w.]+(?:\([^)]*\))?|=[^;]*;|\b(?:option|reserved)\b[^;\n]*;/g;

/** By name, the members of each enum, and where they stand. */
function enumsIn(text: string): Map<string, { name: string; position: number }[]> {
  const code = text.replace(NO_MEMBER, (part) => " ".repeat(part.length));
  return new Map(
    Array.from(code.matchAll(ENUM), ({ 1: name = "", 2: body = "", indices }) => [
      name,
      Array.from(body.matchAll(/\w+/g), (word) => ({ name: word[0], position: (indices?.[2]?.[0] ?? 0) + word.index })),
    ]),
  );
}

export function grownInSchemas(job: CheckJob): GrownUnion[] {
  const { past, present, pastFiles, presentFiles } = job.versions;
  const enumsBefore = new Map(
    [...pastFiles].filter(isSchemaPath).flatMap((file) => [...enumsIn(past.read(file).text)]),
  );
  return [...presentFiles].filter(isSchemaPath).flatMap((file) =>
    [...enumsIn(present.read(file).text)].flatMap(([union, members]): GrownUnion[] => {
      const kinds = groupBy(members, ({ name }) => enumsBefore.get(union)?.some((one) => one.name === name) ?? false);
      const [old = [], added = []] = [kinds.get(true), kinds.get(false)];
      if (old.length < 2 || added.length === 0) return [];
      // Generators for Protocol Buffers drop the `ROLE_` of `ROLE_GUEST`.
      const memberOf = ({ name }: { name: string }): Member => ({
        text: `${union}.${name}`,
        spelling: name,
        words: [asWord(name), asWord(name).replace(new RegExp(`^${asWord(union)}(?=.)`), "")],
        kind: "enum",
      });
      const addedAt = added.map((one) => ({ member: memberOf(one).text, ...locate(file, one.position, job) }));
      return [{ old: old.map(memberOf), added: added.map(memberOf), addedAt, isGenerated: true }];
    }),
  );
}
