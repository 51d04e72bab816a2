// A bound is met only by an impl for `'static`, and the type has a shorter lifetime.

import { type Diag, MultiSpan } from '../../../diagnostics/diagnostic.ts';
import { walk } from '../../../hir/visit.ts';
import type { Span } from '../../../span/span.ts';
import { eraseRegions } from '../../../types/binder.ts';
import { RE_STATIC } from '../../../types/make.ts';
import type { InferCtxt } from '../../infer/context.ts';
import { asNode } from '../../infer/relatable.ts';
import type { RegionError } from '../lexical.ts';
import { noteRegion, ownerOf } from './describe.ts';

export function incompatibleLifetime(infcx: InferCtxt, error: RegionError): Diag | undefined {
  if (error.kind !== 'Concrete' || error.sub !== RE_STATIC) return undefined;
  const { tcx } = infcx;
  const { values, cause } = error.origin;
  const found = values && infcx.resolve(asNode(values.found));
  if (found?.kind !== 'Trait' || cause.code.kind !== 'WhereClause' || cause.code.def.kind === 'Trait') return undefined;
  const selfTy = eraseRegions(found.selfTy);
  const impl = tcx
    .relevantImpls(found.def, selfTy)
    .find((def) => eraseRegions(tcx.typeOf(def).instantiateIdentity()) === selfTy);
  if (!impl) return undefined;

  const bound = new MultiSpan([cause.code.span]).label(cause.code.span, "introduces a `'static` lifetime requirement");
  const diag = tcx.dcx
    .error(cause.span, 'incompatible lifetime on type')
    .note('because this has an unmet lifetime requirement', bound);
  noteRegion(tcx, diag, '', error.sup, '...');
  const node = ownerOf(tcx, impl);
  const implicit: Span[] = [];
  if (node?.kind === 'Impl') {
    walk(node.selfTy, (ty) => {
      if (ty.node !== 'Ty' || ty.kind !== 'TraitObject' || ty.lifetime.res.kind !== 'ImplicitObjectLifetimeDefault')
        return;
      implicit.push(...ty.bounds.map(({ span }) => span));
    });
  }
  const conclusion = '...does not necessarily outlive the static lifetime introduced by the compatible `impl`';
  diag.note(conclusion, implicit.length > 0 ? undefined : tcx.defSpan(impl));
  for (const span of implicit) {
    diag
      .note("this has an implicit `'static` lifetime requirement", span)
      .suggest(
        span.shrinkToHi(),
        "consider relaxing the implicit `'static` requirement",
        " + '_",
        'MaybeIncorrect',
        'verbose',
      );
  }
  return diag;
}
