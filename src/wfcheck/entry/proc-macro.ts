// A procedural macro is a function from token streams to a token stream.

import type * as hir from '../../hir/hir.ts';
import type { Attribute } from '../../syntax/ast.ts';
import { attrName } from '../../syntax/attr.ts';
import { mkAdt, mkBinder } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { checkSignature } from './expected-signature.ts';

const KINDS: Readonly<Record<string, readonly [name: string, inputs: number]>> = {
  proc_macro: ['function-like', 1],
  proc_macro_attribute: ['attribute', 2],
  proc_macro_derive: ['derive', 1],
};

export function checkProcMacroSignature(tcx: TyCtxt, node: hir.Node, attr: Attribute): void {
  const tokenStream = tcx.getDiagnosticItem('TokenStream');
  if (node.node !== 'Item' || node.kind !== 'Fn' || !tokenStream) return;
  const [kind, count] = KINDS[attrName(attr) ?? ''];
  const stream = mkAdt(tokenStream, []);
  const inputs = Array.from({ length: count }, () => stream);
  const expected = mkBinder({ inputs, output: stream, cVariadic: false, unsafe: false, abi: 'Rust' });
  checkSignature(tcx, node, expected, (span) => tcx.dcx.error(span, `${kind} proc macro has incorrect signature`));
}
