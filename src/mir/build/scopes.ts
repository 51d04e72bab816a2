// Entering and leaving scopes: drops are scheduled in them, and run on every way out.

import type * as hir from '../../hir/hir.ts';
import { present } from '../../span/bug.ts';
import { pushTo } from '../../span/collections.ts';
import type { Span } from '../../span/span.ts';
import type { ExprOf } from '../../thir/nodes.ts';
import type { Scope } from '../../thir/scopes/tree.ts';
import type { BlockId, Local, Operand, Place, Rvalue } from '../nodes.ts';
import { localPlace } from '../places.ts';
import type { Builder } from './context.ts';
import { buildExitTree } from './drop-trees.ts';
import { DropTree, OpenScope, type ScheduledDrop } from './scope-stack.ts';

export const localScope = (b: Builder): Scope => b.scopes.innermost.regionScope;

export function pushScope(b: Builder, regionScope: Scope): void {
  b.scopes.open.push(new OpenScope(regionScope, b.sourceScope));
}

export function popScope(b: Builder): void {
  const { scopes } = b;
  const { drops, moved, dropHints, regionScope } = scopes.innermost;
  const hintAfter = (count: number) => {
    for (const local of dropHints?.get(count)?.toReversed() ?? [])
      b.push(b.tcx.sourceMap.endPoint(regionScope.span), { kind: 'DropHint', local });
  };
  const unwinds = drops.some(({ kind }) => kind === 'Value');
  const unwindNodes = unwinds ? [scopes.exitNode(scopes.unwindDrops, scopes.open.length - 1)] : [];
  if (unwinds)
    for (const [at, drop] of drops.entries()) unwindNodes.push(scopes.unwindDrops.add(drop, unwindNodes[at]));
  for (let at = drops.length - 1; at >= 0; at--) {
    if (dropHints) hintAfter(at + 1);
    const { kind, local, span, scope } = drops[at];
    if (kind === 'Storage') b.push(span, { kind: 'StorageDead', local }, scope);
    if (kind === 'Storage' || moved?.has(local)) continue;
    scopes.unwindDrops.enter(b.block, unwindNodes[at]);
    const target = b.newBlock();
    b.terminate(
      span,
      { kind: 'Drop', place: localPlace(local), target, unwind: undefined, replace: false },
      b.block,
      scope,
    );
    b.block = target;
  }
  if (dropHints) hintAfter(0);
  scopes.open.pop();
}

const hasAttrs = (node: hir.Node | undefined): boolean => !!node && 'attrs' in node && node.attrs.length > 0;

/** Opens a source scope if `node` may set lint levels. The caller puts `sourceScope` back. */
export function enterLintScope(b: Builder, node: hir.Node): void {
  if (!hasAttrs(node) && !(node.parent?.node === 'ExprField' && hasAttrs(node.parent))) return;
  b.sourceScope = b.sourceScopes.push({ span: node.span, parent: b.sourceScope, lintRoot: node }) - 1;
}

export function inScope<T>(b: Builder, regionScope: Scope, node: hir.Node | undefined, build: () => T): T {
  const { sourceScope } = b;
  if (node) enterLintScope(b, node);
  pushScope(b, regionScope);
  const built = build();
  popScope(b);
  b.sourceScope = sourceScope;
  return built;
}

/** Does nothing for what lives for ever, or has nothing to drop. */
export function scheduleDrop(
  b: Builder,
  regionScope: Scope | undefined,
  local: Local,
  kind: ScheduledDrop['kind'],
): void {
  if (!regionScope || (kind === 'Value' && !b.needsDrop(b.locals[local].ty))) return;
  const scope = b.scopes.change(regionScope);
  scope.end ??= b.tcx.sourceMap.endPoint(regionScope.span);
  scope.drops.push({ span: scope.end, scope: scope.sourceScope, local, kind });
}

/** For a temporary that outlives the tail expression in which it is made. */
export function scheduleDropHint(b: Builder, lifetime: Scope, local: Local): void {
  let tail = localScope(b).parent;
  while (tail?.temporaries === lifetime && tail !== lifetime && !tail.isShorterIn2024) tail = tail.parent;
  if (!tail?.isShorterIn2024 || tail.temporaries !== lifetime) return;
  const scope = b.scopes.open.findLast(({ regionScope }) => regionScope === tail);
  if (!scope) return;
  scope.dropHints ??= new Map();
  pushTo(scope.dropHints, scope.drops.length, local);
}

export function unscheduleDrops(b: Builder, regionScope: Scope): void {
  b.scopes.change(regionScope).drops = [];
}

/** Spares the drop of a temporary that a call takes. */
export function recordMoved(b: Builder, operand: Operand): void {
  const scope = b.scopes.innermost;
  if (operand.kind !== 'Move' || operand.place.projection.length > 0) return;
  scope.moved ??= new Set();
  scope.moved.add(operand.place.local);
}

/** Lets `build` break out of the innermost scope. With a `loopBlock` it may also continue, and has no other way out. */
export function inBreakableScope(
  b: Builder,
  loopBlock: BlockId | undefined,
  destination: Place,
  span: Span,
  build: () => void,
): void {
  const depth = b.scopes.open.length;
  const [breaks, continues] = [new DropTree(depth), new DropTree(depth)];
  b.scopes.breakable.push({ regionScope: localScope(b), destination, breaks, continues });
  build();
  b.scopes.breakable.pop();
  const breakBlock = buildExitTree(b, breaks);
  if (loopBlock !== undefined) {
    buildExitTree(b, continues, loopBlock);
    b.block = breakBlock ?? b.newBlock();
  } else if (breakBlock !== undefined) b.join(span, b.block, breakBlock);
}

export function breakScope(b: Builder, expr: ExprOf<'Break' | 'Continue' | 'Return'>): void {
  const { breakable } = b.scopes;
  const found = expr.kind === 'Return' ? breakable[0] : breakable.findLast((each) => each.regionScope === expr.label);
  const { destination, breaks, continues } = present(found, 'scope to break out of');
  if (expr.kind !== 'Continue') {
    const { value } = expr;
    if (value) b.inFrame(b.subExprFrame, () => b.into(destination, value));
    else b.assignUnit(expr.span, destination);
  }
  b.scopes.exit(expr.kind === 'Continue' ? continues : breaks, b.block);
  b.unreachable(expr.span);
}

/** Gives the block where the conditions in `build` go if they fail, having left all but the first `depth` scopes. */
export function inIfThenScope(b: Builder, depth: number, build: () => void): BlockId {
  const outer = b.scopes.elseDrops;
  const elseDrops = new DropTree(depth);
  b.scopes.elseDrops = elseDrops;
  build();
  b.scopes.elseDrops = outer;
  return buildExitTree(b, elseDrops) ?? b.newBlock();
}

export function breakForElse(b: Builder, block: BlockId, span: Span): void {
  b.scopes.exit(present(b.scopes.elseDrops, 'enclosing condition'), block);
  b.terminate(span, { kind: 'Unreachable' }, block);
}

export function dropAndReplace(b: Builder, span: Span, place: Place, value: Rvalue): void {
  const from = b.block;
  const [target, unwind] = [b.newBlock(), b.newBlock(true)];
  for (const block of [target, unwind]) {
    b.block = block;
    b.assign(span, place, value);
  }
  b.block = from;
  b.terminateUnwinding(span, { kind: 'Drop', place, target, unwind, replace: true });
}
