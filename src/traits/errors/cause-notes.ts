// The notes that lead from a failed obligation back to the reason why it was needed.

import { type Diag, MultiSpan } from '../../diagnostics/diagnostic.ts';
import { plural, wrap } from '../../diagnostics/wording.ts';
import type * as hir from '../../hir/hir.ts';
import { boundRemovalSpan } from '../../hir/inspect/generics.ts';
import { namedBy, traitOfBound } from '../../hir/inspect/paths.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { referencesError } from '../../types/fold.ts';
import { bodyOf, ownerNode } from '../../types/hir-nodes.ts';
import { constnessToString } from '../../types/print/types.ts';
import { defDescr, defPathStr, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Constness, Predicate, TraitPredicate, Ty } from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';
import { type CauseCode, type DerivedCode, type Obligation, peelDerives } from '../obligation.ts';
import { noteArgument } from './argument-notes.ts';
import { suggestRelaxingSized } from './bound-suggestions.ts';
import { explainFutureIsNot } from './future.ts';
import { noteSizedReason, suggestNotDereferencing } from './sized-notes.ts';
import { describeCoroutine, FORCED, isOpaqueFuture, isVisible, show, showBound } from './text.ts';
import { noteSealedTrait } from './trait-notes.ts';

/** The state of one walk from the leaf of a proof to its root. */
interface Trail {
  readonly infcx: InferCtxt;
  readonly diag: Diag;
  readonly obligation: Obligation;
  /** The types that "appears within" notes have named. */
  readonly containers: Ty[];
  /** The traits that "required for" notes have named. */
  readonly traits: Set<DefId>;
}

export function noteObligationCause(infcx: InferCtxt, diag: Diag, obligation: Obligation): void {
  const rest = explainFutureIsNot(infcx, diag, obligation);
  noteCauseCode(infcx, diag, obligation, rest ?? obligation.cause.code);
  if (!rest) suggestRelaxingSized(infcx, diag, obligation);
}

export function noteCauseCode(infcx: InferCtxt, diag: Diag, obligation: Obligation, code: CauseCode): void {
  note({ infcx, diag, obligation, containers: [], traits: new Set() }, obligation.predicate, code);
}

function note(trail: Trail, predicate: Predicate, code: CauseCode): void {
  const { infcx, diag } = trail;
  const { tcx } = infcx;
  switch (code.kind) {
    case 'WhereClause':
      // The functions behind a format string are no concern of its author.
      if (!code.span.isDummy && code.node?.span.desugaringKind !== 'FormatLiteral')
        noteWhereClause(tcx, diag, predicate, code.def, code.span);
      break;
    case 'ImplDerived':
      noteImpl(trail, predicate, code);
      break;
    case 'BuiltinDerived':
      noteContainer(trail, code);
      break;
    case 'WellFormedDerived':
      note(trail, code.parentPredicate, code.parent);
      break;
    case 'FunctionArg':
      noteArgument(infcx, diag, trail.obligation, predicate, code);
      note(trail, predicate, code.parent);
      break;
    case 'CheckAssocItemBounds':
      note(trail, predicate, code.parent);
      break;
    case 'CompareImplItem':
      noteImplItemRequirement(infcx, diag, predicate, code.traitItem);
      break;
    case 'TypeAlias':
      note(trail, predicate, code.outer);
      diag.note(
        `required by a bound on the type alias \`${code.def.name}\``,
        MultiSpan.from(code.span).label(code.span, 'required by this bound'),
      );
      break;
    case 'OpaqueTypeBound':
      diag.note('required by a bound in an opaque type', code.span);
      if (code.definition)
        diag.note('this definition site has more where clauses than the opaque type', tcx.defSpan(code.definition));
      break;
    case 'Coercion':
      diag.note(`required for the cast from \`${show(infcx, code.source)}\` to \`${show(infcx, code.target)}\``);
      break;
    case 'ArrayLen':
      diag.note(`the length of array \`${show(infcx, code.ty)}\` must be type \`usize\``);
      break;
    case 'SharedStatic':
      diag.note('shared static variables must have a type that implements `Sync`');
      break;
    case 'RustCall':
      if (predicate.kind === 'Trait' && tcx.isLangItem(predicate.def, 'sized')) {
        diag.note('argument required to be sized due to `extern "rust-call"` ABI');
      }
      break;
    case 'TrivialBound':
      diag.help('see issue #48214');
      if (tcx.sess.isNightly)
        diag.suggest(
          tcx.hir.root.injectUseSpan,
          'add `#![feature(trivial_bounds)]` to the crate attributes to enable',
          '#![feature(trivial_bounds)]\n',
          'MaybeIncorrect',
          'verbose',
        );
      break;
    case 'RepeatElementCopy':
      noteRepeatElement(tcx, diag, code);
      break;
    case 'OpaqueReturnType':
      if (!code.returned) labelInferredReturn(trail);
      if (!code.returned || (code.returned.expr.kind === 'Block' && !code.returned.expr.block.expr)) break;
      diag.label(code.returned.expr.span, `return type was inferred to be \`${show(infcx, code.returned.ty)}\` here`);
      if (predicate.kind === 'Trait' && tcx.isLangItem(predicate.def, 'sized'))
        suggestNotDereferencing(diag, code.returned.expr);
      break;
    case 'Custom':
      code.explain?.(diag);
      break;
    default:
      noteSizedReason(tcx, diag, code);
  }
}

function isImplicitSized(tcx: TyCtxt, predicate: Predicate, item: DefId, span: Span): boolean {
  if (predicate.kind !== 'Trait' || !tcx.isLangItem(predicate.def, 'sized')) return false;
  return tcx.genericsOf(item).ownParams.some(({ def }) => def.span.lo === span.lo && def.span.ctxt === span.ctxt);
}

/** The bound failed only after the body was checked; its tail is to blame if that has the type in question. */
function labelInferredReturn({ infcx, diag, obligation }: Trail): void {
  const { predicate } = obligation;
  const value = bodyOf(infcx.tcx, obligation.cause.body)?.value;
  const tail = value?.kind === 'Block' ? value.block.expr : undefined;
  const ty = tail && infcx.typeckResults?.nodeTypes.get(tail);
  if (!tail || !ty || predicate.kind !== 'Trait' || !infcx.canEq(obligation.paramEnv, predicate.selfTy, ty)) return;
  diag.label(tail.span, `return type was inferred to be \`${tyToString(infcx.tcx, ty)}\` here`);
}

function noteWhereClause(tcx: TyCtxt, diag: Diag, predicate: Predicate, item: DefId, span: Span): void {
  // The functions that `format_args!` calls mean nothing to its user.
  const owner = item.parent?.kind === 'Impl' ? tcx.typeOf(item.parent).instantiateIdentity() : undefined;
  if (owner?.kind === 'Adt' && tcx.isLangItem(owner.def, 'format_argument')) return;
  const [some, this_] =
    predicate.kind === 'ConstArgHasType'
      ? ['a const generic parameter', 'this const generic parameter']
      : isImplicitSized(tcx, predicate, item, span)
        ? ['an implicit `Sized` bound', 'the implicit `Sized` requirement on this type parameter']
        : ['a bound', 'this bound'];
  const message = `required by ${some} in \`${defPathStr(tcx, item)}\``;
  if (!isVisible(tcx, span)) return void diag.note(message, tcx.defSpan(item));
  const spans = MultiSpan.from(span);
  const { identSpan } = item;
  if (
    identSpan &&
    item.name &&
    !identSpan.overlaps(span) &&
    tcx.sourceMap.lookup(identSpan.hi).line !== tcx.sourceMap.lookup(span.lo).line
  ) {
    spans.label(
      identSpan,
      `required by a bound in this ${item.kind === 'AssocFn' ? 'associated function' : defDescr(tcx, item)}`,
    );
  }
  diag.note(message, spans.label(span, `required by ${this_} in \`${defPathStr(tcx, item, [], FORCED)}\``));
  if (predicate.kind !== 'Trait') return;
  if (predicate.selfTy.kind === 'Adt' && predicate.selfTy.def.isLocal) noteSealedTrait(tcx, diag, item, predicate.def);
  const node = ownerNode(tcx, item);
  if (node?.node === 'TraitItem' && node.kind === 'Type' && !node.ty && tcx.isLangItem(predicate.def, 'sized')) {
    if (node.bounds.some((bound) => traitOfBound(bound) === predicate.def)) return;
    const last = node.bounds.at(-1);
    const end = (last ?? node.generics).span.shrinkToHi();
    diag.suggest(
      end,
      'consider relaxing the implicit `Sized` restriction',
      `${last ? ' +' : ':'} ?Sized`,
      'MachineApplicable',
      'verbose',
    );
  }
}

function requiredFor(infcx: InferCtxt, predicate: TraitPredicate, constness?: Constness): string {
  const modifier = constness ? `${constnessToString(constness)} ` : '';
  return `required for \`${show(infcx, predicate.selfTy)}\` to implement \`${modifier}${showBound(infcx, predicate)}\``;
}

function noteImpl(trail: Trail, predicate: Predicate, code: Extract<CauseCode, { kind: 'ImplDerived' }>): void {
  const { infcx, diag, traits } = trail;
  const { tcx } = infcx;
  const { parentPredicate } = code;
  if (tcx.isDiagnosticItem(parentPredicate.def, 'FromResidual') && !tcx.sess.features.enabled('try_trait_v2')) return;
  const message = requiredFor(infcx, parentPredicate, code.constness);
  const node = ownerNode(tcx, code.impl);
  if (node?.kind === 'Impl') pointAtImpl(infcx, diag, message, node, predicate, code);
  else diag.note(message, node?.kind === 'Trait' ? node.ident.span : undefined);
  traits.add(parentPredicate.def);
  let outermost: DerivedCode = code;
  let hidden = 0;
  for (let next = code.parent; next.kind === 'ImplDerived' && !next.constness; next = next.parent) {
    if (traits.size < traits.add(next.parentPredicate.def).size) break;
    outermost = next;
    hidden++;
  }
  if (hidden > 0) {
    diag.note(`${hidden} redundant requirement${plural(hidden)} hidden`);
    diag.note(requiredFor(infcx, outermost.parentPredicate));
  }
  note(trail, outermost.parentPredicate, outermost.parent);
}

function pointAtImpl(
  infcx: InferCtxt,
  diag: Diag,
  message: string,
  impl: hir.ItemOf<'Impl'>,
  predicate: Predicate,
  { span, parentPredicate, constness }: Extract<CauseCode, { kind: 'ImplDerived' }>,
): void {
  const traitSpan = impl.ofTrait?.traitRef.span;
  const derived = !constness && (traitSpan?.inDeriveExpansion ?? false);
  const spans = MultiSpan.from(traitSpan && !derived ? [traitSpan, impl.selfTy.span] : impl.selfTy.span);
  const trait = showBound(infcx, parentPredicate);
  if (derived)
    spans.label(
      span,
      span.inDeriveExpansion ? `type parameter would need to implement \`${trait}\`` : 'unsatisfied trait bound',
    );
  else if (!span.isDummy && !span.overlaps(impl.selfTy.span)) {
    spans.label(
      span,
      `unsatisfied trait bound ${isImplicitSized(infcx.tcx, predicate, impl.def, span) ? 'implicitly ' : ''}introduced here`,
    );
  }
  diag.note(message, spans);
  if (derived && trait !== 'Copy') diag.help(`consider manually implementing \`${trait}\` to avoid undesired bounds`);
  if (predicate.kind === 'Projection') pointAtOwnAssocType(infcx, diag, impl, predicate, span);
}

/** A where clause of an impl that speaks of the impl's own associated type needs the impl, and so itself. */
function pointAtOwnAssocType(
  infcx: InferCtxt,
  diag: Diag,
  impl: hir.ItemOf<'Impl'>,
  { alias }: Extract<Predicate, { kind: 'Projection' }>,
  span: Span,
): void {
  const { tcx } = infcx;
  const isOwn = (ty: hir.GenericArg): boolean => {
    if (ty.node !== 'Ty' || ty.kind !== 'Path' || ty.qpath.kind !== 'TypeRelative') return false;
    const { qself, segment } = ty.qpath;
    const isSelf =
      qself.kind === 'Path' && qself.qpath.kind === 'Resolved' && qself.qpath.path.res.kind === 'SelfTyAlias';
    return segment.ident.name === alias.def.name && isSelf && !namedBy(qself);
  };
  const item = impl.items.find(({ traitItem }) => traitItem === alias.def);
  if (item?.kind !== 'Type') return;
  for (const predicate of impl.generics.predicates) {
    const at = predicate.bounds.findIndex((bound) => bound.span.equals(span));
    const bound = predicate.bounds[at];
    if (predicate.kind !== 'Bound' || bound?.kind !== 'Trait') continue;
    if (isOwn(predicate.boundedTy)) {
      const message =
        'associated type for the current `impl` cannot be restricted in `where` clauses, remove this bound';
      diag.suggest(boundRemovalSpan(impl.generics, predicate, at), message, '', 'MaybeIncorrect', 'verbose');
    }
    const uses = bound.traitRef.path.segments.flatMap(({ args }) => args?.args.filter(isOwn) ?? []);
    const value = show(infcx, tcx.typeOf(item.def).instantiateIdentity());
    if (uses.length > 0) {
      const edits = uses.map((use) => [use.span, value] as const);
      diag.suggestEdits(
        'replace the associated type with the type specified in this `impl`',
        edits,
        'MachineApplicable',
        'verbose',
      );
    }
    const named = `<${show(infcx, alias.args[0])} as ${defPathStr(tcx, alias.def.parent ?? alias.def)}>::${alias.def.name}`;
    diag.label(tcx.defSpan(item.def), `associated type \`${named}\` is specified here`);
  }
}

function noteContainer(trail: Trail, code: DerivedCode): void {
  const { infcx, diag, containers } = trail;
  const { tcx } = infcx;
  const parentPredicate = infcx.resolve(code.parentPredicate);
  if (referencesError(parentPredicate)) return;
  const ty = parentPredicate.selfTy;
  const outer = code.parent.kind === 'BuiltinDerived' ? infcx.resolve(code.parent.parentPredicate.selfTy) : undefined;
  const within = `required because it appears within the type \`${show(infcx, ty)}\``;
  if (ty.kind === 'Adt') diag.note(within, ty.def.identSpan);
  else if (ty.kind === 'Closure') diag.note("required because it's used within this closure", tcx.defSpan(ty.def));
  else if (ty.kind === 'Coroutine')
    diag.note(`required because it's used within this ${describeCoroutine(tcx, ty.def)}`, tcx.defSpan(ty.def));
  else if (ty.kind === 'Str') diag.note('`str` is considered to contain a `[u8]` slice for auto trait purposes');
  else if (ty.kind === 'Alias') {
    if (!isOpaqueFuture(tcx, ty) || containers.at(-1)?.kind !== 'Coroutine') diag.note(within, tcx.defSpan(ty.def));
  } else if (!((outer?.kind === 'Closure' || outer?.kind === 'Coroutine') && outer.args.at(-1) === ty))
    diag.note(within);
  containers.push(ty);
  const wrapsItself =
    outer?.kind === 'Adt' && outer.args.length === 1 && outer.args[0].kind === 'Adt' && outer.args[0].def === outer.def;
  note(trail, parentPredicate, outer && (containers.includes(outer) || wrapsItself) ? peelDerives(code) : code.parent);
}

function noteImplItemRequirement(infcx: InferCtxt, diag: Diag, predicate: Predicate, traitItem: DefId): void {
  const { tcx } = infcx;
  const kind = defDescr(tcx, traitItem);
  const requirement = show(infcx, predicate);
  const span = traitItem.identSpan ?? tcx.defSpan(traitItem);
  const spans = MultiSpan.from(span).label(
    span,
    `this trait's ${kind} doesn't have the requirement \`${requirement}\``,
  );
  if (traitItem.parent?.identSpan) spans.label(traitItem.parent.identSpan, 'in this trait');
  diag.note(
    `the requirement \`${requirement}\` appears on the \`impl\`'s ${kind} \`${traitItem.name}\` but not on the corresponding trait's ${kind}`,
    spans,
  );
}

function noteRepeatElement(
  tcx: TyCtxt,
  diag: Diag,
  { constable, elementSpan }: Extract<CauseCode, { kind: 'RepeatElementCopy' }>,
): void {
  diag.note('the `Copy` trait is required because this value will be copied for each element of the array');
  if (constable !== 'No' && isVisible(tcx, elementSpan)) {
    diag.suggestEdits(
      'create an inline `const` block',
      wrap(elementSpan, 'const { ', ' }'),
      'MachineApplicable',
      'verbose',
    );
    return;
  }
  diag.help('consider using `core::array::from_fn` to initialize the array');
  diag.help('see https://doc.rust-lang.org/stable/std/array/fn.from_fn.html for more information');
}
