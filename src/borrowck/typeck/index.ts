// Collects all the constraints of one body.

import { localKind } from '../../mir/body.ts';
import type { MoveData } from '../../mir/dataflow/move-paths.ts';
import { placeTy } from '../../mir/places.ts';
import type { Span } from '../../span/span.ts';
import { isSized } from '../../traits/queries.ts';
import { eraseRegions } from '../../types/binder.ts';
import { isScalar } from '../../types/classify.ts';
import { referencesError } from '../../types/fold.ts';
import type { Ty } from '../../types/ty.ts';
import { reportUnsizedMove } from '../errors/regions/types.ts';
import {
  checkAnnotations,
  checkClosureAnnotations,
  equateWithSignature,
  normalizedSignature,
  relateToAnnotation,
} from './annotations.ts';
import { TypeChecker } from './checker.ts';
import { Liveness } from './liveness.ts';
import type { Prover } from './prover.ts';
import type { NllBody } from './renumber.ts';

export function typeCheck(prover: Prover, moveData: MoveData): void {
  const { nll } = prover;
  const signature = normalizedSignature(prover);
  checkAnnotations(prover);
  checkDeclaredTypes(prover);
  checkSizes(nll);
  new TypeChecker(prover, nll.body).visitBody(nll.body);
  equateWithSignature(prover, signature);
  checkClosureAnnotations(prover);
  new Liveness(prover, moveData).generate();
}

function checkDeclaredTypes(prover: Prover): void {
  const { locals, userTypeAnnotations } = prover.nll.body;
  for (const { ty, info, userTy } of locals) {
    // In `let ref x: T` the annotation is of what `x` refers to.
    const isByRef = info.kind === 'Var' && info.mode !== 'Move';
    const annotated = isByRef && ty.kind === 'Ref' ? ty.pointee : ty;
    for (const part of userTy) {
      relateToAnnotation(prover, annotated, 'Invariant', part, userTypeAnnotations[part.base].span, 'Declaration');
    }
  }
}

/** E0161. Type checking has seen to the arguments and the result. */
function checkSizes({ tcx, env, body }: NllBody): void {
  const isSizedByTy = new Map<Ty, boolean>();
  const reported = new Set<string>();
  const check = (ty: Ty, span: Span) => {
    if (ty.kind === 'Ref' || isScalar(ty)) return;
    const erased = eraseRegions(ty);
    if (!isSizedByTy.has(erased)) isSizedByTy.set(erased, referencesError(ty) || isSized(tcx, env, erased));
    if (isSizedByTy.get(erased) || reported.has(`${ty.id} ${span.key}`)) return;
    reported.add(`${ty.id} ${span.key}`);
    reportUnsizedMove(tcx, span, ty);
  };
  if (!tcx.sess.features.enabled('unsized_fn_params')) {
    for (const [local, { ty, span }] of body.locals.entries()) if (localKind(body, local) === 'Temp') check(ty, span);
    return;
  }
  for (const { terminator } of body.blocks) {
    if (terminator.kind === 'Call' && terminator.target !== undefined)
      check(placeTy(tcx, body, terminator.destination), terminator.span);
  }
}
