// Questions about types as they are written.

import type { Span } from '../../span/span.ts';
import type * as hir from '../hir.ts';
import { walk } from '../visit.ts';
import { lastSegment } from './paths.ts';

export const isInferNode = (node: hir.Node): boolean =>
  node.node === 'Infer' || ((node.node === 'Ty' || node.node === 'ConstArg') && node.kind === 'Infer');

/** Where a type says `_`. */
export function placeholderSpans(ty: hir.Ty): Span[] {
  const spans: Span[] = [];
  walk(ty, (node) => {
    if (isInferNode(node)) spans.push(node.span);
    return node.node !== 'AnonConst';
  });
  return spans;
}

/** Whether a type has a `_` that inference can fill in, so that an error can say what to write. */
export function isSuggestableInferTy(ty: hir.Ty): boolean {
  const inArgs = ({ args }: hir.PathSegment): boolean =>
    args?.args.some((arg) => arg.node === 'Infer' || (arg.node === 'Ty' && isSuggestableInferTy(arg))) ?? false;
  switch (ty.kind) {
    case 'Infer':
      return true;
    case 'Slice':
      return isSuggestableInferTy(ty.elem);
    case 'Array':
      return isSuggestableInferTy(ty.elem) || ty.length.kind === 'Infer';
    case 'Tup':
      return ty.elems.some(isSuggestableInferTy);
    case 'Ptr':
    case 'Ref':
      return isSuggestableInferTy(ty.ty);
    case 'Path': {
      const { qpath } = ty;
      if (qpath.qself && isSuggestableInferTy(qpath.qself)) return true;
      return qpath.kind === 'Resolved' ? qpath.path.segments.some(inArgs) : inArgs(qpath.segment);
    }
    default:
      return false;
  }
}

/** Whether the node is the `Output = B` that `Fn(A) -> B` stands for. */
export function isSugaredOutput({ node, parent }: hir.Node): boolean {
  return (
    node === 'AssocItemConstraint' && parent?.node === 'PathSegment' && parent.args?.parenthesized === 'ParenSugar'
  );
}

/** The `R` of the `impl Future<Output = R>` that an `async fn` returns. */
export function awaitedType(output: hir.Ty): hir.Ty | undefined {
  const bound = output.kind === 'OpaqueDef' ? output.opaque.bounds[0] : undefined;
  const constraint = bound?.kind === 'Trait' ? lastSegment(bound.traitRef.path).args?.constraints[0] : undefined;
  return constraint?.kind === 'Equality' && constraint.term.node === 'Ty' ? constraint.term : undefined;
}
