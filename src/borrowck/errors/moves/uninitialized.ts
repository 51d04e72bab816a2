// E0381: the use of a variable that was never given a value, or not on every path.

import type { Diag, SpanLabel } from '../../../diagnostics/diagnostic.ts';
import { quoted } from '../../../diagnostics/wording.ts';
import type * as hir from '../../../hir/hir.ts';
import { walk } from '../../../hir/visit.ts';
import { spanAt } from '../../../mir/body.ts';
import type { MovePath } from '../../../mir/dataflow/move-paths.ts';
import type { Place } from '../../../mir/nodes.ts';
import { compareSpans, type Span } from '../../../span/span.ts';
import { exampleValue } from '../../../traits/errors/example-value.ts';
import type { BorrowCheck } from '../../context.ts';
import type { PlaceUse } from '../../moves/uses.ts';
import { describeAnyPlace, describePlace } from '../describe.ts';
import { bodyExprs, letBinding } from '../source.ts';

export function reportUninitialized(cx: BorrowCheck, use: PlaceUse, named: Place, missing: MovePath): Diag {
  const { span, action } = use;
  const declaration = cx.body.locals[missing.place.local].span;
  const allInits = missing.inits.map(({ location }) => (location ? spanAt(cx.body, location) : declaration));
  const inits = [...new Map(allInits.map((init) => [init.key, init])).values()];
  const name = describePlace(cx, named, { hidesVariants: true });
  const branches = bodyExprs(cx).flatMap((expr) => skippingBranches(expr, inits, name ? quoted(name) : 'the variable'));

  const isAssignment = action === 'Assignment' || action === 'PartialAssignment';
  const hasLaterBranch = branches.some(([branch]) => compareSpans(span, branch) < 0 && !branch.contains(span));
  const isNeverInitialized = hasLaterBranch || inits.every((init) => init.contains(span));
  let state = isNeverInitialized ? "isn't initialized" : 'is possibly-uninitialized';
  if (isAssignment) state = "isn't fully initialized";
  const verb = isAssignment ? `${action === 'Assignment' ? '' : 'partially '}assigned` : 'used';

  const diag = cx.tcx.dcx.error(span, `${verb} binding ${name ? `${quoted(name)} ` : ''}${state}`).code('E0381');
  if (isAssignment) {
    diag.help(
      "partial initialization isn't supported, fully initialize the binding with a default value and mutate it, or use `std::mem::MaybeUninit`",
    );
  }
  diag.label(span, `${describeAnyPlace(cx, use.place, { hidesVariants: true })} ${verb} here but it ${state}`);
  const comesBefore = (other: Span) => compareSpans(other, span) < 0 && !other.overlaps(span);
  const earlier = branches.filter(([branch]) => comesBefore(branch));
  for (const [branch, text] of earlier) diag.label(branch, text);
  if (earlier.length === 0) {
    for (const init of inits.filter(comesBefore)) diag.label(init, 'binding initialized here in some conditions');
  }
  diag.label(declaration, 'binding declared here but left uninitialized');
  if (isNeverInitialized && !isAssignment) suggestValue(cx, diag, named, declaration);
  return diag;
}

function suggestValue(cx: BorrowCheck, diag: Diag, place: Place, declaration: Span): void {
  const statement = letBinding(cx, declaration);
  const value = exampleValue(cx.tcx, cx.env, cx.ty(place));
  if (!statement || statement.init || value === undefined) return;
  const end = (statement.ty?.span ?? declaration).shrinkToHi();
  diag.suggest(end, 'consider assigning a value', ` = ${value}`, 'MaybeIncorrect', 'verbose');
}

/** Whether one of the branch's own statements is among the initializations. */
function initializes(branch: hir.Node, inits: readonly Span[]): boolean {
  let found = false;
  walk(branch, (node) => {
    if (node.node !== 'Stmt') return true;
    found ||= node.kind === 'Semi' && inits.some((init) => init.equals(node.expr.span));
    return false;
  });
  return found;
}

/** Labels for the branches of an `if` or a `match` that leave out what another of its branches initializes. */
function skippingBranches(expr: hir.Expr, inits: readonly Span[], name: string): SpanLabel[] {
  const outcome = `${name} is not initialized`;
  if (expr.kind === 'Match') {
    const skipping = expr.arms.filter((arm) => !initializes(arm, inits));
    if (skipping.length === expr.arms.length) return [];
    const goOn = skipping.filter(({ body, guard }) => guard || expr.source === 'ForLoopDesugar' || body.kind !== 'Ret');
    return goOn.map(({ pat, guard }): SpanLabel => {
      if (expr.source === 'ForLoopDesugar')
        return [expr.scrutinee.span, `if the \`for\` loop runs 0 times, ${outcome}`];
      if (guard) return [pat.span.to(guard.span), `if this pattern and condition are matched, ${outcome}`];
      return [pat.span, `if this pattern is matched, ${outcome}`];
    });
  }
  if (expr.kind !== 'If') return [];
  const { cond, thenExpr, elseExpr } = expr;
  const inThen = initializes(thenExpr, inits);
  if (inThen === (elseExpr !== undefined && initializes(elseExpr, inits))) return [];
  if (!inThen) return [[cond.span, `if this condition is \`true\`, ${outcome}`]];
  if (!elseExpr) {
    return [
      [cond.span, `if this \`if\` condition is \`false\`, ${outcome}`],
      [expr.span.shrinkToHi(), `an \`else\` arm might be missing here, initializing ${name}`],
    ];
  }
  if (elseExpr.span.desugaringKind === 'WhileLoop') {
    return [[cond.span, `if this condition isn't met and the \`while\` loop runs 0 times, ${outcome}`]];
  }
  return [
    [
      thenExpr.span.shrinkToHi().until(elseExpr.span),
      `if the \`if\` condition is \`false\` and this \`else\` arm is executed, ${outcome}`,
    ],
  ];
}
