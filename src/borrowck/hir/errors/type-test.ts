// E0309, E0310 and E0311 in a body.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import { lastSegment, plainPath } from '../../../hir/inspect/paths.ts';
import type { DefId } from '../../../span/def-id.ts';
import { typeTestError } from '../../../traits/regions/errors/type-test.ts';
import { fnSigNode } from '../../../types/hir-nodes.ts';
import { RE_STATIC } from '../../../types/make.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import type { BodyTypeTest } from '../solve.ts';

export function typeDoesNotLiveLongEnough(tcx: TyCtxt, fn: DefId, test: BodyTypeTest): Diag {
  const diag = typeTestError(tcx, fn, test);
  const output = fnSigNode(tcx, fn)?.decl.output;
  const path = output && plainPath(output);
  if (!path || test.region !== RE_STATIC || test.category !== 'Cast') return diag;
  for (const ty of lastSegment(path).args?.args ?? []) {
    if (ty.node === 'Ty' && ty.kind === 'TraitObject' && ty.lifetime.res.kind === 'ImplicitObjectLifetimeDefault')
      diag.label(ty.span, "this `dyn Trait` has an implicit `'static` lifetime bound");
  }
  return diag;
}
