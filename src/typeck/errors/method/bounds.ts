// A method that exists, but whose impl asks for bounds that do not hold.

import type { Edit } from '../../../diagnostics/diagnostic.ts';
import { MultiSpan } from '../../../diagnostics/diagnostic.ts';
import { listify, pluralOf, quoted } from '../../../diagnostics/wording.ts';
import type * as hir from '../../../hir/hir.ts';
import { addPredicate } from '../../../hir/inspect/generics.ts';
import type { DefId } from '../../../span/def-id.ts';
import { compareSpans, DUMMY_SP, type Span } from '../../../span/span.ts';
import { type CustomWording, onUnimplemented } from '../../../traits/errors/on-unimplemented.ts';
import { FORCED, prefixString, show } from '../../../traits/errors/text.ts';
import { instantiatePredicate } from '../../../types/binder.ts';
import { isDiagnosticAdt, peelRefs } from '../../../types/classify.ts';
import { hasFlags } from '../../../types/fold.ts';
import { typeAt } from '../../../types/generics.ts';
import { ownerNode } from '../../../types/hir-nodes.ts';
import { RE_ERASED } from '../../../types/make.ts';
import { defPathStr, traitRefToString } from '../../../types/print.ts';
import { HAS_NON_REGION_INFER, type Predicate, type Ty } from '../../../types/ty.ts';
import type { FnCtxt } from '../../context.ts';
import type { Unsatisfied } from '../../method/candidates.ts';
import { suggestDeriving } from '../missing-impls.ts';
import { patch } from '../wording.ts';
import type { Missing } from './no-match.ts';

export interface UnmetBounds {
  readonly hasLabel: boolean;
  /** A bound or a derive was suggested, so no other trait needs to be. */
  readonly hasRemedy: boolean;
  /** By the definition of the type that does not satisfy them. */
  readonly labels: ReadonlyMap<DefId, ReadonlySet<string>>;
  /** Stands for the bounds on the receiver's type, where they were summed up. */
  readonly summary: string | undefined;
}

/** The bounds that one impl or trait alias of this crate states, each with where it does. */
type StatedBounds = readonly (readonly [Predicate, Span])[];

const MAX_LABELLED_BOUND = 52;

function selfTyOf(predicate: Predicate): Ty | undefined {
  if (predicate.kind === 'Projection') return typeAt(predicate.alias.args, 0);
  return predicate.kind === 'Trait' ? predicate.selfTy : undefined;
}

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
  const unmet = error.unsatisfied.filter(({ predicate }) => selfTyOf(predicate));
  const stated = boundsByLocalImpl(fcx, unmet);
  const summaries = stated.map(([impl, bounds]) => noteStatedBounds(missing, impl, bounds));
  const restrictsParams = peelRefs(selfTy).kind !== 'Param' && suggestWhereClauses(missing, unmet);

  const placed = new Set(stated.flatMap(([, bounds]) => bounds.map(([predicate]) => predicate)));
  const listed = listBounds(
    fcx,
    unmet.filter(({ predicate }) => !placed.has(predicate)),
  );
  const custom = customWording(missing);
  diag.message =
    custom?.message ??
    `the ${what} \`${name.name}\` exists for ${prefixString(fcx.tcx, selfTy)} \`${fcx.show(selfTy)}\`, but its trait bounds were not satisfied`;
  if (custom?.label) diag.label(name.span, custom.label);
  if (listed.length > 0) diag.note(`the following trait bounds were not satisfied:\n${listed.join('\n')}`);
  for (const note of custom?.notes ?? []) diag.note(note);

  const predicates = unmet.map(({ predicate }) => predicate);
  const needsHasher = predicates.some(
    (each) => each.kind === 'Trait' && fcx.tcx.isDiagnosticItem(each.def, 'BuildHasher'),
  );
  const meantMap = needsHasher && isDiagnosticAdt(fcx.tcx, selfTy, 'HashSet');
  if (meantMap) diag.help('you might have intended to use a HashMap instead');
  const derives = suggestDeriving(fcx, diag, predicates);
  if (stated.some(([impl]) => impl.span.inDeriveExpansion))
    diag.help('consider manually implementing the trait to avoid undesired bounds');
  return {
    hasLabel: custom?.label !== undefined,
    hasRemedy: restrictsParams || derives,
    labels: labelsByDefinition(fcx, unmet),
    summary: summaries.findLast((summary) => summary),
  };
}

/** One entry for each bound, but none for a bound that another is said to be required by. */
function listBounds(fcx: FnCtxt, unmet: readonly Unsatisfied[]): string[] {
  const lines = unmet.map(({ predicate, parent }) => {
    const reason = parent && selfTyOf(parent) ? `\nwhich is required by ${describe(fcx, parent)}` : '';
    return describe(fcx, predicate) + reason;
  });
  return [...new Set(lines)].filter(
    (line) => line.includes('\n') || !lines.some((other) => other.endsWith(`by ${line}`)),
  );
}

function labelsByDefinition(fcx: FnCtxt, unmet: readonly Unsatisfied[]): Map<DefId, Set<string>> {
  const labels = new Map<DefId, Set<string>>();
  for (const predicate of unmet.flatMap(({ predicate, parent }) => (parent ? [predicate, parent] : [predicate]))) {
    const ty = selfTyOf(predicate);
    const def =
      ty?.kind === 'Dynamic' ? ty.principal?.def : ty?.kind === 'Adt' || ty?.kind === 'Closure' ? ty.def : undefined;
    if (!ty || !def) continue;
    const full = describe(fcx, predicate);
    const text =
      full.length > MAX_LABELLED_BOUND || ty.kind === 'Closure' ? abbreviate(fcx, predicate, full, ty) : full;
    labels.set(def, (labels.get(def) ?? new Set()).add(text));
  }
  return labels;
}

/** The label stands at the type's definition, so `_` can stand for the type. */
function abbreviate(fcx: FnCtxt, predicate: Predicate, full: string, ty: Ty): string {
  return predicate.kind === 'Trait' && predicate.boundVars.length === 0
    ? quoted(`_: ${traitRefToString(fcx.tcx, fcx.resolve(predicate), FORCED)}`)
    : full.replace(fcx.show(ty), '_');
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

function boundsByLocalImpl({ tcx }: FnCtxt, unmet: readonly Unsatisfied[]): [hir.OwnerNode, StatedBounds][] {
  const byImpl = new Map<hir.OwnerNode, StatedBounds>();
  for (const { predicate, cause } of unmet) {
    const code = cause?.code;
    if (code?.kind !== 'ImplDerived' && code?.kind !== 'WhereClause') continue;
    const impl = ownerNode(tcx, code.kind === 'ImplDerived' ? code.impl : code.def);
    if (impl) byImpl.set(impl, [...(byImpl.get(impl) ?? []), [predicate, code.span]]);
  }
  return [...byImpl].sort(([a], [b]) => compareSpans(a.span, b.span));
}

/** Points at the bounds in their impl. Gives the summary that it used in place of their list, if it did. */
function noteStatedBounds(missing: Missing, impl: hir.OwnerNode, bounds: StatedBounds): string | undefined {
  const { fcx, diag, name, selfTy } = missing;
  const { tcx } = fcx;
  const isDerived = impl.span.inDeriveExpansion;
  const places = bounds.filter(([, span], at) => bounds.findIndex(([, other]) => other.equals(span)) === at);
  const spans = new MultiSpan(places.map(([, span]) => span));
  for (const [predicate, span] of places) {
    const trait = predicate.kind === 'Trait' ? predicate.def.name : '';
    if (!isDerived) spans.label(span, 'unsatisfied trait bound introduced here');
    else if (!span.sourceEquals(impl.span)) spans.label(span, `type parameter would need to implement \`${trait}\``);
  }
  for (const [predicate, span] of bounds) {
    const isSized = predicate.kind === 'Trait' && tcx.isLangItem(predicate.def, 'sized');
    const param = isSized && impl.generics.params.find((each) => each.span.equals(span));
    if (!param) continue;
    const edit: Edit = param.colonSpan ? [param.colonSpan.shrinkToHi(), ' ?Sized +'] : [span.shrinkToHi(), ': ?Sized'];
    patch(diag, "consider relaxing the type parameter's implicit `Sized` bound", [edit], 'MachineApplicable');
  }
  const parts = impl.kind === 'Impl' ? [impl.ofTrait?.traitRef, impl.selfTy] : [impl.ident];
  if (!isDerived) for (const part of parts) if (part) spans.label(part.span, '');

  const traits = traitsAlsoAskedOfReferences(missing, bounds);
  if (traits.length > 1) {
    const ty = quoted(fcx.show(selfTy));
    diag.note(`for \`${name.name}\` to be available, ${ty} must implement ${listify(traits)}`, spans);
    return `${ty} doesn't implement ${listify(traits, 'or')}`;
  }
  const names = [...new Set(bounds.map(([predicate]) => describe(fcx, predicate)))].sort();
  const list = `the following trait bounds were not satisfied:\n${names.join('\n')}`;
  diag.note(names.length === 1 ? `trait bound ${names[0]} was not satisfied` : list, spans);
  return undefined;
}

/** The traits that the receiver's type lacks, if autoref has made the list repeat them for references to it. */
function traitsAlsoAskedOfReferences({ fcx, selfTy }: Missing, bounds: StatedBounds): string[] {
  const own = bounds.flatMap(([bound]) => (bound.kind === 'Trait' && peelRefs(bound.selfTy) === selfTy ? [bound] : []));
  const isRepeated = own.some(
    (a) => a.selfTy.kind === 'Ref' && own.some((b) => b.def === a.def && b.selfTy === selfTy),
  );
  if (!isRepeated || selfTy.kind !== 'Adt') return [];
  return [...new Set(own.map(({ def }) => quoted(defPathStr(fcx.tcx, def))))].sort();
}

/** Adds the bounds on type parameters to the where clause of a free function, or of the local type that holds them. */
function suggestWhereClauses({ fcx, diag }: Missing, unmet: readonly Unsatisfied[]): boolean {
  const wanted = new Map<hir.Generics, Set<string>>();
  const suggested = new Set<Predicate | undefined>();
  for (const { predicate, parent } of unmet) {
    // `Eq` says all that `PartialEq` would.
    if (predicate.kind !== 'Trait' || predicate.selfTy.kind !== 'Param' || suggested.has(parent)) continue;
    const subject = parent && selfTyOf(parent);
    const holders = [fcx.root.def, subject?.kind === 'Adt' ? subject.def : undefined];
    const generics = holders.map((def) => ownerNode(fcx.tcx, def)).find((node) => node?.node === 'Item')?.generics;
    if (!generics) continue;
    suggested.add(predicate);
    wanted.set(generics, (wanted.get(generics) ?? new Set()).add(describe(fcx, predicate).slice(1, -1)));
  }
  for (const [generics, bounds] of wanted) {
    const message = `consider restricting the type ${pluralOf(bounds.size, 'parameter')} to satisfy the trait ${pluralOf(bounds.size, 'bound')}`;
    patch(diag, message, [addPredicate(generics, [...bounds].sort().join(', '))]);
  }
  return wanted.size > 0;
}
