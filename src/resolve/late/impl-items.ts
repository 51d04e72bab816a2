// Matches each item of a trait impl with the trait's item of that name.

import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import { reportNotInTrait, reportRepeatedImplItem, reportWrongImplItemKind } from '../errors/impl-items.ts';
import { hygienicKey } from '../model.ts';
import { resDef } from '../res.ts';
import type { LateResolver } from './late-resolver.ts';

/** Returns the function that links one item; the items are to be given in order. */
export function linkImplItems(l: LateResolver, { ofTrait }: ast.ItemOf<'Impl'>): (item: ast.AssocItem) => void {
  const { r } = l;
  const trait = l.at.implementedTrait;
  const seen = new Map<DefId, Span>();
  return (item) => {
    if (!trait || !ofTrait || item.kind === 'MacCall') return;
    const { path } = ofTrait.traitRef;
    const { ident, id } = item;
    const def = r.defOf(id);
    const key = hygienicKey(ident.name, ident.span.ctxt.normalizedToMacros2.adjust(trait.expansion).ctxt);
    const { type, value } = r.populated(trait).names;
    const [own, other] = item.kind === 'TyAlias' ? [type, value] : [value, type];
    const binding = own.get(key)?.best ?? other.get(key)?.best;
    const traitItem = resDef(binding?.res);
    r.visibilities.set(def, binding?.vis ?? 'Public');
    if (!binding || !traitItem) {
      reportNotInTrait(l, item, trait, path);
      return;
    }
    const earlier = seen.get(traitItem);
    if (earlier) {
      reportRepeatedImplItem(l, item, earlier, r.bindingSpan(binding));
      return;
    }
    seen.set(traitItem, item.span);
    if (traitItem.kind === def.kind) r.recordRes(id, binding.res);
    else reportWrongImplItemKind(l, item, path, r.bindingSpan(binding));
  };
}
