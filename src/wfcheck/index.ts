// Checks every item's signature and definition, in the order in which rustc does.

import { unsupported } from '../diagnostics/abort.ts';
import { checkEach } from '../diagnostics/each.ts';
import type * as hir from '../hir/hir.ts';
import type { DefId } from '../span/def-id.ts';
import { hasAttr } from '../syntax/attr.ts';
import { queryKey } from '../types/cycle.ts';
import { identityArgs } from '../types/generics.ts';
import { nodeOf } from '../types/hir-nodes.ts';
import { mkList } from '../types/intern.ts';
import type { Query } from '../types/queries.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { isTypeConst } from '../types/type-consts.ts';
import { checkAdt } from './adt.ts';
import { checkAssocItem, gateInherentTypes } from './assoc-item.ts';
import { checkConstParamTypes, gateParamType } from './const-params.ts';
import { checkFnSignature } from './functions.ts';
import { checkImpl } from './impl.ts';
import { checkDefinedOpaques, checkOpaque } from './opaque.ts';
import { lintRedundantLifetimes } from './redundant-lifetimes.ts';
import { checkTrait } from './trait.ts';
import { checkTypeAlias } from './type-alias.ts';
import { checkConstOrStatic, checkForeignMod } from './values.ts';
import { checkWellFormed } from './wf-context.ts';

/** A fatal error in one item does not keep the others from being checked; it is raised again at the end. */
export function checkItems(tcx: TyCtxt): void {
  const { items, implItems, traitItems, foreignItems, opaques } = tcx.hir;
  gateInherentTypes(tcx);
  for (const group of [items, implItems, traitItems, foreignItems, opaques]) {
    checkEach<{ def: DefId }>(group, ({ def }) => tcx.run(CHECK_WELL_FORMED, def));
  }
  checkDefinedOpaques(tcx);
  lintRedundantLifetimes(tcx);
}

const CHECK_WELL_FORMED: Query<void> = {
  describe: (tcx, def) => `checking that ${queryKey(tcx, def)} is well-formed`,
  compute(tcx, def) {
    if (def.kind === 'Use' || def.kind === 'Mod' || def.kind === 'Macro' || def.kind === 'ExternCrate') return;
    const node = nodeOf(tcx, def) as hir.OwnerNode | hir.OpaqueTy;
    lowerParams(tcx, def);
    if (node.node === 'OpaqueTy') checkOpaque(tcx, node);
    else if (node.node === 'TraitItem' || node.node === 'ImplItem') checkAssocItem(tcx, node);
    else checkItem(tcx, node);
    checkConstParamTypes(tcx, def);
    if (isTypeConst(tcx, def)) gateParamType(tcx, def);
  },
};

function lowerParams(tcx: TyCtxt, def: DefId): void {
  for (const param of tcx.genericsOf(def).ownParams) {
    if (param.kind === 'Const' || param.hasDefault) tcx.typeOf(param.def);
    if (param.kind === 'Const' && param.hasDefault) tcx.constParamDefault(param.def);
  }
}

/** The one intrinsic whose signature is known: `fn<A, F, G, R>(A, F, G) -> R`. */
function isConstEvalSelect(tcx: TyCtxt, def: DefId): boolean {
  if (def.name !== 'const_eval_select') return false;
  const { inputs, output, unsafe } = tcx.fnSig(def).instantiateIdentity().value;
  return !unsafe && inputs.length === 3 && mkList([...inputs, output]) === identityArgs(tcx, def);
}

function checkItem(tcx: TyCtxt, item: hir.Item | hir.ForeignItem): void {
  switch (item.kind) {
    case 'Fn':
      if (
        hasAttr(item.attrs, 'rustc_intrinsic') &&
        tcx.sess.features.enabled('intrinsics') &&
        !tcx.dcx.hasErrors &&
        !isConstEvalSelect(tcx, item.def)
      )
        unsupported(item.span, 'declarations of intrinsics');
      tcx.predicatesOf(item.def);
      tcx.fnSig(item.def);
      checkWellFormed(tcx, item.def, (wf) => checkFnSignature(wf, item.sig.decl));
      break;
    case 'Struct':
    case 'Enum':
    case 'Union':
      checkAdt(tcx, item);
      break;
    case 'Trait':
    case 'TraitAlias':
      checkTrait(tcx, item);
      break;
    case 'Impl':
      checkImpl(tcx, item);
      break;
    case 'Const':
    case 'Static':
      checkConstOrStatic(tcx, item);
      break;
    case 'TyAlias':
      checkTypeAlias(tcx, item);
      break;
    case 'ForeignMod':
      checkForeignMod(tcx, item);
      break;
  }
}
