// E0520: an impl may replace only those items of a more general impl that are marked `default`.

import type * as hir from '../hir/hir.ts';
import type { DefId } from '../span/def-id.ts';
import { InferCtxt } from '../traits/infer/context.ts';
import { specializes } from '../traits/rules/specialize.ts';
import { implNode } from '../types/hir-nodes.ts';
import type { TyCtxt } from '../types/tcx.ts';

export function checkSpecialization(tcx: TyCtxt, impl: hir.ItemOf<'Impl'>, trait: DefId): void {
  const { features } = tcx.sess;
  if (!features.enabled('specialization') && !features.enabled('min_specialization')) return;
  const infcx = new InferCtxt(tcx);
  const nearestFirst = (tcx.resolutions.traitImpls.get(trait) ?? [])
    .filter((other) => other !== impl.def && specializes(infcx, impl.def, other))
    .sort((a, b) => (specializes(infcx, a, b) ? -1 : 1))
    .flatMap((def) => implNode(tcx, def) ?? []);
  for (const { def, traitItem, ident } of impl.items) {
    const inherited = (parent: hir.ItemOf<'Impl'>) => parent.items.find((item) => item.traitItem === traitItem);
    // A `default impl` without the item leaves the question to the next one.
    const parent = nearestFirst.find((each) => inherited(each) || !each.ofTrait?.defaultSpan);
    if (!parent || inherited(parent)?.isDefault || parent.ofTrait?.defaultSpan) continue;
    const span = tcx.defSpan(def);
    tcx.dcx
      .error(
        span,
        `\`${ident.name}\` specializes an item from a parent \`impl\`, but that item is not marked \`default\``,
      )
      .code('E0520')
      .label(span, `cannot specialize default item \`${ident.name}\``)
      .label(tcx.defSpan(parent.def), 'parent `impl` is here')
      .note(`to specialize, \`${ident.name}\` in the parent \`impl\` must be marked \`default\``)
      .emit();
  }
}
