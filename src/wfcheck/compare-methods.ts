// An impl's method must be usable wherever the trait's is: it may ask no more, and its signature must be as general.

import type * as hir from '../hir/hir.ts';
import { awaitedType } from '../hir/inspect/types.ts';
import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { assumedWfTypes } from '../traits/regions/environment.ts';
import { instantiate, liberateLateBoundRegions } from '../types/binder.ts';
import { hasFlags, referencesError, walk } from '../types/fold.ts';
import { mkWellFormed } from '../types/make.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { Flags, type TraitRef, type Ty } from '../types/ty.ts';
import { reportSignatureMismatch, reportSyncForAsync } from './errors/signature-mismatch.ts';
import { hybridContext } from './hybrid-env.ts';
import { lintRefinement } from './refinement.ts';
import {
  hasSameArity,
  hasSameGenerics,
  hasSameLifetimes,
  hasSameReceiver,
  hasSameSyntheticParams,
} from './same-shape.ts';
import { WfCtxt } from './wf-context.ts';

export type Method = Extract<hir.ImplItem, { kind: 'Fn' }>;

export function compareMethod(tcx: TyCtxt, method: Method, declared: DefId, traitRef: TraitRef): void {
  const checks = [hasSameReceiver, hasSameGenerics, hasSameArity, hasSameSyntheticParams, hasSameLifetimes];
  if (!checks.every((check) => check(tcx, method, declared))) return;
  const { def } = method;
  const { wf, cause, traitArgs } = hybridContext(tcx, def, declared, traitRef);
  const { ocx, env } = wf;
  const plain = wf.cause(cause.span);
  const implSig = wf.infcx.instantiateWithFresh(cause.span, tcx.fnSig(def).instantiateIdentity());
  const found = ocx.normalize(plain, env, implSig);
  const traitSig = liberateLateBoundRegions(def, tcx.fnSig(declared).instantiate(traitArgs));
  const expected = ocx.normalize(plain, env, traitSig);
  const error = ocx.sup(cause, env, expected, found);
  if (error) {
    reportSignatureMismatch(wf, { method, declared, cause, error, expected, found, traitSig });
    return;
  }
  if (!referencesError([found, expected])) {
    for (const ty of [...implSig.inputs, implSig.output]) wf.require(cause, mkWellFormed(ty));
  }
  if (tcx.fnInfo(declared).isAsync && !tcx.fnInfo(def).isAsync && !returnsFuture(wf, found.output)) {
    reportSyncForAsync(tcx, def, declared);
    return;
  }
  if (!wf.finish([traitSig, expected].flatMap(({ inputs, output }) => [...inputs, output]))) return;
  if (!hasFlags(traitSig.output, Flags.Projection)) return;
  const own = new WfCtxt(tcx, def, env);
  requireOpaqueBounds(own, method, declared, traitSig.output);
  if (own.finish([...assumedWfTypes(tcx, def), ...traitSig.inputs]))
    lintRefinement(tcx, method, declared, traitRef, traitSig.output);
}

/** For an `async fn`, what it says that the future gives. */
function writtenOutputSpan({ sig: { decl, header } }: Method): Span {
  const written = header.asyncSpan && decl.output && awaitedType(decl.output);
  return written?.span ?? decl.outputSpan;
}

function returnsFuture({ tcx, infcx, env }: WfCtxt, output: Ty): boolean {
  return infcx.implementsTrait(env, tcx.requireLangItem('future_trait'), [output]) !== 'No';
}

/** What the impl returns for each `impl Trait` of the trait's method must meet its bounds. */
function requireOpaqueBounds(wf: WfCtxt, method: Method, declared: DefId, output: unknown): void {
  const { tcx } = wf;
  const seen = new Set<DefId>();
  const visit = (value: unknown): void => {
    for (const alias of walk(value)) {
      if (alias.kind !== 'Alias' || alias.def.kind !== 'OpaqueTy' || seen.has(alias.def)) continue;
      if (tcx.opaqueOrigin(alias.def).parent !== declared) continue;
      seen.add(alias.def);
      for (const { clause, span } of instantiate(tcx.explicitItemBounds(alias.def), alias.args)) {
        const cause = wf.cause(writtenOutputSpan(method), { kind: 'WhereClause', def: alias.def, span });
        wf.require(cause, wf.ocx.normalize(cause, wf.env, clause));
        visit(clause);
      }
    }
  };
  visit(output);
}
