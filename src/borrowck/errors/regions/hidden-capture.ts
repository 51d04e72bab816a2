// E0700: a hidden type holds a lifetime that its opaque type does not capture.

import { capturedLifetimes } from '../../../collect/captures.ts';
import type { Diag, Edit } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import type { HiddenType } from '../../../traits/infer/opaque-types.ts';
import { describeRegion } from '../../../traits/regions/errors/describe.ts';
import { allParams } from '../../../types/generics.ts';
import { nodeOf, ownerNode, paramNode } from '../../../types/hir-nodes.ts';
import { tyToString } from '../../../types/print.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import type { Region } from '../../../types/ty.ts';

export function hiddenTypeCaptures(tcx: TyCtxt, { opaque, ty: hidden, span }: HiddenType, region: Region): Diag {
  const node = nodeOf(tcx, opaque.def);
  const diag = tcx.dcx
    .error(span, `hidden type for \`${tyToString(tcx, opaque)}\` captures lifetime that does not appear in bounds`)
    .code('E0700')
    .label(node.span, 'opaque type defined here');
  const subject = `hidden type \`${tyToString(tcx, hidden)}\` captures`;
  const [text, at] = describeRegion(tcx, region);
  if (region.kind === 'ReVar') return diag.note(`${subject} ${text}`);
  if (at) diag.label(at, `${subject} ${text}`);
  else diag.note(`${subject} ${text}`);
  if (node.node === 'OpaqueTy' && node.origin === 'FnReturn' && region.kind !== 'RePlaceholder')
    suggestCapturing(tcx, diag, node, 'name' in region && region.name ? region.name : "'_");
  return diag;
}

function suggestCapturing(tcx: TyCtxt, diag: Diag, opaque: hir.OpaqueTy, lifetime: string): void {
  const list = opaque.bounds.find((bound) => bound.kind === 'Use');
  if (list) {
    const lastLifetime = list.args.findLast(({ node }) => node === 'Lifetime');
    const [first] = list.args;
    let edit: Edit = [list.span.withHi(list.span.hi - 1).shrinkToHi(), lifetime];
    if (lastLifetime) edit = [lastLifetime.ident.span.shrinkToHi(), `, ${lifetime}`];
    else if (first) edit = [first.ident.span.shrinkToLo(), `${lifetime}, `];
    const message = `add \`${lifetime}\` to the \`use<...>\` bound to explicitly capture it`;
    diag.suggestEdits(message, [edit], 'MachineApplicable', 'verbose');
    return;
  }
  const lifetimes = new Set([...capturedLifetimes(tcx, opaque).map(({ name }) => name), lifetime]);
  const others = allParams(tcx, opaque.owner).filter(({ kind }) => kind !== 'Lifetime');
  const anonymous = others.filter(({ synthetic }) => synthetic);
  const names = others.filter(({ synthetic }) => !synthetic).map(({ name }) => name);
  const edits: Edit[] = [];
  let message = `add a \`use<...>\` bound to explicitly capture \`${lifetime}\``;
  const generics = ownerNode(tcx, opaque.owner)?.generics;
  if (generics && anonymous.length > 0) {
    // An `impl Trait` parameter has to be given a name before it can be listed.
    const free = [...'TUVWXYZ'].filter((name) => !names.includes(name));
    const declared = anonymous.map(({ def, name }, at) => {
      const fresh = free[at] ?? `T${at - free.length}`;
      names.push(fresh);
      edits.push([paramNode(tcx, def)?.span ?? def.span, fresh]);
      return `${fresh}: ${name.replace(/^impl /, '')}`;
    });
    const last = generics.params.findLast(({ span }) => generics.span.contains(span) && !generics.span.isEmpty);
    const end = generics.span.withHi(generics.span.hi - 1).shrinkToHi();
    edits.push(last ? [end, `, ${declared.join(', ')}`] : [generics.span, `<${declared.join(', ')}>`]);
    message +=
      ' after turning all argument-position `impl Trait` into type parameters, noting that this possibly affects the API of this crate';
    diag.note(
      `you could use a \`use<...>\` bound to explicitly capture \`${lifetime}\`, but argument-position \`impl Trait\`s are not nameable`,
      anonymous.map(({ def }) => tcx.defSpan(def)),
    );
  }
  edits.push([opaque.span.shrinkToHi(), ` + use<${[...lifetimes, ...names].join(', ')}>`]);
  diag.suggestEdits(message, edits, 'MaybeIncorrect', 'verbose');
}
