// The MIR that is evaluated: that of a body which has passed every check.

import type { Body } from '../mir/body.ts';
import { mirBuilt } from '../mir/build/index.ts';
import { reversePostorder } from '../mir/cfg.ts';
import { checkLiveness } from '../mir/checks/liveness/index.ts';
import { checkLiveDrops } from '../mir/const-check/check.ts';
import type { ConstOperand } from '../mir/nodes.ts';
import { mirPromoted } from '../mir/promote/index.ts';
import { Visitor } from '../mir/visit.ts';
import { present } from '../span/bug.ts';
import type { DefId } from '../span/def-id.ts';
import { InferCtxt } from '../traits/infer/context.ts';
import { mkObligation } from '../traits/obligation.ts';
import { ObligationCtxt } from '../traits/obligation-ctxt.ts';
import { EMPTY_ENV } from '../traits/param-env.ts';
import { defQuery } from '../types/define-query.ts';
import { walk } from '../types/fold.ts';
import { clausesOf } from '../types/generics.ts';
import { type TyCtxt, typeckRoot } from '../types/tcx.ts';
import type { Clause } from '../types/ty.ts';
import { Flags, HAS_LOCAL_NAMES, HAS_NON_REGION_PARAM } from '../types/ty.ts';
import { isKnownIllFormed } from '../wfcheck/wf-context.ts';
import { Halt } from './errors/failure.ts';
import { lintKnownPanics } from './known-panics/index.ts';
import type { Executable } from './machine/machine.ts';

class ConstantCollector extends Visitor {
  readonly found: ConstOperand[] = [];

  override visitConstant(constant: ConstOperand): void {
    if (constant.value.kind === 'Unevaluated') this.found.push(constant);
  }
}

function constantsIn(body: Body): ConstOperand[] {
  const collector = new ConstantCollector();
  for (const block of reversePostorder(body)) {
    for (let index = 0; index <= body.blocks[block].statements.length; index++)
      collector.visitLocation(body, { block, index });
  }
  return collector.found;
}

/** Nothing can call a body whose where clauses are false, so it is replaced by `unreachable`. */
function withoutCode(body: Body): Body {
  const terminator = {
    kind: 'Unreachable',
    span: body.def.kind === 'Const' ? body.def.span : body.span,
    scope: 0,
  } as const;
  return { ...body, blocks: [{ statements: [], terminator, isCleanup: false }] };
}

function hasImpossibleClauses(tcx: TyCtxt, def: DefId): boolean {
  // A higher-ranked clause is never tested ahead, and one that holds a constant may hold this very one.
  const isGlobal = (clause: Clause) =>
    !(clause.flags & (HAS_LOCAL_NAMES | Flags.ReBound)) &&
    !walk(clause).some(({ kind }) => kind === 'ConstUnevaluated');
  return cannotHold(tcx, clausesOf(tcx, typeckRoot(def)).filter(isGlobal));
}

export function cannotHold(tcx: TyCtxt, clauses: readonly Clause[]): boolean {
  if (clauses.length === 0) return false;
  const ocx = new ObligationCtxt(new InferCtxt(tcx, { ignoringRegions: true, revealAll: true }));
  const cause = ocx.infcx.dummyCause();
  for (const clause of clauses) ocx.register(mkObligation(cause, EMPTY_ENV, ocx.normalize(cause, EMPTY_ENV, clause)));
  return ocx.selectWherePossible().length > 0;
}

function knownInteger(tcx: TyCtxt, { value, ty, span }: ConstOperand): bigint | undefined {
  if (value.kind !== 'Unevaluated' || (value.args.flags | ty.flags) & HAS_NON_REGION_PARAM) return undefined;
  return tcx.providers.integerConst(tcx, value.def, value.args, span);
}

/** The body, then its promoted constants. */
const CHECKED_MIR = defQuery('elaborating drops for $', (tcx, def): readonly Executable[] | undefined => {
  const root = typeckRoot(def);
  const isTainted = tcx.providers.borrowck(tcx, root).isTainted || isKnownIllFormed(tcx, root);
  checkLiveness(tcx, def);
  const promotion = isTainted ? undefined : mirPromoted(tcx, def);
  if (!promotion) return undefined;
  checkLiveDrops(tcx, promotion.body);
  if (hasImpossibleClauses(tcx, def)) return [{ body: withoutCode(promotion.body), requiredConstants: [] }];
  lintKnownPanics(tcx, promotion.body, (constant) => knownInteger(tcx, constant));
  const requiredConstants = [...constantsIn(present(mirBuilt(tcx, def), 'MIR')), ...promotion.fallible];
  const promoteds = promotion.promoteds.map((body) => ({ body, requiredConstants: constantsIn(body) }));
  return [{ body: promotion.body, requiredConstants }, ...promoteds];
});

/** Runs the checks and lints that come after borrow checking. */
export const checkLoweredBody = (tcx: TyCtxt, def: DefId): boolean => tcx.run(CHECKED_MIR, def) !== undefined;

const MIR_FOR_CTFE = defQuery('caching mir of $ for CTFE', (tcx, def) => tcx.run(CHECKED_MIR, def));

/** Undefined for the library, which has no bodies. Throws a `Halt` if the body has errors. */
export function executableOf(tcx: TyCtxt, def: DefId, promoted?: number): Executable | undefined {
  return tcx.inCrateOf(def, (home) => {
    const bodies = home.hir.bodyOf(def) && home.run(MIR_FOR_CTFE, def);
    if (!bodies) throw new Halt('Tainted');
    return bodies[(promoted ?? -1) + 1];
  });
}
