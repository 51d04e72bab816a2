// Checks that the lifetimes in a body's signature allow what the body does with them.
//
// rustc does this as the first half of borrow checking. It needs no flow of control, unlike the other half, which is
// about moves and loans and which gilt leaves out.

import { unsupported } from '../../diagnostics/abort.ts';
import type { Diag } from '../../diagnostics/diagnostic.ts';
import type { DefId } from '../../span/def-id.ts';
import { compareSpans } from '../../span/span.ts';
import { regionError } from '../../traits/regions/errors/report.ts';
import { boundsOf, futureOutput } from '../../types/alias-bounds.ts';
import { liberateLateBoundRegions } from '../../types/binder.ts';
import { referencesError } from '../../types/fold.ts';
import { fnSigNode } from '../../types/hir-nodes.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { FnSig } from '../../types/ty.ts';
import { BodyWalker } from './body.ts';
import { because, RegionCtxt } from './context.ts';
import { explicitLifetimeRequired } from './errors/explicit-lifetime.ts';
import { hiddenTypeCaptures } from './errors/hidden-capture.ts';
import { typeDoesNotLiveLongEnough } from './errors/type-test.ts';
import { needsSolving, RegionSolution } from './solve.ts';

const checkedBodies = (): Set<DefId> => new Set();

/** `def` is a function, a constant or a static. Each is checked once, when it is first asked for. */
export function checkBodyRegions(tcx: TyCtxt, def: DefId): void {
  const body = tcx.hir.bodyOf(def);
  const checked = tcx.store(checkedBodies);
  if (!body || checked.size === checked.add(def).size || tcx.typeck(def).taintedByErrors) return;
  const declared = signatureOf(tcx, def);
  const rcx = new RegionCtxt(tcx, def);
  if (referencesError([declared.inputs, declared.output, rcx.env])) return;
  const reason = because('Boring', def);
  const sig = rcx.normalize(declared, reason);
  if (!sig) return;
  const { output } = sig;
  const awaited =
    fnSigNode(tcx, def)?.header.asyncSpan && output.kind === 'Alias' && futureOutput(tcx, boundsOf(tcx, output));
  const walker = new BodyWalker(rcx, awaited ? rcx.normalize(awaited, reason) : undefined);
  walker.walkBody(body, sig);

  const solution = needsSolving(rcx) ? new RegionSolution(rcx, walker.hiddenTypes.defined.values()) : undefined;
  const errors = regionErrors(rcx, solution);
  if (errors.length === 0)
    errors.push(...(solution?.hiddenCaptures ?? []).map((each) => hiddenTypeCaptures(tcx, each)));
  for (const error of errors.sort((a, b) => compareSpans(a.span.primary[0], b.span.primary[0]))) error.emit();
}

function signatureOf(tcx: TyCtxt, def: DefId): Pick<FnSig, 'inputs' | 'output'> {
  return def.kind === 'Fn' || def.kind === 'AssocFn'
    ? liberateLateBoundRegions(def, tcx.fnSig(def).instantiateIdentity())
    : { inputs: [], output: tcx.typeOf(def).instantiateIdentity() };
}

function regionErrors({ tcx, infcx, def, env, leaks }: RegionCtxt, solution: RegionSolution | undefined): Diag[] {
  return [
    ...(solution?.failedTypeTests() ?? []).map((test) => typeDoesNotLiveLongEnough(tcx, def, test)),
    ...(solution?.unrelatedRegions() ?? []).map(
      (error) =>
        explicitLifetimeRequired(tcx, def, error) ??
        unsupported(error.span, 'the report of a lifetime that may not live long enough'),
    ),
    ...leaks.map((leak) => regionError(infcx, def, env, leak)),
  ];
}
