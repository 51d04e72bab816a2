// A method that exists, but whose impl asks for bounds that do not hold.

import { MultiSpan } from '../../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../../hir/hir.ts';
import type { DefId } from '../../../../span/def-id.ts';
import { compareSpans, DUMMY_SP, type Span } from '../../../../span/span.ts';
import { type CustomWording, onUnimplemented } from '../../../../traits/errors/on-unimplemented.ts';
import { ownerNode } from '../../../../traits/errors/source.ts';
import { peelRefs, prefixString, show } from '../../../../traits/errors/text.ts';
import { instantiatePredicate } from '../../../../types/binder.ts';
import { hasFlags } from '../../../../types/fold.ts';
import { typeAt } from '../../../../types/generics.ts';
import { RE_ERASED } from '../../../../types/make.ts';
import { traitRefToString } from '../../../../types/print.ts';
import { HAS_NON_REGION_INFER, type Predicate, type Ty } from '../../../../types/ty.ts';
import { implNode } from '../../../collect/hir-parts.ts';
import type { FnCtxt } from '../../context.ts';
import type { Unsatisfied } from '../../method/candidates.ts';
import { patch, plural, quoted } from '../wording.ts';
import type { Missing } from './no-match.ts';

interface UnmetBounds {
  readonly hasLabel: boolean;
  readonly restrictsParams: boolean;
  /** By the definition of the type that does not satisfy them. */
  readonly labels: Map<DefId, Set<string>>;
}

const selfTyOf = (predicate: Predicate): Ty | undefined =>
  predicate.kind === 'Trait'
    ? predicate.selfTy
    : predicate.kind === 'Projection'
      ? typeAt(predicate.alias.args, 0)
      : undefined;

function describe(fcx: FnCtxt, quantified: Predicate): string {
  const predicate = instantiatePredicate(fcx.resolve(quantified), (variable) =>
    variable.kind === 'ReBound' ? RE_ERASED : variable,
  );
  if (predicate.kind === 'Projection') return quoted(`${fcx.show(predicate.alias)} = ${fcx.show(predicate.term)}`);
  return quoted(
    predicate.kind === 'Trait'
      ? `${fcx.show(predicate.selfTy)}: ${traitRefToString(fcx.tcx, predicate)}`
      : show(fcx.infcx, predicate),
  );
}

export function explainUnsatisfied(missing: Missing): UnmetBounds {
  const { fcx, diag, error, selfTy, what, name } = missing;
  const labels = new Map<DefId, Set<string>>();
  const unmet = error.unsatisfied.filter(({ predicate }) => selfTyOf(predicate));
  const isBoundedParam = selfTy.kind === 'Param' && missing.mode === 'MethodCall';
  if (isBoundedParam) return { hasLabel: false, restrictsParams: false, labels };

  const placed = noteLocalImpls(missing, unmet);
  const lines: string[] = [];
  for (const { predicate, parent } of unmet) {
    const isPlaced = placed.has(predicate);
    addLabel(fcx, labels, predicate);
    if (parent) addLabel(fcx, labels, parent);
    if (isPlaced) continue;
    const reason = parent && selfTyOf(parent) ? `\nwhich is required by ${describe(fcx, parent)}` : '';
    lines.push(describe(fcx, predicate) + reason);
  }
  const restrictsParams = peelRefs(selfTy).kind !== 'Param' && suggestWhereClauses(missing, unmet);
  const listed = [...new Set(lines)].filter(
    (line) => line.includes('\n') || !lines.some((other) => other.endsWith(`by ${line}`)),
  );
  const custom = customWording(missing);
  diag.message =
    custom?.message ??
    `the ${what} \`${name.name}\` exists for ${prefixString(fcx.tcx, selfTy)} \`${fcx.show(selfTy)}\`, but its trait bounds were not satisfied`;
  if (custom?.label) diag.label(name.span, custom.label);
  if (listed.length > 0) diag.note(`the following trait bounds were not satisfied:\n${listed.join('\n')}`);
  for (const note of custom?.notes ?? []) diag.note(note);
  return { hasLabel: custom?.label !== undefined, restrictsParams, labels };
}

function addLabel(fcx: FnCtxt, labels: Map<DefId, Set<string>>, predicate: Predicate): void {
  const ty = selfTyOf(predicate);
  const def =
    ty?.kind === 'Adt' || ty?.kind === 'Closure' ? ty.def : ty?.kind === 'Dynamic' ? ty.principal?.def : undefined;
  if (!ty || !def) return;
  const full = describe(fcx, predicate);
  const text = full.length > 52 || ty.kind === 'Closure' ? full.replace(fcx.show(ty), '_') : full;
  labels.set(def, (labels.get(def) ?? new Set()).add(text));
}

/** The trait's own message, if only one trait on one type is at fault. */
function customWording({ fcx, selfTy, error }: Missing): CustomWording | undefined {
  const own = error.unsatisfied.flatMap(({ predicate, parent }) =>
    parent && predicate.kind === 'Trait' && predicate.selfTy === selfTy ? [predicate] : [],
  );
  const [first] = own;
  const isSole = error.unsatisfied.every(({ predicate }) => predicate.kind === 'Trait' && predicate.def === first?.def);
  return first && isSole && !hasFlags(selfTy, HAS_NON_REGION_INFER)
    ? onUnimplemented(fcx.tcx, first, fcx.obligation(first, DUMMY_SP))
    : undefined;
}

/** Points at the bounds that this crate's impls state. Gives the predicates that were shown so. */
function noteLocalImpls({ fcx, diag }: Missing, unmet: readonly Unsatisfied[]): Set<Predicate> {
  const { tcx } = fcx;
  const byImpl = new Map<hir.OwnerNode, Map<Predicate, Span>>();
  for (const { predicate, cause } of unmet) {
    const code = cause?.code;
    const impl =
      code?.kind === 'ImplDerived'
        ? ownerNode(tcx, code.impl)
        : code?.kind === 'WhereClause'
          ? implNode(tcx, code.def)
          : undefined;
    if (impl && code && 'span' in code) byImpl.set(impl, (byImpl.get(impl) ?? new Map()).set(predicate, code.span));
  }
  for (const [impl, bounds] of [...byImpl].sort(([a], [b]) => compareSpans(a.span, b.span))) {
    const isDerived = impl.span.inDeriveExpansion;
    const spans = new MultiSpan([...bounds.values()]);
    for (const [predicate, span] of bounds) {
      const isImplicit =
        predicate.kind === 'Trait' &&
        tcx.isLangItem(predicate.def, 'sized') &&
        impl.generics.params.some((param) => param.span.equals(span));
      if (isImplicit)
        patch(
          diag,
          "consider relaxing the type parameter's implicit `Sized` bound",
          [[span.shrinkToHi(), ': ?Sized']],
          'MachineApplicable',
        );
      spans.label(
        span,
        isDerived
          ? `type parameter would need to implement \`${predicate.kind === 'Trait' ? predicate.def.name : ''}\``
          : 'unsatisfied trait bound introduced here',
      );
    }
    const parts = impl.kind === 'Impl' ? [impl.ofTrait?.traitRef, impl.selfTy] : [impl.ident];
    if (!isDerived) for (const part of parts) if (part) spans.label(part.span, '');
    const names = [...bounds.keys()].map((predicate) => describe(fcx, predicate)).sort();
    diag.note(
      names.length === 1
        ? `trait bound ${names[0]} was not satisfied`
        : `the following trait bounds were not satisfied:\n${names.join('\n')}`,
      spans,
    );
    if (isDerived) diag.help('consider manually implementing the trait to avoid undesired bounds');
  }
  return new Set([...byImpl.values()].flatMap((bounds) => [...bounds.keys()]));
}

/** Adds the bounds on type parameters to the where clause of the function, or of the local type that holds them. */
function suggestWhereClauses({ fcx, diag }: Missing, unmet: readonly Unsatisfied[]): boolean {
  const { tcx } = fcx;
  const wanted = new Map<hir.Generics, Set<string>>();
  for (const { predicate, parent } of unmet) {
    if (predicate.kind !== 'Trait' || predicate.selfTy.kind !== 'Param') continue;
    const subject = selfTyOf(parent ?? predicate);
    const holder = subject?.kind === 'Adt' ? subject.def : subject?.kind === 'Param' ? fcx.root.def : undefined;
    const generics = ownerNode(tcx, holder)?.generics;
    if (generics) wanted.set(generics, (wanted.get(generics) ?? new Set()).add(show(fcx.infcx, predicate)));
  }
  for (const [{ whereClauseSpan, hasWhereClausePredicates, predicates }, bounds] of wanted) {
    const last = hasWhereClausePredicates ? predicates.findLast(({ origin }) => origin === 'WhereClause') : undefined;
    const prefix = last ? ',' : whereClauseSpan.isEmpty ? ' where' : '';
    const message = `consider restricting the type ${plural(bounds.size, 'parameter')} to satisfy the trait ${plural(bounds.size, 'bound')}`;
    patch(diag, message, [
      [(last?.span ?? whereClauseSpan).shrinkToHi(), `${prefix} ${[...bounds].sort().join(', ')}`],
    ]);
  }
  return wanted.size > 0;
}
