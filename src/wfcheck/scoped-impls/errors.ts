// The wording of the errors and warnings about scoped impls.

import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import type { EnvEntry } from '../../types/captures.ts';
import type { SpannedClause } from '../../types/items.ts';
import { defPathStr, predicateToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';

const named = (tcx: TyCtxt, def: DefId): string => `\`${defPathStr(tcx, def)}\``;

export function reportForbiddenTrait(tcx: TyCtxt, { trait, span }: EnvEntry, isAuto: boolean): void {
  const diag = tcx.dcx.error(span, `scoped implementation of ${isAuto ? 'auto trait ' : ''}${named(tcx, trait)}`);
  diag.note('the compiler relies on a type having the same answer to this trait everywhere').emit();
}

export function reportNegative(tcx: TyCtxt, { span }: EnvEntry): void {
  tcx.dcx
    .error(span, 'negative scoped implementation')
    .label(span, 'a scope can shadow an implementation, but not remove it')
    .emit();
}

export function reportUncovered(tcx: TyCtxt, { trait, source, span }: EnvEntry): void {
  const place =
    source instanceof Object
      ? `visible in ${source.parent ? named(tcx, source) : 'the crate root'}`
      : 'among the global ones';
  const diag = tcx.dcx.error(span, `uncovered import of an implementation of ${named(tcx, trait)}`);
  diag.label(span, `no implementation ${place} covers all of this`).emit();
}

export function reportRepeatedEntry(tcx: TyCtxt, { trait, span }: EnvEntry, first: Span): void {
  const diag = tcx.dcx.error(
    span,
    `conflicting implementations of trait ${named(tcx, trait)} in an inline environment`,
  );
  diag.code('E0119').label(first, 'first implementation here').label(span, 'conflicting implementation').emit();
}

export function reportDisplacedSupertrait(tcx: TyCtxt, { span }: EnvEntry, origin: DefId, supertrait: DefId): void {
  const diag = tcx.dcx.error(span, `incompatible or missing implementation of supertrait ${named(tcx, supertrait)}`);
  diag.note(
    `this implementation is built on the implementation of ${named(tcx, supertrait)} in its own scope`,
    tcx.defSpan(origin),
  );
  diag.help('import that implementation too').emit();
}

export function reportGlobalOnScoped(tcx: TyCtxt, impl: DefId, supertrait: DefId): void {
  const message = `global implementation where the global implementation of supertrait ${named(tcx, supertrait)} is shadowed`;
  tcx.dcx
    .error(tcx.defSpan(impl), message)
    .help('make it a scoped implementation, or move it out of this scope')
    .emit();
}

export function reportSealed(tcx: TyCtxt, { trait, span }: EnvEntry, seal: DefId): void {
  const diag = tcx.dcx.error(span, `scoped implementation of external sealed trait ${named(tcx, trait)}`);
  diag.note(`its supertrait \`${seal.name}\` is not visible here`).emit();
}

export function reportInconsistentReturn(tcx: TyCtxt, span: Span, first: Span): void {
  const diag = tcx.dcx.error(span, 'inconsistent implementation of opaque return type');
  diag.label(first, 'returned with some implementations here').label(span, 'and with others here').emit();
}

export function warnUnused(tcx: TyCtxt, { span }: EnvEntry, isInherited: boolean): void {
  const diag = tcx.dcx.warning(span, 'unused scoped implementation');
  (isInherited ? diag.label(span, 'this implementation is in scope already') : diag).emit();
}

export function warnGlobalAvailable(tcx: TyCtxt, { trait, span }: EnvEntry): void {
  tcx.dcx
    .warning(span, 'global trait implementation available')
    .note(`a global implementation of ${named(tcx, trait)} covers this one`)
    .emit();
}

export function warnSelfReferential(tcx: TyCtxt, bound: Span): void {
  const diag = tcx.dcx.warning(bound, 'self-referential bound of scoped implementation');
  diag.label(bound, 'this needs the very implementation that it is a bound of, which so never applies').emit();
}

export function warnMorePublic(tcx: TyCtxt, { span }: EnvEntry, what: string, def: DefId): void {
  tcx.dcx
    .warning(span, `public implementation ${what} ${named(tcx, def)}`)
    .label(tcx.defSpan(def), 'less visible than the implementation')
    .emit();
}

export function warnPrivateSupertraitImpl(tcx: TyCtxt, { span }: EnvEntry, supertraitImpl: Span): void {
  const diag = tcx.dcx.warning(span, 'private supertrait implementation required by public implementation');
  diag.label(supertraitImpl, 'needed to import it, but less visible').emit();
}

export function warnPrivateCapture(tcx: TyCtxt, argument: Span, { span }: EnvEntry, isImported: boolean): void {
  const kind = isImported ? 'imported' : 'scoped';
  const diag = tcx.dcx.warning(argument, `${kind} implementation is less visible than the item that captures it`);
  diag.label(argument, 'captured here').label(span, 'the less visible implementation').emit();
}

/** A bound on `trait` vouches for the impls of other traits, and `other` is one that it cannot know of. */
export interface Combination {
  /** `closed` is a bound that no dependent crate can meet with a global impl. */
  readonly kind: 'unsafe' | 'sealed' | 'closed';
  readonly trait: DefId;
  /** `Global` for a bound that is forwarded. */
  readonly other: DefId | 'Global';
}

export function reportUnsoundCombination(tcx: TyCtxt, span: Span, { kind, trait, other }: Combination): void {
  const diag = tcx.dcx.error(span, 'potentially unsound combination of implementations');
  const name = named(tcx, trait);
  if (kind === 'closed') diag.label(span, `this may assume that only its own crate can meet its bound on ${name}`);
  else diag.label(span, `this uses the global implementation of ${kind} trait ${name}`);
  if (other === 'Global')
    diag.note('`#[assumes_unique_impls(false)]` lets scoped implementations meet the bounds that are passed on here');
  else diag.note('which cannot vouch for this scoped implementation', tcx.defSpan(other));
  diag.emit();
}

export function reportUnmetSelfBound(tcx: TyCtxt, { span }: EnvEntry, bound: SpannedClause, item: DefId): void {
  const diag = tcx.dcx
    .error(span, `the trait bound \`${predicateToString(tcx, bound.clause)}\` is not satisfied`)
    .code('E0277');
  diag
    .note(
      `a scoped implementation must meet the bounds of ${named(tcx, item)} on \`Self\` where it is written`,
      bound.span,
    )
    .emit();
}

export function reportMalformedAttribute(tcx: TyCtxt, span: Span, name: string): void {
  const diag = tcx.dcx.error(span, `malformed \`${name}\` attribute input`);
  diag.suggest(span, 'must be of the form', `#[${name}(false)]`, 'HasPlaceholders').emit();
}

export function reportMisplacedAttribute(tcx: TyCtxt, span: Span, name: string, targets: string): void {
  tcx.dcx.error(span, `\`#[${name}]\` can only be applied to ${targets}`).emit();
}

export function warnTypeId(tcx: TyCtxt, span: Span): void {
  const diag = tcx.dcx.warning(span, '`TypeId` of an implementation-aware generic built from type parameters');
  diag.note('it depends on all the implementations that the parameters have captured, not only on their bounds').emit();
}
