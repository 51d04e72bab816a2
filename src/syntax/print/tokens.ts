// Prints tokens, with the spacing that they were written with.

import type { Ident } from '../../span/span.ts';
import { keywordClass, nameToSource } from '../keywords.ts';
import type { Delimited, DocComment, Token, TokenLit, TokenStream, TokenTree } from '../token.ts';
import { isPunct } from '../token-class.ts';
import { box, consistentBox, type Doc, INDENT, LINE, lineBreak, SPACE } from './layout.ts';

const LITERAL_PREFIXES: Partial<Record<TokenLit['kind'], string>> = {
  Byte: "b'",
  Char: "'",
  Str: '"',
  ByteStr: 'b"',
  CStr: 'c"',
  StrRaw: 'r',
  ByteStrRaw: 'br',
  CStrRaw: 'cr',
};

export function litToString({ kind, symbol, suffix = '', hashes }: TokenLit): string {
  const prefix = LITERAL_PREFIXES[kind] ?? '';
  if (!kind.endsWith('Raw')) return prefix + symbol + prefix.slice(-1) + suffix;
  const fence = '#'.repeat(hashes);
  return `${prefix}${fence}"${symbol}"${fence}${suffix}`;
}

export function docCommentToString({ commentKind, style }: DocComment, text: string): string {
  if (commentKind === 'Line') return `//${style === 'Outer' ? '/' : '!'}${text}`;
  return `/*${style === 'Outer' ? '*' : '!'}${text}*/`;
}

/** A name of the AST. It does not say whether it was raw, so one that is a keyword in every edition is taken to be. */
export function identToString({ name, span }: Ident): string {
  if (name !== '$crate') return nameToSource(name, span.expnData?.edition ?? 2015);
  const krate = span.ctxt.normalizedToMacroRules.marks()[0]?.outerExpn.data?.macroDef?.krate;
  return krate && !krate.isLocal ? `::${krate.name}` : 'crate';
}

export function tokenToString(token: Token): string {
  const { kind, text } = token;
  if (kind === 'Ident') return token.isRaw ? `r#${text}` : text;
  if (kind === 'Lifetime') return token.isRaw ? `'r#${text.slice(1)}` : text;
  if (token.lit) return litToString(token.lit);
  if (token.doc) return docCommentToString(token.doc, text);
  if (kind === 'Eof') return '<eof>';
  return kind === 'OpenInvisible' || kind === 'CloseInvisible' ? '' : kind;
}

const KEYWORD_DESCRIPTIONS = { Special: 'reserved identifier', Used: 'keyword', Unused: 'reserved keyword' };

/** A token as a message names it. */
export function tokenDescr(token: Token): string {
  if (token.metaVar) return `\`${token.metaVar.toLowerCase()}\` metavariable`;
  const quoted = `\`${tokenToString(token)}\``;
  const keyword = token.kind === 'Ident' && !token.isRaw ? keywordClass(token.text, token.edition) : undefined;
  if (keyword) return `${KEYWORD_DESCRIPTIONS[keyword]} ${quoted}`;
  if (token.isInterpolated) return `${token.kind === 'Ident' ? 'identifier' : 'lifetime'} ${quoted}`;
  return token.doc ? `doc comment ${quoted}` : quoted;
}

/** Whether two trees that were apart, or were never neighbours, look better with a space between them. */
function needsSpace(left: TokenTree, right: TokenTree): boolean {
  const isPunctuation = (tree: TokenTree): boolean => tree.kind !== 'Delimited' && isPunct(tree);
  if (left.kind === 'DocComment' && left.doc?.commentKind === 'Line') return false;
  if (left.kind === '.' && !isPunctuation(right)) return false;
  if (left.kind === '$' && right.kind === 'Ident') return false;
  if (right.kind === ',' || right.kind === ';' || right.kind === '.') return isPunctuation(left);
  if (right.kind !== 'Delimited') return true;
  if (left.kind === '#') return right.delim !== 'Bracket';
  if (left.kind !== 'Ident' || right.delim !== 'Parenthesis') return true;
  return left.isReservedIdent && !['fn', 'Self', 'pub'].includes(left.text);
}

export function streamDoc(stream: TokenStream): Doc {
  return stream.map((tree, index) => {
    const next = stream[index + 1];
    const last = tree.kind === 'Delimited' ? tree.close : tree;
    const own =
      tree.kind === 'Delimited' ? groupDoc(tree) : [tokenToString(tree), tree.doc?.commentKind === 'Line' && LINE];
    return [own, next && last.spacing === 'Alone' && needsSpace(tree, next) && SPACE];
  });
}

/** `head` is a macro's name with its `!`, or an attribute's path. */
export function groupDoc({ delim, open, close, stream }: Delimited, head?: Doc): Doc {
  if (delim !== 'Brace') return [head, tokenToString(open), box(0, streamDoc(stream)), tokenToString(close)];
  const isSpaced = stream.length > 0 && (head !== undefined || open.spacing === 'Alone');
  const content = [isSpaced && SPACE, box(0, streamDoc(stream)), isSpaced && lineBreak(1, -INDENT)];
  return consistentBox(INDENT, head && [head, ' '], '{', content, '}');
}
