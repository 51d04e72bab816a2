// Holds the inferred types to those that the user wrote, and the body's arguments and result to its signature.

import { asExpr } from '../../hir/inspect/nodes.ts';
import { type Body, RETURN_PLACE } from '../../mir/body.ts';
import type { UserProjectionElem, UserTypeProjection } from '../../mir/nodes.ts';
import { projectionTy } from '../../mir/places.ts';
import type { Span } from '../../span/span.ts';
import { xform } from '../../traits/infer/relatable.ts';
import { normalizedAssumptions, unnormalizedAssumptions } from '../../traits/regions/environment.ts';
import { instantiateBoundVars } from '../../types/binder.ts';
import { coroutineParts, upvarTys } from '../../types/closures.ts';
import { referencesError } from '../../types/fold.ts';
import { mkTuple } from '../../types/make.ts';
import { HAS_NON_REGION_INFER, type Ty, type Variance } from '../../types/ty.ts';
import { instantiateUserType, type UserType } from '../../types/user-types.ts';
import { type AnnotationSource, BORING, BORING_NO_LOCATION, INTERNAL, type Reason } from '../regions/constraints.ts';
import { ASCRIBE_ITEM, ASCRIBE_TYPE } from './operations.ts';
import { declaredTyOfField } from './places.ts';
import type { Prover } from './prover.ts';

/** With a variable for each region that was left out. A type or a constant that was stays a hole. */
function inBody({ nll: { vars } }: Prover, userTy: UserType): UserType {
  return instantiateUserType(userTy, (hole) => (hole.sort === 'Region' ? vars.existential() : hole));
}

export function ascribe(prover: Prover, inferred: Ty, written: UserType, span: Span): void {
  if (referencesError([inferred, written])) return;
  const reason = { span, category: BORING };
  if (written.kind === 'Ty')
    prover.perform(ASCRIBE_TYPE, [inferred, written.ty, true, ...(written.bounds ?? [])], reason);
  else {
    const { def, args, userSelfTy } = written;
    prover.perform(ASCRIBE_ITEM, [inferred, def, args, userSelfTy?.impl, userSelfTy?.selfTy], reason);
  }
}

export function checkAnnotations(prover: Prover): void {
  for (const { inferredTy, userTy, span } of prover.nll.body.userTypeAnnotations) {
    ascribe(prover, inferredTy, inBody(prover, userTy), span);
  }
}

/** Relates a type to a part of an annotation. */
export function relateToAnnotation(
  prover: Prover,
  ty: Ty,
  variance: Variance,
  { base, projection }: UserTypeProjection,
  span: Span,
  source: AnnotationSource,
): void {
  let annotated = prover.nll.body.userTypeAnnotations[base].inferredTy;
  for (const [at, elem] of projection.entries()) {
    // The user has said nothing of the parts of a hidden type.
    if (annotated.kind === 'Alias' || annotated.kind === 'Error') return;
    annotated = projectAnnotation(prover, annotated, elem, projection[at - 1], span);
  }
  prover.relate(annotated, xform(variance, 'Contravariant'), ty, {
    span,
    category: { kind: 'TypeAnnotation', source },
  });
}

function projectAnnotation(
  prover: Prover,
  base: Ty,
  elem: UserProjectionElem,
  previous: UserProjectionElem | undefined,
  span: Span,
): Ty {
  const { tcx } = prover.nll;
  switch (elem.kind) {
    case 'Field': {
      const variant = previous?.kind === 'Downcast' ? previous.variant : 0;
      return prover.normalize(declaredTyOfField(tcx, base, variant, elem.field) ?? base, span);
    }
    case 'Deref':
      return projectionTy(tcx, base, { kind: 'Deref' });
    case 'Index':
      return projectionTy(tcx, base, { kind: 'Index', local: RETURN_PLACE });
    default:
      return projectionTy(tcx, base, elem);
  }
}

/** The signature's types, normalized. What that requires holds of every caller, so nothing is blamed on it. */
export function normalizedSignature(prover: Prover): { inputs: Ty[]; output: Ty } {
  const { tcx, def, env, signature, universal } = prover.nll;
  const reason = { span: tcx.defSpan(def), category: INTERNAL };
  const assumed = universal.kind === 'Fn' ? normalizedAssumptions(tcx, def, env) : [];
  for (const predicate of unnormalizedAssumptions(tcx, def, env, assumed)) prover.normalizeAll([predicate], reason);
  const normalize = (ty: Ty) => prover.normalizeAll([ty], reason)[0];
  return { inputs: signature.inputs.map(normalize), output: normalize(signature.output) };
}

const declaredAt = (body: Body, local: number): Reason => ({
  span: body.locals[local].span,
  category: BORING_NO_LOCATION,
});

export function equateWithSignature(prover: Prover, { inputs, output }: { inputs: Ty[]; output: Ty }): void {
  const { body, signature, universal } = prover.nll;
  for (const [at, input] of inputs.slice(0, body.argCount).entries()) {
    prover.equate(input, body.locals[at + 1].ty, declaredAt(body, at + 1));
  }
  const reason = declaredAt(body, RETURN_PLACE);
  if (body.coroutine && signature.yielded) {
    prover.equate(signature.yielded, body.coroutine.yieldTy, reason);
    prover.equate(inputs[1], body.coroutine.resumeTy, reason);
  }
  const returned = body.locals[RETURN_PLACE].ty;
  if (universal.kind === 'CoroutineClosure' && returned.kind === 'Coroutine') {
    // The future of an `async` closure holds the arguments, and gives what the signature says.
    prover.equate(output, coroutineParts(returned).returned, reason);
    prover.equate(mkTuple(inputs.slice(1)), mkTuple(upvarTys(returned).slice(0, inputs.length - 1)), reason);
  } else prover.equate(output, returned, reason);
}

/** A closure's signature is inferred, and what is written of it is only an annotation. */
export function checkClosureAnnotations(prover: Prover): void {
  const { tcx, def, body, vars, universal } = prover.nll;
  // The result of an `async` closure is annotated on the closure, not on its future.
  const isFutureOfClosure = asExpr(tcx.hirNode(def), 'Closure')?.closureKind === 'AsyncClosureBody';
  const written = def.kind === 'Closure' && !isFutureOfClosure ? tcx.typeck(def).userProvidedSigs.get(def) : undefined;
  if (!written) return;
  const whole = mkTuple([...written.value.inputs, written.value.output]);
  const annotation = inBody(prover, { kind: 'Ty', ty: whole });
  if (annotation.kind !== 'Ty') return;
  const opened = instantiateBoundVars({ ...written, value: universal.toVariables(annotation.ty) }, () =>
    vars.existential(),
  );
  const parts = opened.kind === 'Tuple' ? opened.elements : [];
  for (const [at, ty] of parts.entries()) {
    const isOutput = at === parts.length - 1;
    const local = isOutput ? RETURN_PLACE : at + 2;
    if (local > body.argCount || ty.kind === 'Infer' || referencesError(ty)) continue;
    const { ty: declared, span } = body.locals[local];
    const isFuture = isOutput && universal.kind === 'CoroutineClosure' && declared.kind === 'Coroutine';
    const inferred = isFuture ? coroutineParts(declared).returned : declared;
    const reason = { span, category: BORING };
    if (ty.flags & HAS_NON_REGION_INFER) prover.perform(ASCRIBE_TYPE, [inferred, ty, false], reason);
    else prover.equate(prover.normalize(ty, span), inferred, reason);
  }
}
