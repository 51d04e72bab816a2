// A value that a call in a loop consumes: the call may belong before the loop, or a `break` may be missing.

import { type Diag, type Edit, MultiSpan } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import { ancestors } from '../../../hir/inspect/nodes.ts';
import { localOf, pathDef } from '../../../hir/inspect/paths.ts';
import type { BorrowCheck } from '../../context.ts';
import { exprsIn, snippet } from '../source.ts';

type Loop = hir.ExprOf<'Loop'>;

interface Surroundings {
  /** Innermost first. */
  readonly loops: Loop[];
  /** The outermost that does not declare the variable. */
  repeating: Loop | undefined;
  call: hir.Expr | undefined;
  /** The call is in the condition of a `while let` or an `if let`, so each round would start afresh. */
  isRestarted: boolean;
}

/** The loops around the expression, and the call that it is given to. */
function surroundingsOf(expr: hir.Expr, variable: hir.Node | undefined): Surroundings {
  const found: Surroundings = { loops: [], repeating: undefined, call: undefined, isRestarted: false };
  const scopesOfVariable = variable ? [...ancestors(variable)] : [];
  let isInScope = true;

  for (const node of ancestors(expr)) {
    const outer = node.node === 'LetStmt' && node.els ? node.els : node;
    if (outer.node === 'Block' && node.node === 'LetStmt') {
      found.isRestarted ||= exprsIn(outer).some(({ kind }) => kind === 'Break');
    }
    if (outer.node !== 'Expr') continue;
    if (outer.kind === 'Loop') found.loops.push(outer);
    isInScope &&= !scopesOfVariable.includes(outer);
    if (!isInScope) continue;
    if (outer.kind === 'Let') found.isRestarted ||= isConditionOfLoop(outer);
    if (outer.kind === 'Loop') found.repeating = outer;

    if (outer.kind === 'Call' || outer.kind === 'MethodCall') found.call ??= outer;
  }

  return found;
}

const isConditionOfLoop = (condition: hir.Expr): boolean =>
  condition.parent?.node === 'Expr' && condition.parent.kind === 'If';

/** Whether a clone could help: it does not where each round would start again with the same value. */
export function suggestHoisting(cx: BorrowCheck, diag: Diag, expr: hir.Expr): boolean {
  const { loops, repeating, call, isRestarted } = surroundingsOf(expr, localOf(expr));
  if (!repeating) return !isRestarted;
  const jumps = exprsIn(repeating).filter(
    ({ kind, span }) => (kind === 'Break' || kind === 'Continue') && span.desugaringKind !== 'ForLoop',
  );
  const written = jumps.filter(({ span }) => !span.desugaringKind);
  if (loops.length > 1 && written.length > 0) noteJumps(cx, diag, loops, repeating, written);
  const isConstructor = call?.kind === 'Call' && pathDef(call.callee)?.kind === 'Ctor';
  const value = call && !isConstructor ? snippet(cx, call.span) : undefined;
  if (!call || value === undefined || !jumps.some(({ kind }) => kind === 'Break')) return !isRestarted;
  const indentation = cx.tcx.sourceMap.indentationBefore(repeating.span);
  const edits: Edit[] = [
    [repeating.span.shrinkToLo(), `let mut value = ${value};\n${indentation}`],
    [call.span, 'value'],
  ];
  diag.suggestEdits(
    'consider moving the expression out of the loop so it is only moved once',
    edits,
    'MaybeIncorrect',
    'verbose',
  );
  return !isRestarted;
}

function noteJumps(
  cx: BorrowCheck,
  diag: Diag,
  around: readonly Loop[],
  repeating: Loop,
  jumps: readonly hir.Expr[],
): void {
  const lineOf = ({ span }: hir.Node) => cx.tcx.sourceMap.lookup(span.lo).line;
  const loops = new Set([...around, ...exprsIn(repeating).filter((inner) => inner.kind === 'Loop')]);
  const areLinesDistinct = new Set([...loops].map(lineOf)).size === loops.size;
  const spans = MultiSpan.from(jumps.map(({ span }) => span));
  for (const jump of jumps) {
    const target = 'destination' in jump ? jump.destination.target : undefined;
    if (typeof target !== 'object') continue;
    const place = areLinesDistinct ? `line ${lineOf(target)}` : cx.tcx.sourceMap.describeRange(target.span);
    spans.label(
      jump.span,
      `this \`${jump.kind.toLowerCase()}\` ${jump.kind === 'Break' ? 'exits' : 'advances'} the loop at ${place}`,
    );
  }
  for (const loop of loops)
    spans.label(loop.source === 'Loop' ? loop.span.withHi(loop.headSpan.hi) : loop.headSpan, '');
  diag.note('verify that your loop breaking logic is correct', spans);
}
