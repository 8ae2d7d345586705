import * as ts from "typescript/ast";
import { nameNodeOf, sourceOfDeclaredType } from "../../compiler/declarations.ts";
import { isUsersFile, targetOfAlias } from "../../compiler/references.ts";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { descendants, fileOf } from "../../compiler/syntax.ts";
import type { Member } from "./members.ts";
import type { Versions } from "./versions.ts";

// A literal type does not know where it was written. So the declarations behind a subject are searched for it.

/** The nearest come first, so this bound cuts off only what has little to do with the subject. */
const MOST_DECLARATIONS = 400;

/** A declaration that a subject's type may come from. */
interface Step {
  /** Its names and literals. */
  tokens: ts.Node[];
  /** The last name on the way to it that the change adds, as the `Line` of `type Mark = Dot | Line`. */
  addedName: ts.Node | undefined;
}

/** For each member that the change adds, the name or literal that does it. One that cannot be found is left out. */
export function originsOf(
  members: readonly Member[],
  subjects: readonly ts.Node[],
  snapshot: Snapshot,
  versions: Versions,
): Map<Member, ts.Node> {
  const written = new Map<Member, ts.Node>();
  const takenIn = new Map<Member, ts.Node>();
  for (const { tokens, addedName } of declarationsBehind(subjects, snapshot, versions)) {
    for (const member of members.filter((one) => !written.has(one))) {
      const mentions = tokens.filter((token) => spells(token, member));
      const added = mentions.find((token) => versions.adds(token));
      if (added) written.set(member, added);
      else if (mentions.length > 0 && addedName && !takenIn.has(member)) takenIn.set(member, addedName);
    }
    if (written.size === members.length) break;
  }
  return new Map([...takenIn, ...written]);
}

/** Whether the change writes anything in the declarations that some subjects have their types from. */
export function changesTypeOf(subjects: readonly ts.Node[], snapshot: Snapshot, versions: Versions): boolean {
  for (const { tokens } of declarationsBehind(subjects, snapshot, versions)) {
    if (tokens.some((token) => versions.adds(token))) return true;
  }
  return false;
}

function spells(token: ts.Node, { spelling }: Member): boolean {
  if (token.kind === ts.SyntaxKind.QuestionToken) return spelling === "undefined";
  return (ts.isStringLiteralLikeNode(token) ? token.text : token.getText()) === spelling;
}

function* declarationsBehind(subjects: readonly ts.Node[], snapshot: Snapshot, versions: Versions): Generator<Step> {
  // The map grows while it is walked.
  const reached = new Map<ts.Node, ts.Node | undefined>(subjects.map((subject) => [subject, undefined]));
  for (const [node, addedName] of reached) {
    const tokens = [...descendants(node, givesType)].filter((part) => ts.isTokenKind(part.kind) && givesType(part));
    if (!subjects.includes(node)) yield { tokens, addedName };
    const names = tokens
      .filter(ts.isIdentifier)
      .filter((name) => nameNodeOf(name.parent) !== name || isShorthand(name));
    for (const [name, declarations] of reached.size < MOST_DECLARATIONS ? declarationsOf(names, snapshot) : []) {
      const isAdded = !subjects.includes(node) && versions.adds(name);
      for (const source of declarations.flatMap(sourcesOfType)) {
        if (!reached.has(source)) reached.set(source, isAdded ? name : addedName);
      }
    }
  }
}

const isShorthand = ({ parent }: ts.Node): boolean => ts.isShorthandPropertyAssignment(parent);

/** The body of a function with a written result has no part in its type, and neither has what a test compares with. */
function givesType(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isSourceFile(node)) return true;
  if (ts.isFunctionLikeDeclaration(parent) && parent.body === node) return parent.type === undefined;
  const isTest = (ts.isCaseClause(parent) || ts.isIfStatement(parent)) && parent.expression === node;
  return !isTest && !ts.isExpressionStatement(node);
}

function declarationsOf(names: readonly ts.Identifier[], snapshot: Snapshot): Map<ts.Node, ts.Node[]> {
  const [first] = names;
  if (!first) return new Map();
  const checker = snapshot.checker(fileOf(first));
  const symbols = checker.getSymbolAtLocation(names);
  return new Map(
    names.map((name, index) => {
      const local = isShorthand(name) ? checker.getShorthandAssignmentValueSymbol(name.parent) : symbols[index];
      const symbol = targetOfAlias(local, checker);
      const handles = (symbol?.declarations ?? []).filter(
        ({ kind, path }) =>
          isUsersFile(path, snapshot) && (kind !== ts.SyntaxKind.SourceFile || path.endsWith(".json")),
      );
      return [name, handles.flatMap((handle) => snapshot.resolve(handle) ?? [])];
    }),
  );
}

/** A parameter without a type has one from its function's place. */
function sourcesOfType(declaration: ts.Node): ts.Node[] {
  // A JSON file is one expression statement.
  if (ts.isSourceFile(declaration)) {
    return declaration.statements.filter(ts.isExpressionStatement).map(({ expression }) => expression);
  }
  const whole = sourceOfDeclaredType(declaration);
  if (!ts.isParameterDeclaration(whole) || whole.type) return [whole];
  const place = whole.parent.parent;
  if (ts.isCallOrNewExpression(place)) return [whole, place.expression, ...(place.typeArguments ?? [])];
  return ts.isVariableOrPropertyDeclaration(place) && place.type ? [whole, place.type] : [whole];
}
