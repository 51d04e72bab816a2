// E0038: a `dyn` type of a trait that cannot have one.

import { type Diag, type Edit, MultiSpan } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { isOwner } from '../../hir/inspect/nodes.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { fnSigNode, ownerNode } from '../../types/hir-nodes.ts';
import { defDescr, defPathStr, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { Flags, HAS_PARAM, type Ty } from '../../types/ty.ts';
import type { ConstProblem } from '../dyn-compatibility.ts';
import { dynCompatibilityViolations, type MethodProblem, type Violation } from '../dyn-compatibility.ts';

const MOST_IMPLEMENTORS_LISTED = 9;

const METHOD_REASONS: Record<MethodProblem, (name: string, hasSpan: boolean) => string> = {
  NoReceiver: (name) => `associated function \`${name}\` has no \`self\` parameter`,
  SelfInParameter: (name, hasSpan) =>
    `method \`${name}\` references the \`Self\` type in ${hasSpan ? 'this parameter' : 'its parameters'}`,
  SelfInReturn: (name) => `method \`${name}\` references the \`Self\` type in its return type`,
  ImplTraitInReturn: (name) => `method \`${name}\` references an \`impl Trait\` type in its return type`,
  Async: (name) => `method \`${name}\` is \`async\``,
  SelfInWhereClause: (name) => `method \`${name}\` references the \`Self\` type in its \`where\` clause`,
  Generic: (name) => `method \`${name}\` has generic type parameters`,
  CVariadic: (name) => `method \`${name}\` is C-variadic`,
  UndispatchableReceiver: (name) => `method \`${name}\`'s \`self\` parameter cannot be dispatched on`,
};

const CONST_REASONS: Record<ConstProblem, (name: string) => string> = {
  NoFeature: (name) => `associated const \`${name}\``,
  Generic: (name) => `generic associated const \`${name}\``,
  NotTypeConst: (name) => `associated const \`${name}\` that's not defined as \`type const\``,
  SelfInType: (name) => `associated const \`${name}\` whose type references the \`Self\` type`,
};

function reason(violation: Violation): string {
  switch (violation.kind) {
    case 'OptedOut':
      return 'it opted out of dyn-compatibility';
    case 'SizedSelf':
      return 'it requires `Self: Sized`';
    case 'SupertraitSelf':
      return 'it uses `Self` as a type parameter';
    case 'AssocConst':
      return `it contains ${CONST_REASONS[violation.problem](violation.item.name)}`;
    case 'GenericAssocTy':
      return `it contains generic associated type \`${violation.item.name}\``;
    case 'Method':
      return METHOD_REASONS[violation.problem](violation.item.name, violation.spans.length > 0);
  }
}

function suggestReceiver(tcx: TyCtxt, diag: Diag, method: DefId): void {
  const node = ownerNode(tcx, method);
  const sig = fnSigNode(tcx, method);
  if (!node || !sig) return;
  const afterParen = tcx.sourceMap.throughChar(node.generics.span.shrinkToHi().withHi(sig.span.hi), '(').shrinkToHi();
  const { hasWhereClausePredicates, whereClauseSpan, predicates } = node.generics;
  const lastPredicate = predicates.findLast(({ origin }) => origin === 'WhereClause');
  const lead = hasWhereClausePredicates ? ',' : whereClauseSpan.isEmpty ? ' where' : '';
  diag
    .suggest(
      afterParen,
      `consider turning \`${method.name}\` into a method by giving it a \`&self\` argument`,
      sig.decl.inputs.length === 0 ? '&self' : '&self, ',
      'MaybeIncorrect',
    )
    .suggest(
      (hasWhereClausePredicates && lastPredicate ? lastPredicate.span : whereClauseSpan).shrinkToHi(),
      `alternatively, consider constraining \`${method.name}\` so it does not apply to trait objects`,
      `${lead} Self: Sized`,
      'MaybeIncorrect',
    );
}

function suggestSolutions(tcx: TyCtxt, diag: Diag, violations: readonly Violation[]): void {
  const movable = new Set<string>();
  for (const violation of violations) {
    if (!('item' in violation)) continue;
    const { item, spans } = violation;
    const problem = violation.kind === 'Method' && item.isLocal ? violation.problem : undefined;
    if (problem === 'NoReceiver') suggestReceiver(tcx, diag, item);
    else if (problem === 'UndispatchableReceiver') {
      diag.suggest(
        spans[0],
        `consider changing method \`${item.name}\`'s \`self\` parameter to be \`&self\``,
        '&Self',
        'MachineApplicable',
      );
    } else movable.add(item.name);
  }
  for (const name of movable) diag.help(`consider moving \`${name}\` to another trait`);
}

function suggestImplementors(tcx: TyCtxt, diag: Diag, trait: DefId, name: string): void {
  const types = tcx.allImpls(trait).map((impl) => tcx.typeOf(impl).instantiateIdentity());
  const fitsInEnum = (ty: Ty): boolean =>
    !(ty.flags & (HAS_PARAM | Flags.Error)) && !['Str', 'Slice', 'Dynamic', 'Alias'].includes(ty.kind);
  if (types.length === 0 || types.length > MOST_IMPLEMENTORS_LISTED || !types.every(fitsInEnum)) return;
  const isExported = trait.isLocal && tcx.resolutions.effectiveVisibilities.get(trait)?.reexported === 'Public';
  const names = types.map((ty) => tyToString(tcx, ty, { paths: 'full' }));
  if (names.length === 1) {
    diag.help(
      `only type \`${names[0]}\` implements \`${name}\`${isExported ? ' within this crate' : ''}; consider using it directly instead.`,
    );
  } else {
    const list = names.map((ty) => `  ${ty}\n`).join('');
    diag.help(
      `the following types implement \`${name}\`:\n${list}consider defining an enum where each variant holds one of these types,\nimplementing \`${name}\` for this new enum and using it instead`,
    );
  }
  if (isExported) {
    diag.note(
      `\`${name}\` may be implemented in other crates; if you want to support your users passing their own types here, you can't refer to a specific type`,
    );
  }
}

/** In a function's signature, `impl Trait` may do. */
function suggestOpaqueType(diag: Diag, node: hir.Node | undefined): void {
  if (node?.node !== 'Ty' || node.kind !== 'TraitObject' || node.bounds.length === 0) return;
  let outside = node.parent;
  while (outside?.node === 'Ty' || outside?.node === 'PathSegment') outside = outside.parent;
  if (!isOwner(outside) || outside.kind !== 'Fn') return;
  const edit: Edit = [node.span.until(node.bounds[0].span), 'impl '];
  diag.suggestEdits('consider using an opaque type instead', [edit], 'MaybeIncorrect', 'verbose');
}

export function reportDynIncompatible(
  tcx: TyCtxt,
  span: Span,
  trait: DefId,
  violations = dynCompatibilityViolations(tcx, trait),
  node?: hir.Node,
): Diag {
  const name = defPathStr(tcx, trait);
  const diag = tcx.dcx
    .error(span, `the ${defDescr(tcx, trait)} \`${name}\` is not dyn compatible`)
    .code('E0038')
    .label(span, `\`${name}\` is not dyn compatible`);
  suggestOpaqueType(diag, node);
  const traitSpan = trait.isLocal ? trait.identSpan : undefined;
  const where = new MultiSpan();
  const seen = new Set<string>();
  const hasSizedSpan = violations.some(({ kind, spans }) => kind === 'SizedSelf' && spans.length > 0);
  const distinct = violations.filter((violation) => {
    if (violation.kind === 'SizedSelf' && violation.spans.length === 0 && hasSizedSpan) return false;
    return seen.size < seen.add(`${reason(violation)}${violation.spans.map(({ key }) => key)}`).size;
  });
  for (const violation of distinct) {
    const text = `${traitSpan && violation.spans.length > 0 ? '...' : 'the trait is not dyn compatible '}because ${reason(violation)}`;
    if (violation.spans.length === 0) diag.note(text);
    for (const at of violation.spans) where.label(at, text).primary.push(at);
  }
  if (traitSpan && where.primary.length > 0) where.labels.unshift([traitSpan, 'this trait is not dyn compatible...']);
  diag.note(
    'for a trait to be dyn compatible it needs to allow building a vtable\nfor more information, visit <https://doc.rust-lang.org/reference/items/traits.html#dyn-compatibility>',
    where,
  );
  if (traitSpan) suggestSolutions(tcx, diag, distinct);
  if (trait.kind === 'Trait') suggestImplementors(tcx, diag, trait, name);
  return diag;
}
