// What is said of types that have no layout, or not the right one.

import type { Span } from '../span/span.ts';
import { tyToString } from '../types/print.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Ty } from '../types/ty.ts';
import type { LayoutError, Skeleton } from './shape.ts';

export function describeLayoutError(tcx: TyCtxt, { kind, ty }: LayoutError): string {
  if (kind === 'Cycle') return 'a cycle occurred during layout computation';
  const shown = tyToString(tcx, ty);
  if (kind === 'SizeOverflow') return `values of the type \`${shown}\` are too big for the target architecture`;
  return kind === 'Reported' ? 'the type has an unknown layout' : `the type \`${shown}\` has an unknown layout`;
}

export function reportDepthOverflow(tcx: TyCtxt, ty: Ty): never {
  const { recursionLimit, krate } = tcx.sess;
  const attribute = `#![recursion_limit = "${recursionLimit * 2 || 2}"]`;
  const diag = tcx.dcx.error(undefined, 'queries overflow the depth limit!');
  diag.help(
    `consider increasing the recursion limit by adding a \`${attribute}\` attribute to your crate (\`${krate.name}\`)`,
  );
  diag.note(`query depth increased by ${recursionLimit + 2} when computing layout of \`${tyToString(tcx, ty)}\``);
  return tcx.dcx.fatal(diag);
}

export function reportFnItemTransmute(tcx: TyCtxt, span: Span, from: Ty, to: Ty): void {
  tcx.dcx
    .error(span, "can't transmute zero-sized type")
    .code('E0591')
    .note(`source type: ${tyToString(tcx, from)}`)
    .note(`target type: ${tyToString(tcx, to)}`)
    .help('cast with `as` to a pointer instead')
    .emit();
}

function describeSize(tcx: TyCtxt, ty: Ty, skeleton: Skeleton): string {
  switch (skeleton.kind) {
    case 'Known':
      return `${BigInt(skeleton.size) * 8n} bits`;
    case 'Pointer':
      return `pointer to \`${tyToString(tcx, skeleton.tail)}\``;
    case 'TooGeneric':
      if (skeleton.ty === ty) return 'this type does not have a fixed size';
      return `size can vary because of ${tyToString(tcx, skeleton.ty)}`;
    default:
      return describeLayoutError(tcx, skeleton);
  }
}

export function reportSizeMismatch(tcx: TyCtxt, span: Span, from: [Ty, Skeleton], to: [Ty, Skeleton]): void {
  const [source, target] = [from, to].map(
    ([ty, size]) => `\`${tyToString(tcx, ty)}\` (${describeSize(tcx, ty, size)})`,
  );
  tcx.dcx
    .error(span, 'cannot transmute between types of different sizes, or dependently-sized types')
    .code('E0512')
    .note(`source type: ${source}`)
    .note(`target type: ${target}`)
    .emit();
}
