// The lints for patterns that no value reaches, that every value does, and for ranges whose ends look mistaken.

import { type Diag, MultiSpan } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { resDef } from '../../resolve/res.ts';
import { isAccessibleFrom } from '../../span/def-id.ts';
import { findBestMatchForName } from '../../span/edit-distance.ts';
import { compareSpans, type Span } from '../../span/span.ts';
import { eraseRegions } from '../../types/binder.ts';
import { isEnum } from '../../types/classify.ts';
import { defPathStr, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Constructors } from '../matches/constructors.ts';
import { type Pattern, walkPattern } from '../matches/pattern.ts';
import type { RangeFinding, Usefulness } from '../matches/usefulness.ts';
import type { Pat } from '../nodes.ts';
import { valueToString } from './witnesses.ts';

const MAX_COVERING_LABELLED = 4;

const bySpan = (a: Pattern, b: Pattern): number => compareSpans(a.source.span, b.source.span);

function matchesAnything(pattern: Pattern | undefined): boolean {
  if (!pattern || pattern.ctor.kind === 'Wild') return true;
  const { ctor, source, fields } = pattern;
  const isOnlyWay = ctor.kind === 'Deref' || (ctor.kind === 'Variant' && !isEnum(source.ty));
  return isOnlyWay && fields.every(matchesAnything);
}

/** Lints the whole of an arm's pattern, or else its redundant alternatives. */
export function lintUnreachable(
  constructors: Constructors,
  node: hir.Node,
  arm: Pattern,
  redundant: Usefulness['redundant'],
): void {
  const { tcx } = constructors;
  const found: Pattern[] = [];
  walkPattern(arm, (pattern) => {
    if (redundant.has(pattern)) found.push(pattern);
    return !redundant.has(pattern);
  });
  for (const pattern of found.sort(bySpan)) {
    const { span } = pattern.source;
    const covering = [...(redundant.get(pattern) ?? [])];
    tcx.lint('unreachable_patterns', node, span, 'unreachable pattern', (diag) => {
      if (covering.length > 0) explainCovered(tcx, diag, span, covering.sort(bySpan));
      else explainEmpty(constructors, diag, pattern, pattern === arm && node.node === 'Arm' ? node.span : undefined);
    });
  }
}

function explainEmpty(constructors: Constructors, diag: Diag, pattern: Pattern, arm: Span | undefined): void {
  const { tcx } = constructors;
  let empty: Pat | undefined;
  walkPattern(pattern, ({ ctor, source }) => {
    if (!constructors.isUninhabited(source.ty)) return ctor.kind !== 'Deref';
    empty = source;
    return false;
  });
  if (empty)
    diag.label(
      pattern.source.span,
      `matches no values because \`${tyToString(tcx, constructors.reveal(empty.ty))}\` is uninhabited`,
    );
  diag.note(
    'to learn more about uninhabited types, see https://doc.rust-lang.org/nomicon/exotic-sizes.html#empty-types',
  );
  if (!arm) return;
  const comma = /^\s*,/.exec(tcx.sourceMap.textAfter(arm))?.[0] ?? '';
  diag.suggest(arm.withHi(arm.hi + comma.length), 'remove the match arm', '', 'MaybeIncorrect');
}

function explainCovered(tcx: TyCtxt, diag: Diag, span: Span, covering: readonly Pattern[]): void {
  const [first] = covering;
  diag.label(span, 'no value can reach this');
  if (covering.length === 1) {
    diag.label(first.source.span, matchesAnything(first) ? 'matches any value' : 'matches all the relevant values');
    suggestConstant(tcx, diag, first.source);
    return;
  }
  const note = new MultiSpan([span]);
  for (const { source } of covering.slice(0, MAX_COVERING_LABELLED))
    note.label(source.span, 'matches some of the same values');
  const others = covering.length - MAX_COVERING_LABELLED;
  note.label(
    span,
    others > 0
      ? `...and ${others} other patterns collectively make this unreachable`
      : 'collectively making this unreachable',
  );
  diag.note('multiple earlier patterns match some of the same values', note);
}

export function lintRangeEnds(tcx: TyCtxt, node: hir.Node, { overlaps, gaps }: Usefulness): void {
  for (const { pattern, value, others } of overlaps) {
    const { span, ty } = pattern.source;
    tcx.lint('overlapping_range_endpoints', node, span, 'multiple patterns overlap on their endpoints', (diag) => {
      diag.label(span, '... with this range');
      for (const { source } of others)
        diag.label(source.span, `this range overlaps on \`${valueToString(ty, value)}\`...`);
      diag.note('you likely meant to write mutually exclusive ranges');
    });
  }
  for (const gap of gaps) lintGap(tcx, node, gap);
}

function lintGap(tcx: TyCtxt, node: hir.Node, { pattern: { source }, value, others }: RangeFinding): void {
  const { span, ty } = source;
  const skipped = valueToString(ty, value);
  const start = source.kind === 'Range' && typeof source.lo === 'bigint' ? valueToString(ty, source.lo) : '';
  const message = others.length > 0 ? 'multiple ranges are one apart' : `exclusive range missing \`${skipped}\``;
  tcx.lint('non_contiguous_range_endpoints', node, span, message, (diag) => {
    diag.label(span, `this range doesn't match \`${skipped}\` because \`..\` is an exclusive range`);
    diag.suggest(span, 'use an inclusive range instead', `${start}..=${skipped}`, 'MaybeIncorrect');
    for (const other of others)
      diag.label(
        other.source.span,
        `this could appear to continue range \`${start}..${skipped}\`, but \`${skipped}\` isn't matched by either of them`,
      );
  });
}

/** A binding that swallows every value may be a constant's name, misspelt or out of scope. */
function suggestConstant(tcx: TyCtxt, diag: Diag, pat: Pat): void {
  if (pat.kind !== 'Binding') return;
  const { name, span, ty, variable: binding } = pat;
  const { owner } = binding.hirId;
  const constants = tcx.hir.items.filter(
    ({ kind, def }) => kind === 'Const' && eraseRegions(tcx.typeOf(def).instantiateIdentity()) === ty,
  );
  const accessible = constants.filter(({ def }) => isAccessibleFrom(tcx.visibility(def), owner));
  const similar = findBestMatchForName(
    accessible.map(({ ident }) => ident.name),
    name,
  );
  const found = accessible.find(({ ident }) => ident.name === similar);
  const hidden = constants.find(({ ident }) => ident.name === name);
  const imported = tcx.hir.items.find(
    (item): item is hir.ItemOf<'Use'> =>
      item.kind === 'Use' && item.ident.name === name && resDef(item.resolutions[0])?.kind === 'Const',
  );
  const shadowed = enclosingLets(binding).find((pat) => pat.kind === 'Binding' && pat.ident.name === name);
  const advise = (constant: string) =>
    `you might have meant to pattern match against the value of ${constant === name ? '' : 'similarly named '}constant \`${constant}\` instead of introducing a new catch-all binding`;
  if (found) {
    diag.suggest(
      span,
      advise(found.ident.name),
      found.def.parent?.kind === 'Mod' ? defPathStr(tcx, found.def, [], { paths: 'full' }) : found.ident.name,
      'MaybeIncorrect',
      'verbose',
    );
  } else if (imported) {
    const path = imported.segments.map(({ ident }) => ident.name).join('::');
    diag.suggest(span, advise(name), path, 'MaybeIncorrect', 'verbose');
  } else if (shadowed) {
    diag.note(
      'there is a binding of the same name; if you meant to pattern match against the value of that binding, that is a feature of constants that is not available for `let` bindings',
      shadowed.span,
    );
  } else if (hidden) {
    diag.note(
      'there is a constant of the same name, which could have been used to pattern match against its value instead of introducing a new catch-all binding, but it is not accessible from this scope',
      tcx.defSpan(hidden.def),
    );
  }
}

function enclosingLets(node: hir.Node | undefined): hir.Pat[] {
  const own = node?.node === 'Block' ? node.stmts.flatMap((stmt) => (stmt.kind === 'Let' ? stmt.local.pat : [])) : [];
  return node ? [...own, ...enclosingLets(node.parent)] : [];
}

const IRREFUTABLE = {
  'if let': ['the `if let` is useless', 'consider replacing the `if let` with a `let`'],
  'if let guard': ['the guard is useless', 'consider removing the guard and adding a `let` inside the match arm'],
  'while let': ['the loop will never exit', 'consider instead using a `loop { ... }` with a `let` inside it'],
  'let...else': ['the `else` clause is useless', 'consider removing the `else` clause'],
} as const;

export function lintIrrefutable(tcx: TyCtxt, node: hir.Node, span: Span, form: keyof typeof IRREFUTABLE): void {
  const [consequence, help] = IRREFUTABLE[form];
  tcx.lint(
    'irrefutable_let_patterns',
    node,
    span,
    form === 'if let guard' ? 'irrefutable `if let` guard pattern' : `irrefutable \`${form}\` pattern`,
    (diag) => diag.note(`this pattern will always match, so ${consequence}`).help(help),
  );
}
