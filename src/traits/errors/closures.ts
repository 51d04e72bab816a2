// The errors of a closure or function that cannot be called as a bound asks: E0525, E0593 and E0631.

import { type Diag, type Edit, MultiSpan } from '../../diagnostics/diagnostic.ts';
import { plural } from '../../diagnostics/wording.ts';
import type * as hir from '../../hir/hir.ts';
import type { Span } from '../../span/span.ts';
import { hasBoundVars } from '../../types/binder.ts';
import { peelRefs } from '../../types/classify.ts';
import { CLOSURE_KINDS, closureKindOf, closureParts, lendingClosures } from '../../types/closures.ts';
import { referencesError } from '../../types/fold.ts';
import { typeAt } from '../../types/generics.ts';
import { mkBinder, mkFnPtr, mkTraitPredicate, TYPES } from '../../types/make.ts';
import { type BoundVar, HAS_NON_REGION_INFER, type TraitPredicate, type Ty } from '../../types/ty.ts';
import { hirPlaceToString } from '../../types/upvars.ts';
import { Autoderef } from '../autoderef.ts';
import type { InferCtxt } from '../infer/context.ts';
import { type Failure, type Obligation, peelDerives, withPredicate } from '../obligation.ts';
import { ObligationCtxt } from '../obligation-ctxt.ts';
import { noteObligationCause } from './cause-notes.ts';
import { noteExpectedFound, reportMismatchedTypes } from './mismatch.ts';
import { FN_LANG_ITEMS, fnTraitKind, isSuggestable, show } from './text.ts';
import { diffTypes } from './type-diff.ts';
import type { Unmet } from './unmet.ts';

/** E0525, if the self type is a closure of a weaker kind than is asked. */
export function closureKindError(
  infcx: InferCtxt,
  obligation: Obligation,
  predicate: TraitPredicate,
): Diag | undefined {
  const { tcx } = infcx;
  const closure = peelRefs(predicate.selfTy);
  const name = tcx.langItemName(predicate.def) ?? '';
  const expected = CLOSURE_KINDS[FN_LANG_ITEMS.findIndex((item) => name === item || name === `async_${item}`)];
  if (!expected || (closure.kind !== 'Closure' && closure.kind !== 'CoroutineClosure')) return undefined;
  const found = closureKindOf(closureParts(closure).kindTy);
  const prefix = name.startsWith('async_') ? 'Async' : '';
  const span = tcx.defSpan(closure.def);
  if (!found || CLOSURE_KINDS.indexOf(found) <= CLOSURE_KINDS.indexOf(expected)) {
    if (prefix || expected === 'FnOnce' || !tcx.store(lendingClosures).get(closure.def)) return undefined;
    const lending = tcx.dcx.error(
      span,
      `async closure does not implement \`${expected}\` because it captures state from its environment`,
    );
    noteObligationCause(infcx, lending, obligation);
    return lending;
  }
  const diag = tcx.dcx
    .error(
      span,
      `expected a closure that implements the \`${prefix}${expected}\` trait, but this closure only implements \`${prefix}${found}\``,
    )
    .code('E0525')
    .label(span, `this closure implements \`${prefix}${found}\`, not \`${prefix}${expected}\``)
    .label(obligation.cause.span, `the requirement to implement \`${prefix}${expected}\` derives from here`);
  const origin = infcx.typeckResults?.closureKindOrigins.get(closure.def);
  const place = origin && hirPlaceToString(infcx.tcx, origin.place);
  const reason =
    found === 'FnOnce'
      ? `moves the variable \`${place}\` out of its environment`
      : `mutates the variable \`${place}\` here`;
  if (origin) diag.label(origin.span, `closure is \`${prefix}${found}\` because it ${reason}`);
  noteObligationCause(infcx, diag, obligation);
  return diag;
}

function signatureTy(inputs: readonly Ty[], output: Ty, boundVars: readonly BoundVar[]): Ty {
  return mkFnPtr(mkBinder({ inputs, output, cVariadic: false, unsafe: false, abi: 'Rust' }, boundVars));
}

/** If the self type can be called in some other way, says how that differs. */
export function noteOtherCallability({ infcx, diag, obligation, predicate }: Unmet): boolean {
  const { tcx } = infcx;
  const { span } = obligation.cause;
  const wanted = fnTraitKind(tcx, predicate.def);
  for (const [at, kind] of wanted ? CLOSURE_KINDS.entries() : []) {
    const taken = infcx.probe(() => {
      const inputs = infcx.nextTyVar(span);
      const ocx = new ObligationCtxt(infcx);
      ocx.register(
        withPredicate(
          obligation,
          mkTraitPredicate(tcx.requireLangItem(FN_LANG_ITEMS[at]), [predicate.selfTy, inputs], predicate.boundVars),
        ),
      );
      return ocx.selectAllOrError().length === 0 ? infcx.resolve(inputs) : undefined;
    });
    if (!taken || !wanted) continue;
    if (at > CLOSURE_KINDS.indexOf(wanted)) {
      diag.note(
        `\`${show(infcx, predicate.selfTy)}\` implements \`${kind}\`, but it must implement \`${wanted}\`, which is more general`,
      );
    }
    const passed = predicate.args[1];
    if (taken.kind !== 'Tuple' || passed.kind !== 'Tuple') return true;
    const [expected, given] = [taken.elements.length, passed.elements.length];
    if (given !== expected) {
      diag.note(
        `expected a closure taking ${expected} argument${plural(expected)}, but one taking ${given} argument${plural(given)} was given`,
      );
    } else if (predicate.boundVars.length > 0 || !infcx.canEq<Ty>(obligation.paramEnv, passed, taken)) {
      const [a, b] = diffTypes(
        tcx,
        signatureTy(passed.elements, TYPES.unit, predicate.boundVars),
        signatureTy(taken.elements, TYPES.unit, []),
      );
      noteExpectedFound(diag, ['a closure with signature', 'a closure with signature'], [a, b]);
    }
    return true;
  }
  return false;
}

interface Callable {
  readonly isClosure: boolean;
  readonly span: Span | undefined;
  readonly node: hir.Node | undefined;
}

function declOf(node: hir.Node | undefined): hir.FnDecl | undefined {
  return node && 'decl' in node ? node.decl : node && 'sig' in node ? node.sig.decl : undefined;
}

export function signatureMismatchError(
  infcx: InferCtxt,
  obligation: Obligation,
  failure: Extract<Failure, { kind: 'SignatureMismatch' }>,
): Diag | undefined {
  const { tcx } = infcx;
  const { cause, paramEnv } = obligation;
  const { expected, found, error } = infcx.resolve(failure);
  const selfTy = typeAt(found.args, 0);
  if (referencesError([expected, found])) return undefined;
  if (error.kind === 'CyclicTy') {
    const at = selfTy.kind === 'Closure' ? { ...cause, span: tcx.defSpan(selfTy.def) } : cause;
    return reportMismatchedTypes(infcx, at, paramEnv, expected, found, { kind: 'CyclicTy', ty: selfTy });
  }
  const def = 'def' in selfTy ? selfTy.def : undefined;
  const node = def && tcx.hirNode(def);
  const closure = node?.node === 'Expr' && node.kind === 'Closure' ? node : undefined;
  const callable: Callable = {
    isClosure: selfTy.kind === 'Closure' || selfTy.kind === 'CoroutineClosure',
    node,
    span: node && def && (closure?.declSpan ?? tcx.defSpan(def)),
  };
  const key = `signature ${cause.span.key} ${callable.span?.key}`;
  if (infcx.reported.has(key)) return undefined;
  infcx.reported.set(key, []);
  const [passed, taken] = [typeAt(expected.args, 1), typeAt(found.args, 1)];
  if (passed.kind === 'Tuple' && taken.kind === 'Tuple' && passed.elements.length !== taken.elements.length) {
    return argumentCountError(infcx, cause.span, callable, passed.elements, taken.elements.length);
  }
  if (passed.kind !== 'Tuple')
    return reportMismatchedTypes(infcx, cause, paramEnv, expected, found, { kind: 'Mismatch' });
  const what = callable.isClosure ? 'closure' : 'function';
  const diag = tcx.dcx.error(cause.span, `type mismatch in ${what} arguments`).code('E0631');
  diag.label(cause.span, 'expected due to this').label(callable.span ?? cause.span, 'found signature defined here');
  const asked = infcx.resolve(obligation.predicate);
  const asSignature = (inputs: Ty, boundVars: readonly BoundVar[]) =>
    signatureTy(inputs.kind === 'Tuple' ? inputs.elements : [inputs], infcx.nextTyVar(cause.span), boundVars);
  const signatures = [asSignature(passed, []), asSignature(taken, [])];
  if (asked.kind === 'Trait' && asked.boundVars.length > 0)
    signatures[0] = asSignature(typeAt(asked.args, 1), asked.boundVars);
  noteExpectedFound(diag, [`${what} signature`, `${what} signature`], diffTypes(tcx, signatures[0], signatures[1]));
  if (passed.kind === 'Tuple' && taken.kind === 'Tuple') {
    suggestWrappingInClosure(infcx, diag, obligation, passed.elements, taken.elements);
    suggestAdjustingBorrows(infcx, diag, obligation, callable, passed.elements, taken.elements);
    suggestAsDeref(infcx, diag, obligation, passed.elements[0], taken.elements[0]);
  }
  return diag;
}

const refDepth = (ty: Ty): number => (ty.kind === 'Ref' ? 1 + refDepth(ty.pointee) : 0);

function suggestWrappingInClosure(
  infcx: InferCtxt,
  diag: Diag,
  { cause, paramEnv }: Obligation,
  passed: readonly Ty[],
  taken: readonly Ty[],
): void {
  const { code } = cause;
  if (code.kind !== 'FunctionArg' || code.arg.kind !== 'Path' || peelDerives(code).kind !== 'WhereClause') return;
  const callee = infcx.typeckResults?.nodeTypes.get(code.arg);
  const names =
    callee?.kind === 'FnDef' && callee.def.isLocal && callee.def.kind !== 'Ctor'
      ? infcx.tcx.fnInfo(callee.def).paramNames
      : [];
  const nameAt = (at: number) => (names[at] && names[at] !== 'self' && names[at] !== '_' ? names[at] : `arg${at}`);
  const params = passed.map((ty, at) =>
    infcx.canEq(paramEnv, ty, taken[at]) || !isSuggestable(infcx.tcx, ty)
      ? nameAt(at)
      : `${nameAt(at)}: ${show(infcx, ty)}`,
  );
  const args = taken.map((ty, at) => {
    if (!infcx.canEq(paramEnv, peelRefs(ty), peelRefs(passed[at]))) return `/* ${show(infcx, ty)} */`;
    const extra = refDepth(ty) - refDepth(passed[at]);
    const given = passed[at];
    if (extra === 0 && ty.kind === 'Ref' && given.kind === 'Ref' && ty.mutable !== given.mutable)
      return `&${ty.mutable ? 'mut ' : ''}*${nameAt(at)}`;
    return (
      (extra > 0 ? (ty.kind === 'Ref' && ty.mutable ? '&mut ' : '&').repeat(extra) : '*'.repeat(-extra)) + nameAt(at)
    );
  });
  const edits: Edit[] = [
    [code.arg.span.shrinkToLo(), `|${params.join(', ')}| `],
    [code.arg.span.shrinkToHi(), `(${args.join(', ')})`],
  ];
  diag.suggestEdits('consider wrapping the function in a closure', edits, 'MaybeIncorrect', 'verbose');
}

function suggestAdjustingBorrows(
  infcx: InferCtxt,
  diag: Diag,
  { paramEnv }: Obligation,
  { node }: Callable,
  passed: readonly Ty[],
  taken: readonly Ty[],
): void {
  const added: Edit[] = [];
  const removed: Edit[] = [];
  for (const [at, written] of node?.node === 'TraitItem' ? [] : (declOf(node)?.inputs.entries() ?? [])) {
    if (!infcx.canEq(paramEnv, peelRefs(passed[at]), peelRefs(taken[at]))) continue;
    const missing = refDepth(passed[at]) - refDepth(taken[at]);
    let prefix = '';
    for (let ty = passed[at], left = missing; left > 0 && ty.kind === 'Ref'; ty = ty.pointee, left--)
      prefix += ty.mutable ? '&mut ' : '&';
    let inner = written;
    for (let left = -missing; left > 0 && inner.kind === 'Ref'; left--) inner = inner.ty;
    if (missing > 0) added.push([written.span.shrinkToLo(), prefix]);
    else if (inner !== written) removed.push([written.span.until(inner.span), '']);
  }
  for (const [edits, verb] of [
    [added, 'borrows'],
    [removed, 'does not borrow'],
  ] as const) {
    if (edits.length > 0)
      diag.suggestEdits(
        `consider adjusting the signature so it ${verb} its argument${plural(edits.length)}`,
        edits,
        'MaybeIncorrect',
        'verbose',
      );
  }
}

/** A function of `&str` is given to a method of `Option<String>`. */
function suggestAsDeref(
  infcx: InferCtxt,
  diag: Diag,
  { cause, paramEnv }: Obligation,
  passed: Ty | undefined,
  taken: Ty | undefined,
): void {
  const { tcx } = infcx;
  const call = cause.code.kind === 'FunctionArg' ? cause.code.call : undefined;
  if (call?.kind !== 'MethodCall' || !passed || taken?.kind !== 'Ref') return;
  const receiver = infcx.resolve(infcx.typeckResults?.nodeTypes.get(call.receiver));
  if (receiver?.kind !== 'Adt' || !tcx.isDiagnosticItem(receiver.def, 'Option')) return;
  const [, target] = new Autoderef({ infcx, paramEnv, body: cause.body }, cause.span, passed);
  if (!target || !infcx.canEq(paramEnv, target, taken.pointee)) return;
  if (taken.mutable && infcx.implementsTrait(paramEnv, tcx.requireLangItem('deref_mut'), [passed]) !== 'Yes') return;
  const method = taken.mutable ? 'as_deref_mut' : 'as_deref';
  diag.suggest(
    call.receiver.span.shrinkToHi(),
    `call \`Option::${method}()\` first`,
    `.${method}()`,
    'MaybeIncorrect',
    'verbose',
  );
}

/** E0593. */
export function argumentCountError(
  infcx: InferCtxt,
  span: Span,
  { isClosure, node, span: foundSpan }: Callable,
  passed: readonly Ty[],
  count: number,
): Diag {
  const { tcx } = infcx;
  const closure = node?.node === 'Expr' && node.kind === 'Closure' ? node : undefined;
  const pats = closure?.body.params.map(({ pat }) => pat) ?? [];
  const [firstPat, firstTy] = [pats[0], declOf(node)?.inputs[0]];
  const takenTuple =
    count !== 1
      ? undefined
      : firstPat?.kind === 'Tuple'
        ? firstPat.pats.length
        : !closure && firstTy?.kind === 'Tup'
          ? firstTy.elems.length
          : undefined;
  const passedTuple = passed.length === 1 && passed[0].kind === 'Tuple' ? passed[0].elements.length : undefined;
  const describe = (length: number, tuple: number | undefined, otherTuple: number | undefined) =>
    tuple !== undefined
      ? `a single ${tuple}-tuple as argument`
      : `${length} ${otherTuple !== undefined && length > 1 ? 'distinct ' : ''}argument${plural(length)}`;
  const [expected, found] = [
    describe(passed.length, passedTuple, takenTuple),
    describe(count, takenTuple, passedTuple),
  ];
  const what = isClosure ? 'closure' : 'function';
  const diag = tcx.dcx.error(span, `${what} is expected to take ${expected}, but it takes ${found}`).code('E0593');
  diag.label(span, `expected ${what} that takes ${expected}`);
  if (foundSpan) diag.label(foundSpan, `takes ${found}`);
  const at = closure?.argSpan;
  const spread = 'change the closure to take multiple arguments instead of a single tuple';
  if (!at) {
    if (foundSpan && takenTuple === passed.length)
      diag.suggest(foundSpan, spread, `|${passed.map(() => '_').join(', ')}|`, 'MachineApplicable', 'verbose');
    return diag;
  }
  const text = (pat: hir.Pat) => tcx.sourceMap.snippet(pat.span) ?? '_';
  if (count === 0) {
    const message = `consider changing the closure to take and ignore the expected argument${plural(passed.length)}`;
    diag.suggest(at, message, `|${passed.map(() => '_').join(', ')}|`, 'MachineApplicable', 'verbose');
  } else if (firstPat.kind === 'Tuple' && takenTuple === passed.length) {
    diag.suggest(at, spread, `|${firstPat.pats.map(text).join(', ')}|`, 'MachineApplicable', 'verbose');
  } else if (passedTuple === count) {
    diag.suggest(
      at,
      'change the closure to accept a tuple instead of individual arguments',
      `|(${pats.map(text).join(', ')})|`,
      'MachineApplicable',
      'verbose',
    );
  }
  return diag;
}

/** The goal fails only because nothing is inferred under its binder. */
export function noteHigherRankedLimit({ infcx, diag, obligation, predicate }: Unmet): void {
  const { cause, paramEnv } = obligation;
  if (cause.code.kind !== 'FunctionArg' || !hasBoundVars(predicate) || !(predicate.flags & HAS_NON_REGION_INFER))
    return;
  const holdsOpened = infcx.probe(() => {
    const ocx = new ObligationCtxt(infcx);
    ocx.register(withPredicate(obligation, ocx.normalize(cause, paramEnv, infcx.enterForall(predicate))));
    return ocx.selectWherePossible().length === 0;
  });
  if (!holdsOpened) return;
  const { arg, call } = cause.code;
  const spans = MultiSpan.from(arg.span)
    .label(arg.span, 'the trait solver is unable to infer the generic types that should be inferred from this argument')
    .label(call.span, "add turbofish arguments to this call to specify the types manually, even if it's redundant");
  diag.note('this is a known limitation of the trait solver that will be lifted in the future', spans);
}
