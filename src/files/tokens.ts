import { createScanner, SyntaxKind } from "typescript/ast";

export interface Token {
  kind: SyntaxKind;
  start: number;
  end: number;
}

/** After one of these, a slash divides or closes a JSX tag. After any other token it opens a regular expression. */
const BEFORE_PLAIN_SLASH = new Set([
  SyntaxKind.Identifier,
  SyntaxKind.PrivateIdentifier,
  SyntaxKind.ThisKeyword,
  SyntaxKind.NumericLiteral,
  SyntaxKind.BigIntLiteral,
  SyntaxKind.StringLiteral,
  SyntaxKind.CloseParenToken,
  SyntaxKind.CloseBracketToken,
  SyntaxKind.CloseBraceToken,
  SyntaxKind.PlusPlusToken,
  SyntaxKind.MinusMinusToken,
  SyntaxKind.LessThanToken,
]);

export const isComment = ({ kind }: Token): boolean =>
  kind === SyntaxKind.SingleLineCommentTrivia || kind === SyntaxKind.MultiLineCommentTrivia;

/** The tokens and comments of a text that has no tree yet, by the compiler's scanner. JSX text passes for code. */
export function* tokensIn(text: string): Generator<Token> {
  const scanner = createScanner(false, undefined, text);
  /** For each open brace, whether it is the `${` of a template. */
  const openBraces: boolean[] = [];
  let isSlashPlain = false;
  for (let kind = scanner.scan(); kind !== SyntaxKind.EndOfFile; kind = scanner.scan()) {
    if (kind === SyntaxKind.WhitespaceTrivia || kind === SyntaxKind.NewLineTrivia) continue;
    const isSlash = kind === SyntaxKind.SlashToken || kind === SyntaxKind.SlashEqualsToken;
    if (isSlash && !isSlashPlain) kind = scanner.reScanSlashToken();
    if (kind === SyntaxKind.CloseBraceToken && openBraces.pop()) kind = scanner.reScanTemplateToken(true);
    if (kind === SyntaxKind.OpenBraceToken) openBraces.push(false);
    if (kind === SyntaxKind.TemplateHead || kind === SyntaxKind.TemplateMiddle) openBraces.push(true);

    const token = { kind, start: scanner.getTokenStart(), end: scanner.getTokenEnd() };
    // A word such as `type` is a keyword to the scanner, and may still be a variable.
    if (!isComment(token)) isSlashPlain = BEFORE_PLAIN_SLASH.has(kind) || scanner.isIdentifier();
    yield token;
  }
}

/** Text that only looks like a comment, in a string or a regular expression, is left out. */
export function commentsIn(text: string): (Token & { text: string })[] {
  const comments = [];
  for (const token of tokensIn(text)) {
    if (isComment(token)) comments.push({ ...token, text: text.slice(token.start, token.end) });
  }
  return comments;
}
