// `unreachable_code`, after a call whose result has no values.

import type { Span } from '../../span/span.ts';
import { TYPES } from '../../types/make.ts';
import { tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';
import { type Body, lintRootOf } from '../body.ts';
import type { BlockId, Statement, Terminator } from '../nodes.ts';

function isImplicit(statement: Statement): boolean {
  if (statement.kind !== 'Assign') return statement.kind === 'StorageLive' || statement.kind === 'StorageDead';
  const { rvalue } = statement;
  return rvalue.kind === 'Use' && rvalue.operand.kind === 'Constant' && rvalue.operand.ty === TYPES.unit;
}

function firstWritten(body: Body, block: BlockId): Statement | Terminator | undefined {
  const { statements, terminator } = body.blocks[block];
  const leaves = terminator.kind === 'Goto' || terminator.kind === 'Return';
  return statements.find((statement) => !isImplicit(statement)) ?? (leaves ? undefined : terminator);
}

export function lintUnreachableAfterCall(tcx: TyCtxt, body: Body, call: Span, ty: Ty, next: BlockId): void {
  const code = firstWritten(body, next);
  if (!code) return;
  const message = `unreachable ${code.kind === 'FakeRead' ? 'definition' : 'expression'}`;
  tcx.lint('unreachable_code', lintRootOf(body, code), code.span, message, (diag) =>
    diag
      .label(code.span, message)
      .label(call, 'any code following this expression is unreachable')
      .note(`this expression has type \`${tyToString(tcx, ty)}\`, which is uninhabited`, call),
  );
}
