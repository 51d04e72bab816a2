// An impl's method that says more about its return type than the trait's `impl Trait` does.

import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { elaborate } from '../traits/elaborate.ts';
import { returnedOpaques } from '../types/alias-bounds.ts';
import { anonymizeBoundVars, eraseRegions, instantiate } from '../types/binder.ts';
import { foldTypes, referencesError, walk } from '../types/fold.ts';
import { identityArgs } from '../types/generics.ts';
import { fnSigNode } from '../types/hir-nodes.ts';
import { mkAlias } from '../types/make.ts';
import { tyToString } from '../types/print.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { AliasTy, Clause, TraitRef, Ty } from '../types/ty.ts';
import type { Method } from './compare-methods.ts';

export function lintRefinement(tcx: TyCtxt, method: Method, declared: DefId, traitRef: TraitRef, output: Ty): void {
  const { def } = method;
  const aliases = returnedOpaques(tcx, declared, output);
  const boundsOf = (alias: AliasTy) => instantiate(tcx.explicitItemBounds(alias.def), alias.args);

  const hidden = new Map<Ty, AliasTy>();
  for (const alias of aliases) {
    const args = [...identityArgs(tcx, def), ...alias.args.slice(tcx.genericsOf(alias.def).parentCount)];
    const ty = instantiate(tcx.providers.rpititType(tcx, def, alias.def), args);
    if (!ty || referencesError(ty)) return;
    if (ty.kind !== 'Alias' || ty.aliasKind !== 'Opaque' || tcx.opaqueOrigin(ty.def).parent !== def) {
      report(tcx, method, declared, traitRef, output, undefined);
      return;
    }
    hidden.set(alias, ty);
  }
  // Projections would have to be normalized to be compared, and say nothing without their trait.
  const key = (clause: Clause) => (clause.kind === 'TypeOutlives' ? clause : anonymizeBoundVars(eraseRegions(clause)));
  const promised = aliases.flatMap(boundsOf).map(({ clause }) => foldTypes(clause, (ty) => hidden.get(ty) ?? ty));
  const known = elaborate(tcx, promised);
  const isPromised = (clause: Clause) =>
    clause.kind === 'Projection' ||
    known.some(
      (other) =>
        key(other) === key(clause) || (other.kind === 'Trait' && clause.kind === 'Trait' && other.def === clause.def),
    );
  const extra = [...hidden.values()].flatMap(boundsOf).find(({ clause }) => !isPromised(clause));
  if (extra) report(tcx, method, declared, traitRef, output, extra.span);
}

function report(
  tcx: TyCtxt,
  method: Method,
  declared: DefId,
  traitRef: TraitRef,
  output: Ty,
  bound: Span | undefined,
): void {
  const named = [traitRef.def, ...walk(traitRef.args).flatMap((arg) => (arg.kind === 'Adt' ? arg.def : []))];
  const isInternal = named.some((def) => def.isLocal && tcx.visibility(def) !== 'Public');
  const { decl } = method.sig;
  const span = bound ?? (decl.output ? decl.outputSpan : tcx.defSpan(method.def));
  const lint = isInternal ? 'refining_impl_trait_internal' : 'refining_impl_trait_reachable';
  tcx.lint(lint, method, span, 'impl trait in impl method signature does not match trait method signature', (diag) => {
    const inTrait = fnSigNode(tcx, declared)?.decl.outputSpan;
    if (inTrait) diag.label(inTrait, 'return type from trait method defined here');
    if (bound) diag.label(bound, 'this bound is stronger than that defined on the trait');
    const opaque = foldTypes(output, (ty) =>
      ty.kind === 'Alias' && ty.def.kind === 'OpaqueTy' ? mkAlias('Opaque', ty.def, ty.args) : ty,
    );
    const text = tyToString(tcx, opaque, { paths: 'full' });
    diag
      .note('add `#[allow(refining_impl_trait)]` if it is intended for this to be part of the public API of this crate')
      .note(
        'we are soliciting feedback, see issue #121718 <https://github.com/rust-lang/rust/issues/121718> for more information',
      )
      .suggest(
        decl.outputSpan,
        'replace the return type so that it matches the trait',
        decl.output ? text : `-> ${text} `,
        'MaybeIncorrect',
        'verbose',
      );
  });
}
