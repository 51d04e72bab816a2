// From the 2024 edition an `impl Trait` captures every lifetime in scope, which may be what keeps a borrow alive.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import { constFnDef } from '../../../mir/places.ts';
import type { DefId } from '../../../span/def-id.ts';
import { walk } from '../../../types/fold.ts';
import { allParams } from '../../../types/generics.ts';
import { ownerNode } from '../../../types/hir-nodes.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import type { AliasTy, GenericArg, Region } from '../../../types/ty.ts';
import type { BorrowCheck } from '../../context.ts';
import type { Borrow } from '../../loans/borrow-set.ts';
import { findConstraintPath } from '../../regions/blame.ts';

const NEW_RULES_EDITION = 2024;

/** The parameters that the opaque type's own bounds name. */
function namedByBounds(tcx: TyCtxt, opaque: DefId): GenericArg[] {
  return tcx
    .explicitItemBounds(opaque)
    .flatMap(({ clause }) => walk(clause, (arg) => arg.kind !== 'Alias' || arg.def !== opaque));
}

/** A lifetime that the returned opaque type has only by the new rules, and that the borrow must outlive. */
function isOvercaptured(cx: BorrowCheck, { def, args }: AliasTy, borrow: Borrow): boolean {
  const { tcx } = cx;
  const node = tcx.hirNode(def);
  const hasUseBound = node?.node === 'OpaqueTy' && node.bounds.some(({ kind }) => kind === 'Use');
  if (def.kind !== 'OpaqueTy' || tcx.opaqueOrigin(def).kind !== 'FnReturn' || tcx.opaqueOrigin(def).inTraitOrImpl)
    return false;
  if (hasUseBound || tcx.sourceMap.editionOf(def.span) < NEW_RULES_EDITION) return false;
  const named = namedByBounds(tcx, def);
  const variances = tcx.variancesOf(def);
  const isOutlived = (region: Region) =>
    region.kind === 'ReVar' &&
    findConstraintPath(cx.regions, borrow.region, (other) => other === region.vid, true) !== undefined;
  return args.some(
    (arg, at) =>
      arg.sort === 'Region' &&
      variances[at] !== 'Bivariant' &&
      !named.some((other) => other.kind === 'ReEarlyParam' && other.index === at) &&
      isOutlived(arg),
  );
}

export function noteOvercapture(cx: BorrowCheck, diag: Diag, borrow: Borrow): void {
  const { tcx } = cx;
  for (const { terminator: call } of cx.body.blocks) {
    if (call.kind !== 'Call' || !constFnDef(call.func)) continue;
    const callee = constFnDef(call.func)?.def;
    const opaque = walk(cx.ty(call.destination)).find(
      (arg): arg is AliasTy => arg.kind === 'Alias' && arg.def.parent === callee && isOvercaptured(cx, arg, borrow),
    );
    if (!opaque) continue;
    diag.note(
      'this call may capture more lifetimes than intended, because Rust 2024 has adjusted the `impl Trait` lifetime capture rules',
      call.span,
    );
    suggestUseBound(tcx, diag, opaque.def);
    return;
  }
}

function suggestUseBound(tcx: TyCtxt, diag: Diag, opaque: DefId): void {
  const params = allParams(tcx, opaque);
  const lifetimes = namedByBounds(tcx, opaque).flatMap((arg) => (arg.kind === 'ReEarlyParam' ? arg.name : []));
  const others = params.filter(({ kind, synthetic }) => kind !== 'Lifetime' && !synthetic).map(({ name }) => name);
  const synthetic = params.filter((param) => param.synthetic);
  const span = tcx.defSpan(opaque);
  const generics = ownerNode(tcx, tcx.opaqueOrigin(opaque).parent)?.generics;
  const kept = [...new Set(lifetimes), ...others];
  if (!generics) {
    diag.help(
      `if you can modify this crate, add a precise capturing bound to avoid overcapturing: \`+ use<${synthetic.length > 0 ? '/* Args */' : kept.join(', ')}>\``,
      span,
    );
    return;
  }
  // An `impl Trait` argument needs a name before a `use<..>` can list it.
  const names = [...'TUVWXYZ'].filter((letter) => !others.includes(letter));
  const declared = synthetic.map(({ name }, at) => `${names[at]}: ${name.slice('impl '.length)}`).join(', ');
  const last = generics.params.findLast((param) => generics.span.contains(param.span));
  const naming = synthetic.map(({ def }, at) => [def.span, names[at]] as const);
  if (synthetic.length > 0) {
    naming.push(
      last
        ? [generics.span.withLo(generics.span.hi - 1).shrinkToLo(), `, ${declared}`]
        : [generics.span, `<${declared}>`],
    );
    diag.note(
      `you could use a \`use<...>\` bound to explicitly specify captures, but argument-position \`impl Trait\`s are not nameable`,
      synthetic.map(({ def }) => def.span),
    );
  }
  const bound = ` + use<${[...kept, ...names.slice(0, synthetic.length)].join(', ')}>`;
  diag.suggestEdits(
    'use the precise capturing `use<...>` syntax to make the captures explicit',
    [...naming, [span.shrinkToHi(), bound]],
    synthetic.length > 0 ? 'MaybeIncorrect' : 'MachineApplicable',
    'verbose',
  );
}
