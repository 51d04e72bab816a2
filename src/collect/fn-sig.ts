// The signatures of functions and tuple constructors.

import type * as hir from '../hir/hir.ts';
import { isSuggestableInferTy } from '../hir/inspect/types.ts';
import { bug } from '../span/bug.ts';
import type { DefId } from '../span/def-id.ts';
import { parentOf } from '../span/def-id.ts';
import { ownerNode } from '../types/hir-nodes.ts';
import type { FnInfo } from '../types/items.ts';
import { mkBinder } from '../types/make.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { PolyFnSig } from '../types/ty.ts';
import { fillPlaceholderFromTrait, recoverPlaceholderReturnType } from './errors/placeholders.ts';
import { ItemLowerer } from './item-lowerer.ts';
import { lateBoundParams } from './late-bound.ts';
import { constructedType } from './type-of.ts';

export function fnSig(tcx: TyCtxt, def: DefId): PolyFnSig {
  if (def.kind === 'Ctor') {
    const inputs = (tcx.facts(parentOf(def)).fields ?? []).map((field) => tcx.typeOf(field).instantiateIdentity());
    return mkBinder({ inputs, output: constructedType(tcx, def), cVariadic: false, unsafe: false, abi: 'Rust' });
  }
  const node = ownerNode(tcx, def);
  if (node?.kind !== 'Fn') return bug(`a ${def.kind} has no signature`);
  const { decl, header } = node.sig;
  const lowerer = new ItemLowerer(tcx, def);
  const late = lateBoundParams(tcx, def);
  const hasBody = 'body' in node && node.body !== undefined;
  const implemented = node.node === 'ImplItem' ? node.traitItem : undefined;
  if (hasBody && !implemented && decl.output && isSuggestableInferTy(decl.output)) {
    const output = recoverPlaceholderReturnType(tcx, def, decl.output);
    const inputs = decl.inputs.map((input) => tcx.typeck(def).nodeType(input));
    return mkBinder({ inputs, output, cVariadic: decl.cVariadic, unsafe: header.isUnsafe, abi: header.abi });
  }
  if (!implemented) return lowerer.lowerFnSig(decl, late, header);
  const placeholders = fillPlaceholderFromTrait(tcx, def, implemented);
  const sig = lowerer.lowerFnSig(decl, late, { ...header, fillPlaceholder: placeholders.fill });
  placeholders.report();
  return sig;
}

export function fnInfo(tcx: TyCtxt, def: DefId): FnInfo {
  const node = ownerNode(tcx, def);
  if (node?.kind !== 'Fn') return { isAsync: false, isConst: def.kind === 'Ctor', paramNames: [] };
  const nameOf = ({ pat }: hir.Param) => (pat.kind === 'Binding' ? pat.ident.name : '');
  const written = 'paramIdents' in node ? node.paramIdents.map((ident) => ident?.name ?? '') : [];
  const paramNames = ('body' in node ? node.body?.params.map(nameOf) : undefined) ?? written;
  return { isAsync: node.sig.header.asyncSpan !== undefined, isConst: node.sig.header.isConst, paramNames };
}
