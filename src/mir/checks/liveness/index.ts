// `unused_variables` and `unused_assignments`: finds the stores of a body that nothing reads.

import type { DefId } from '../../../span/def-id.ts';
import { hasAttr } from '../../../syntax/attr.ts';
import { defQuery } from '../../../types/define-query.ts';
import { type TyCtxt, typeckRoot } from '../../../types/tcx.ts';
import { type Body, CAPTURE_STRUCT_LOCAL, localKind, START_BLOCK } from '../../body.ts';
import { postorder } from '../../cfg.ts';
import type { BitSet } from '../../dataflow/bit-set.ts';
import { DataflowResults } from '../../dataflow/framework.ts';
import type { BasicBlock, Place, SourceInfo } from '../../nodes.ts';
import { mirPromoted } from '../../promote/index.ts';
import { LiveVariables } from './analysis.ts';
import { reportDeadStores, reportUnusedVariable } from './report.ts';
import { type Store, type Tracked, TrackedVariables } from './variables.ts';

const NONE: ReadonlySet<number> = new Set();

/** What an `FnMut` closure leaves in its captures is there when it is called again, even after a panic. */
function withReentry(body: Body): Body {
  const self = body.def.kind === 'Closure' ? body.locals[CAPTURE_STRUCT_LOCAL].ty : undefined;
  if (self?.kind !== 'Ref' || !self.mutable || self.pointee.kind !== 'Closure') return body;
  const blocks = body.blocks.map((block): BasicBlock => {
    const { kind, span, scope } = block.terminator;
    const leaves = kind === 'Return' || kind === 'UnwindResume';
    return leaves ? { ...block, terminator: { kind: 'Goto', span, scope, target: START_BLOCK } } : block;
  });
  return { ...body, blocks };
}

/** One assignment may be built several times, as in a guard or on the path of unwinding. */
function addStore({ stores }: Tracked, store: Store): void {
  const key = `${store.kind}:${store.span.key}:${store.scope}`;
  const known = stores.get(key);
  if (known) {
    known.isLive ||= store.isLive;
    known.isDirect &&= store.isDirect;
  } else stores.set(key, store);
}

function recordStores(body: Body, variables: TrackedVariables, results: DataflowResults): void {
  const record = (place: Place, { span, scope }: SourceInfo, live: BitSet): void => {
    const access = variables.accessOf(place);
    if (!access || access.extent === 'Indirect') return;
    const { variable, extent } = access;
    addStore(variable, { kind: 'Assign', span, scope, isLive: live.has(variable.index), isDirect: extent === 'Whole' });
  };
  const recordDrop = (place: Place): void => {
    const access = variables.accessOf(place);
    if (access?.extent === 'Whole') access.variable.isEverDropped = true;
  };
  for (const block of postorder(body)) {
    const { statements, terminator } = body.blocks[block];
    const live = results.onEntry(block);
    if (terminator.kind === 'Drop') recordDrop(terminator.place);
    if (terminator.kind === 'Call' || terminator.kind === 'Yield') {
      const place = terminator.kind === 'Call' ? terminator.destination : terminator.resumeArg;
      record(place, terminator, live);
      recordDrop(place);
    }
    for (let index = statements.length; index >= 0; index--) {
      const statement = statements.at(index);
      if (statement?.kind === 'Assign') record(statement.place, statement, live);
      results.apply(live, { block, index });
    }
    if (block === START_BLOCK) recordEntry(body, variables, live);
  }
}

function recordEntry(body: Body, variables: TrackedVariables, live: BitSet): void {
  for (const variable of variables.all) {
    const { capture, local, span, index } = variable;
    if (capture?.isByRef || localKind(body, local) !== 'Arg') continue;
    const kind = capture ? 'Capture' : 'Param';
    addStore(variable, { kind, span, scope: body.locals[local].scope, isLive: live.has(index), isDirect: true });
  }
}

/** A guard sees a variable through a local of its own. */
function mergeGuards(body: Body, variables: TrackedVariables): void {
  for (const seen of variables.all) {
    const { info } = body.locals[seen.local];
    const variable = info.kind === 'RefForGuard' ? variables.ofLocal(info.local) : undefined;
    if (!variable) continue;
    variable.isEverLive ||= seen.isEverLive;
    for (const store of seen.stores.values()) addStore(variable, store);
    seen.stores.clear();
  }
}

function isExempt(tcx: TyCtxt, def: DefId): boolean {
  const { parent } = typeckRoot(def);
  return parent?.kind === 'Impl' && hasAttr(tcx.attrs(parent), 'automatically_derived');
}

const CHECK_LIVENESS = defQuery('checking liveness of variables in `$`', (tcx, def): ReadonlySet<number> => {
  const built = isExempt(tcx, def) ? undefined : mirPromoted(tcx, def)?.body;
  const variables = built && new TrackedVariables(tcx, built);
  if (!variables) return NONE;
  const body = withReentry(built);
  const analysis = new LiveVariables(body, variables, (closure) => checkLiveness(tcx, closure));
  recordStores(body, variables, new DataflowResults(body, analysis));
  mergeGuards(body, variables);
  const isDead = ({ stores }: Tracked) =>
    [...stores.values()].some(({ kind, isLive }) => kind === 'Capture' && !isLive);
  const deadCaptures = new Set(variables.captures.flatMap((variable, field) => (isDead(variable) ? field : [])));
  for (const variable of variables.all)
    if (!variable.isEverLive && !variable.capture) reportUnusedVariable(tcx, body, variable);
  for (const variable of variables.all) reportDeadStores(tcx, body, variable);
  return deadCaptures;
});

/** Gives the fields of a closure whose captured value it never reads. */
export function checkLiveness(tcx: TyCtxt, def: DefId): ReadonlySet<number> {
  return tcx.run(CHECK_LIVENESS, def);
}
