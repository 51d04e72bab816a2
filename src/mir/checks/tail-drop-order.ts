// The lint `tail_expr_drop_order`: destructors that the 2024 edition would run in another order.

import { unsupported } from '../../diagnostics/abort.ts';
import type { Diag } from '../../diagnostics/diagnostic.ts';
import { droppedParts, hasSignificantDrop } from '../../layout/needs-drop.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { hasAttr } from '../../syntax/attr.ts';
import { paramEnv } from '../../traits/param-env.ts';
import { dropImplOf } from '../../types/adt.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { ParamEnv, Ty } from '../../types/ty.ts';
import { type Body, CAPTURE_STRUCT_LOCAL, lintRootOf, terminatorLocation } from '../body.ts';
import { successors, unwindOf } from '../cfg.ts';
import { gatherMoves } from '../dataflow/gather-moves.ts';
import { maybeInitialized } from '../dataflow/initialized.ts';
import type { BlockId, Local } from '../nodes.ts';
import { asLocal } from '../places.ts';

interface Overtaken {
  /** What is dropped after the tail expression, and before its temporary. */
  readonly locals: readonly Local[];
  readonly dropSpan: Span | undefined;
}

export function checkTailDropOrder(tcx: TyCtxt, body: Body): void {
  if (!body.blocks.some(({ statements }) => statements.some(({ kind }) => kind === 'DropHint'))) return;
  const env = paramEnv(tcx, body.def);
  const isSignificant = (local: Local) => hasSignificantDrop(tcx, env, body.locals[local].ty);
  const initialized = maybeInitialized(body, gatherMoves(tcx, body));
  const isHeldAt = (local: Local, block: BlockId) => initialized.before(terminatorLocation(body, block)).has(local);
  for (const [block, { statements }] of body.blocks.entries()) {
    const temporaries = statements
      .flatMap((hint) => (hint.kind === 'DropHint' ? hint.local : []))
      .filter(isSignificant);
    if (temporaries.length === 0) continue;
    // rustc also follows the paths on which a waiting coroutine is dropped, and those have no hints here.
    if (body.coroutine) unsupported(body.locals[temporaries[0]].span, 'the lint `tail_expr_drop_order` in a coroutine');
    const [first, ...others] = temporaries.map((temporary) => findOvertaken(body, block, temporary, isHeldAt));
    const isCapture = (local: Local) => body.def.kind === 'Closure' && local === CAPTURE_STRUCT_LOCAL;
    const later = first.locals
      .filter((local) => others.every(({ locals }) => locals.includes(local)))
      .filter((local) => !temporaries.includes(local) && !isCapture(local) && isSignificant(local))
      .sort((a, b) => a - b);
    if (later.length === 0) continue;
    const decl = body.locals[temporaries[0]];
    tcx.lint(
      'tail_expr_drop_order',
      lintRootOf(body, decl),
      decl.span,
      'relative drop order changing in Rust 2024',
      (diag) => explain(tcx, diag, body, temporaries, { locals: later, dropSpan: first.dropSpan }),
    );
  }
}

/** Follows the body without unwinding, up to where the temporary is dropped today. */
function findOvertaken(
  body: Body,
  start: BlockId,
  temporary: Local,
  isHeldAt: (local: Local, block: BlockId) => boolean,
): Overtaken {
  const locals = new Set<Local>();
  let dropSpan: Span | undefined;
  const reached = new Set([start]);
  for (const block of reached) {
    const { terminator, statements } = body.blocks[block];
    if (block !== start && statements.some((end) => end.kind === 'StorageDead' && end.local === temporary)) continue;
    const dropped = terminator.kind === 'Drop' ? asLocal(terminator.place) : undefined;
    if (dropped === temporary) {
      dropSpan ??= terminator.span;
      continue;
    }
    if (dropped !== undefined && isHeldAt(dropped, block)) locals.add(dropped);
    for (const next of successors(terminator)) if (next !== unwindOf(terminator)) reached.add(next);
  }
  return { locals: dropSpan ? [...locals] : [], dropSpan };
}

/** The outermost `Drop` impls that do more than free memory. */
function significantDestructors(tcx: TyCtxt, env: ParamEnv, root: Ty): DefId[] {
  const impls = new Set<DefId>();
  const reached = new Set([root]);
  for (const ty of reached) {
    const isContainer = ty.kind === 'Adt' && hasAttr(tcx.attrs(ty.def), 'rustc_insignificant_dtor');
    const impl = ty.kind === 'Adt' && !isContainer ? dropImplOf(tcx, ty.def) : undefined;
    if (impl) impls.add(impl);
    else
      for (const part of (isContainer ? ty.args : droppedParts(tcx, env, ty)) ?? [])
        if (part.sort === 'Ty') reached.add(part);
  }
  return [...impls];
}

function explain(
  tcx: TyCtxt,
  diag: Diag,
  body: Body,
  temporaries: readonly Local[],
  { locals, dropSpan }: Overtaken,
): void {
  // A variable that shadows another goes by a number too.
  const isNamed = (local: Local) =>
    locals.find((other) => body.locals[other].name === body.locals[local].name) === local && !!body.locals[local].name;
  const unnamed = [...locals, ...temporaries].filter((local) => !isNamed(local));
  for (const local of [...temporaries, ...locals]) {
    const { span, ty } = body.locals[local];
    const written = isNamed(local) ? body.locals[local].name : undefined;
    const name = `\`${written ?? `#${unnamed.indexOf(local) + 1}`}\``;
    diag.label(
      span,
      written
        ? `${name} calls a custom destructor`
        : `this value will be stored in a temporary; let us call it ${name}`,
    );
    for (const impl of significantDestructors(tcx, paramEnv(tcx, body.def), ty)) {
      diag.note(`${name} invokes this custom destructor`, tcx.defSpan(impl));
    }
    diag.label(
      span,
      temporaries.includes(local)
        ? `up until Edition 2021 ${name} is dropped last but will be dropped earlier in Edition 2024`
        : `${name} will be dropped later as of Edition 2024`,
    );
  }
  if (dropSpan)
    diag.label(
      dropSpan,
      'now the temporary value is dropped here, before the local variables in the block or statement',
    );
  diag.note(
    'most of the time, changing drop order is harmless; inspect the `impl Drop`s for side effects like releasing locks or sending messages',
  );
}
