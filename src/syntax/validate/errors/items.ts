// The wording of errors about what an item has or lacks.

import type { Diag, Edit } from '../../../diagnostics/diagnostic.ts';
import type { Session } from '../../../options/session.ts';
import type { Ident, Span } from '../../../span/span.ts';
import type * as ast from '../../ast.ts';
import { wherePredicatesToString } from '../../print.ts';
import { COROUTINE_NAMES } from './functions.ts';

const EXTERN_NOTE = 'for more information, visit https://doc.rust-lang.org/std/keyword.extern.html';

function issueNote(issue: number): string {
  return `see issue #${issue} <https://github.com/rust-lang/rust/issues/${issue}> for more information`;
}

const VISIBILITY_NOTES = {
  Variant: 'enum variants and their fields always share the visibility of the enum they are in',
  TraitImpl: 'trait items always share the visibility of their trait',
  Impl: 'place qualifiers on individual impl items instead',
  ForeignMod: 'place qualifiers on individual foreign items instead',
};

export function rejectVisibility({ dcx }: Session, vis: ast.Visibility, place: keyof typeof VISIBILITY_NOTES): void {
  if (vis.kind === 'Inherited') return;
  const diag = dcx
    .error(vis.span, 'visibility qualifiers are not permitted here')
    .code('E0449')
    .note(VISIBILITY_NOTES[place]);
  diag.suggest(vis.span, 'remove the qualifier', '', 'MachineApplicable').emit();
}

function autoTraitError(
  { dcx }: Session,
  name: Span,
  spans: Span[],
  what: string,
  code: string,
  label = 'traits',
): Diag {
  return dcx
    .error(spans, `auto traits cannot have ${what}`)
    .code(code)
    .label(name, `auto ${label} cannot have ${what}`);
}

export function autoTraitWithGenerics(sess: Session, name: Span, span: Span): void {
  autoTraitError(sess, name, [span], 'generic parameters', 'E0567', 'trait')
    .suggest(span, 'remove the parameters', '', 'MachineApplicable', 'tool-only')
    .emit();
}

export function autoTraitWithBounds(sess: Session, name: Span, spans: Span[]): void {
  const removal = name.shrinkToHi().to(spans[spans.length - 1]);
  autoTraitError(sess, name, spans, 'super traits or lifetime bounds', 'E0568')
    .suggest(removal, 'remove the super traits or lifetime bounds', '', 'MachineApplicable', 'tool-only')
    .emit();
}

export function autoTraitWithItems(sess: Session, name: Span, items: readonly ast.AssocItem[]): void {
  const spans = items.map((item) => ('ident' in item ? item.ident.span : item.span));
  autoTraitError(sess, name, spans, 'associated items', 'E0380')
    .suggest(
      items[0].span.to(items[items.length - 1].span),
      'remove the associated items',
      '',
      'MachineApplicable',
      'tool-only',
    )
    .emit();
}

const DEFINITIONS: Partial<Record<ast.Item['kind'], readonly [what: string, text: string]>> = {
  Fn: ['function', ' { <body> }'],
  Const: ['constant', ' = <expr>;'],
  Static: ['static', ' = <expr>;'],
  TyAlias: ['type', ' = <type>;'],
};

function missingBodyError(sess: Session, item: ast.Item, message: string): Diag {
  const [what, text] = DEFINITIONS[item.kind] ?? [];
  const end = sess.sourceMap.endPoint(item.span);
  const semi = sess.sourceMap.snippet(end) === ';' ? end : item.span.shrinkToHi();
  return sess.dcx
    .error(item.span, message)
    .suggest(semi, `provide a definition for the ${what}`, text ?? '', 'HasPlaceholders');
}

export function missingBody(sess: Session, item: ast.Item, message: string): void {
  missingBodyError(sess, item, message).emit();
}

export function freeFnWithoutBody(sess: Session, item: ast.ItemOf<'Fn'>): void {
  const diag = missingBodyError(sess, item, 'free function without a body');
  const { ext } = item.sig.header;
  if (ext) {
    const abi = ext.abi ? ` "${ext.abi.value}"` : '';
    const edits: Edit[] = [
      [ext.span, `extern${abi} {`],
      [item.span.shrinkToHi(), ' }'],
    ];
    diag.suggestEdits(
      'if you meant to declare an externally defined function, use an `extern` block',
      edits,
      'MaybeIncorrect',
      'verbose',
    );
  }
  diag.emit();
}

export function rejectTypeBounds({ dcx }: Session, bounds: readonly ast.GenericBound[], place: string): void {
  if (bounds.length === 0) return;
  dcx.error(bounds[0].span.to(bounds[bounds.length - 1].span), `bounds on \`type\`s in ${place} have no effect`).emit();
}

export function whereAfterTypeAlias(sess: Session, span: Span): void {
  const diag = sess.dcx
    .error(span, 'where clauses are not allowed after the type for type aliases')
    .note(issueNote(112792));
  if (sess.isNightly) diag.help('add `#![feature(lazy_type_alias)]` to the crate attributes to enable');
  diag.emit();
}

function suggestMovingWhere(diag: Diag, { generics, afterWhereClause: after }: ast.ItemOf<'TyAlias'>): Diag {
  const before = generics.whereClause;
  diag.note(issueNote(89122));
  if (before.predicates.length === 0) return diag.suggest(before.span, 'remove this `where`', '', 'MachineApplicable');
  const lead = !after.hasWhereToken ? ' where ' : after.predicates.length > 0 ? ', ' : ' ';
  const edits: Edit[] = [
    [before.span, ''],
    [after.span.shrinkToHi(), lead + wherePredicatesToString(before.predicates)],
  ];
  return diag.suggestEdits('move it to the end of the type declaration', edits, 'MachineApplicable', 'verbose');
}

export function whereBeforeLazyTypeAlias({ dcx }: Session, item: ast.ItemOf<'TyAlias'>): void {
  suggestMovingWhere(
    dcx.error(item.generics.whereClause.span, 'where clauses are not allowed before the type for type aliases'),
    item,
  ).emit();
}

export function lintWhereBeforeAssocType(sess: Session, item: ast.ItemOf<'TyAlias'>): void {
  const { span } = item.generics.whereClause;
  sess.bufferLint('deprecated_where_clause_location', item.id, span, 'where clause not allowed here', (diag) =>
    suggestMovingWhere(diag, item),
  );
}

export function misplacedDefaultness(sess: Session, item: Span, { kind, span }: ast.Defaultness): void {
  const word = kind.toLowerCase();
  const place = kind === 'Final' ? 'associated functions in traits' : 'items in trait impls';
  sess.dcx
    .error(sess.sourceMap.guessHeadSpan(item), `\`${word}\` is only allowed on ${place}`)
    .label(span, `\`${word}\` because of this`)
    .emit();
}

export function unsafeNegativeImpl({ dcx }: Session, safety: Span, negative: Span, trait: Span): void {
  const diag = dcx.error(negative.to(trait), 'negative impls cannot be unsafe').code('E0198');
  diag.label(negative, 'negative because of this').label(safety, 'unsafe because of this').emit();
}

export function externBlockWithoutUnsafe(sess: Session, { span, id }: ast.Item): void {
  if (sess.sourceMap.editionOf(span) >= 2024) sess.dcx.error(span, 'extern blocks must be unsafe').emit();
  else {
    sess.bufferLint('missing_unsafe_on_extern', id, span, 'extern blocks should be unsafe', (diag) => {
      diag.suggest(span.shrinkToLo(), 'needs `unsafe` before the extern keyword', 'unsafe ', 'MachineApplicable');
    });
  }
}

export function unsafeModule({ dcx }: Session, span: Span): void {
  dcx.error(span, 'module cannot be declared unsafe').emit();
}

export function nonAsciiModuleFile({ dcx }: Session, { name, span }: Ident): void {
  const diag = dcx
    .error(span, `trying to load file for module \`${name}\` with non-ascii identifier name`)
    .code('E0754');
  diag.help('consider using the `#[path]` attribute to specify filesystem path').emit();
}

export function nonAsciiNoMangle({ dcx }: Session, span: Span): void {
  dcx.error(span, '`#[no_mangle]` requires ASCII identifier').code('E0754').emit();
}

export function emptyUnion({ dcx }: Session, span: Span): void {
  dcx.error(span, 'unions cannot have zero fields').emit();
}

export function lintVisibleUnderscoreConst(sess: Session, { id, vis }: ast.Item): void {
  sess.bufferLint(
    'unused_visibilities',
    id,
    vis.span,
    'visibility qualifiers have no effect on `const _` declarations',
    (diag) => {
      diag.note('`const _` does not declare a name, so there is nothing for the qualifier to apply to');
      diag.suggest(vis.span, 'remove the qualifier', '', 'MachineApplicable');
    },
  );
}

export function safetyOutsideExtern({ dcx }: Session, item: Span, { kind }: ast.Safety): void {
  const message =
    kind === 'Safe'
      ? 'items outside of `unsafe extern { }` cannot be declared with `safe` safety qualifier'
      : 'static items cannot be declared with `unsafe` safety qualifier outside of `extern` block';
  dcx.error(item, message).emit();
}

export function foreignFnWithBody({ dcx }: Session, name: Span, body: Span, block: Span): void {
  dcx
    .error(name, 'incorrect function inside `extern` block')
    .label(name, 'cannot have a body')
    .label(block, '`extern` blocks define existing foreign functions and functions inside of them cannot have a body')
    .help(
      'you might have meant to write a function accessible through FFI, which can be done by writing `extern fn` outside of the `extern` block',
    )
    .note(EXTERN_NOTE)
    .suggest(body, 'remove the invalid body', ';', 'MaybeIncorrect')
    .emit();
}

export function foreignItemWithBody(
  { dcx }: Session,
  kind: 'static' | 'type',
  name: Span,
  body: Span,
  block: Span,
): void {
  dcx
    .error(name, `incorrect \`${kind}\` inside \`extern\` block`)
    .label(name, 'cannot have a body')
    .label(body, 'the invalid body')
    .label(block, `\`extern\` blocks define existing foreign ${kind}s and ${kind}s inside of them cannot have a body`)
    .note(EXTERN_NOTE)
    .emit();
}

export function rejectForeignFnQualifiers(
  { dcx }: Session,
  { coroutineKind, constness, ext }: ast.FnHeader,
  block: Span,
): void {
  const qualifiers = [
    [coroutineKind && COROUTINE_NAMES[coroutineKind.kind], coroutineKind?.span],
    ['const', constness],
    ['extern', ext?.span],
  ] as const;
  for (const [word, span] of qualifiers) {
    if (!span) continue;
    const diag = dcx
      .error(span, `functions in \`extern\` blocks cannot have \`${word}\` qualifier`)
      .label(block, 'in this `extern` block');
    diag.suggest(span, `remove the \`${word}\` qualifier`, '', 'MaybeIncorrect').emit();
  }
}

export function foreignTypeCannotHave({ dcx }: Session, span: Span, what: string, block: Span): void {
  const diag = dcx.error(
    span,
    `\`type\`s inside \`extern\` blocks cannot have ${what.endsWith('s') ? what : `${what}s`}`,
  );
  diag
    .label(block, '`extern` block begins here')
    .note(EXTERN_NOTE)
    .suggest(span, `remove the ${what}`, '', 'MaybeIncorrect')
    .emit();
}

export function safetyInPlainExtern({ dcx }: Session, item: Span, block: Span): void {
  dcx
    .error(item, 'items in `extern` blocks without an `unsafe` qualifier cannot have safety qualifiers')
    .suggest(block.shrinkToLo(), 'add `unsafe` to this `extern` block', 'unsafe ', 'MachineApplicable', 'verbose')
    .emit();
}

export function nonAsciiForeignItem({ dcx }: Session, name: Span, block: Span): void {
  const diag = dcx
    .error(name, 'items in `extern` blocks cannot use non-ascii identifiers')
    .label(block, 'in this `extern` block');
  diag.note(`this limitation may be lifted in the future; ${issueNote(83942)}`).emit();
}

export function constFnInTrait(sess: Session, keyword: Span, parent: ast.ItemOf<'Trait' | 'Impl'>): void {
  const place = parent.kind === 'Impl' ? 'trait impls' : 'traits';
  const diag = sess.dcx.error(keyword, `functions in ${place} cannot be declared const`).code('E0379');
  diag.label(keyword, `functions in ${place} cannot be const`);
  const what = parent.kind === 'Impl' ? 'impl' : 'trait';
  if (parent.constness) diag.label(parent.constness, `this declares all associated functions implicitly const`);
  const canBeConst = !parent.constness && sess.features.enabled('const_trait_impl');
  const removal = sess.sourceMap.extendWhile(keyword, (char) => /\s/.test(char));
  diag.suggest(
    removal,
    `remove the \`const\`${canBeConst ? ' ...' : ''}`,
    '',
    canBeConst ? 'MaybeIncorrect' : 'MachineApplicable',
  );
  const gap = (parent.kind === 'Impl' ? (parent.ofTrait?.traitRef.path.span ?? parent.span) : parent.span).shrinkToLo();
  if (canBeConst) diag.suggest(gap, `... and declare the ${what} to be const instead`, 'const ', 'MaybeIncorrect');
  diag.emit();
}

export function redundantConstFn({ dcx, sourceMap }: Session, keyword: Span, ofImpl: Span): void {
  const span = sourceMap.extendWhile(keyword, (char) => /\s/.test(char));
  dcx
    .error(span, 'redundant `const` fn marker in const impl')
    .label(ofImpl, 'this declares all associated functions implicitly const')
    .suggest(span, 'remove the `const`', '', 'MachineApplicable')
    .emit();
}

export function unnamedAssocConst({ dcx }: Session, span: Span): void {
  dcx
    .error(span, '`const` items in this context need a name')
    .label(span, '`_` is not a valid name for this `const` item')
    .emit();
}

export function implForDots({ dcx }: Session, span: Span): void {
  dcx.error(span, '`impl Trait for .. {}` is an obsolete syntax').help('use `auto trait Trait {}` instead').emit();
}
