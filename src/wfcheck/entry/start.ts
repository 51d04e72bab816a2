// The rules for the `start` lang item, through which the runtime calls `main`.

import { findAttr } from '../../syntax/attr.ts';
import { rustSig } from '../../types/closures.ts';
import { identityArgs } from '../../types/generics.ts';
import { ownerNode } from '../../types/hir-nodes.ts';
import { mkBinder, mkFnPtr, mkRawPtr, TYPES } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { checkSignature } from './expected-signature.ts';

export function checkStartItem(tcx: TyCtxt): void {
  const item = ownerNode(tcx, tcx.langItem('start'));
  if (item?.node !== 'Item' || item.kind !== 'Fn') return;
  for (const name of ['track_caller', 'target_feature']) {
    const attr = findAttr(item.attrs, name);
    const message = `\`start\` lang item function is not allowed to have \`#[${name}]\``;
    if (attr) tcx.dcx.error(attr.span, message).label(item.sig.span, message).emit();
  }
  // Without its one type parameter it has been reported as a lang item.
  const [returned] = identityArgs(tcx, item.def);
  if (returned?.sort !== 'Ty') return;
  const main = mkFnPtr(mkBinder(rustSig([], returned)));
  const argv = mkRawPtr(mkRawPtr(TYPES.u8, false), false);
  checkSignature(tcx, item, mkBinder(rustSig([main, TYPES.isize, argv, TYPES.u8], TYPES.isize)), (at) =>
    tcx.dcx.error(at, 'lang item `start` function has wrong type').code('E0308'),
  );
}
