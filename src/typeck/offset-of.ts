// `offset_of!`: a path of fields, through structs, tuples and the variants of enums.

import { checkStability } from '../attrs/stability/uses.ts';
import type * as hir from '../hir/hir.ts';
import { gateFeature } from '../options/feature-error.ts';
import type { Ident } from '../span/span.ts';
import { variantOf } from '../types/adt.ts';
import { isEnum } from '../types/classify.ts';
import { TYPES } from '../types/make.ts';
import type { AdtTy, Ty } from '../types/ty.ts';
import type { OffsetStep } from '../types/typeck-results.ts';
import type { FnCtxt } from './context.ts';
import { privateFieldError, unknownFieldError } from './errors/fields.ts';
import { findField, isAccessible } from './hygiene.ts';
import { tupleField } from './places.ts';

type OffsetOf = hir.ExprOf<'OffsetOf'>;

export function checkOffsetOf(fcx: FnCtxt, expr: OffsetOf): Ty {
  const named: OffsetStep[] = [];
  const rest = [...expr.fields];
  let current: Ty | undefined = fcx.lowerTy(expr.container);
  for (let ident = rest.shift(); ident && current; ident = rest.shift()) {
    const container = fcx.structurallyResolve(expr.span, current);
    if (container.kind === 'Error') break;
    current = isEnum(container)
      ? variantField(fcx, expr, container, ident, rest.shift(), named)
      : plainField(fcx, expr, container, ident, named);
    if (current && !fcx.tcx.sess.features.enabled('offset_of_slice'))
      fcx.requireSized(current, expr.span, { kind: 'Misc' });
  }
  fcx.results.offsetOfFields.set(expr, named);
  return TYPES.usize;
}

function plainField(fcx: FnCtxt, expr: OffsetOf, container: Ty, ident: Ident, named: OffsetStep[]): Ty | undefined {
  const element = container.kind === 'Tuple' ? tupleField(container.elements, ident.name) : undefined;
  const field = container.kind === 'Adt' && findField(variantOf(fcx.tcx, container.def), ident);
  if (element) named.push({ variant: 0, field: Number(ident.name), def: undefined });
  if (!field) return element ?? void unknownFieldError(fcx, ident, container, expr).emit();
  named.push({ variant: 0, field: variantOf(fcx.tcx, container.def).fields.indexOf(field), def: field.def });
  if (isAccessible(fcx, field.vis, ident, container.def)) checkStability(fcx.tcx, field.def, expr, expr.span);
  else privateFieldError(fcx, ident, container.def).emit();
  return fcx.fieldTy(expr.span, field, container.args);
}

function variantField(
  fcx: FnCtxt,
  expr: OffsetOf,
  container: AdtTy,
  { name, span }: Ident,
  ident: Ident | undefined,
  named: OffsetStep[],
): Ty | undefined {
  gateFeature(fcx.tcx.sess, 'offset_of_enum', span, 'using enums in offset_of is experimental');
  const { variants } = fcx.tcx.adtDef(container.def);
  const variant = variants.find((each) => each.name === name);
  const shown = fcx.show(container);
  const field = variant && ident && findField(variant, ident);
  if (field) {
    named.push({ variant: variants.indexOf(variant), field: variant.fields.indexOf(field), def: field.def });
    return fcx.fieldTy(expr.span, field, container.args);
  }
  if (!variant)
    fcx
      .error(span, `no variant named \`${name}\` found for enum \`${shown}\``, 'E0599')
      .label(span, 'variant not found')
      .emit();
  else if (!ident)
    fcx
      .error(span, `\`${name}\` is an enum variant; expected field at end of \`offset_of\``, 'E0795')
      .label(span, 'enum variant')
      .emit();
  else {
    fcx
      .error(span, `no field named \`${ident.name}\` on enum variant \`${shown}::${name}\``, 'E0609')
      .label(span, 'this enum variant...')
      .label(ident.span, '...does not have this field')
      .emit();
  }
  return undefined;
}
