// Regions, and the reasons for constraints, in words.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import { forEachChild, walk } from '../../../hir/visit.ts';
import type { DefId } from '../../../span/def-id.ts';
import type { Span } from '../../../span/span.ts';
import { tyToString } from '../../../types/print.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import type { Region } from '../../../types/ty.ts';
import { peelDerives } from '../../obligation.ts';
import type { Origin } from '../type-outlives.ts';

export const regionDef = (region: Region): DefId | undefined => ('def' in region ? region.def : undefined);
export const isNamed = (region: Region): boolean => 'name' in region && region.name !== '' && region.name !== "'_";

export function ownerOf(tcx: TyCtxt, def: DefId | undefined): hir.OwnerNode | undefined {
  const node = def && tcx.hirNode(def);
  return node && 'generics' in node ? node : undefined;
}

/** The first written type of a function's parameters that has this lifetime. A type's arguments come before it. */
export function inputTypeWith(tcx: TyCtxt, lifetime: DefId): hir.Ty | undefined {
  const owner = ownerOf(tcx, lifetime.parent);
  const isIt = (node: hir.Node) => node.node === 'Lifetime' && node.res.kind === 'Param' && node.res.def === lifetime;
  let found: hir.Ty | undefined;
  const visit = (node: hir.Node): void => {
    if (node.node === 'Ty' && node.kind === 'Ref' && isIt(node.lifetime)) found ??= node;
    forEachChild(node, visit);
    if (node.node !== 'Ty' || node.kind !== 'Path') return;
    walk(node, (part) => {
      if (isIt(part)) found ??= node;
      return part === node || part.node !== 'Ty';
    });
  };
  for (const input of owner?.kind === 'Fn' ? owner.sig.decl.inputs : []) visit(input);
  return found;
}

/** `'static` is defined nowhere, so it is shown at `fallback`. */
export function describeRegion(tcx: TyCtxt, region: Region, fallback?: Span): [text: string, span: Span | undefined] {
  if (region.kind === 'ReStatic') return ['the static lifetime', fallback];
  const def = regionDef(region);
  if (!def)
    return region.kind === 'ReVar'
      ? [`lifetime \`${tyToString(tcx, region)}\``, fallback]
      : ['an anonymous lifetime', undefined];
  if (isNamed(region)) {
    // A trait method's lifetime that the impl's method does not have by that name is shown at the latter.
    const scope = region.kind === 'ReLateParam' && region.scope !== def.parent ? ownerOf(tcx, region.scope) : undefined;
    const seen = !scope || scope.generics.params.some(({ ident }) => ident.name === def.name) ? def : scope.def;
    return [`the lifetime \`${def.name}\` as defined here`, tcx.defSpan(seen)];
  }
  const ty = region.kind === 'ReLateParam' ? inputTypeWith(tcx, def) : undefined;
  return ty
    ? ['the anonymous lifetime defined here', ty.span]
    : ['the anonymous lifetime as defined here', tcx.defSpan(def)];
}

export function noteRegion(
  tcx: TyCtxt,
  diag: Diag,
  prefix: string,
  region: Region,
  suffix = '',
  fallback?: Span,
): void {
  const [text, span] = describeRegion(tcx, region, fallback);
  diag.note(`${prefix}${text}${suffix}`, span);
}

/** The written bound that a constraint comes from. */
export function requiringBound({ cause }: Origin): Span | undefined {
  const root = peelDerives(cause.code);
  return (root.kind === 'WhereClause' || root.kind === 'OpaqueTypeBound') && !root.span.isDummy ? root.span : undefined;
}

/** Says why a constraint that does not come from relating two values is there. */
export function explainOrigin(tcx: TyCtxt, diag: Diag, origin: Origin): void {
  const { span, code } = origin.cause;
  const say = (text: string) => {
    const isAtError = diag.children.length === 0 && diag.span.primary[0]?.equals(span);
    return isAtError ? diag.label(span, text) : diag.note(text, span);
  };
  if (code.kind === 'ReferenceOutlivesReferent') {
    say(`...so that the reference type \`${tyToString(tcx, code.ty)}\` does not outlive the data it points at`);
  } else if (code.kind === 'CompareImplItem')
    say('...so that the definition in impl matches the definition from the trait');
  else if (origin.ty && code.kind !== 'ObjectTypeBound') {
    const bound = requiringBound(origin);
    say(
      `...so that the type \`${tyToString(tcx, origin.ty)}\` will meet its required lifetime bounds${bound ? '...' : ''}`,
    );
    if (bound) diag.note('...that is required by this bound', bound);
  } else say('...so that the declared lifetime parameter bounds are satisfied');
}
