// Reports a failed evaluation with the calls that led to it, and one that takes too long.

import { unsupported } from '../../diagnostics/abort.ts';
import { Diag, MultiSpan } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { lintRootOf } from '../../mir/body.ts';
import { type DefId, LIBRARY_ARENA } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { hasAttr } from '../../syntax/attr.ts';
import { nodeOf } from '../../types/hir-nodes.ts';
import { defPathStr, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { GenericArgs, Ty } from '../../types/ty.ts';
import type { GlobalId, Machine } from '../machine/machine.ts';
import { noteRawBytes } from './dump.ts';
import type { Failure } from './failure.ts';

interface Step {
  readonly def: DefId;
  readonly args: GenericArgs;
  readonly span: Span;
  /** The type whose drop glue this is. */
  readonly dropped?: Ty;
}

/** More repeats of a call than this are counted, and not listed. */
const MAX_REPEATS = 3;

const showGlobal = (tcx: TyCtxt, { def, args }: GlobalId): string => defPathStr(tcx, def, args, { paths: 'full' });

/** From the constant inwards. A `#[track_caller]` function blames its caller. */
function backtrace({ tcx, stack }: Machine, { inside }: Failure): Step[] {
  const steps = stack.map(({ routine: { body, args }, site }) => ({ def: body.def, args, span: site.span }));
  const shown = steps.filter(({ def }, at) => at === 0 || !hasAttr(tcx.attrs(def), 'track_caller'));
  return [...shown, ...inside.map((call) => ({ ...call, span: tcx.defSpan(call.def) }))];
}

function noteCalls(tcx: TyCtxt, diag: Diag, calls: readonly Step[]): void {
  const isSame = (a: Step, b: Step | undefined) => a.def === b?.def && a.args === b.args && a.span.equals(b.span);
  for (let at = 0; at < calls.length; at++) {
    const call = calls[at];
    const shim = call.dropped ? ` - shim(Some(${tyToString(tcx, call.dropped)}))` : '';
    const inside = `inside \`${defPathStr(tcx, call.def, call.args)}${shim}\``;
    let repeats = 0;
    while (isSame(call, calls[at + repeats + 1])) repeats++;
    if (repeats >= MAX_REPEATS) {
      diag.note(`[... ${repeats} additional calls ${inside} ...]`, call.span);
      at += repeats;
    }
    const spans = new MultiSpan([call.span]);
    if (at === calls.length - 1 && call.def.krate.arena !== LIBRARY_ARENA)
      spans.label(call.span, 'the failure occurred here');
    diag.note(inside, spans);
  }
}

export function reportFailure(machine: Machine, failure: Failure): void {
  const { tcx, root } = machine;
  const [outermost, ...calls] = backtrace(machine, failure);
  const span = outermost?.span ?? tcx.defSpan(root.def);
  const diag = tcx.dcx.error(span, failure.message).code('E0080');
  diag.label(
    span,
    `evaluation of \`${showGlobal(tcx, root)}\` failed ${calls.length > 0 ? 'inside this call' : 'here'}`,
  );
  noteCalls(tcx, diag, calls);
  for (const help of failure.details.helps ?? []) diag.help(help);
  if (failure.details.dump) noteRawBytes(tcx, diag, failure.details.dump);
  diag.emit();
}

export function noteErroneous(tcx: TyCtxt, span: Span): void {
  if (!span.isDummy) new Diag(tcx.dcx, 'note', span, 'erroneous constant encountered').emit();
}

const LONG_RUNNING = 'constant evaluation is taking a long time';

/** Whether the lint is denied, which ends the evaluation. */
export function lintLongRunning({ tcx, stack, span, root }: Machine): boolean {
  const frame = stack.findLast(({ routine }) => routine.body.def.isLocal);
  const node = frame ? lintRootOf(frame.routine.body, frame.site) : nodeOf(tcx, tcx.sess.krate.root);
  const errorsBefore = tcx.dcx.errorCount;
  tcx.lint('long_running_const_eval', node, span, LONG_RUNNING, (diag) =>
    diag
      .note(
        "this lint makes sure the compiler doesn't get stuck due to infinite loops in const eval.\nIf your compilation actually takes a long time, you can safely allow the lint",
      )
      .help('the constant being evaluated', tcx.defSpan(root.def)),
  );
  return tcx.dcx.errorCount > errorsBefore;
}

export function warnStillRunning({ tcx, span, root, steps }: Machine): void {
  const diag = tcx.dcx
    .warning(span, LONG_RUNNING)
    .label(span, 'the const evaluator is currently interpreting this expression');
  diag.origin = String(steps);
  diag.help('the constant being evaluated', tcx.defSpan(root.def)).emit();
}

export type InternProblem = 'Dangling' | 'Mutable' | 'Heap' | 'Partial';

export function reportUninternable(tcx: TyCtxt, { def, promoted }: GlobalId, problem: InternProblem): void {
  const span = tcx.defSpan(def);
  if (problem === 'Heap') {
    tcx.dcx
      .error(span, 'encountered `const_allocate` pointer in final value that was not made global')
      .note('use `const_make_global` to turn allocated pointers into immutable globals before returning')
      .emit();
    return;
  }
  let kind = 'constant';
  if (def.kind === 'Static') kind = tcx.isMutableStatic(def) ? 'mutable static' : 'static';
  if (promoted !== undefined) kind = 'promoted';
  const diag = tcx.dcx.error(span, `encountered ${problem.toLowerCase()} pointer in final value of ${kind}`);
  if (problem === 'Partial') {
    diag.note(
      'while pointers can be broken apart into individual bytes during const-evaluation, only complete pointers (with all their bytes in the right order) are supported in the final value',
    );
  }
  diag.emit();
}

export function refuseOpaque({ span }: Machine): never {
  return unsupported(span, "decisions at compile time by the results of some of the library's functions");
}

export function reportNoTree(tcx: TyCtxt, span: Span, id: GlobalId, why: 'TooBig' | 'Unreadable'): void {
  const name = showGlobal(tcx, id);
  if (why === 'TooBig') tcx.dcx.error(span, `maximum number of nodes exceeded in constant ${name}`).emit();
  else {
    const diag = tcx.dcx.error(span, `constant ${name} cannot be used as pattern`);
    diag.note('constants that reference mutable or external memory cannot be used as patterns').emit();
  }
}

export function lintDependsOnParams(tcx: TyCtxt, def: DefId): void {
  const message = 'cannot use constants which depend on generic parameters in types';
  tcx.lint('const_evaluatable_unchecked', nodeOf(tcx, def), tcx.defSpan(def), message);
}

export function lintKnownOverflow(tcx: TyCtxt, node: hir.Node, span: Span, label: string): void {
  tcx.lint('arithmetic_overflow', node, span, 'this arithmetic operation will overflow', (diag) =>
    diag.label(span, label),
  );
}

export function lintKnownPanic(tcx: TyCtxt, node: hir.Node, span: Span, label: string): void {
  tcx.lint('unconditional_panic', node, span, 'this operation will panic at runtime', (diag) =>
    diag.label(span, label),
  );
}

export function reportNestedThreadLocal(tcx: TyCtxt, def: DefId): void {
  const message =
    '#[thread_local] does not support implicit nested statics, please create explicit static items and refer to them instead';
  tcx.dcx.error(tcx.defSpan(def), message).emit();
}
