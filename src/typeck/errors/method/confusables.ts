// The library marks some methods with the names that other languages give them.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import { DUMMY_SP, type Ident } from '../../../span/span.ts';
import { attrMetaList, findAttr } from '../../../syntax/attr.ts';
import { instantiateBoundRegionsWithErased } from '../../../types/binder.ts';
import { peelRefs } from '../../../types/classify.ts';
import { argsForItem, paramAsArg } from '../../../types/generics.ts';
import type { AssocItem } from '../../../types/items.ts';
import { TYPES } from '../../../types/make.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import type { Ty } from '../../../types/ty.ts';
import { mayCoerce } from '../../coerce.ts';
import type { FnCtxt } from '../../context.ts';
import { patch } from '../wording.ts';

function isConfusedWith(tcx: TyCtxt, { def }: AssocItem, name: string): boolean {
  const names = attrMetaList(findAttr(tcx.attrs(def), 'rustc_confusables')) ?? [];
  return names.some((each) => each.kind === 'Lit' && each.value.kind === 'Str' && each.value.value === name);
}

export function suggestConfusable(
  fcx: FnCtxt,
  diag: Diag,
  selfTy: Ty,
  name: Ident,
  accept: (item: AssocItem) => boolean,
): AssocItem | undefined {
  const { tcx } = fcx;
  const items = selfTy.kind === 'Adt' ? tcx.inherentImpls(selfTy.def).flatMap((impl) => tcx.associatedItems(impl)) : [];
  const item = items.find((each) => isConfusedWith(tcx, each, name.name) && accept(each));
  if (item) patch(diag, `you might have meant to use \`${item.name}\``, [[name.span, item.name]]);
  return item;
}

/** The method exists, but the arguments fit another that is often mistaken for it. */
export function suggestMethodForArguments(
  fcx: FnCtxt,
  diag: Diag,
  { receiver, segment, args }: hir.ExprOf<'MethodCall'>,
): boolean {
  const selfTy = peelRefs(fcx.tyOf(receiver) ?? TYPES.error);
  const takesArguments = ({ def, hasSelf }: AssocItem): boolean => {
    if (!hasSelf || selfTy.kind !== 'Adt') return false;
    const generics = argsForItem(fcx.tcx, def, (param) =>
      selfTy.args[param.index]?.sort === paramAsArg(param).sort
        ? selfTy.args[param.index]
        : fcx.infcx.varForParam(DUMMY_SP, param),
    );
    const [, ...inputs] = instantiateBoundRegionsWithErased(fcx.tcx.fnSig(def).instantiate(generics)).inputs;
    return (
      inputs.length === args.length &&
      inputs.every((input, at) => mayCoerce(fcx, fcx.results.nodeType(args[at]), input))
    );
  };
  return suggestConfusable(fcx, diag, selfTy, segment.ident, takesArguments) !== undefined;
}
