// E0643: one of two methods has `impl Trait` where the other names a type parameter.

import type { Edit } from '../../diagnostics/diagnostic.ts';
import { predicatesOn } from '../../hir/inspect/generics.ts';
import { namedTypeParam } from '../../hir/inspect/paths.ts';
import { walk } from '../../hir/visit.ts';
import type { DefId } from '../../span/def-id.ts';
import { ownerNode } from '../../types/hir-nodes.ts';
import type { GenericParamDef } from '../../types/items.ts';
import type { TyCtxt } from '../../types/tcx.ts';

export function reportSyntheticMismatch(
  tcx: TyCtxt,
  method: DefId,
  param: GenericParamDef,
  declared: DefId,
  theirs: GenericParamDef,
): void {
  const span = tcx.defSpan(param.def);
  const [named, opaque] = ['generic parameter', '`impl Trait`'];
  const diag = tcx.dcx
    .error(span, `method \`${method.name}\` has incompatible signature for trait`)
    .code('E0643')
    .label(tcx.defSpan(theirs.def), 'declaration in trait here')
    .label(span, param.synthetic ? `expected ${named}, found ${opaque}` : `expected ${opaque}, found ${named}`);
  const edits = param.synthetic ? nameParam(tcx, method, param, declared, theirs) : inlineParam(tcx, method, param);
  const message = param.synthetic
    ? 'try changing the `impl Trait` argument to a generic parameter'
    : 'try removing the generic parameter and using `impl Trait` instead';
  if (edits) diag.suggestEdits(message, edits, 'MaybeIncorrect', 'verbose');
  diag.emit();
}

function nameParam(
  tcx: TyCtxt,
  method: DefId,
  param: GenericParamDef,
  declared: DefId,
  { name }: GenericParamDef,
): Edit[] | undefined {
  const [own, theirs] = [method, declared].map((def) => ownerNode(tcx, def)?.generics.span);
  const generics = theirs && tcx.sourceMap.snippet(theirs);
  return own && generics
    ? [
        [tcx.defSpan(param.def), name],
        [own, generics],
      ]
    : undefined;
}

function inlineParam(tcx: TyCtxt, method: DefId, { def }: GenericParamDef): Edit[] | undefined {
  const node = ownerNode(tcx, method);
  if (node?.kind !== 'Fn') return undefined;
  const bounds = predicatesOn(node.generics, def)[0]?.bounds ?? [];
  const edits: Edit[] = [[node.generics.span, '']];
  const text = `impl ${bounds.map(({ span }) => tcx.sourceMap.snippet(span)).join(' + ')}`;
  for (const input of node.sig.decl.inputs) {
    walk(input, (ty) => {
      if (ty.node === 'Ty' && namedTypeParam(ty) === def) edits.push([ty.span, text]);
    });
  }
  return bounds.length > 0 && edits.length > 1 ? edits.slice(0, 2) : undefined;
}
