// Errors for impls that apply to the same types.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import { present } from '../../span/bug.ts';
import type { DefId } from '../../span/def-id.ts';
import { attrValueStr, findAttr } from '../../syntax/attr.ts';
import type { AmbiguityCause } from '../../traits/solver.ts';
import { referencesError } from '../../types/fold.ts';
import { nodeOf } from '../../types/hir-nodes.ts';
import { mkTraitRef } from '../../types/make.ts';
import { predicateToString, traitRefToString, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { GenericArg } from '../../types/ty.ts';
import type { Overlap } from '../overlap.ts';

const isConcrete = (ty: GenericArg): boolean => !['Param', 'Infer', 'Error'].includes(ty.kind);

function ambiguityNote(tcx: TyCtxt, cause: AmbiguityCause): string {
  if (cause.kind === 'Reservation') {
    const attr = findAttr(tcx.attrs(cause.impl), 'rustc_reservation_impl');
    return (attr && attrValueStr(attr)) ?? '';
  }
  const { predicate } = cause;
  const trait = traitRefToString(tcx, mkTraitRef(predicate.def, predicate.args), { paths: 'full', sugared: true });
  const type = isConcrete(predicate.selfTy)
    ? ` for type \`${tyToString(tcx, predicate.selfTy, { paths: 'full' })}\``
    : '';
  return cause.kind === 'Downstream'
    ? `downstream crates may implement trait \`${trait}\`${type}`
    : `upstream crates may add a new impl of trait \`${trait}\`${type} in future versions`;
}

function explainOverlap(tcx: TyCtxt, diag: Diag, { ambiguities, involvesPlaceholder, overflowing }: Overlap): void {
  for (const note of new Set(ambiguities.map((cause) => ambiguityNote(tcx, cause)))) diag.note(note);
  if (involvesPlaceholder)
    diag.note('this behavior recently changed as a result of a bug fix; see rust-lang/rust#56105 for details');
  for (const predicate of overflowing) {
    const limit = tcx.sess.recursionLimit * 2 || 2;
    diag
      .note(`overflow evaluating the requirement \`${predicateToString(tcx, predicate)}\``)
      .help(
        `consider increasing the recursion limit by adding a \`#![recursion_limit = "${limit}"]\` attribute to your crate (\`${tcx.sess.krate.name}\`)`,
      );
  }
}

/** Another crate's impl, which has no source to show. */
function implHeaderText(tcx: TyCtxt, impl: DefId): string {
  const traitRef = present(tcx.implTraitHeader(impl), 'impl header').traitRef.instantiateIdentity();
  const params = tcx.genericsOf(impl).ownParams.filter(({ name }) => name !== "'_");
  const maybeUnsized = new Set(params.filter(({ kind }) => kind === 'Type').map(({ name }) => name));
  const clauses = tcx.predicatesOf(impl).predicates.flatMap(({ clause }) => {
    const lang = clause.kind === 'Trait' ? tcx.langItemName(clause.def) : undefined;
    if (clause.kind === 'Trait' && lang === 'sized') maybeUnsized.delete(tyToString(tcx, clause.selfTy));
    return lang === 'sized' || lang === 'meta_sized' ? [] : predicateToString(tcx, clause);
  });
  const bounds = [...clauses, ...[...maybeUnsized].map((name) => `${name}: ?Sized`)];
  const generics = params.length > 0 ? `<${params.map(({ name }) => name).join(', ')}>` : '';
  const where = bounds.length > 0 ? `\n  where ${bounds.join(', ')}` : '';
  return `impl${generics} ${traitRefToString(tcx, traitRef)} for ${tyToString(tcx, traitRef.args[0])}${where};`;
}

export function reportConflict(tcx: TyCtxt, trait: DefId, first: DefId, second: DefId, overlap: Overlap): void {
  if (referencesError(overlap.args)) return;
  const span = tcx.defSpan(second);
  const name = traitRefToString(tcx, mkTraitRef(trait, overlap.args), { sugared: true });
  const selfTy = isConcrete(overlap.args[0]) ? tyToString(tcx, overlap.args[0]) : undefined;
  const subject = `trait \`${name}\`${selfTy === undefined ? '' : ` for type \`${selfTy}\``}`;
  const isNegative = (impl: DefId): boolean => tcx.implTraitHeader(impl)?.polarity === 'Negative';
  if (isNegative(first) !== isNegative(second)) {
    const diag = tcx.dcx.error(span, `found both positive and negative implementation of ${subject}:`).code('E0751');
    for (const impl of isNegative(first) ? [first, second] : [second, first]) {
      const what = `${isNegative(impl) ? 'negative' : 'positive'} implementation`;
      if (impl.isLocal) diag.label(tcx.defSpan(impl), `${what} here`);
      else diag.note(`${what} in crate \`${impl.krate.name}\``);
    }
    diag.emit();
    return;
  }
  const decorate = (diag: Diag): Diag => {
    if (first.isLocal) {
      diag.label(tcx.defSpan(first), 'first implementation here');
      diag.label(span, `conflicting implementation${selfTy === undefined ? '' : ` for \`${selfTy}\``}`);
    } else {
      diag.note(`conflicting implementation in crate \`${first.krate.name}\`:\n- ${implHeaderText(tcx, first)}`);
    }
    explainOverlap(tcx, diag, overlap);
    return diag;
  };
  const message = `conflicting implementations of ${subject}`;
  if (overlap.onlyWithoutLeakCheck) tcx.lint('coherence_leak_check', nodeOf(tcx, second), span, message, decorate);
  else decorate(tcx.dcx.error(span, message).code('E0119')).emit();
}

/** Without `overlap`, both items are in one impl. */
export function reportDuplicate(tcx: TyCtxt, item: DefId, other: DefId, overlap: Overlap | undefined): void {
  const span = tcx.defSpan(item);
  const diag = tcx.dcx
    .error(span, `duplicate definitions with name \`${item.name}\``)
    .code('E0592')
    .label(span, `duplicate definitions for \`${item.name}\``)
    .label(tcx.defSpan(other), `other definition for \`${item.name}\``);
  if (overlap) explainOverlap(tcx, diag, overlap);
  diag.emit();
}
