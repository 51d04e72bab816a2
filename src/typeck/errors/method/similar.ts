// A missing method, associated item or variant whose name is near that of one that exists.

import { isUnstableHere } from '../../../attrs/stability/uses.ts';
import { variantPlaceholders } from '../../../collect/errors/assoc-path.ts';
import type { Edit } from '../../../diagnostics/diagnostic.ts';
import { callOf } from '../../../hir/inspect/exprs.ts';
import { articleFor } from '../../../resolve/res.ts';
import { editDistance, editDistanceWithSubstrings, findBestMatchForName } from '../../../span/edit-distance.ts';
import { DUMMY_SP } from '../../../span/span.ts';
import { docAliases } from '../../../syntax/attr.ts';
import { isEnum } from '../../../types/classify.ts';
import type { AssocItem } from '../../../types/items.ts';
import { defDescr } from '../../../types/print.ts';
import { findItems } from '../../method/probe.ts';
import { patch } from '../wording.ts';
import type { Missing } from './no-match.ts';

/** The nearest in spelling, or else one that declares the name as an alias. */
export function similarItem(missing: Missing): AssocItem | undefined {
  const { tcx } = missing.fcx;
  const { name } = missing.name;
  const limit = Math.floor(Math.max(name.length, 3) / 3);
  const distance = (item: AssocItem): number => editDistanceWithSubstrings(name, item.name, limit) ?? Infinity;
  const plainDistance = (item: AssocItem): number => editDistance(name, item.name, Number.MAX_SAFE_INTEGER) ?? 0;
  const isAlias = ({ def }: AssocItem): boolean => {
    const attrs = tcx.attrs(def);
    return attrs.length > 0 && def.krate.arena.once(docAliases, attrs).includes(name);
  };
  const items = findItems(
    missing.fcx,
    missing,
    (item) =>
      item.name !== name && (distance(item) <= limit || isAlias(item)) && !isUnstableHere(tcx, item.def, DUMMY_SP),
  );
  const close = items.filter((item) => distance(item) <= limit);
  return (
    close.find((item) => item.name.toUpperCase() === name.toUpperCase()) ??
    close.toSorted((a, b) => distance(a) - distance(b) || plainDistance(a) - plainDistance(b))[0] ??
    items[0]
  );
}

export function suggestSimilarItem({ fcx, diag, name, args, mode }: Missing, item: AssocItem): void {
  const { tcx } = fcx;
  const what = defDescr(tcx, item.def);
  const message = `there is ${articleFor(what)} ${what} \`${item.name}\` with a similar name`;
  const fits =
    item.kind === 'Fn'
      ? args?.length === tcx.fnSig(item.def).instantiateIdentity().value.inputs.length - Number(item.hasSelf)
      : mode === 'Path' && !args?.length;
  if (fits) patch(diag, message, [[name.span, item.name]]);
  else diag.help(args && item.hasSelf ? `${message}, but with different arguments` : message, tcx.defSpan(item.def));
}

export function suggestSimilarVariant({ fcx, diag, name, selfTy, call, node, error }: Missing): boolean {
  if (call || !isEnum(selfTy) || error.unsatisfied.length > 0) return false;
  const { variants } = fcx.tcx.adtDef(selfTy.def);
  const similar = findBestMatchForName(
    variants.map((variant) => variant.name),
    name.name,
  );
  const variant = variants.find((each) => each.name === similar);
  if (!variant) return false;
  const { fields, ctorKind } = variant;
  // What follows the name is rewritten unless it fits the variant.
  const called = callOf(node);
  const fits = called
    ? ctorKind === 'Fn' && called.args.length === fields.length
    : node.node === 'Pat' || fields.length === 0;
  const edit: Edit = fits
    ? [name.span, variant.name]
    : [name.span.withHi((called ?? node).span.hi), variant.name + variantPlaceholders(fcx.tcx, variant)];
  return patch(diag, 'there is a variant with a similar name', [edit], 'HasPlaceholders');
}
