// Errors in choosing among the inherent associated types of one name.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import { pushTo } from '../../span/collections.ts';
import { type DefId, parentOf } from '../../span/def-id.ts';
import type { Ident } from '../../span/span.ts';
import { aliasTraitRef } from '../../types/generics.ts';
import type { AssocItem } from '../../types/items.ts';
import { defDescr, traitRefToString, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Predicate, ProjectionPredicate, TraitPredicate, Ty } from '../../types/ty.ts';

const MOST_LISTED = 4;
const LONGEST_BOUND_IN_LABEL = 50;

/** A lone remaining one is listed rather than counted. */
const listed = <T>(all: readonly T[]): readonly T[] =>
  all.length === MOST_LISTED + 1 ? all : all.slice(0, MOST_LISTED);

const implType = (tcx: TyCtxt, { def }: AssocItem): string =>
  tyToString(tcx, tcx.typeOf(parentOf(def)).instantiateIdentity());

export function reportAmbiguousInherentType(tcx: TyCtxt, { name, span }: Ident, all: readonly AssocItem[]): void {
  const diag = tcx.dcx.error(span, 'multiple applicable items in scope').code('E0034');
  diag.label(span, `multiple \`${name}\` found`);
  const shown = listed(all);
  for (const [at, item] of shown.entries()) {
    const text = `candidate #${at + 1} is defined in an impl for the type \`${implType(tcx, item)}\``;
    diag.note(text, item.def.isLocal ? tcx.defSpan(item.def) : undefined);
  }
  if (all.length > shown.length) diag.note(`and ${all.length - shown.length} others`);
  diag.emit();
}

function labelDefinition(tcx: TyCtxt, diag: Diag, name: string, selfTy: Ty): Diag {
  if (selfTy.kind !== 'Adt') return diag;
  return diag.label(
    tcx.defSpan(selfTy.def),
    `associated type \`${name}\` not found for this ${defDescr(tcx, selfTy.def)}`,
  );
}

export function reportInherentTypeNotFound(
  tcx: TyCtxt,
  { name, span }: Ident,
  selfTy: Ty,
  all: readonly AssocItem[],
): void {
  const subject = tyToString(tcx, selfTy);
  const lines = listed(all).map((item) => `- \`${implType(tcx, item)}\``);
  if (all.length > lines.length) lines.push(`and ${all.length - lines.length} more types`);
  const diag = tcx.dcx
    .error(span, `associated type \`${name}\` not found for \`${subject}\` in the current scope`)
    .code('E0220')
    .label(span, `associated item not found in \`${subject}\``)
    .note(`the associated type was found for\n${lines.join('\n')}`);
  labelDefinition(tcx, diag, name, selfTy).emit();
}

export function reportUnsatisfiedInherentType(
  tcx: TyCtxt,
  { name, span }: Ident,
  selfTy: Ty,
  unsatisfied: readonly Predicate[],
): void {
  const subject = tyToString(tcx, selfTy);
  const bounds = new Set<string>();
  const byDefinition = new Map<DefId, string[]>();
  for (const predicate of unsatisfied) {
    if (predicate.kind !== 'Trait' && predicate.kind !== 'Projection') continue;
    const [bounded] = predicate.kind === 'Trait' ? predicate.args : predicate.alias.args;
    const text = describeBound(tcx, predicate, tyToString(tcx, bounded));
    bounds.add(`\`${text}\``);
    const label = text.length > LONGEST_BOUND_IN_LABEL ? describeBound(tcx, predicate, '_') : text;
    if (bounded.kind === 'Adt' && bounded.def.isLocal) pushTo(byDefinition, bounded.def, `\`${label}\``);
  }
  const diag = tcx.dcx
    .error(span, `the associated type \`${name}\` exists for \`${subject}\`, but its trait bounds were not satisfied`)
    .label(span, `associated type cannot be referenced on \`${subject}\` due to unsatisfied trait bounds`);
  if (bounds.size > 0) diag.note(`the following trait bounds were not satisfied:\n${[...bounds].sort().join('\n')}`);
  for (const [def, labels] of byDefinition) diag.label(tcx.defSpan(def), `doesn't satisfy ${alternatives(labels)}`);
  labelDefinition(tcx, diag, name, selfTy).emit();
}

function describeBound(tcx: TyCtxt, bound: TraitPredicate | ProjectionPredicate, subject: string): string {
  if (bound.kind === 'Trait') return `${subject}: ${traitRefToString(tcx, bound)}`;
  const trait = traitRefToString(tcx, aliasTraitRef(tcx, bound.alias));
  return `<${subject} as ${trait}>::${bound.alias.def.name} = ${tyToString(tcx, bound.term)}`;
}

function alternatives(labels: readonly string[]): string {
  const distinct = [...new Set(labels)].sort();
  if (distinct.length > MOST_LISTED) return `${distinct.length} bounds`;
  return distinct.length === 1 ? distinct[0] : `${distinct.slice(0, -1).join(', ')} or ${distinct.at(-1)}`;
}
