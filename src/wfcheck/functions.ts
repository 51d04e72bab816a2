// The signatures of functions, and the receivers of methods.

import type * as hir from '../hir/hir.ts';
import { featureError } from '../options/feature-error.ts';
import type { Span } from '../span/span.ts';
import { Autoderef } from '../traits/autoderef.ts';
import { mkObligation } from '../traits/obligation.ts';
import { ObligationCtxt } from '../traits/obligation-ctxt.ts';
import { liberateLateBoundRegions } from '../types/binder.ts';
import { isDiagnosticAdt, peelRefs } from '../types/classify.ts';
import { referencesError } from '../types/fold.ts';
import { mkTraitPredicate } from '../types/make.ts';
import { tyToString } from '../types/print.ts';
import type { Ty } from '../types/ty.ts';
import type { WfCtxt } from './wf-context.ts';
import { checkWhereClauses } from './where-clauses.ts';

export function checkFnSignature(wf: WfCtxt, decl: hir.FnDecl): void {
  const { tcx, def } = wf;
  const sig = liberateLateBoundRegions(def, tcx.fnSig(def).instantiateIdentity());
  const written = [...decl.inputs, decl.output].map((ty) => ({
    span: ty?.span ?? decl.outputSpan,
    tys: ty ? [ty] : [],
  }));
  const types = [...sig.inputs, sig.output].map((ty, at) => wf.normalize(written[at].span, ty, written[at].tys));
  for (const [at, ty] of types.entries()) wf.requireWf(written[at].span, ty, written[at].tys);
  checkWhereClauses(wf);
  if (sig.abi === 'rust-call') checkRustCall(wf, types.slice(decl.implicitSelf === 'None' ? 0 : 1, -1), decl);
  if (tcx.hir.bodyOf(def)) {
    wf.requireLangTrait(wf.cause(decl.outputSpan, { kind: 'SizedReturnType' }), types[types.length - 1], 'sized');
  }
}

function checkRustCall(wf: WfCtxt, inputs: readonly Ty[], decl: hir.FnDecl): void {
  const span = wf.tcx.defSpan(wf.def);
  if (inputs.length > 0) {
    for (const trait of ['tuple_trait', 'sized'] as const)
      wf.requireLangTrait(wf.cause(span, { kind: 'RustCall' }), inputs[0], trait);
  }
  if (inputs.length === 1) return;
  const message = 'functions with the "rust-call" ABI must take a single non-self tuple argument';
  wf.tcx.dcx.error(decl.inputs.at(-1)?.span ?? span, message).emit();
}

const RECEIVER_HELP =
  'consider changing to `self`, `&self`, `&mut self`, `self: Box<Self>`, `self: Rc<Self>`, `self: Arc<Self>`, or `self: Pin<P>` (where P is one of the previous types except `Self`)';
const ARBITRARY_RECEIVER_HELP =
  'consider changing to `self`, `&self`, `&mut self`, or a type implementing `Receiver` such as `self: Box<Self>`, `self: Rc<Self>`, or `self: Arc<Self>`';

/** Each feature allows the receivers of the one before, and more. */
const RECEIVER_FEATURES = [undefined, 'arbitrary_self_types', 'arbitrary_self_types_pointers'] as const;

export function checkReceiver(wf: WfCtxt, decl: hir.FnDecl, declaredSelf: Ty): boolean {
  const { tcx, def } = wf;
  const { span } = decl.inputs[0];
  const sig = wf.normalizeIfEager(span, liberateLateBoundRegions(def, tcx.fnSig(def).instantiateIdentity()));
  const selfTy = wf.normalizeIfEager(span, declaredSelf);
  const [receiver] = sig.inputs;
  if (referencesError(receiver)) return false;
  const level = Math.max(
    0,
    RECEIVER_FEATURES.findLastIndex((name) => name && tcx.sess.features.enabled(name)),
  );
  const verdict = receiverValidity(wf, span, receiver, selfTy, level);
  if (verdict === 'Valid') return true;
  const name = tyToString(tcx, wf.infcx.resolve(receiver));
  const feature = RECEIVER_FEATURES.find(
    (_, at) => at > level && receiverValidity(wf, span, receiver, selfTy, at) === 'Valid',
  );
  const help = level > 0 ? ARBITRARY_RECEIVER_HELP : RECEIVER_HELP;
  if (feature) {
    const message = `\`${name}\` cannot be used as the type of \`self\` without the \`${feature}\` feature`;
    featureError(tcx.sess, feature, span, message).help(ARBITRARY_RECEIVER_HELP).emit();
  } else if (verdict === 'NoDeref') {
    const rule = level > 0 ? 'some type implementing `Receiver`' : 'a type that dereferences to it';
    const diag = tcx.dcx.error(span, `invalid \`self\` parameter type: \`${name}\``).code('E0307');
    diag.note(`type of \`self\` must be \`Self\` or ${rule}`).help(help);
    const pointer = peelRefs(receiver);
    const mayShadow = (['RcWeak', 'ArcWeak', 'NonNull'] as const).some((item) => isDiagnosticAdt(tcx, pointer, item));
    if (level > 0 && mayShadow && pointer.kind === 'Adt') {
      const type = `\`${pointer.def.name}\``;
      diag.note(
        `${type} does not implement \`Receiver\` because it has methods that may shadow the referent; consider wrapping your ${type} in a newtype wrapper for which you implement \`Receiver\``,
      );
    }
    diag.emit();
  } else {
    tcx.dcx
      .error(span, `invalid generic \`self\` parameter type: \`${name}\``)
      .code('E0801')
      .note('type of `self` must not be a method generic parameter type')
      .help(`use a concrete type such as ${RECEIVER_HELP.slice('consider changing to '.length)}`)
      .emit();
  }
  return false;
}

/** A receiver must reach `Self` by dereferencing, and not through a parameter of the method. */
function receiverValidity(
  wf: WfCtxt,
  span: Span,
  receiver: Ty,
  selfTy: Ty,
  level: number,
): 'Valid' | 'NoDeref' | 'Generic' {
  const { tcx, infcx, env, def } = wf;
  const cause = wf.cause(span, { kind: 'Custom', title: 'mismatched `self` parameter type' });
  const isSelf = (ty: Ty) =>
    infcx.commitIf(() => {
      const ocx = new ObligationCtxt(infcx);
      return !ocx.eq(cause, env, selfTy, ty) && ocx.selectAllOrError().length === 0;
    }, Boolean);
  const options = { receivers: level > 0, rawPointers: level > 1 };
  const derefs = new Autoderef({ infcx, paramEnv: env, body: def }, span, receiver, options);
  for (const ty of derefs) {
    if (ty.kind === 'Param' && ty.index >= tcx.genericsOf(def).parentCount) return 'Generic';
    if (isSelf(ty)) {
      wf.ocx.registerAll(derefs.obligations);
      return 'Valid';
    }
    if (level > 0 || ty.kind === 'Ref') continue;
    const isStable = mkTraitPredicate(tcx.requireLangItem('legacy_receiver', span), [ty]);
    if (!infcx.mustHold(mkObligation(cause, env, isStable))) break;
    wf.require(cause, isStable);
  }
  return 'NoDeref';
}
