import * as ts from "typescript/ast";
import { nodesOfKind } from "../compiler/node-index.ts";
import { siblingsOf } from "../compiler/syntax.ts";
import { conditionalSite, isEarlyExit, linksOf, type Site, switchSite } from "./sites.ts";

/** Words that a switch, a chain or two early returns cannot do without. */
export const MAY_HAVE_TESTS = /\bswitch\b|\bif\b[^]*\b(?:else|return|throw|break|continue)\b[^]*\bif\b/;

/**
 * Every switch of a file, and every sequence of `if`s of which only one can run: a chain, early returns, or both. Unlike
 * the sites that can be fixed, early returns need not end in a throw here.
 */
export function allSitesIn(tree: ts.SourceFile): Site[] {
  const switches = nodesOfKind(tree, ts.isSwitchStatement).flatMap(switchSite);
  const seen = new Set<ts.Node>();
  const sequences = nodesOfKind(tree, ts.isIfStatement).flatMap((first) => {
    if (seen.has(first)) return [];
    const siblings = siblingsOf(first);
    const statements = [first];
    for (let index = siblings.indexOf(first) + 1; ; index++) {
      const [last, next] = [siblings[index - 1], siblings[index]];
      if (!last || !next || !ts.isIfStatement(next) || !isEarlyExit(last)) break;
      statements.push(next);
    }
    const links = statements.flatMap(linksOf);
    for (const link of links) seen.add(link);
    return conditionalSite(links, links.at(-1)?.elseStatement);
  });
  return [...switches, ...sequences].sort((one, other) => one.node.pos - other.node.pos);
}
