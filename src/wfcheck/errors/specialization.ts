// The wording of the errors about specialization.

import type * as hir from '../../hir/hir.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { defPathStr, predicateToString, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Clause, GenericArg } from '../../types/ty.ts';

export function reportFinalItem(tcx: TyCtxt, item: DefId, parent: DefId): void {
  const [span, name] = [tcx.defSpan(item), `\`${item.name}\``];
  const message = `${name} specializes an item from a parent \`impl\`, but that item is not marked \`default\``;
  const diag = tcx.dcx.error(span, message).code('E0520').label(span, `cannot specialize default item ${name}`);
  if (parent.isLocal) {
    diag.label(tcx.defSpan(parent), 'parent `impl` is here');
    diag.note(`to specialize, ${name} in the parent \`impl\` must be marked \`default\``);
  } else diag.note(`parent implementation is in crate \`${parent.krate.name}\``);
  diag.emit();
}

export function reportSpecializedOpaque(tcx: TyCtxt, item: DefId): void {
  const kind = tcx.associatedItem(item).hasSelf ? 'method' : 'associated function';
  const [what, feature] = tcx.fnInfo(item).isAsync
    ? [`async ${kind} in trait`, 'async functions in traits']
    : [`${kind} with return-position \`impl Trait\` in trait`, 'return position `impl Trait` in traits'];
  tcx.dcx
    .error(tcx.defSpan(item), `${what} cannot be specialized`)
    .note(`specialization behaves in inconsistent and surprising ways with ${feature}, and for now is disallowed`)
    .emit();
}

export function reportNothingSpecialized(tcx: TyCtxt, impl: DefId, parent: DefId): void {
  tcx.dcx
    .error(tcx.defSpan(impl), 'specialization impl does not specialize any associated items')
    .note('impl is a specialization of this impl', tcx.defSpan(parent))
    .emit();
}

export function reportSpecializedOnStatic(tcx: TyCtxt, impl: DefId): void {
  tcx.dcx.error(tcx.defSpan(impl), "cannot specialize on `'static` lifetime").emit();
}

export function reportRepeatedParam(tcx: TyCtxt, impl: DefId, param: GenericArg): void {
  tcx.dcx.error(tcx.defSpan(impl), `specializing impl repeats parameter \`${tyToString(tcx, param)}\``).emit();
}

export function reportSpecializedOnClause(tcx: TyCtxt, span: Span, clause: Clause): void {
  const what =
    clause.kind === 'Trait'
      ? `trait \`${defPathStr(tcx, clause.def)}\``
      : `${clause.kind === 'Projection' ? 'associated type' : 'predicate'} \`${predicateToString(tcx, clause)}\``;
  tcx.dcx.error(span, `cannot specialize on ${what}`).emit();
}

export function reportDefaultAutoImpl(tcx: TyCtxt, { ofTrait }: hir.ItemOf<'Impl'>): void {
  if (!ofTrait?.defaultSpan) return;
  const { span } = ofTrait.traitRef.path;
  tcx.dcx
    .error(span, 'impls of auto traits cannot be default')
    .label(ofTrait.defaultSpan, 'default because of this')
    .label(span, 'auto trait')
    .emit();
}
