// The error, and before the 2024 edition the lint, for explicit modes inside an implicitly borrowing pattern.

import { type Diag, type Edit, MultiSpan } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { hasExperimentalRefPatterns } from '../../options/pattern-rules.ts';
import type { Span } from '../../span/span.ts';
import type { TyCtxt } from '../../types/tcx.ts';

/** The pattern that set the default binding mode. */
export interface ImplicitBorrow {
  readonly pat: hir.Pat;
  readonly isMutable: boolean;
}

interface Borrowing {
  readonly pat: hir.PatOf<'Ref' | 'Binding'>;
  readonly borrow: ImplicitBorrow;
}

export interface ImplicitBorrows {
  readonly offenders: Borrowing[];
  /** The patterns that look through references, with whether each of those is mutable. */
  readonly dereferences: { readonly pat: hir.Pat; readonly mutables: readonly boolean[] }[];
  /** The plain names that borrow. */
  readonly bindings: Borrowing[];
}

const isMutBinding = ({ pat }: Borrowing): boolean => pat.kind === 'Binding' && !pat.byRef;
const isRefBinding = ({ pat }: Borrowing): boolean => pat.kind === 'Binding' && pat.byRef !== undefined;

/** Up to what the `&` or the modifier applies to. */
function prefixSpan({ pat }: Borrowing): Span {
  const inner = (pat.kind === 'Ref' ? pat.pat : pat.ident).span.findAncestorInside(pat.span);
  return inner ? pat.span.withHi(inner.lo) : pat.span;
}

function describeOffender(offender: Borrowing): string {
  if (offender.pat.span.fromExpansion) return 'occurs within macro expansion';
  const modifier = isMutBinding(offender) ? '`mut` binding modifier' : 'explicit `ref` binding modifier';
  return `${offender.pat.kind === 'Ref' ? 'reference pattern' : modifier} not allowed when implicitly borrowing`;
}

function forbiddenActions(offenders: readonly Borrowing[]): string {
  const actions: string[] = [];
  const [hasMut, hasRef] = [offenders.some(isMutBinding), offenders.some(isRefBinding)];
  if (hasMut) actions.push(hasRef ? 'write explicit binding modifiers' : 'mutably bind by value');
  else if (hasRef) actions.push('explicitly borrow');
  if (offenders.some(({ pat }) => pat.kind === 'Ref')) actions.push('explicitly dereference');
  return actions.join(' or ');
}

export function reportImplicitBorrows(tcx: TyCtxt, whole: hir.Pat, found: ImplicitBorrows): void {
  const { sourceMap } = tcx;
  const { offenders } = found;
  const trimmed = offenders.map((offender) => {
    const span = prefixSpan(offender);
    const text = sourceMap.snippet(span)?.replace(/[\s(]+$/, '');
    return text ? span.withHi(span.lo + text.length) : span;
  });
  const spans = new MultiSpan(trimmed);
  for (const [at, offender] of offenders.entries()) spans.label(trimmed[at], describeOffender(offender));
  const message = `cannot ${forbiddenActions(offenders)} within an implicitly-borrowing pattern`;
  if (offenders.every(({ pat }) => sourceMap.editionOf(pat.span) < 2024)) {
    tcx.lint('rust_2024_incompatible_pat', whole, spans, `${message} in Rust 2024`, (diag) =>
      explain(tcx, diag, found),
    );
    return;
  }
  const diag = tcx.dcx.error(spans, message);
  diag.note('for more information, see <https://doc.rust-lang.org/reference/patterns.html#binding-modes>');
  explain(tcx, diag, found);
  diag.emit();
}

function explain(tcx: TyCtxt, diag: Diag, found: ImplicitBorrows): void {
  for (const { pat, isMutable } of [...new Set(found.offenders.map(({ borrow }) => borrow))].reverse()) {
    if (pat.span.fromExpansion) continue;
    const label = `this non-reference pattern matches on a reference type \`&${isMutable ? 'mut ' : ''}_\``;
    diag.note(
      'matching on a reference type with a non-reference pattern implicitly borrows the contents',
      MultiSpan.from(pat.span).label(pat.span, label),
    );
  }
  const [advice, edits] = remedy(tcx, found);
  const isSure = edits.every(([span]) => span.canBeUsedForSuggestions);
  diag.suggestEdits(advice, edits, isSure ? 'MachineApplicable' : 'MaybeIncorrect', 'verbose');
}

function remedy(tcx: TyCtxt, { offenders, dereferences, bindings }: ImplicitBorrows): [string, Edit[]] {
  const saysNothingNew = ({ pat, borrow }: Borrowing): boolean =>
    pat.kind === 'Binding' &&
    pat.byRef === (borrow.isMutable ? 'Mut' : 'Not') &&
    pat.mutbl === 'Not' &&
    !pat.span.fromExpansion;
  if (offenders.every(saysNothingNew) && !hasExperimentalRefPatterns(tcx.sess)) {
    const advice = `remove the unnecessary binding modifier${offenders.length > 1 ? 's' : ''}`;
    return [advice, offenders.map((offender) => [prefixSpan(offender), ''])];
  }
  const references = dereferences.map(
    ({ pat, mutables }): Edit => [pat.span.shrinkToLo(), mutables.map((mutable) => (mutable ? '&mut ' : '&')).join('')],
  );
  const modes = bindings.map(
    ({ pat, borrow }): Edit => [pat.span.shrinkToLo(), borrow.isMutable ? 'ref mut ' : 'ref '],
  );
  const isOne = dereferences.length === 1 && dereferences[0].mutables.length === 1;
  const matching = isOne ? 'the reference with a reference pattern' : 'these references with reference patterns';
  const using = modes.length > 1 ? 'variable binding modes' : 'a variable binding mode';
  const purpose = modes.length > 0 ? `and borrow explicitly using ${using}` : 'to avoid implicitly borrowing';
  return [`match on ${matching} ${purpose}`, [...references, ...modes]];
}
