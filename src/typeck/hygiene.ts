// Names of fields and associated items as a body sees them: through the hygiene of `macro`, and privacy.

import { type DefId, isAccessibleFrom, type Visibility } from '../span/def-id.ts';
import { SyntaxContext } from '../span/hygiene.ts';
import type { Ident } from '../span/span.ts';
import type { FieldDef, VariantDef } from '../types/items.ts';
import type { FnCtxt } from './context.ts';

/** Whether a use of a name means `def`, which is declared in `container`. */
export function namesMatch(use: Ident, def: DefId, name: string, container: DefId): boolean {
  if (use.name !== name) return false;
  const declared = def.identSpan?.ctxt.normalizedToMacros2 ?? SyntaxContext.root;
  const used = use.span.ctxt.normalizedToMacros2;
  return used === declared || used.adjust(container.expansion).ctxt === declared;
}

export function findField(variant: VariantDef, ident: Ident): FieldDef | undefined {
  return variant.fields.find((field) => namesMatch(ident, field.def, field.name, variant.def));
}

/** A name written in a `macro` has the privileges of the macro's own module. */
export function isAccessible(fcx: FnCtxt, visibility: Visibility, use?: Ident, container?: DefId): boolean {
  if (visibility === 'Public') return true;
  const macro = container && use?.span.ctxt.normalizedToMacros2.adjust(container.expansion).scope;
  return isAccessibleFrom(visibility, macro?.data?.parentModule ?? fcx.body);
}
