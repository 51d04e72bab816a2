// `unconditional_recursion`: a function that calls itself, or a destructor that drops its own type, on every path.

import { compareSpans, type Span } from '../../span/span.ts';
import { resolveInstance } from '../../traits/instance.ts';
import { paramEnv } from '../../traits/param-env.ts';
import { identityArgs } from '../../types/generics.ts';
import { nodeOf } from '../../types/hir-nodes.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { type Body, START_BLOCK, terminatorLocation } from '../body.ts';
import { successors, unwindOf } from '../cfg.ts';
import { gatherMoves } from '../dataflow/gather-moves.ts';
import { maybeUninitialized } from '../dataflow/initialized.ts';
import type { BlockId, Terminator } from '../nodes.ts';
import { operandTy, placeTy } from '../places.ts';

type IsRecursive = (terminator: Terminator, block: BlockId) => boolean;

/** Unwinding counts only where there is no other way on. */
function realSuccessors(terminator: Terminator): readonly BlockId[] {
  if (terminator.kind === 'FalseEdge') return [terminator.target];
  const all = successors(terminator);
  return all.length > 1 && unwindOf(terminator) !== undefined ? all.slice(0, -1) : all;
}

/** The recursive sites that the paths end in; none if a path leaves the body or loops. */
function unavoidableSites(body: Body, isRecursive: IsRecursive): Span[] {
  const sites: Span[] = [];
  const states = new Map<BlockId, 'Entered' | 'Left'>();
  const stack = [{ block: START_BLOCK, isLeaving: false }];
  for (let step = stack.pop(); step; step = stack.pop()) {
    const { block, isLeaving } = step;
    const state = states.get(block);
    if (state === 'Entered' && !isLeaving) return [];
    states.set(block, state ? 'Left' : 'Entered');
    if (state) continue;
    stack.push({ block, isLeaving: true });
    const { terminator } = body.blocks[block];
    const next = realSuccessors(terminator);
    if (isRecursive(terminator, block)) sites.push(terminator.span);
    else if (next.length === 0) return [];
    else for (const target of next) stack.push({ block: target, isLeaving: false });
  }
  return sites.sort(compareSpans);
}

function lintRecursion(tcx: TyCtxt, body: Body, isRecursive: IsRecursive): void {
  const sites = unavoidableSites(body, isRecursive);
  if (sites.length === 0) return;
  const span = tcx.defSpan(body.def);
  tcx.lint(
    'unconditional_recursion',
    nodeOf(tcx, body.def),
    span,
    'function cannot return without recursing',
    (diag) => {
      diag
        .label(span, 'cannot return without recursing')
        .help('a `loop` may express intention better if this is on purpose');
      for (const site of sites) diag.label(site, 'recursive call site');
    },
  );
}

export function checkCallRecursion(tcx: TyCtxt, body: Body): void {
  const { def } = body;
  if (def.kind !== 'Fn' && def.kind !== 'AssocFn') return;
  // A trait's default may call the same method of another type.
  const traitArgs = def.parent?.kind === 'Trait' ? identityArgs(tcx, def.parent) : [];
  lintRecursion(tcx, body, (terminator) => {
    const ty = terminator.kind === 'Call' ? operandTy(tcx, body, terminator.func) : undefined;
    if (ty?.kind !== 'FnDef' || ty.def.name !== def.name) return false;
    const instance = resolveInstance(tcx, paramEnv(tcx, def), ty.def, ty.args);
    const callee = typeof instance === 'string' ? ty : instance;
    return callee.def === def && traitArgs.every((arg, at) => arg.sort === 'Region' || arg === callee.args[at]);
  });
}

export function checkDropRecursion(tcx: TyCtxt, body: Body): void {
  const implemented = body.def.kind === 'AssocFn' ? tcx.associatedItem(body.def).traitItem : undefined;
  const self = body.argCount === 1 ? body.locals[1].ty : undefined;
  if (!tcx.isLangItem(implemented?.parent, 'drop') || self?.kind !== 'Ref') return;
  const moves = gatherMoves(tcx, body);
  const uninitialized = maybeUninitialized(body, moves);
  lintRecursion(tcx, body, (terminator, block) => {
    if (terminator.kind !== 'Drop' || placeTy(tcx, body, terminator.place) !== self.pointee) return false;
    const path = moves.exactPath(terminator.place);
    return !path || !uninitialized.before(terminatorLocation(body, block)).has(path.index);
  });
}
