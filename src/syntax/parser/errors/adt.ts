// Errors in the definitions of structs, unions and enums.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Ident, Span } from '../../../span/span.ts';
import type * as ast from '../../ast.ts';
import { tokenDescr } from '../../print/tokens.ts';
import { isPathStart } from '../../token-class.ts';
import { checkFnFrontMatter } from '../front-matter.ts';
import { attempt, fail, ParseError } from '../parse-error.ts';
import type { Parser } from '../parser.ts';
import { expectedFound } from './expected.ts';
import { skipTrailingAngleBrackets } from './generic-args.ts';
import { DOC_COMMENT_HELP, danglingDocComment, expectedIdent, identOrError } from './ident.ts';
import { skipGroup, skipStmt, skipUntil } from './skip.ts';
import { after, fix, guess } from './suggest.ts';

/** A keyword or punctuation stands where the name of a field or variant belongs. */
export function recoverFieldName(p: Parser, adt: string, lo: Span): Ident {
  const token = identOrError(p, true);
  if (!token.isReservedIdent) {
    p.bump();
    return token.ident;
  }
  const { span } = token;
  const item = p.speculate(() => {
    const nested = token.isKeyword('struct') || checkFnFrontMatter(p, false, false);
    return nested && p.grammar.stmtItem(p, []);
  });
  if (item?.kind === 'Fn') {
    const diag = p.error(lo.to(item.span), `functions are not allowed in ${adt} definitions`);
    diag.help('unlike in C++, Java, and C#, functions are declared in `impl` blocks');
    fail(diag.help('see https://doc.rust-lang.org/book/ch05-03-method-syntax.html for more information'));
  }
  if (item?.kind === 'Struct') {
    const diag = p.error(lo.to(item.ident.span), `structs are not allowed in ${adt} definitions`);
    fail(diag.help('consider creating a new `struct` definition instead of nesting'));
  }
  const diag = expectedIdent(p);
  if (!token.isKeyword('let') || !p.lookAhead(1).isNonReservedIdent || p.lookAhead(2).kind !== ':' || adt === 'enum')
    fail(diag);
  p.bump();
  diag.suggest(span.until(p.span), 'remove this `let` keyword', '', 'MachineApplicable');
  diag.note('the `let` keyword is not allowed in `struct` fields');
  diag.note('see <https://doc.rust-lang.org/book/ch05-01-defining-structs.html> for more information').emit();
  return p.takeIdent();
}

export function recoverFieldColon(p: Parser, adt: string): void {
  if (p.at('!')) {
    const { diag } = attempt(() => p.unexpected());
    fail(diag.note(`macros cannot expand to ${adt} fields`));
  }
  const error = attempt(() => p.expect(':'));
  if (!(error instanceof ParseError)) return;
  const next = p.lookAhead(1);
  const isTypo = (p.at('=') || p.at(';')) && isPathStart(next) && !p.sess.sourceMap.isMultiline(p.span.to(next.span));
  if (!isTypo) throw error;
  error.diag
    .suggest(p.span, 'field names and their types are separated with `:`', ':', 'MachineApplicable', 'short')
    .emit();
  p.bump();
}

export function checkAfterFieldType(p: Parser): void {
  if (!p.at(':') || p.lookAhead(1).kind === ':') return;
  const diag = p.error(p.span, 'found single colon in a struct field type path');
  guess(diag, 'write a path separator here', [p.span, '::']).emit();
}

export function recoverFieldSeparator(p: Parser, field: ast.FieldDef, adt: string, name: Ident): void {
  const gap = p.prevSpan.shrinkToHi();
  const { span } = p;
  if (p.at(';')) {
    const diag = p.error(span, `${adt} fields are separated by \`,\``);
    diag
      .suggest(span, 'replace `;` with `,`', ',', 'MachineApplicable', 'short')
      .label(name.span, `while parsing this ${adt}`)
      .emit();
    p.bump();
    return;
  }
  if (p.skip('DocComment')) {
    const diag = danglingDocComment(p, span);
    const hasComma = p.eat(',');
    if (hasComma || p.at('}')) {
      diag.help(DOC_COMMENT_HELP).emit();
      return;
    }
    fail(fix(diag.help(DOC_COMMENT_HELP), 'missing comma here', [gap, ',']));
  }
  const segment = field.ty.kind === 'Path' ? field.ty.path.segments.at(-1) : undefined;
  if (segment && skipTrailingAngleBrackets(p, segment, [',', '}'])) {
    p.eat(',');
    return;
  }
  const diag = p.error(gap, `expected \`,\`, or \`}\`, found ${tokenDescr(p.token)}`);
  if (!p.at('Ident') && !(p.at('#') && p.lookAhead(1).kind === '[')) fail(diag);
  diag.suggest(gap, 'try adding a comma', ',', 'MachineApplicable').emit();
}

export function expectedStructBody(p: Parser, hasWhere: boolean): never {
  const what = hasWhere ? '`{` after struct name' : '`where`, or `{` after struct name';
  fail(expectedFound(p, what));
}

export function expectedAfterStructName(p: Parser): never {
  fail(expectedFound(p, '`where`, `{`, `(`, or `;` after struct name'));
}

export function expectedAfterUnionName(p: Parser): never {
  fail(expectedFound(p, '`where` or `{` after union name'));
}

export function recoverFields(p: Parser, diag: Diag, adt: string, name: Ident): void {
  skipGroup(p, '{', '}', false);
  diag.label(name.span, `while parsing this ${adt}`).emit();
}

/** `struct S<T> where T: Copy, (T);`. */
export function recoverFieldsAfterWhere(
  p: Parser,
  name: Ident,
  generics: ast.Generics,
  keyword: Span,
  parse: () => ast.VariantData,
): ast.VariantData | undefined {
  const lo = p.span;
  const clause = p.spanFrom(keyword);
  const data = p.speculate(() => {
    const parsed = parse();
    return p.at(';') && parsed;
  });
  if (!data) return undefined;
  const body = p.spanFrom(lo);
  const diag = p
    .error(clause, 'where clauses are not allowed before tuple struct bodies')
    .label(clause, 'unexpected where clause');
  diag.label(name.span, 'while parsing this tuple struct').label(body, 'the struct body');
  fix(diag, 'move the body before the where clause', after(generics.span, p.snippet(body) ?? ''), [
    body.withLo(clause.hi),
    '',
  ]).emit();
  return data;
}

export function helpVariantForms(diag: Diag): Diag {
  return diag.help(
    'enum variants can be `Variant`, `Variant = <integer>`, `Variant(Type, ..., TypeN)` or `Variant { fields: Types }`',
  );
}

export function recoverTupleVariant(p: Parser, diag: Diag, enumName: Ident): void {
  if (p.at(':')) fail(diag);
  skipUntil(p, ')');
  p.bump();
  helpVariantForms(diag.label(enumName.span, 'while parsing this enum')).emit();
}

/** `enum E { struct S; }`. */
export function skipNestedAdt(p: Parser, outer: string): boolean {
  const { span, text } = p.token;
  if (!['enum', 'struct', 'union'].some((word) => p.atKeyword(word)) || p.lookAhead(1).kind !== 'Ident') return false;
  const item = p.grammar.stmtItem(p, []);
  const diag = p.error(span, `\`${text}\` definition cannot be nested inside \`${outer}\``);
  const removal = item && (p.at(',') ? item.span.to(p.token.span) : item.span);
  if (removal) guess(diag, `consider creating a new \`${text}\` definition instead of nesting`, [removal, '']);
  diag.emit();
  return true;
}

export function skipMacroAsVariant(p: Parser): void {
  attempt(() => p.unexpected())
    .diag.note('macros cannot expand to enum variants')
    .emit();
  p.bump();
  if (p.token.isOpen) p.parseTokenTree();
}

export function skipStructAfterEnum(p: Parser): void {
  const span = p.prevSpan.to(p.span);
  const diag = fix(p.error(span, '`enum` and `struct` are mutually exclusive'), 'replace `enum struct` with', [
    span,
    'enum',
  ]);
  if (p.lookAhead(1).kind !== 'Ident') fail(diag);
  diag.emit();
  p.bump();
}

export function recoverEnumBody(p: Parser, diag: Diag, keyword: Span, name: Ident): void {
  diag.label(name.span, 'while parsing this enum');
  if (p.prevToken.isNonReservedIdent && p.at(':') && p.probe(() => p.skip(':') && p.grammar.ty(p))) {
    guess(diag, 'perhaps you meant to use `struct` here', [keyword, 'struct']);
  }
  skipStmt(p, ';');
  p.bump();
}

export function skipSemiAsBody(p: Parser): void {
  p.error(p.span, 'expected `{}`, found `;`')
    .suggest(p.span, 'try using `{}` instead', '{}', 'HasPlaceholders', 'hidden')
    .emit();
  p.bump();
}
