// The error for a generic constant expression that has no abstract form.

import type { Span } from '../../span/span.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Expr } from '../nodes.ts';

type Reasons = Partial<Record<Expr['kind'], string>>;

const ADDRESSES = 'dereferencing or taking the address is not supported';
const ARRAYS = 'array construction is not supported';
const LOOPS = 'loops and loop control flow are not supported';
const ASSIGNMENT = 'assignment is not supported';
const FUNCTIONS = 'closures and function keywords are not supported';
const CONTROL_FLOW = 'control flow is not supported';

const NOT_YET: Reasons = {
  Block: 'blocks are not supported',
  Borrow: 'borrowing is not supported',
  RawBorrow: ADDRESSES,
  Deref: ADDRESSES,
  Repeat: ARRAYS,
  Array: ARRAYS,
  NeverToAny: 'coercing the `never` type is not supported',
  Tuple: 'tuple construction is not supported',
  Index: 'indexing is not supported',
  Field: 'field access is not supported',
  ConstBlock: 'const blocks are not supported',
  Adt: 'struct/enum construction is not supported',
};

const NEVER: Reasons = {
  PointerCoercion: 'pointer casts are not allowed',
  Yield: 'coroutine control flow is not allowed',
  Loop: LOOPS,
  Break: LOOPS,
  Continue: LOOPS,
  Assign: ASSIGNMENT,
  AssignOp: ASSIGNMENT,
  Closure: FUNCTIONS,
  Return: FUNCTIONS,
  If: CONTROL_FLOW,
  Let: CONTROL_FLOW,
  Match: CONTROL_FLOW,
};

export function reportTooComplex(tcx: TyCtxt, whole: Span, { kind, span }: Expr): void {
  const reason = NOT_YET[kind] ?? NEVER[kind] ?? 'unsupported operation';
  const why = kind === 'LogicalOp' ? ', short-circuiting operations would imply control flow' : '';
  const diag = tcx.dcx
    .error(whole, 'overly complex generic constant')
    .label(span, `${reason} in generic constants${why}`)
    .help('consider moving this anonymous constant into a `const` function');
  if (NOT_YET[kind]) diag.note('this operation may be supported in the future');
  diag.emit();
}
