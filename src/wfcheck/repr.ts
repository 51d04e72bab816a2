// What `#[repr(packed)]` and `#[repr(transparent)]` ask of a type's fields.

import { reprHints } from '../collect/definitions.ts';
import type * as hir from '../hir/hir.ts';
import { fieldsOf } from '../hir/inspect/nodes.ts';
import { hasTrivialLayout } from '../layout/layout.ts';
import { gateFeature } from '../options/feature-error.ts';
import type { DefId } from '../span/def-id.ts';
import { paramEnv } from '../traits/param-env.ts';
import type { FieldDef } from '../types/items.ts';
import { defDescr, tyToString } from '../types/print.ts';
import type { TyCtxt } from '../types/tcx.ts';

export function checkPacked(tcx: TyCtxt, { def, attrs }: hir.Item): void {
  const { pack, align } = tcx.adtDef(def).repr;
  if (!pack) return;
  const span = tcx.defSpan(def);
  for (const { name, value } of reprHints(attrs)) {
    if (name === 'packed' && value !== pack)
      tcx.dcx.error(span, 'type has conflicting packed representation hints').code('E0634').emit();
  }
  if (align) {
    tcx.dcx.error(span, 'type has conflicting packed and align representation hints').code('E0587').emit();
    return;
  }
  const path = pathToAligned(tcx, def, [def]);
  if (!path) return;
  const aligned = path[path.length - 1].ty;
  const diag = tcx.dcx.error(span, 'packed type cannot transitively contain a `#[repr(align)]` type').code('E0588');
  diag.note(`\`${aligned.name}\` has a \`#[repr(align)]\` attribute`, tcx.defSpan(aligned));
  for (const [at, { field, ty }] of path.length > 1 ? path.entries() : []) {
    const subject = at === 0 ? `\`${tyToString(tcx, tcx.typeOf(def).instantiateIdentity())}\`` : '...which';
    diag.note(`${subject} contains a field of type \`${ty.name}\``, field.def.identSpan ?? field.def.span);
  }
  diag.emit();
}

/** The fields that lead from a struct or union to one with a set alignment. */
function pathToAligned(tcx: TyCtxt, def: DefId, seen: readonly DefId[]): { field: FieldDef; ty: DefId }[] | undefined {
  for (const field of tcx.adtDef(def).variants[0].fields) {
    const ty = tcx.typeOf(field.def).instantiateIdentity();
    if (ty.kind !== 'Adt' || ty.def.kind === 'Enum' || seen.includes(ty.def)) continue;
    const rest = tcx.adtDef(ty.def).repr.align ? [] : pathToAligned(tcx, ty.def, [...seen, ty.def]);
    if (rest) return [{ field, ty: ty.def }, ...rest];
  }
  return undefined;
}

export function checkTransparent(tcx: TyCtxt, item: hir.Item): void {
  const { def } = item;
  if (!tcx.adtDef(def).repr.transparent) return;
  const span = tcx.defSpan(def);
  if (item.kind === 'Union') gateFeature(tcx.sess, 'transparent_unions', span, 'transparent unions are unstable');
  if (item.kind === 'Enum' && item.variants.length !== 1) {
    const { length } = item.variants;
    const diag = tcx.dcx.error(span, `transparent enum needs exactly one variant, but has ${length}`).code('E0731');
    diag.label(span, `needs exactly one variant, but has ${length}`);
    for (const [at, variant] of item.variants.entries()) {
      diag.label(tcx.defSpan(variant.def), at === length - 1 ? `too many variants in \`${def.name}\`` : 'variant here');
    }
    diag.emit();
    return;
  }
  const significant = fieldsOf(item).filter(
    (field) => !hasTrivialLayout(tcx, paramEnv(tcx, def), tcx.typeOf(field.def).instantiateIdentity()),
  );
  if (significant.length < 2) return;
  const rule = `needs at most one field with non-trivial size or alignment`;
  const subject = `${item.kind === 'Enum' ? 'the variant of a ' : ''}transparent ${defDescr(tcx, def)}`;
  const diag = tcx.dcx.error(span, `${subject} ${rule}, but has ${significant.length}`);
  diag.code('E0690').label(span, `${rule}, but has ${significant.length}`);
  for (const field of significant) diag.label(field.span, 'this field has non-zero size or requires alignment');
  diag.emit();
}

export function checkSimd(tcx: TyCtxt, { def, data }: hir.ItemOf<'Struct'>): void {
  if (!tcx.adtDef(def).repr.simd) return;
  const error = (code: string, message: string) => tcx.dcx.error(tcx.defSpan(def), message).code(code);
  const [field, second] = data.fields;
  const ty = field && tcx.typeOf(field.def).instantiateIdentity();
  if (!ty || (ty.kind === 'Array' && ty.length.kind === 'ConstValue' && ty.length.value === 0n)) {
    error('E0075', 'SIMD vector cannot be empty').emit();
  } else if (ty.kind !== 'Array') {
    error('E0076', "SIMD vector's only field must be an array").label(field.span, 'not an array').emit();
  } else if (second) {
    error('E0075', 'SIMD vector cannot have multiple fields').label(second.span, 'excess field').emit();
  } else if (!['Int', 'Uint', 'Float', 'RawPtr', 'Param', 'Error'].includes(ty.element.kind)) {
    error('E0077', 'SIMD vector element type should be a primitive scalar (integer/float/pointer) type').emit();
  }
}
