// Errors where an item starts, and in imports, constants and macro items.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import { editDistance } from '../../../span/edit-distance.ts';
import type { Ident, Span } from '../../../span/span.ts';
import type * as ast from '../../ast.ts';
import { pathIdent } from '../../attr.ts';
import { mkTy } from '../../build.ts';
import { describeItem, describeItemWithArticle } from '../../describe.ts';
import { tokenDescr } from '../../print/tokens.ts';
import { visToString } from '../../print.ts';
import type { Delimited } from '../../token.ts';
import { fail } from '../parse-error.ts';
import type { Parser } from '../parser.ts';
import { skipUntil } from './skip.ts';
import { after, before, fix, guess, sketch } from './suggest.ts';

export function rejectQualifiersWithoutItem(
  p: Parser,
  vis: ast.Visibility,
  defaultness: ast.Defaultness | undefined,
): undefined {
  if (vis.kind !== 'Inherited') {
    const text = visToString(vis).trimEnd();
    p.error(vis.span, `visibility \`${text}\` is not followed by an item`)
      .label(vis.span, 'the visibility')
      .help(`you likely meant to define an item, e.g., \`${text} fn foo() {}\``)
      .emit();
  }
  if (!defaultness) return;
  const word = defaultness.kind.toLowerCase();
  const diag = p
    .error(defaultness.span, `\`${word}\` is not followed by an item`)
    .label(defaultness.span, `the \`${word}\` qualifier`);
  const allowed = word === 'final' ? 'associated functions in traits' : '`fn`, `const`, `type`, or `impl` items';
  diag.note(`only ${allowed} may be prefixed by \`${word}\``).emit();
}

export function inappropriateDefault(p: Parser, { kind, span }: ast.Defaultness, item: ast.ItemKind): void {
  const word = kind.toLowerCase();
  const allowed = kind === 'Final' ? 'functions in traits' : '`fn`, `const`, and `type` items';
  p.error(span, `${describeItemWithArticle(item)} cannot be \`${word}\``)
    .label(span, `\`${word}\` because of this`)
    .note(`only associated ${allowed} can be \`${word}\``)
    .emit();
}

export function atForeignImport(p: Parser): boolean {
  return ['import', 'using', 'include', 'require'].some((word) => p.atKeyword(word));
}

export function recoverForeignImport(p: Parser, parseUse: (p: Parser) => ast.ItemKind): ast.ItemKind | undefined {
  const { token } = p;
  const item = p.speculate(() => p.skip('Ident') && parseUse(p));
  if (!item) return undefined;
  const diag = p.error(token.span, `expected item, found ${tokenDescr(token)}`);
  fix(diag, 'items are imported using the `use` keyword', [token.span, 'use']).emit();
  return item;
}

/** `Name { .. }` and `name(..) { .. }`. */
export function rejectMissingItemKeyword(p: Parser): void {
  if (!p.at('Ident') || !['{', '(', '<'].includes(p.lookAhead(1).kind)) return;
  const isPublic = p.prevToken.isKeyword('pub');
  const span = isPublic ? p.prevSpan.to(p.span) : p.span;
  const ident = p.parseIdent(true);
  const missing = (keyword: string, what: string) => {
    const diag = p.error(span, `missing \`${keyword}\` for ${what} definition`);
    const message = `add \`${keyword}\` here to parse \`${ident.name}\` as ${what === 'enum' ? 'an' : 'a'} ${what}`;
    return guess(diag, message, before(ident.span, `${keyword} `));
  };
  const hasGenerics = p.skip('<');
  while (hasGenerics && !p.atEnd && !p.skip('>')) p.parseTokenTree();
  if (p.at('{')) {
    if (p.lookAhead(1).kind === '}') fail(p.error(span, 'missing `enum` or `struct` for enum or struct definition'));
    fail(
      p.lookAhead(2).kind === ':' || p.lookAhead(3).kind === ':'
        ? missing('struct', 'struct')
        : missing('enum', 'enum'),
    );
  }
  if (p.at('(')) {
    const isMethod = [1, 2, 3].some((distance) => p.atKeyword('self', distance));
    p.parseTokenTree();
    if (p.at('->') || p.at('{')) {
      skipUntil(p, '{');
      if (!p.atEnd) p.parseTokenTree();
      fail(missing('fn', isMethod ? 'method' : 'function'));
    }
    if (isPublic && p.at(';')) fail(missing('struct', 'struct'));
  }
  const diag = p.error(span, 'missing `fn` or `struct` for function or struct definition');
  fail(hasGenerics ? diag : guess(diag, 'if you meant to call a macro, try', [ident.span, `${ident.name}!`]));
}

export function explainMacroWithoutArgs(p: Parser, diag: Diag, path: ast.Path): never {
  const [{ ident }] = path.segments;
  if (p.at('Ident') && path.segments.length === 1 && editDistance('macro_rules', ident.name, 2) !== undefined) {
    diag.suggest(path.span, 'perhaps you meant to define a macro', 'macro_rules', 'MachineApplicable');
  }
  fail(diag);
}

export function macroItemWithoutSemi(p: Parser, args: Delimited, path?: ast.Path): void {
  const diag = p.error(
    args.span,
    'macros that expand to items must be delimited with braces or followed by a semicolon',
  );
  const isDefinition = path && pathIdent(path)?.name === 'macro_rules' && args.delim === 'Parenthesis' && p.at('{');
  if (isDefinition) {
    const message = 'to define a macro, remove the parentheses around the macro name';
    fix(diag, message, [args.open.span, ''], [args.close.span, '']);
  } else if (!args.span.fromExpansion) {
    guess(diag, 'change the delimiters to curly braces', [args.open.span, '{'], [args.close.span, '}']);
    guess(diag, 'add a semicolon', after(args.span, ';'));
  }
  diag.emit();
}

export function visibilityOnMacro(p: Parser, vis: ast.Visibility, isDefinition: boolean): void {
  const text = visToString(vis).trimEnd();
  const [what, qualifier] = isDefinition ? ['macro_rules', text] : ['macro', 'pub'];
  const diag = p.error(vis.span, `can't qualify ${what} invocation with \`${qualifier}\``);
  if (isDefinition) guess(diag, 'try exporting the macro', [vis.span, '#[macro_export]']);
  else {
    diag.help(`try adjusting the macro to put \`${text}\` inside the invocation`);
    fix(diag, 'remove the visibility', [vis.span, '']);
  }
  diag.emit();
}

export function macroRulesWithoutBang(p: Parser): void {
  fix(p.error(p.prevSpan, 'expected `!` after `macro_rules`'), 'add a `!`', after(p.prevSpan, '!')).emit();
}

export function bangAfterMacroName(p: Parser): void {
  p.error(p.prevSpan, "macro names aren't followed by a `!`")
    .suggest(p.prevSpan, 'remove the `!`', '', 'MachineApplicable', 'short')
    .emit();
}

export function genericsOnStatic(p: Parser, span: Span): void {
  p.error(span, 'static items may not have generic parameters').emit();
}

/** Stashed: type collection infers the type to suggest. The type is left as `_`, spanning the gap. */
export function missingItemType(p: Parser, keyword: string, hasColon: boolean): ast.Ty {
  const gap = p.prevSpan.shrinkToHi();
  const diag = p.error(gap, `missing type for \`${keyword}\` item`);
  sketch(diag, 'provide a type for the item', [gap, `${hasColon ? '' : ':'} <type>`]);
  p.sess.dcx.stash('ItemNoType', gap, diag);
  return mkTy(gap, { kind: 'Infer' });
}

export function skipQualifierAfterConst(p: Parser): void {
  const keyword = p.prevSpan;
  const { span } = p;
  if (p.eatKeyword('mut')) {
    const diag = p.error(span, 'const globals cannot be mutable').label(span, 'cannot be mutable');
    guess(diag, 'you might want to declare a static instead', [keyword, 'static']).emit();
  } else if (p.eatKeyword('let')) {
    const both = keyword.to(span);
    guess(p.error(both, '`const` and `let` are mutually exclusive'), 'remove `let`', [both, 'const']).emit();
  }
}

export function whereBeforeConstBody(p: Parser, clause: Span, name: Span, body: Span, hasSecond: boolean): void {
  const diag = p
    .error(clause, 'where clauses are not allowed before const item bodies')
    .label(clause, 'unexpected where clause');
  diag.label(name, 'while parsing this const item').label(body, 'the item body');
  if (!hasSecond)
    fix(
      diag,
      'move the body before the where clause',
      [clause.shrinkToLo(), `= ${p.snippet(body)} `],
      [clause.shrinkToHi().to(body), ''],
    );
  diag.emit();
}

export function skipSemiAfterItem(p: Parser, previous: ast.Item | undefined): void {
  const diag = p.error(p.span, 'expected item, found `;`');
  const name = previous && (previous.kind === 'Struct' ? 'braced struct' : describeItem(previous));
  if (name) diag.help(`${name} declarations are not followed by a semicolon`);
  fix(diag, 'remove this semicolon', [p.span, '']).emit();
  p.bump();
}

export function expectedItem(p: Parser): never {
  const { span } = p;
  const diag = p.error(span, `expected item, found ${tokenDescr(p.token)}`);
  if (p.atKeyword('let')) {
    diag.label(span, '`let` cannot be used for global variables');
    const advice = 'consider using `static` or `const` instead of `let`';
    if (p.atKeyword('mut', 1)) diag.help('consider using `static` and a `Mutex` instead of `let mut`');
    else if (p.lookAhead(1).isNonReservedIdent) diag.suggest(span, advice, 'static', 'MaybeIncorrect', 'short');
    else diag.help(advice);
  } else diag.label(span, 'expected item');
  fail(
    diag.note(
      'for a full list of items that can appear in modules, see <https://doc.rust-lang.org/reference/items.html>',
    ),
  );
}

/** `use a:b;`. */
export function recoverSingleColonInImport(p: Parser, prefix: ast.Path): void {
  while (p.skip(':')) {
    const diag = p.error(p.prevSpan, 'expected `::`, found `:`').note('import paths are delimited using `::`');
    fix(diag, 'use double colon', [p.prevSpan, '::']).emit();
    p.grammar.pathSegments(p, prefix.segments, 'Mod');
    prefix.span = p.spanFrom(prefix.span);
  }
}

export function explainEndOfImport(diag: Diag, tree: ast.UseTree): void {
  if (tree.kind === 'Glob') diag.note('the wildcard token must be last on the path');
  if (tree.kind === 'Nested') diag.note('glob-like brace syntax must be last on the path');
}

export function recoverDashedCrateName(p: Parser, first: Ident): Ident {
  const dashes: [Span, string][] = [];
  let { name } = first;
  while (p.skip('-')) {
    dashes.push([p.prevSpan, '_']);
    name += `_${p.parseIdent().name}`;
  }
  const span = p.spanFrom(first.span);
  const diag = p
    .error(span, 'crate name using dashes are not valid in `extern crate` statements')
    .label(span, 'dash-separated idents are not valid');
  fix(diag, 'if the original crate name uses dashes you need to use underscores in the code', ...dashes).emit();
  return { name, span };
}
