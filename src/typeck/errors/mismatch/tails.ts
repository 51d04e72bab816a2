// A block without a value: the semicolon to remove, or the variable to return.

import type { Diag, Edit } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import { innermostBlock } from '../../../hir/inspect/exprs.ts';
import { asExpr, fnOfBody, isOwner } from '../../../hir/inspect/nodes.ts';
import { localOf, traitOfBound } from '../../../hir/inspect/paths.ts';
import { bindingsOf } from '../../../hir/inspect/patterns.ts';
import type { Span } from '../../../span/span.ts';
import { referencesError } from '../../../types/fold.ts';
import { TYPES } from '../../../types/make.ts';
import type { Ty } from '../../../types/ty.ts';
import type { FnCtxt } from '../../context.ts';
import { patch } from '../wording.ts';
import type { Mismatch } from './report.ts';
import { suggestBoxing } from './wrappers.ts';

/** The function to blame for a body without a value. A trait's provided method is blamed at the body itself. */
export function fnMissingTail(block: hir.Block): ReturnType<typeof fnOfBody> {
  return block.parent?.parent?.node === 'TraitItem' ? undefined : fnOfBody(block);
}

export function explainMissingTail(fcx: FnCtxt, diag: Diag, block: hir.Block, expected: Ty | undefined): void {
  const [first] = block.stmts;
  // `if Some(x) = y` was taken for a destructuring assignment.
  if (expected === TYPES.bool && first?.kind === 'Let' && first.local.source === 'AssignDesugar') {
    patch(diag, 'consider adding `let`', [[block.span.shrinkToLo(), 'let ']]);
  } else if (expected) {
    const removal = removableSemicolon(fcx, block, expected);
    if (removal?.needsBoxing)
      diag.suggest(
        removal.span,
        'consider removing this semicolon and boxing the expression',
        '',
        'HasPlaceholders',
        'verbose',
      );
    else if (removal)
      diag.suggest(removal.span, 'remove this semicolon to return this value', '', 'MachineApplicable', 'short');
    else suggestReturningBinding(fcx, diag, block, expected);
    if (!first) suggestBoxing(fcx, diag, { expr: block, found: TYPES.unit, expected });
  }
  const fn = fnMissingTail(block);
  if (fn) diag.label(fn.ident.span, 'implicitly returns `()` as its body has no tail or `return` expression');
}

/** A variable is `()` because the block that initializes it has no tail. */
export function explainUnitVariable(fcx: FnCtxt, diag: Diag, { expr, found, expected }: Mismatch): void {
  const declaration = found === TYPES.unit ? localOf(expr)?.parent : undefined;
  const block =
    declaration?.node === 'LetStmt' && !declaration.ty ? asExpr(declaration.init, 'Block')?.block : undefined;
  if (!block || block.expr) return;
  const removal = removableSemicolon(fcx, block, expected);
  if (removal) diag.suggest(removal.span, 'remove this semicolon', '', 'MachineApplicable', 'short');
  else diag.label(block.span, `this ${block.stmts.length === 0 ? 'empty ' : ''}block is missing a tail expression`);
}

/** A block ends in a variable that is `()` because the branches of its initializer end in `;`. */
export function suggestRemovingBranchSemicolons(fcx: FnCtxt, diag: Diag, { expr, found, expected }: Mismatch): void {
  const declaration = found === TYPES.unit ? localOf(expr)?.parent : undefined;
  const init = declaration?.node === 'LetStmt' ? declaration.init : undefined;
  const arms = asExpr(init, 'Match')?.arms.map(({ body }) => body) ?? [];
  for (const branch of init?.kind === 'If' ? [init.thenExpr, init.elseExpr] : arms) {
    const removal = branch?.kind === 'Block' && removableSemicolon(fcx, branch.block, expected);
    if (removal)
      diag.suggest(removal.span, 'remove this semicolon to return this value', '', 'MachineApplicable', 'short');
  }
}

interface Semicolon {
  readonly span: Span;
  /** The value is another `impl Trait` of the same traits. */
  readonly needsBoxing: boolean;
}

function haveSameTraits({ tcx }: FnCtxt, a: Ty, b: Ty): boolean {
  const [left, right] = [a, b].map((ty) => {
    const node = ty.kind === 'Alias' ? tcx.hirNode(ty.def) : undefined;
    return node?.node === 'OpaqueTy' ? node.bounds.map(traitOfBound) : undefined;
  });
  return !!left && left.length === right?.length && left.every((trait, at) => trait === right[at]);
}

/** The `;` after the last statement, if that statement's value would do. */
export function removableSemicolon(fcx: FnCtxt, outer: hir.Block, expected: Ty): Semicolon | undefined {
  const block = innermostBlock(outer);
  const last = block.expr ? undefined : block.stmts.at(-1);
  const ty = last?.kind === 'Semi' ? fcx.tyOf(last.expr) : undefined;
  if (last?.kind !== 'Semi' || !ty || referencesError(ty)) return undefined;
  const needsBoxing = !fcx.canEq(ty, expected);
  if (needsBoxing && !haveSameTraits(fcx, ty, expected)) return undefined;
  const span = last.span.findAncestorInSameCtxt(block.span) ?? last.span;
  // The span of a macro call leaves out its `;`.
  const hasSemicolon = !last.expr.span.fromExpansion || fcx.snippet(span)?.endsWith(';');
  const rest = hasSemicolon ? '' : /^\s*;/.exec(fcx.tcx.sourceMap.textAfter(span))?.[0];
  if (rest === undefined) return undefined;
  const end = span.withHi(span.hi + rest.length);
  return { span: end.withLo(end.hi - 1), needsBoxing };
}

export function suggestReturningBinding(fcx: FnCtxt, diag: Diag, outer: hir.Block, expected: Ty): boolean {
  const { sourceMap } = fcx.tcx;
  const block = innermostBlock(outer);
  if (block.expr) return false;
  const holder = block.parent?.parent;
  const pats = block.stmts.toReversed().flatMap((stmt) => (stmt.kind === 'Let' ? [stmt.local.pat] : []));
  const body =
    isOwner(holder) && holder.kind === 'Fn' && 'body' in holder ? holder.body : asExpr(holder, 'Closure')?.body;
  if (body) pats.push(...body.params.map(({ pat }) => pat));
  else if (holder?.node === 'Arm') pats.push(holder.pat);
  const condition = asExpr(holder, 'If');
  if (condition && condition.thenExpr === block.parent && condition.cond.kind === 'Let') pats.push(condition.cond.pat);
  const all = pats.flatMap(bindingsOf);
  const fitting = all.filter((binding) => {
    const ty = fcx.tyOf(binding);
    const isShadowed = all.find(({ ident }) => ident.name === binding.ident.name) !== binding;
    return ty && !isShadowed && !referencesError([ty, expected]) && fcx.canEq(ty, expected);
  });
  if (fitting.length === 0 || fitting.length > 2) return false;
  if (fitting.length > 1) {
    diag.note(
      'consider returning one of these bindings',
      fitting.map(({ ident }) => ident.span),
    );
    return true;
  }
  const { name } = fitting[0].ident;
  const statement = block.stmts.at(-1)?.span.findAncestorInside(block.span);
  const last = statement && sourceMap.extendWhile(statement, (char) => char === ';');
  const separator = last && sourceMap.isMultiline(block.span) ? `\n${sourceMap.indentationBefore(last)}` : ' ';
  const inside = block.span.withLo(block.span.lo + 1).withHi(block.span.hi - 1);
  let edit: Edit = [inside, ` ${name} `];
  if (last) edit = [last.shrinkToHi(), separator + name];
  else if (sourceMap.isMultiline(block.span)) {
    const next = sourceMap.extendWhile(inside.shrinkToLo(), (char) => /\s/.test(char)).shrinkToHi();
    edit = [next, `${name}\n${sourceMap.indentationBefore(next)}`];
  }
  return patch(diag, `consider returning the local binding \`${name}\``, [edit]);
}
