// Turns a body's uses of the opaque types that it may define into hidden types, in terms of their own parameters.

import * as errors from '../collect/errors/hidden-types.ts';
import { inferenceFailure } from '../traits/errors/need-type-info.ts';
import type { HiddenType } from '../traits/infer/opaque-types.ts';
import { hidesItself } from '../types/alias-bounds.ts';
import { anonymizeBoundVars, eraseRegions, isParam } from '../types/binder.ts';
import { type Folder, fold, referencesError, superFold, walk } from '../types/fold.ts';
import { identityArgs } from '../types/generics.ts';
import { CONST_ERROR, TYPES } from '../types/make.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { HAS_NON_REGION_INFER, HAS_NON_REGION_PARAM, type Term, type Ty } from '../types/ty.ts';
import type { FnCtxt } from './context.ts';

/** `uses` are fully inferred, and have their regions erased. */
export function recordHiddenTypes({ tcx, infcx, results, body }: FnCtxt, uses: readonly HiddenType[]): void {
  for (const use of uses) {
    const { opaque, ty, span } = use;
    if (ty === opaque) continue;
    const report = nonDefiningUse(tcx, use);
    // The next solver lets any use follow from a defining one.
    if (report && infcx.nextSolver) continue;
    report?.();
    const hidden = { ty: report ? TYPES.error : anonymizeBoundVars(inOwnParams(tcx, use)), span };
    const earlier = results.hiddenTypes.get(opaque.def);
    if (earlier && earlier.ty !== hidden.ty && !referencesError([earlier.ty, hidden.ty])) {
      errors.reportDifferingHiddenTypes(tcx, earlier, hidden);
      hidden.ty = TYPES.error;
    }
    if (!earlier || hidden.ty === TYPES.error) results.hiddenTypes.set(opaque.def, hidden);
    if (referencesError(hidden.ty)) infcx.setTainted();
  }
  for (const [def, { span }] of results.hiddenTypes) {
    if (!hidesItself(def, (inner) => results.hiddenTypes.get(inner)?.ty)) continue;
    errors.recursiveOpaque(tcx, span).emit();
    results.hiddenTypes.set(def, { ty: TYPES.error, span });
  }
  if (!infcx.nextSolver || infcx.tainted) return;
  for (const def of infcx.definedOpaques) {
    const use = uses.find(({ opaque, ty }) => opaque.def === def && ty !== opaque);
    if (!use || results.hiddenTypes.has(def) || tcx.opaqueOrigin(def).kind !== 'TyAlias') continue;
    errors.reportItemDoesNotConstrain(tcx, body, def, use);
    infcx.setTainted();
  }
}

/** Only a use whose arguments are distinct parameters says what the type is for all arguments. Gives the report. */
function nonDefiningUse(tcx: TyCtxt, { opaque, span }: HiddenType): (() => void) | undefined {
  const { def, args } = opaque;
  if (referencesError(args)) return () => {};
  const concrete = args.findIndex((arg) => arg.sort !== 'Region' && !isParam(arg));
  if (concrete >= 0) return () => errors.reportConcreteOpaqueArg(tcx, span, opaque, concrete);
  const repeated = args.find((arg, at) => arg.sort !== 'Region' && args.indexOf(arg) < at);
  return repeated && (() => errors.reportRepeatedOpaqueArg(tcx, span, def, args, repeated));
}

function inOwnParams(tcx: TyCtxt, { opaque, ty, span }: HiddenType): Ty {
  const own = eraseRegions(identityArgs(tcx, opaque.def));
  // Only the body that defines an alias's opaque type can have more parameters than that does.
  if (own === opaque.args && tcx.opaqueOrigin(opaque.def).kind !== 'TyAlias') return ty;
  const rename: Folder = (node, depth) => {
    if (!(node.flags & HAS_NON_REGION_PARAM)) return node;
    if (!isParam(node)) return superFold(node, rename, depth);
    const param = own[opaque.args.indexOf(node)];
    if (!param) errors.reportUncapturedParam(tcx, span, node);
    return param ?? (node.sort === 'Ty' ? TYPES.error : CONST_ERROR);
  };
  return fold(ty, rename);
}

/** Under the next solver: reports the opaque types that the body uses with its own parameters, and leaves unknown. */
export function reportUnknownHiddenTypes(fcx: FnCtxt): void {
  const { infcx, tcx } = fcx;
  const uses = infcx.resolve(infcx.hiddenTypes).filter((use) => !nonDefiningUse(tcx, use));
  for (const def of infcx.definedOpaques) {
    const own = uses.filter(({ opaque }) => opaque.def === def);
    // The last use is most likely the returned value, which was meant to define it.
    const last = own.at(-1);
    if (!last || infcx.tainted || own.some(({ ty }) => !(ty.flags & HAS_NON_REGION_INFER))) continue;
    const unknown = walk(last.ty).find(({ kind }) => kind === 'Infer' || kind === 'ConstInfer') as Term;
    inferenceFailure(infcx, fcx.body, last.span, unknown, 'E0282', false).emit();
    infcx.setTainted();
  }
}
