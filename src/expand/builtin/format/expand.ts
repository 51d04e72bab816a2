// `format_args!`: reads its arguments, and connects each placeholder with the one that it formats.

import type { Span } from '../../../span/span.ts';
import type { Expr, FormatArgsPiece, FormatArgument, FormatCount } from '../../../syntax/ast.ts';
import { errExpr } from '../../../syntax/build.ts';
import { checkedLitValue } from '../../../syntax/checked-literal.ts';
import { parseExpr } from '../../../syntax/parser/fragment.ts';
import { attempt, ParseError } from '../../../syntax/parser/parse-error.ts';
import type { Parser } from '../../../syntax/parser/parser.ts';
import type { TokenStream } from '../../../syntax/token.ts';
import { Builder } from '../../builder.ts';
import { atDefSite, type BangExpander, type BangResult, type ExtCtxt } from '../../context.ts';
import * as errors from '../../errors/format.ts';
import { argumentParser, reporting } from '../arguments.ts';
import { type Count, FormatError, type Piece, type Placeholder, parseFormatString, type Reference } from './parse.ts';
import { Template } from './template.ts';

export const expandFormatArgs: BangExpander = (cx, span, args) => expand(cx, span, args, '');
export const expandFormatArgsNl: BangExpander = (cx, span, args) => expand(cx, span, args, '\n');

const TRAITS = new Map([
  ['', 'Display'],
  ['?', 'Debug'],
  ['x?', 'Debug'],
  ['X?', 'Debug'],
  ['e', 'LowerExp'],
  ['E', 'UpperExp'],
  ['o', 'Octal'],
  ['p', 'Pointer'],
  ['b', 'Binary'],
  ['x', 'LowerHex'],
  ['X', 'UpperHex'],
]);

/** One mention of an argument in the string. */
export interface Mention {
  readonly placeholder: Placeholder;
  readonly role: 'Value' | 'Width' | 'Precision';
  readonly reference: Reference;
  /** Absent where there is no such argument. */
  readonly argument: number | undefined;
}

export interface FormatCall {
  readonly template: Template;
  readonly pieces: readonly Piece[];
  /** Those that were written, then those that the string captures and stand-ins for missing ones. */
  readonly args: FormatArgument[];
  readonly explicit: number;
  readonly mentions: Mention[];
}

function expand(cx: ExtCtxt, call: Span, tokens: TokenStream, suffix: string): BangResult {
  const span = atDefSite(cx, call);
  const input = reporting(() => parseInput(cx, span, tokens));
  if (!input) return undefined;
  const { args } = input;
  const string = cx.expandEagerly(input.format);
  const value = string.kind === 'Lit' ? checkedLitValue(cx.sess, string.lit, string.span) : undefined;
  if (string.kind === 'Err' || value?.kind === 'Err') return undefined;
  if (string.kind !== 'Lit' || value?.kind !== 'Str') return void errors.reportNotAString(cx, string, input.span, args);
  const template = new Template(cx.sess.sourceMap, value.value + suffix, string.lit, string.span);
  const pieces = parseFormatString(template.text);
  if (pieces instanceof FormatError) return void errors.reportBadFormatString(cx, template, pieces, args);
  const format: FormatCall = { template, pieces, args, explicit: args.length, mentions: [] };
  const resolved = pieces.map((piece) => resolvePiece(cx, format, piece, input.isLiteral));
  errors.checkMentions(cx, format);
  return new Builder(span).expr({ kind: 'FormatArgs', template: resolved, args });
}

interface Input {
  readonly format: Expr;
  readonly span: Span;
  /** Only a string that is written out may capture variables. */
  readonly isLiteral: boolean;
  readonly args: FormatArgument[];
}

function parseInput(cx: ExtCtxt, span: Span, tokens: TokenStream): Input {
  const p = argumentParser(cx, tokens);
  if (p.atEnd) throw new ParseError(cx.dcx.error(span, 'requires at least a format string argument'));
  let format: Expr;
  if (p.token.lit?.kind === 'Str' || p.token.lit?.kind === 'StrRaw') {
    // Taken alone, so that `"{}". x` is a missing comma and not a field.
    format = new Builder(p.token.span).lit(p.token.lit);
    p.bump();
  } else format = parseExpr(p);
  const args: FormatArgument[] = [];
  while (p.token.kind !== 'Eof') {
    expectComma(p, args.length === 0);
    if (p.check('Eof')) break;
    const arg = parseArgument(p);
    if (errors.checkArgumentOrder(cx, args, arg)) args.push(arg);
  }
  return { format, span: format.span, isLiteral: format.kind === 'Lit', args };
}

function expectComma(p: Parser, isFirst: boolean): void {
  if (isFirst) p.forgetExpectations();
  const error = attempt(() => p.expect(','));
  if (!(error instanceof ParseError)) return;
  if (!['.', '<', ';'].includes(p.token.kind)) throw error;
  error.diag.emit();
  p.bump();
}

function parseArgument(p: Parser): FormatArgument {
  if (p.token.kind !== 'Ident' || p.lookAhead(1).kind !== '=')
    return { kind: 'Normal', ident: undefined, expr: parseExpr(p) };
  const { ident } = p.token;
  p.bump();
  p.bump();
  return { kind: 'Named', ident, expr: parseExpr(p) };
}

function resolvePiece(cx: ExtCtxt, format: FormatCall, piece: Piece, mayCapture: boolean): FormatArgsPiece {
  if (typeof piece === 'string') return { kind: 'Literal', text: piece };
  const { template, args } = format;
  const mention = (role: Mention['role'], reference: Reference): number => {
    let argument: number | undefined;
    if (reference.kind === 'Name') {
      argument = args.findIndex((arg) => arg.ident?.name === reference.name);
      if (argument < 0) {
        const ident = { name: reference.name, span: template.spanOf(reference.range) };
        if (!mayCapture) errors.reportCannotCapture(cx, ident);
        const expr = mayCapture ? new Builder(ident.span).variable(ident) : errExpr(ident.span);
        argument = args.push({ kind: 'Captured', ident, expr }) - 1;
      }
    } else if (reference.index < format.explicit) argument = reference.index;
    format.mentions.push({ placeholder: piece, role, reference, argument });
    return argument ?? args.push({ kind: 'Captured', ident: undefined, expr: errExpr(template.span) }) - 1;
  };
  const count = (role: Mention['role'], written: Count | undefined): FormatCount | undefined => {
    if (!written) return undefined;
    return 'value' in written
      ? { kind: 'Literal', value: written.value }
      : {
          kind: 'Argument',
          value: mention(role, written.reference),
          span: template.isWritten ? template.spanOf(written.range) : undefined,
        };
  };
  const argument = mention('Value', piece.argument);
  const formatTrait = TRAITS.get(piece.type);
  if (!formatTrait) errors.reportUnknownTrait(cx, template.spanOf(piece.typeRange), piece.type, TRAITS);
  const precision = count('Precision', piece.precision);
  const width = count('Width', piece.width);
  const span = template.isWritten ? template.spanOf(piece.range) : undefined;
  return {
    kind: 'Placeholder',
    argument,
    span,
    formatTrait: formatTrait ?? 'Display',
    flags: piece.flags,
    width,
    precision,
  };
}
