// Metavariable expressions: `${count($x)}`, `${index()}`, `${len()}`, `${ignore($x)}` and `${concat(..)}`.

import { unsupported } from '../../diagnostics/abort.ts';
import { gateFeature } from '../../options/feature-error.ts';
import type { Session } from '../../options/session.ts';
import type { Ident, Span } from '../../span/span.ts';
import { litValue } from '../../syntax/literal.ts';
import { type Delimited, Token, type TokenStream, type TokenTree, tokenLit } from '../../syntax/token.ts';
import { type Bindings, bindingKey, currentMatch, type NamedMatch, type Round } from './bindings.ts';

type ConcatPart = { readonly text: string } | { readonly variable: Ident };

export type MetaVarExpr =
  | { readonly kind: 'count'; readonly variable: Ident; readonly depth: number }
  | { readonly kind: 'ignore'; readonly variable: Ident }
  | { readonly kind: 'index' | 'len'; readonly depth: number }
  | { readonly kind: 'concat'; readonly parts: readonly ConcatPart[] };

const malformed = (span: Span): never => unsupported(span, 'the errors of metavariable expressions');

function splitAtCommas(stream: TokenStream): TokenTree[][] {
  const parts: TokenTree[][] = stream.length === 0 ? [] : [[]];
  for (const tree of stream) {
    if (tree.kind === ',') parts.push([]);
    else parts[parts.length - 1].push(tree);
  }
  return parts;
}

function variableOf([dollar, name, rest]: TokenTree[] = []): Ident | undefined {
  return dollar?.kind === '$' && name?.kind === 'Ident' && !rest ? name.ident : undefined;
}

/** The text of a name or of a string, character or integer literal. */
function textOf(tree: TokenTree): string {
  if (tree.kind === 'Delimited')
    return tree.delim === 'Invisible' && tree.stream.length === 1 ? textOf(tree.stream[0]) : malformed(tree.span);
  if (tree.kind === 'Ident' && !tree.isRaw) return tree.text;
  const value = tree.lit && litValue(tree.lit);
  return value?.kind === 'Str' || value?.kind === 'Char' || value?.kind === 'Int'
    ? String(value.value)
    : malformed(tree.span);
}

export function parseMetaVarExpr(sess: Session, { stream, span }: Delimited): MetaVarExpr {
  const [name, group] = stream;
  if (stream.length !== 2 || name.kind !== 'Ident' || group.kind !== 'Delimited') return malformed(span);
  if (name.text === 'concat') {
    gateFeature(sess, 'macro_metavar_expr_concat', span, 'the `concat` meta-variable expression is unstable');
  } else gateFeature(sess, 'macro_metavar_expr', span, 'meta-variable expressions are unstable');
  const args = splitAtCommas(group.stream);
  const depthAt = (index: number): number => {
    if (args.length <= index) return 0;
    const [depth, rest] = args[index];
    const isInteger = depth?.kind === 'Literal' && depth.lit?.kind === 'Integer' && !depth.lit.suffix;
    return isInteger && !rest && args.length === index + 1 ? Number(textOf(depth)) : malformed(span);
  };
  switch (name.text) {
    case 'count':
      return { kind: 'count', variable: variableOf(args[0]) ?? malformed(span), depth: depthAt(1) };
    case 'ignore':
      return { kind: 'ignore', variable: variableOf(args[0]) ?? malformed(span) };
    case 'index':
    case 'len':
      return { kind: name.text, depth: depthAt(0) };
    case 'concat': {
      const parts = args.map((arg) => {
        const variable = variableOf(arg);
        return variable ? { variable } : { text: arg.length === 1 ? textOf(arg[0]) : malformed(span) };
      });
      return parts.length < 2 ? malformed(span) : { kind: 'concat', parts };
    }
    default:
      return malformed(span);
  }
}

export function variablesOf(expr: MetaVarExpr): Ident[] {
  if (expr.kind === 'concat') return expr.parts.flatMap((part) => ('variable' in part ? [part.variable] : []));
  return 'variable' in expr ? [expr.variable] : [];
}

function nestingOf(match: NamedMatch): number {
  return Array.isArray(match) ? 1 + (match.length > 0 ? nestingOf(match[0]) : 0) : 0;
}

function countAt(match: NamedMatch, levels: number): number {
  if (!Array.isArray(match)) return 1;
  return levels <= 1 ? match.length : match.reduce((sum: number, inner) => sum + countAt(inner, levels - 1), 0);
}

/** The token that the expression stands for, if any. */
export function evaluateMetaVarExpr(
  sess: Session,
  expr: MetaVarExpr,
  bindings: Bindings,
  rounds: readonly Round[],
  span: Span,
): Token | undefined {
  const lookup = (variable: Ident): NamedMatch =>
    currentMatch(bindings.get(bindingKey(variable)) ?? malformed(span), rounds);
  const integer = (value: number): Token => Token.literal(tokenLit('Integer', String(value)), span);
  switch (expr.kind) {
    case 'ignore':
      lookup(expr.variable);
      return undefined;
    case 'count': {
      const match = lookup(expr.variable);
      return Array.isArray(match) ? integer(countAt(match, nestingOf(match) - expr.depth)) : malformed(span);
    }
    case 'index':
    case 'len': {
      const round = rounds.at(-1 - expr.depth) ?? malformed(span);
      return integer(expr.kind === 'index' ? round.index : round.length);
    }
    case 'concat': {
      const texts = expr.parts.map((part) => {
        if ('text' in part) return part.text;
        const match = lookup(part.variable);
        return Array.isArray(match) ? malformed(span) : textOf(match.tree);
      });
      const name = texts.join('').normalize('NFC');
      return /^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(name)
        ? Token.ident(name, span, sess.edition)
        : malformed(span);
    }
  }
}
