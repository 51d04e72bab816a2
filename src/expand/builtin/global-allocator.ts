// `#[global_allocator]`, which requires its static to implement `GlobalAlloc`.

import type { Ty } from '../../syntax/ast.ts';
import { mkStmt, mkTy } from '../../syntax/build.ts';
import { Builder } from '../builder.ts';
import { type AttrExpander, atDefSite } from '../context.ts';
import { freeItemOf, itemsAsNodes } from '../fragment.ts';
import { expectWord } from './arguments.ts';

/** Each method of `GlobalAlloc`, with its parameters after `self`. */
const METHODS = {
  alloc: ['layout'],
  dealloc: ['ptr', 'layout'],
  realloc: ['ptr', 'layout', 'size'],
  alloc_zeroed: ['layout'],
};

export const expandGlobalAllocator: AttrExpander = (cx, { attr, node, fragmentKind }) => {
  expectWord(cx, attr, 'global_allocator');
  const item = freeItemOf(fragmentKind, node);
  if (item?.kind !== 'Static') {
    cx.dcx.error('span' in node ? node.span : attr.span, 'allocators must be statics').emit();
    return [node];
  }
  if (cx.globalAllocator) {
    const span = atDefSite(cx, item.span);
    cx.dcx
      .error(span, 'cannot define multiple global allocators')
      .label(span, 'cannot define a new global allocator')
      .label(cx.globalAllocator, 'previous global allocator defined here')
      .emit();
    return [node];
  }
  cx.globalAllocator = item.span;
  const b = new Builder(atDefSite(cx, item.ty.span));
  const typeOf = (name: string): Ty => {
    if (name === 'ptr') return mkTy(b.span, { kind: 'Ptr', ty: b.ty(b.path('u8')), mutbl: 'Mut' });
    return b.ty(name === 'size' ? b.path('usize') : b.libraryPath('alloc::Layout'));
  };
  const shims = Object.entries(METHODS).map(([method, params]) => {
    const call = b.libraryCall(
      `alloc::GlobalAlloc::${method}`,
      b.ref(b.variable(item.ident)),
      ...params.map((name) => b.variable(name)),
    );
    const inputs = params.map((name) => b.param(name, typeOf(name)));
    const shim = b.fn(`__rust_${method}`, inputs, method === 'dealloc' ? undefined : typeOf('ptr'), b.block([], call), [
      b.attr('rustc_std_internal_symbol'),
    ]);
    shim.sig.header.safety = { kind: 'Unsafe', span: b.span };
    return mkStmt(b.span, { kind: 'Item', item: shim });
  });
  const holder = b.const('_', mkTy(b.span, { kind: 'Tup', elems: [] }), b.blockExpr(shims), []);
  return itemsAsNodes(fragmentKind, [item, holder]);
};
