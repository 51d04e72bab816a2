// Structs, enums and unions.

import type * as hir from '../hir/hir.ts';
import { fieldsOf } from '../hir/inspect/nodes.ts';
import { needsDrop } from '../layout/needs-drop.ts';
import { paramEnv } from '../traits/param-env.ts';
import { isCopy, normalizeErasingRegions } from '../traits/queries.ts';
import { hasFlags } from '../types/fold.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { HAS_NON_REGION_PARAM, type Ty } from '../types/ty.ts';
import { checkEnum } from './discriminants.ts';
import { checkDropImpls } from './drop-impls.ts';
import { checkPacked, checkSimd, checkTransparent } from './repr.ts';
import { checkRepresentable } from './representability.ts';
import { checkParamsHaveVariance } from './unused-params.ts';
import { checkWellFormed, type WfCtxt } from './wf-context.ts';
import { checkWhereClauses } from './where-clauses.ts';

type Adt = hir.ItemOf<'Struct' | 'Enum' | 'Union'>;

export function checkAdt(tcx: TyCtxt, item: Adt): void {
  const { def } = item;
  tcx.predicatesOf(def);
  for (const field of fieldsOf(item)) tcx.typeOf(field.def);
  checkDropImpls(tcx, def);
  if (item.kind === 'Enum') checkEnum(tcx, item);
  if (item.kind === 'Struct') checkSimd(tcx, item);
  checkTransparent(tcx, item);
  if (item.kind === 'Union') checkUnionFields(tcx, item);
  if (item.kind !== 'Enum') checkPacked(tcx, item);
  checkParamsHaveVariance(tcx, item);
  checkRepresentable(tcx, def);
  checkWellFormed(tcx, def, (wf) => {
    for (const { data } of item.kind === 'Enum' ? item.variants : [item]) checkFields(wf, item, data.fields);
    checkWhereClauses(wf);
  });
}

function checkFields(wf: WfCtxt, { def, kind: adtKind }: Adt, fields: readonly hir.FieldDef[]): void {
  const { tcx } = wf;
  const typeOf = (field: hir.FieldDef) => wf.normalize(field.ty.span, tcx.typeOf(field.def).instantiateIdentity());
  for (const field of fields) wf.requireWf(field.ty.span, typeOf(field), [field.ty]);
  for (const field of fields) if (field.default) tcx.providers.evaluateItem(tcx, field.default.def);
  for (const field of fields) {
    const last = field === fields.at(-1);
    const declared = tcx.typeOf(field.def).instantiateIdentity();
    // Dropping a packed struct's field moves it to an aligned place first, for which it must be sized.
    const mayBeUnsized =
      last && adtKind === 'Struct' && !(tcx.adtDef(def).repr.pack && needsDrop(tcx, wf.env, declared));
    const { span } = field.ty;
    if (!mayBeUnsized)
      wf.requireLangTrait(wf.cause(span, { kind: 'FieldSized', adtKind, span, last }), typeOf(field), 'sized');
  }
}

/** A union does not know which field to drop, so none may need it. */
function checkUnionFields(tcx: TyCtxt, { def, data }: hir.ItemOf<'Union'>): void {
  const env = paramEnv(tcx, def);
  const isAllowed = (ty: Ty): boolean => {
    if (ty.kind === 'Tuple') return ty.elements.every(isAllowed);
    if (ty.kind === 'Array') return isAllowed(ty.element);
    // A projection that does not normalize has its own error.
    if (ty.kind === 'Alias' && !hasFlags(ty, HAS_NON_REGION_PARAM) && ty.aliasKind === 'Projection') return true;
    if (ty.kind === 'Ref' || ty.kind === 'Error') return true;
    // An alias that fails to normalize has an error of its own.
    if (ty.kind === 'Alias' && ty.aliasKind === 'Projection' && !(ty.flags & HAS_NON_REGION_PARAM)) return true;
    return (ty.kind === 'Adt' && tcx.isLangItem(ty.def, 'manually_drop')) || isCopy(tcx, env, ty);
  };
  const field = data.fields.find(
    (each) => !isAllowed(normalizeErasingRegions(tcx, env, tcx.typeOf(each.def).instantiateIdentity())),
  );
  if (!field) return;
  const { span } = field.ty;
  tcx.dcx
    .error(field.span, 'field must implement `Copy` or be wrapped in `ManuallyDrop<...>` to be used in a union')
    .code('E0740')
    .note(
      'union fields must not have drop side-effects, which is currently enforced via either `Copy` or `ManuallyDrop<...>`',
    )
    .suggestEdits(
      'wrap the field type in `ManuallyDrop<...>`',
      [
        [span.shrinkToLo(), 'std::mem::ManuallyDrop<'],
        [span.shrinkToHi(), '>'],
      ],
      'MachineApplicable',
      'verbose',
    )
    .emit();
}
