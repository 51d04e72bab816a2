// A trait's `async fn` promises no auto traits of its future, unless it is written out as `impl Future`.

import type { Diag, Edit } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { awaitedType } from '../../hir/inspect/types.ts';
import { ownerNode } from '../../types/hir-nodes.ts';
import { defPathStr } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { TraitPredicate } from '../../types/ty.ts';

/** The edits that make a function return `impl Future + bound`; none if it is not `async`. */
export function desugarAsyncFn({ sourceMap }: TyCtxt, fn: hir.OwnerNode, bound: string): Edit[] {
  const output = fn.kind === 'Fn' && fn.sig.decl.output && awaitedType(fn.sig.decl.output)?.span;
  if (!output || !fn.sig.header.asyncSpan) return [];
  const edits: Edit[] = [[sourceMap.extendWhile(fn.sig.header.asyncSpan, (char) => char.trim() === ''), '']];
  if (output.isEmpty) edits.push([output, ` -> impl std::future::Future<Output = ()> + ${bound}`]);
  else edits.push([output.shrinkToLo(), 'impl std::future::Future<Output = '], [output.shrinkToHi(), `> + ${bound}`]);
  const body = 'body' in fn ? fn.body?.value.span : undefined;
  const inside = body?.withLo(body.lo + 1).withHi(body.hi - 1);
  if (inside?.isEmpty) edits.push([inside, ' async {} ']);
  else if (inside) edits.push([inside.shrinkToLo(), 'async {'], [inside.shrinkToHi(), '} ']);
  return edits;
}

export function explainAsyncFnInTrait(tcx: TyCtxt, diag: Diag, { def: trait, selfTy }: TraitPredicate): void {
  if (
    selfTy.kind !== 'Alias' ||
    selfTy.def.kind !== 'OpaqueTy' ||
    trait.kind !== 'Trait' ||
    !tcx.traitDef(trait).isAuto
  )
    return;
  const { kind, parent: method, inTraitOrImpl } = tcx.opaqueOrigin(selfTy.def);
  if (kind !== 'AsyncFn' || inTraitOrImpl !== 'Trait') return;
  const bound = defPathStr(tcx, trait);
  const node = ownerNode(tcx, method);
  if (node) {
    const advice = `\`${bound}\` can be made part of the associated future's guarantees for all implementations of \`${defPathStr(tcx, method)}\``;
    diag.suggestEdits(advice, desugarAsyncFn(tcx, node, bound), 'MachineApplicable', 'verbose');
    return;
  }
  const path = defPathStr(tcx, method, selfTy.args.slice(0, tcx.genericsOf(method).parentCount));
  diag.note(
    `\`${path}\` is an \`async fn\` in trait, which does not automatically imply that its future is \`${bound}\``,
    tcx.defSpan(method),
  );
}
