// Opaque types: what `use<..>` must list, and hidden types that contain themselves.

import { capturedLifetimes, mentionOf } from '../collect/captures.ts';
import { reportOpaqueCycle } from '../collect/errors/hidden-types.ts';
import { checkItemBounds } from '../collect/item-bounds.ts';
import type * as hir from '../hir/hir.ts';
import { awaitedType } from '../hir/inspect/types.ts';
import type { DefId } from '../span/def-id.ts';
import { opaquesDefinedBy } from '../traits/infer/defining-scope.ts';
import { clauseWfObligations } from '../traits/wf.ts';
import { hidesItself, returnedOpaques } from '../types/alias-bounds.ts';
import { instantiate, liberateLateBoundRegions } from '../types/binder.ts';
import { allParams } from '../types/generics.ts';
import { fnSigNode } from '../types/hir-nodes.ts';
import { defDescr } from '../types/print.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { checkHiddenTypeMeetsBounds } from './hidden-type.ts';
import { WfCtxt } from './wf-context.ts';

export function checkOpaque(tcx: TyCtxt, opaque: hir.OpaqueTy): void {
  const { def } = opaque;
  const list = opaque.bounds.find((bound) => bound.kind === 'Use');
  if (list) checkCaptureList(tcx, opaque, list);
  checkItemBounds(tcx, def);
  // Finding the hidden type checks the defining body, ahead of all other bodies.
  tcx.typeOf(def);
  if (
    opaque.origin !== 'AsyncFn' &&
    hidesItself(def, (inner) => (inner.isLocal ? tcx.typeOf(inner).instantiateIdentity() : undefined))
  ) {
    reportOpaqueCycle(tcx, opaque);
    return;
  }
  const hidden = tcx.providers.hiddenTypeWithRegions(tcx, def);
  if (hidden && opaque.origin === 'TyAlias') checkHiddenTypeMeetsBounds(tcx, opaque, hidden);
}

/** Each path in `#[define_opaque(..)]` must lead to an opaque type of this crate. */
export function checkDefinedOpaques(tcx: TyCtxt): void {
  // The body of a foreign function is not lowered, nor are the items in it.
  const definers = [...tcx.resolutions.definedOpaques].filter(([item]) => tcx.hirNode(item));
  for (const { def, span } of definers.flatMap(([, named]) => named)) {
    if (!def.isLocal) tcx.dcx.error(span, 'only opaque types defined in the local crate can be defined').emit();
  }
  for (const [item] of definers) opaquesDefinedBy(tcx, item);
}

/** A body checks the bounds of the opaque types that it defines, but a trait's method may have none. */
export function checkBoundsInTrait(tcx: TyCtxt, { def, owner, origin }: hir.OpaqueTy): void {
  const { output } = liberateLateBoundRegions(owner, tcx.fnSig(owner).instantiateIdentity());
  const alias = returnedOpaques(tcx, owner, output).find((ty) => ty.def === def);
  if (!alias || alias.outerExclusiveBinder > 0) return;
  const written = origin === 'AsyncFn' ? fnSigNode(tcx, owner)?.decl.output : undefined;
  const wf = new WfCtxt(tcx, owner);
  for (const { clause, span } of instantiate(tcx.explicitItemBounds(def), alias.args)) {
    const awaited = written && clause.kind === 'Projection' ? awaitedType(written) : undefined;
    wf.ocx.registerAll(clauseWfObligations(wf.infcx, wf.env, owner, clause, awaited?.span ?? span));
  }
  wf.finish();
}

const UNLISTED_LIFETIME =
  '`impl Trait` captures lifetime parameter, but it is not mentioned in `use<...>` precise captures list';

function checkCaptureList(tcx: TyCtxt, opaque: hir.OpaqueTy, list: Extract<hir.GenericBound, { kind: 'Use' }>): void {
  const listed = new Map<DefId, hir.Lifetime | hir.PreciseCapturingParam>();
  let firstNonLifetime: hir.PreciseCapturingParam | undefined;
  for (const arg of list.args) {
    const { ident, res } = arg;
    if (arg.node !== 'Lifetime') firstNonLifetime ??= arg;
    else if (firstNonLifetime) {
      const diag = tcx.dcx.error(
        ident.span,
        `expected lifetime parameter before \`${firstNonLifetime.ident.name}\`, found \`${ident.name}\``,
      );
      diag.label(firstNonLifetime.ident.span, 'move the lifetime before this parameter').emit();
    }
    if (res.kind === 'SelfTyAlias') {
      const reason = `\`Self\` is not a generic argument, but an alias to the type of the ${defDescr(tcx, res.aliasTo)}`;
      tcx.dcx
        .error(ident.span, "`Self` can't be captured in `use<...>` precise captures list, since it is an alias")
        .code('E0799')
        .label(tcx.defSpan(res.aliasTo), reason)
        .emit();
    }
    if (res.kind === 'Static')
      tcx.dcx
        .error(ident.span, "expected lifetime parameter in `use<...>` precise captures list, found `'static`")
        .emit();
    const def =
      res.kind === 'Param' || res.kind === 'Def' ? res.def : res.kind === 'SelfTyParam' ? res.trait : undefined;
    const earlier = def && listed.get(def);
    if (earlier) {
      const diag = tcx.dcx.error(earlier.ident.span, `cannot capture parameter \`${ident.name}\` more than once`);
      diag.label(ident.span, 'parameter captured again here').emit();
    } else if (def) listed.set(def, arg);
  }
  // `Self` in a bound brings in the lifetimes of the impl's type.
  const variances = tcx.variancesOf(opaque.def);
  const throughSelf = allParams(tcx, opaque.owner)
    .filter(
      ({ kind, def, index }) => kind === 'Lifetime' && def.parent?.kind === 'Impl' && variances[index] === 'Invariant',
    )
    .map(({ def }) => def);
  for (const def of new Set([...capturedLifetimes(tcx, opaque), ...throughSelf])) {
    if (listed.has(def)) continue;
    tcx.dcx
      .error(mentionOf(opaque, def) ?? opaque.span, UNLISTED_LIFETIME)
      .label(tcx.defSpan(def), 'this lifetime parameter is captured')
      .label(opaque.span, 'lifetime captured due to being mentioned in the bounds of the `impl Trait`')
      .emit();
  }
  for (const { def, kind, name } of allParams(tcx, opaque.owner)) {
    if (kind === 'Lifetime' && def.parent?.kind === 'Trait' && !capturedLifetimes(tcx, opaque).includes(def)) {
      tcx.dcx
        .error(opaque.span, UNLISTED_LIFETIME)
        .label(tcx.defSpan(def), 'all lifetime parameters originating from a trait are captured implicitly')
        .emit();
    }
    if (kind === 'Lifetime' || listed.has(def)) continue;
    const what = kind.toLowerCase();
    const isSelf = name === 'Self';
    const message = isSelf
      ? '`impl Trait` must mention the `Self` type of the trait in `use<...>`'
      : `\`impl Trait\` must mention all ${what} parameters in scope in \`use<...>\``;
    tcx.dcx
      .error(opaque.span, message)
      .label(
        tcx.defSpan(def),
        `${isSelf ? '`Self` type' : what} parameter is implicitly captured by this \`impl Trait\``,
      )
      .note(`currently, all ${what} parameters are required to be mentioned in the precise captures list`)
      .emit();
  }
}
