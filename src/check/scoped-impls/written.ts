// Where a written type captures the impls in scope.

import { unsupported } from '../../diagnostics/abort.ts';
import type * as hir from '../../hir/hir.ts';
import { resDef } from '../../resolve/res.ts';
import {
  canCapture,
  capturedEnv,
  envAt,
  ImplEnv,
  isAwareGeneric,
  scopedImplState,
  withEnv,
} from '../../types/scoped-impls.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';

/** Whether the type is an argument of a host, directly or through implementation-invariant generics. */
function isHosted(ty: hir.Node, isPart = false): boolean {
  const { parent } = ty;
  switch (parent?.node) {
    case 'PathSegment': {
      const def = resDef(parent.res);
      const isInvariantType = parent.parent?.node === 'Ty' && def !== undefined && !isAwareGeneric(def);
      return !isInvariantType || (parent.parent !== undefined && isHosted(parent.parent, true));
    }
    case 'Ty':
      return parent.kind === 'Path' || isHosted(parent, true);
    case 'Expr':
    case 'Pat':
      return 'qpath' in parent && parent.qpath.qself === ty;
    case 'AssocItemConstraint':
    case 'GenericParam':
      return true;
    case 'WherePredicate':
      // An impl's bounds are proved anew at each use.
      return parent.hirId.owner.kind !== 'Impl';
    case 'Item':
      return parent.kind === 'TyAlias' && isPart;
    default:
      return false;
  }
}

const inlineEnvs = (): Map<hir.Node, ImplEnv> => new Map();

/** The tiny scope that `Type as Trait in source` opens. */
export function inlineEnvOf(tcx: TyCtxt, written: hir.Ty): ImplEnv | undefined {
  const entries = tcx.resolutions.scopedImpls?.inline.get(written.span.key);
  if (!entries) return undefined;
  const known = tcx.store(inlineEnvs);
  const env =
    known.get(written) ??
    new ImplEnv(
      tcx,
      envAt(tcx, written),
      entries.map((entry) => ({ ...entry, def: undefined })),
    );
  known.set(written, env);
  return env;
}

function hasBlanketImpl(tcx: TyCtxt, env: ImplEnv | undefined, written: hir.Node): boolean {
  if (!env) return false;
  const isBlanket = (def: hir.Item['def'] | undefined) => {
    const node = def && !written.hirId.owner.isDescendantOf(def) ? tcx.hirNode(def) : undefined;
    const selfTy = node?.node === 'Item' && node.kind === 'Impl' ? node.selfTy : undefined;
    return (
      selfTy?.kind === 'Path' && selfTy.qpath.kind === 'Resolved' && resDef(selfTy.qpath.path.res)?.kind === 'TyParam'
    );
  };
  return env.entries.some(({ def }) => isBlanket(def)) || hasBlanketImpl(tcx, env.outer, written);
}

/** Whether the type is an argument in a signature, where its environment would be part of an identity. */
function isInSignatureType({ parent }: hir.Ty): boolean {
  if (parent?.node !== 'PathSegment' || parent.parent?.node !== 'Ty') return false;
  let at: hir.Node | undefined = parent;
  while (at && at.node !== 'Expr' && !('generics' in at)) at = at.parent;
  return at?.node !== 'Expr';
}

export function captureWritten(tcx: TyCtxt, written: hir.Ty, ty: Ty): Ty {
  const inline = inlineEnvOf(tcx, written);
  if (!inline && (capturedEnv(ty) || !isHosted(written))) return ty;
  const env = inline ?? envAt(tcx, written);
  if (!canCapture(ty)) {
    if (inline && ty.kind !== 'Error')
      unsupported(written.span, 'an inline implementation environment on a type that is not concrete');
    if (ty.kind === 'Param' && isInSignatureType(written) && hasBlanketImpl(tcx, env, written)) {
      unsupported(written.span, 'a type parameter that captures a scoped blanket implementation');
    }
    return ty;
  }
  const captured = withEnv(ty, env);
  scopedImplState(tcx).captures.push({ ty: captured, node: written });
  return captured;
}
