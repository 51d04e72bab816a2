// Gathers the obligations of one item, proves them in its environment, and then checks their regions.

import { ItemLowerer } from '../collect/item-lowerer.ts';
import type * as hir from '../hir/hir.ts';
import { placeholderSpans } from '../hir/inspect/types.ts';
import { forEachChild } from '../hir/visit.ts';
import type { LangItem } from '../options/tables/known-items.ts';
import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { elaborateSpanned } from '../traits/elaborate.ts';
import { reportFulfillmentErrors } from '../traits/errors/report.ts';
import { InferCtxt } from '../traits/infer/context.ts';
import { normalizeOrReport } from '../traits/normalize-or-report.ts';
import { type Cause, type CauseCode, mkCause, mkObligation } from '../traits/obligation.ts';
import { ObligationCtxt } from '../traits/obligation-ctxt.ts';
import { EMPTY_ENV, paramEnv } from '../traits/param-env.ts';
import { normalizedAssumptions, unnormalizedAssumptions } from '../traits/regions/environment.ts';
import { checkRegions } from '../traits/regions/resolve.ts';
import { anonymizeBoundVars, eraseRegions } from '../types/binder.ts';
import { foldRegions, hasFlags, walk } from '../types/fold.ts';
import { ownerNode } from '../types/hir-nodes.ts';
import { mkWellFormed, RE_ERASED } from '../types/make.ts';
import { inScopeOf } from '../types/scoped-impls.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { HAS_ALIAS, HAS_LOCAL_NAMES, type ParamEnv, type Predicate, type Term, type Ty } from '../types/ty.ts';

export class WfCtxt {
  readonly infcx: InferCtxt;
  readonly ocx: ObligationCtxt;

  constructor(
    readonly tcx: TyCtxt,
    readonly def: DefId,
    readonly env: ParamEnv = paramEnv(tcx, def),
  ) {
    this.infcx = new InferCtxt(tcx);
    this.ocx = new ObligationCtxt(this.infcx);
  }

  cause(span: Span, code?: CauseCode): Cause {
    return mkCause(span, this.def, code);
  }

  /** `written` are the types in which a failure is then looked for, so that it can be shown where it arises. */
  private wfCause(span: Span, written: readonly hir.Ty[]): Cause {
    return this.cause(span, { kind: 'WellFormed', refine: refineWfCause(this.tcx, this.def, this.env, written) });
  }

  normalize<T>(span: Span, value: T, written: readonly hir.Ty[] = []): T {
    return this.normalizeIn(this.wfCause(span, written), this.env, value) ?? value;
  }

  /** Under the next solver, what cannot be normalized is reported at once, and gives undefined. */
  normalizeIn<T>(cause: Cause, env: ParamEnv, value: T): T | undefined {
    if (!this.infcx.nextSolver || !hasFlags(value, HAS_ALIAS)) return this.ocx.normalize(cause, env, value);
    return normalizeOrReport(this.infcx, cause, env, value);
  }

  /** For a value that is only related to others, which the next solver does without normalizing it first. */
  normalizeIfEager<T>(span: Span, value: T): T {
    return this.ocx.normalize(this.wfCause(span, []), this.env, value);
  }

  require(cause: Cause, predicate: Predicate): void {
    this.ocx.register(mkObligation(cause, this.env, predicate));
  }

  requireWf(span: Span, term: Term, written: readonly hir.Ty[] = []): void {
    this.require(this.wfCause(span, written), mkWellFormed(term));
  }

  requireLangTrait(cause: Cause, ty: Ty, langItem: LangItem): void {
    this.ocx.registerBound(cause, this.env, ty, this.tcx.requireLangItem(langItem, cause.span));
  }

  /** Proves all that was required and reports what fails. Regions may assume that `assumed` are well-formed. */
  finish(assumed?: readonly Ty[]): boolean {
    const { tcx, def, env } = this;
    const errors = this.ocx.selectAllOrError();
    if (errors.length > 0) {
      reportFulfillmentErrors(this.infcx, errors);
      return false;
    }
    const wellFormed = assumed ?? normalizedAssumptions(tcx, def, env);
    this.ocx.deeplyNormalize(this.cause(tcx.defSpan(def)), env, unnormalizedAssumptions(tcx, def, env, wellFormed));
    this.ocx.selectWherePossible();
    return checkRegions(this.infcx, def, env, wellFormed);
  }
}

/** Finds the cause that the most deeply nested of the written types has for needing a predicate. */
export function refineWfCause(
  tcx: TyCtxt,
  def: DefId,
  env: ParamEnv,
  written: readonly hir.Ty[],
): (predicate: Predicate) => Cause | undefined {
  return (predicate) => {
    if (predicate.boundVars.length > 0) return undefined;
    const wanted = anonymizeBoundVars(eraseRegions(predicate));
    let best: { cause: Cause; depth: number } | undefined;
    const visit = (node: hir.Node, depth: number): void => {
      if (node.node === 'AnonConst') return;
      if (node.node === 'Ty' && placeholderSpans(node).length === 0) {
        const probe = new WfCtxt(tcx, def, env);
        probe.requireWf(node.span, new ItemLowerer(tcx, def).lowerTy(node));
        for (const { obligation } of probe.ocx.selectAllOrError()) {
          // Only late-bound regions are erased on this side, so a predicate with any other is not refined.
          const found = foldRegions(probe.infcx.resolve(obligation.predicate), (region) =>
            region.kind === 'ReLateParam' ? RE_ERASED : region,
          );
          if (anonymizeBoundVars(found) !== wanted || depth < (best?.depth ?? 0)) continue;
          const mayMeanSelf = node.kind === 'TraitObject' && def.kind.startsWith('Assoc');
          best = { cause: mayMeanSelf ? mistakenForSelf(node.span, def) : obligation.cause, depth };
        }
      }
      forEachChild(node, (child) => visit(child, node.node === 'Ty' ? depth + 1 : depth));
    };
    for (const ty of written) visit(ty, 0);
    return best?.cause;
  };
}

function mistakenForSelf(span: Span, def: DefId): Cause {
  const advice = 'you might have meant to use `Self` to refer to the implementing type';
  return mkCause(span, def, {
    kind: 'Custom',
    explain: (diag) => diag.suggest(span, advice, 'Self', 'MachineApplicable', 'verbose'),
  });
}

/** Whether all is well. `gather` returns false after an error that makes proving the rest pointless. */
export function checkWellFormed(tcx: TyCtxt, def: DefId, gather: (wf: WfCtxt) => unknown): boolean {
  const wf = new WfCtxt(tcx, def);
  if (!tcx.sess.features.enabled('trivial_bounds')) requireGlobalBounds(wf);
  const holds = gather(wf) !== false && wf.finish();
  if (!holds) tcx.store(illFormed).add(def);
  return holds;
}

const illFormed = (): Set<DefId> => new Set();

export const isKnownIllFormed = (tcx: TyCtxt, def: DefId): boolean => tcx.store(illFormed).has(def);

/** A bound that names no parameter is true or false everywhere, and must be true without being assumed. */
function requireGlobalBounds(wf: WfCtxt): void {
  const { tcx, def } = wf;
  for (const { clause, span } of elaborateSpanned(tcx, tcx.predicatesOf(def).predicates.toReversed())) {
    if (clause.flags & HAS_LOCAL_NAMES || clause.kind === 'WellFormed' || clause.boundVars.length > 0) continue;
    if (clause.kind === 'UnstableFeature' || walk(clause).some((arg) => arg.kind === 'ReBound')) continue;
    const written = ownerNode(tcx, def)?.generics.predicates.find((predicate) => predicate.span.contains(span));
    const cause = wf.cause(written?.span ?? span, { kind: 'TrivialBound' });
    wf.ocx.register(mkObligation(cause, inScopeOf(tcx, def, EMPTY_ENV), wf.normalize(tcx.defSpan(def), clause)));
  }
}
