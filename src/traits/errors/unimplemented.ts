// E0277: a trait is not implemented. This decides what is said, and in which order.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import { wrap } from '../../diagnostics/wording.ts';
import { localOf } from '../../hir/inspect/paths.ts';
import { peelRefs } from '../../types/classify.ts';
import { withSelfTy } from '../../types/dynamic.ts';
import { foldTypes, hasFlags } from '../../types/fold.ts';
import { typeAt } from '../../types/generics.ts';
import { findExpr, findNode } from '../../types/hir-nodes.ts';
import { TYPES } from '../../types/make.ts';
import { traitRefToString } from '../../types/print.ts';
import { HAS_NON_REGION_INFER, type TraitPredicate, type Ty } from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';
import { type CauseCode, type Obligation, peelDerives, withPredicate } from '../obligation.ts';
import { noteImplOutOfScope } from '../scoped-impls/errors.ts';
import { explainAsyncFnInTrait } from './async-fn.ts';
import { isUnstable, suggestRestrictingParamBound } from './bound-suggestions.ts';
import { suggestCallingForBound } from './callable.ts';
import { noteObligationCause } from './cause-notes.ts';
import { closureKindError, noteHigherRankedLimit, noteOtherCallability } from './closures.ts';
import {
  suggestBlockValue,
  suggestCloning,
  suggestFloatLiteral,
  suggestRemovingAwait,
  suggestRemovingSemicolon,
  suggestSignedLiteral,
  suggestSlicing,
  suggestSwappingEquality,
  suggestUnaryTuple,
} from './expr-suggestions.ts';
import { canDerive, explainReturnedObject, suggestDerive, suggestReturningResult } from './item-suggestions.ts';
import { type CustomWording, onUnimplemented } from './on-unimplemented.ts';
import {
  conversionWording,
  errorConversionOf,
  explainErrorConversion,
  suggestAwaitBeforeTry,
} from './question-mark.ts';
import {
  suggestBorrowing,
  suggestChangingMutability,
  suggestDereferencing,
  suggestDereferencingIndex,
  suggestRemovingReferences,
} from './reference-suggestions.ts';
import { findSimilarImpls, noteSimilarImpls } from './similar-impls.ts';
import { DIAGNOSTIC_WIDTH, fnTraitKind, show, showBound } from './text.ts';
import { noteNamesake } from './trait-notes.ts';
import { transmuteWording } from './transmute.ts';
import { mayHoldFor, rootPredicate, type Unmet } from './unmet.ts';

/** When a blanket impl only passes its self type on to another trait, the title names the trait that was asked for. */
function headline(infcx: InferCtxt, leaf: Obligation<TraitPredicate>, root: Obligation): Obligation<TraitPredicate> {
  const { tcx } = infcx;
  const predicate = infcx.resolve(root.predicate);
  const { def, selfTy } = leaf.predicate;
  if (predicate.kind !== 'Trait' || predicate.def === def || tcx.isLangItem(predicate.def, 'unsize')) return leaf;
  if (selfTy.outerExclusiveBinder > 0 || predicate.selfTy.outerExclusiveBinder > 0) return leaf;

  const asked = root.predicate.kind === 'Trait' ? root.predicate.selfTy : predicate.selfTy;
  const same = [peelRefs(asked), asked].some((ty) => infcx.canEq(leaf.paramEnv, selfTy, ty));
  return same ? withPredicate(root, predicate) : leaf;
}

/** The outermost type that has the failing one among its parts. */
function containerOf(infcx: InferCtxt, code: CauseCode): Ty | undefined {
  if (code.kind === 'FunctionArg') return containerOf(infcx, code.parent);
  return code.kind === 'BuiltinDerived'
    ? (containerOf(infcx, code.parent) ?? infcx.resolve(code.parentPredicate.selfTy))
    : undefined;
}

/** The argument is a variable whose declaration has failed in the same way. */
function isReportedAtBinding(infcx: InferCtxt, { cause: { code }, predicate }: Obligation): boolean {
  let arg = code.kind === 'FunctionArg' ? code.arg : undefined;
  while (arg?.kind === 'AddrOf') arg = arg.expr;
  const binding = arg && localOf(arg);
  return (binding && infcx.reported.get(binding.span.key)?.some((earlier) => earlier.predicate === predicate)) ?? false;
}

export function unimplementedError(
  infcx: InferCtxt,
  obligation: Obligation<TraitPredicate>,
  root: Obligation,
): Diag | undefined {
  const { tcx } = infcx;
  const { predicate, cause } = obligation;
  const { span } = cause;
  const kindError = closureKindError(infcx, obligation, predicate);
  if (kindError) return kindError;
  if (isReportedAtBinding(infcx, obligation)) return undefined;
  const main = headline(infcx, obligation, root);
  const conversion = errorConversionOf(infcx, obligation, root);
  const wording = conversion
    ? conversionWording(infcx, conversion, predicate)
    : onUnimplemented(tcx, main.predicate, main);
  const container = containerOf(infcx, cause.code);
  const inside = container ? ` in \`${show(infcx, container)}\`` : '';
  const transmute = transmuteWording(infcx, main.predicate);
  const diag = tcx.dcx
    .error(
      span,
      transmute?.message ??
        wording.message ??
        `the trait bound \`${show(infcx, main.predicate)}\` is not satisfied${inside}`,
    )
    .code('E0277');
  const unmet: Unmet = { infcx, diag, obligation, predicate, root };
  if (tcx.isLangItem(predicate.def, 'tuple_trait')) retitleNotATuple(unmet);
  if (conversion) explainErrorConversion(unmet, conversion);
  suggestBlockValue(unmet);
  suggestReturningResult(unmet);
  if (!suggestBorrowing(unmet, wording.message !== undefined || wording.label !== undefined)) {
    if (transmute?.label) diag.label(span, transmute.label);
    else explain(unmet, wording, container);
    if (!addSuggestions(unmet)) return diag;
  }
  explainAsyncFnInTrait(tcx, diag, predicate);
  noteObligationCause(infcx, diag, obligation);
  return diag;
}

function retitleNotATuple({ infcx: { tcx }, diag, obligation }: Unmet): void {
  const { code } = obligation.cause;
  if (code.kind === 'RustCall')
    diag.message = 'functions with the "rust-call" ABI must take a single non-self tuple argument';
  else if (code.kind === 'WhereClause' && fnTraitKind(tcx, code.def)) {
    diag.code('E0059').message = `type parameter to bare \`${code.def.name}\` trait must be a tuple`;
  }
}

function explain(unmet: Unmet, { label, notes, parentLabel }: CustomWording, container: Ty | undefined): void {
  const { infcx, diag, obligation, predicate } = unmet;
  const { tcx } = infcx;
  const { span, body, code } = obligation.cause;
  const { def, selfTy } = predicate;
  const within = container ? `within \`${show(infcx, container)}\`, ` : '';
  const unstable = isUnstable(tcx, def) ? 'nightly-only, unstable ' : '';
  const what = selfTy.kind === 'FnDef' ? 'fn item ' : selfTy.kind === 'Closure' ? 'closure ' : '';
  const explanation =
    code.kind === 'MainFunctionType'
      ? 'consider using `()`, or a `Result`'
      : predicate.negative
        ? `${within}the trait bound \`${show(infcx, predicate)}\` is not satisfied`
        : `${within}the ${unstable}trait \`${showBound(infcx, predicate)}\` is not implemented for ${what}\`${show(infcx, selfTy)}\``;
  const definition =
    selfTy.kind === 'Adt' &&
    selfTy.def.isLocal &&
    !canDerive(unmet) &&
    !errorConversionOf(infcx, obligation, unmet.root)
      ? tcx.defSpan(selfTy.def)
      : undefined;
  const addExplanation = (): void => {
    const { children } = diag.help(explanation, definition);
    children[children.length - 1].isProvisional =
      code.kind !== 'MainFunctionType' && !predicate.negative && !within && !unstable;
  };
  if (label !== undefined) {
    diag.label(span, label);
    const isResidual = tcx.isDiagnosticItem(def, 'FromResidual') && !tcx.sess.features.enabled('try_trait_v2');
    if (selfTy.kind !== 'Param' && !isResidual) addExplanation();
  } else if (definition || explanation.length > DIAGNOSTIC_WIDTH) {
    diag.label(span, 'unsatisfied trait bound');
    addExplanation();
  } else diag.label(span, explanation);
  const origin = peelDerives(code);
  if (origin.kind === 'Coercion' && tcx.isLangItem(def, 'sized'))
    suggestBorrowingForCast(unmet, origin.source, origin.target);
  if (container?.kind === 'Closure' || container?.kind === 'Coroutine' || container?.kind === 'Alias') {
    diag.label(tcx.defSpan(container.def), `within this \`${show(infcx, container)}\``);
  }
  for (const note of notes) diag.note(note);
  if (parentLabel !== undefined) diag.label(tcx.defSpan(body), parentLabel);
}

function suggestBorrowingForCast({ infcx, diag, obligation }: Unmet, unresolved: Ty, target: Ty): void {
  const [source, object] = infcx.resolve([unresolved, target]);
  if (source.kind !== 'Ref' || object.kind !== 'Ref' || object.mutable || object.pointee.kind !== 'Dynamic') return;
  if (!object.pointee.predicates.every((bound) => infcx.mustHold(withPredicate(obligation, withSelfTy(bound, source)))))
    return;
  const message = `consider borrowing the value, since \`&${show(infcx, source)}\` can be coerced into \`${show(infcx, object)}\``;
  diag.suggest(obligation.cause.span.shrinkToLo(), message, '&', 'MaybeIncorrect', 'verbose');
}

/** False if the error is complete without the notes on its cause. */
function addSuggestions(unmet: Unmet): boolean {
  const { infcx, diag, obligation, predicate } = unmet;
  const { tcx } = infcx;
  const { span } = obligation.cause;
  suggestFloatLiteral(unmet);
  suggestDereferencingIndex(unmet);
  const suggestions = [
    suggestDereferencing,
    suggestCallingForBound,
    suggestCastToPointer,
    suggestRemovingReferences,
    suggestRemovingSemicolon,
    suggestSignedLiteral,
  ];
  const suggested = suggestions.filter((suggest) => suggest(unmet)).length > 0;
  noteNamesake(unmet);
  suggestRemovingAwait(unmet);
  suggestDerive(unmet);
  suggestAwaitBeforeTry(unmet);
  if (suggestCloning(unmet) || explainReturnedObject(unmet)) return false;
  const isUnsize = tcx.isLangItem(predicate.def, 'unsize');
  if (isUnsize) {
    diag.note(
      'all implementations of `Unsize` are provided automatically by the compiler, see <https://doc.rust-lang.org/stable/std/marker/trait.Unsize.html> for more information',
    );
  }
  addHelp(unmet, suggested);
  if (!isUnsize) suggestChangingMutability(unmet);
  noteHigherRankedLimit(unmet);
  noteNeverFallback(unmet);
  suggestSwappingEquality(unmet);
  // The insides of `assert_eq!` and its like would only distract.
  const isFormatting = (['Debug', 'Display'] as const).some((name) => tcx.isDiagnosticItem(predicate.def, name));
  const krate = span.expnData?.macroDef?.krate;
  if (!isFormatting || !krate || krate.isLocal || !['std', 'core'].includes(krate.name)) return true;
  // An argument of a format string is the user's own, wherever its expansion places it.
  const { code } = obligation.cause;
  const isArgument = code.kind === 'FunctionArg' && code.call.span.desugaringKind === 'FormatLiteral';
  return isArgument && tcx.sourceMap.snippet(span) !== undefined;
}

/** The type is `!` because nothing else was inferred, where earlier editions chose `()`. */
function noteNeverFallback(unmet: Unmet): void {
  const { infcx, diag, predicate } = unmet;
  if (predicate.selfTy !== TYPES.never || !infcx.hasFallenBackToNever || !mayHoldFor(unmet, TYPES.unit)) return;
  diag.note(
    "this error might have been caused by changes to Rust's type-inference algorithm (see issue #148922 <https://github.com/rust-lang/rust/issues/148922> for more information)",
  );
  diag.help('you might have intended to use the type `()` here instead');
}

/** The trait's one similar impl is for the pointer that the function item coerces to. */
function suggestCastToPointer({ infcx, diag, obligation, predicate }: Unmet): boolean {
  const { tcx } = infcx;
  const similar = findSimilarImpls(tcx, predicate);
  const pointer = similar.length === 1 ? typeAt(similar[0].traitRef.args, 0) : undefined;
  if (pointer?.kind !== 'FnPtr' || predicate.selfTy.kind !== 'FnDef') return false;
  const { span, body } = obligation.cause;
  const expr = findExpr(tcx, body, span);
  const cast = ` as ${show(infcx, pointer)}`;
  const inner =
    expr?.kind === 'AddrOf'
      ? expr.expr
      : findNode(tcx, body, (node) =>
          node.node === 'Expr' && node.kind === 'MethodCall' && node.receiver.span.equals(span)
            ? node.receiver
            : undefined,
        );
  const edits = inner ? wrap(inner.span, '(', `${cast})`) : [[span.shrinkToHi(), cast] as const];
  const trait = traitRefToString(tcx, similar[0].traitRef, { sugared: true });
  diag.suggestEdits(
    `the trait \`${trait}\` is implemented for fn pointer \`${show(infcx, pointer)}\`, try casting using \`as\``,
    edits,
    'MaybeIncorrect',
    'verbose',
  );
  return true;
}

/** Whether some choice of the generic parameters would satisfy the predicate, so that a bound could help. */
function couldBeAssumed({ infcx, obligation, predicate }: Unmet): boolean {
  const { cause, paramEnv } = obligation;
  return infcx.probe(() => {
    const variables = new Map<Ty, Ty>();
    const general = foldTypes(predicate, (ty) => {
      if (ty.kind === 'Param' && !variables.has(ty)) variables.set(ty, infcx.nextTyVar(cause.span));
      return variables.get(ty) ?? ty;
    });
    return infcx.mayHold(withPredicate(obligation, infcx.normalize(cause, paramEnv, general).value));
  });
}

function addHelp(unmet: Unmet, suggested: boolean): void {
  const { infcx, diag, obligation, predicate } = unmet;
  const { tcx } = infcx;
  const { def, negative } = predicate;
  if (
    tcx.resolutions.scopedImpls &&
    noteImplOutOfScope(diag, infcx.solver.goal(withPredicate(obligation, predicate), []))
  )
    return;
  if (noteOtherCallability(unmet)) return;
  if (!hasFlags(predicate, HAS_NON_REGION_INFER) && couldBeAssumed(unmet)) {
    suggestRestrictingParamBound(infcx, diag, predicate, obligation.cause.body);
  } else if (
    def.isLocal &&
    def.kind === 'Trait' &&
    !negative &&
    !tcx.traitDef(def).isAuto &&
    tcx.allImpls(def).length === 0
  ) {
    diag.help('this trait has no implementations, consider adding one', tcx.defSpan(def));
  } else if (!suggested && !negative) {
    const similar = findSimilarImpls(tcx, predicate);
    if (!noteSimilarImpls(infcx, diag, obligation, predicate, similar, true)) noteImplsOfRoot(unmet);
    suggestUnaryTuple(unmet);
    suggestSlicing(
      unmet,
      similar.map(({ traitRef }) => typeAt(traitRef.args, 0)),
    );
  }
}

/** Where nothing is like the innermost goal, something may be like the one that was asked for. */
function noteImplsOfRoot({ infcx, diag, obligation, predicate }: Unmet): void {
  const { tcx } = infcx;
  const root = rootPredicate(infcx, predicate, obligation.cause.code);
  if (root === predicate || root.def.kind !== 'Trait' || tcx.traitDef(root.def).isAuto || tcx.langItemName(root.def))
    return;
  noteSimilarImpls(infcx, diag, obligation, root, findSimilarImpls(tcx, root), true);
}
