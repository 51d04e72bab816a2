// The hidden types of opaque types, with their regions: each must be one that the opaque type captures.

import { reportDifferingHiddenTypes } from '../../collect/errors/hidden-types.ts';
import { findParam } from '../../collect/generics-of.ts';
import { pushTo } from '../../span/collections.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import type { HiddenType } from '../../traits/infer/opaque-types.ts';
import { paramEnv } from '../../traits/param-env.ts';
import { assumedWfTypes, OutlivesEnv } from '../../traits/regions/environment.ts';
import { anonymizeBoundVars, eraseRegions, instantiate } from '../../types/binder.ts';
import { type Folder, fold, foldRegions, referencesError, superFold } from '../../types/fold.ts';
import { allParams, identityArgs, paramAsArg, paramCount } from '../../types/generics.ts';
import { childrenOf, withChildren } from '../../types/intern.ts';
import { mkReLateParam, RE_ERASED, RE_STATIC, TYPES } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { type AliasTy, type AnyNode, Flags, HAS_PARAM, type Region, type Ty } from '../../types/ty.ts';
import type { Prover } from '../typeck/prover.ts';
import type { NllBody } from '../typeck/renumber.ts';
import { RegionComponents } from './components.ts';
import { RegionInference } from './inference.ts';
import { STATIC } from './universal.ts';
import type { RegionVid } from './variables.ts';

export type OpaqueTypeError =
  /** The argument at `index` is no lifetime parameter, or is one that another argument is too. */
  | { readonly kind: 'NotAParam' | 'Repeated'; readonly use: HiddenType; readonly index: number }
  | { readonly kind: 'Uncaptured'; readonly use: HiddenType; readonly region: RegionVid }
  | { readonly kind: 'LifetimesDiffer'; readonly use: HiddenType; readonly earlier: HiddenType; readonly index: number }
  | { readonly kind: 'NonDefining'; readonly use: HiddenType };

/** By opaque type, in terms of its own parameters. */
export type HiddenTypes = Map<DefId, { readonly ty: Ty; readonly span: Span }>;

/** Its opaque type has the regions that the signature names. `choices` are `'static` and the variables for those. */
interface DefiningUse extends HiddenType {
  readonly choices: readonly RegionVid[];
}

/** Adds what the body's uses define to `hiddenTypes`. */
export function inferHiddenTypes(nll: NllBody, hiddenTypes: HiddenTypes): OpaqueTypeError[] {
  const { tcx, vars, constraints } = nll;
  const errors: OpaqueTypeError[] = [];
  if (constraints.opaqueUses.size === 0) return errors;
  const components = RegionComponents.of(vars.definitions, constraints.outlives);
  const uses = [...constraints.opaqueUses.values()].flatMap((use) => asDefiningUse(nll, components, use, errors) ?? []);
  const regions = withMemberConstraints(nll, components, uses);
  const byErasedOpaque = new Map<AliasTy, HiddenType>();
  for (const use of uses) {
    const { opaque, span } = use;
    const hidden = inCapturedRegions(regions, use, errors);
    if (hidden === opaque) continue;
    const earlier = byErasedOpaque.get(eraseRegions(opaque));
    byErasedOpaque.set(eraseRegions(opaque), use);
    const index = capturedRegionIndices(tcx, opaque).find(
      (at) => earlier && earlier.opaque.args[at] !== opaque.args[at],
    );
    if (earlier && index !== undefined) errors.push({ kind: 'LifetimesDiffer', use, earlier, index });
    addHiddenType(tcx, hiddenTypes, opaque.def, inOwnParams(tcx, opaque, hidden), span);
  }
  return errors;
}

/** Makes the hidden type of each use equal to the one that all the bodies together have defined. */
export function applyHiddenTypes(prover: Prover, hiddenTypes: HiddenTypes): OpaqueTypeError[] {
  const { vars, constraints } = prover.nll;
  const errors: OpaqueTypeError[] = [];
  for (const use of [...constraints.opaqueUses.values()]) {
    const { opaque, ty, span } = use;
    const defined = hiddenTypes.get(opaque.def);
    if (!defined) {
      if (eraseRegions(ty) !== eraseRegions(opaque)) errors.push({ kind: 'NonDefining', use });
      continue;
    }
    const expected = foldRegions(instantiate(defined.ty, opaque.args), (region) =>
      region === RE_ERASED ? vars.existential() : region,
    );
    if (!referencesError(expected)) prover.equate(expected, ty, { span, category: { kind: 'OpaqueType' } });
  }
  return errors;
}

function capturedRegionIndices(tcx: TyCtxt, { def, args }: AliasTy): number[] {
  const variances = tcx.variancesOf(def);
  return [...args.keys()].filter((at) => args[at].sort === 'Region' && variances[at] !== 'Bivariant');
}

/** What a variable is outside the body, if it must equal such a region. */
function nameOf({ vars, universal, relations }: NllBody, components: RegionComponents, region: RegionVid) {
  const representative = components.representativeOf(region);
  const { kind, original } = vars.definitions[representative];
  if (kind !== 'Universal') return original;
  for (let other = 0; other < universal.count; other++) {
    // A closure cannot define an opaque type for the regions of the body around it.
    const name = other === STATIC || universal.isLocal(other) ? universal.externalName(other) : undefined;
    if (name && relations.areEqual(representative, other)) return name;
  }
  return undefined;
}

function asDefiningUse(
  nll: NllBody,
  components: RegionComponents,
  { opaque: used, ty, span }: HiddenType,
  errors: OpaqueTypeError[],
): DefiningUse | undefined {
  const { tcx, universal } = nll;
  if (used.args.some(({ sort, kind }) => sort !== 'Region' && kind !== 'Param' && kind !== 'ConstParam'))
    return undefined;
  const captured = capturedRegionIndices(tcx, used);
  const vidAt = (index: number) => universal.toVid(used.args[index] as Region);
  const args = used.args.map((arg, at) => (captured.includes(at) && nameOf(nll, components, vidAt(at))) || arg);
  const use = { opaque: withChildren(used, args), ty, span, choices: [STATIC, ...captured.map(vidAt)] };
  const error = invalidArgument(tcx, use, captured);
  if (!error) return use;
  // With lazy normalization a use that defines nothing only has to agree with one that does.
  if (!nll.infcx.nextSolver) errors.push(error);
  return undefined;
}

/** The arguments must be distinct parameters, unless the opaque type's own bounds make them equal. */
function invalidArgument(tcx: TyCtxt, use: HiddenType, captured: readonly number[]): OpaqueTypeError | undefined {
  const { def, args } = use.opaque;
  const concrete = captured.find((at) => {
    const { kind } = args[at];
    if (kind === 'ReStatic') return !areDeclaredEqual(tcx, def, at, undefined);
    return kind !== 'ReEarlyParam' && kind !== 'ReLateParam';
  });
  if (concrete !== undefined) return { kind: 'NotAParam', use, index: concrete };
  const repeated = captured.find((at) => {
    const first = captured.find((other) => args[other] === args[at]);
    return first !== at && !areDeclaredEqual(tcx, def, at, first);
  });
  return repeated === undefined ? undefined : { kind: 'Repeated', use, index: repeated };
}

/** Of two lifetime parameters of an opaque type, by index; no second index stands for `'static`. */
function areDeclaredEqual(tcx: TyCtxt, opaque: DefId, first: number, second: number | undefined): boolean {
  const { parent } = tcx.opaqueOrigin(opaque);
  const known = new OutlivesEnv(tcx, parent, paramEnv(tcx, parent), assumedWfTypes(tcx, parent));
  const [a, b] = [first, second].map((index) => {
    if (index === undefined) return RE_STATIC;
    const param = allParams(tcx, opaque)[index];
    const early = findParam(tcx, parent, param.def);
    return early ? (paramAsArg(early) as Region) : mkReLateParam(parent, 0, param);
  });
  return known.outlives(a, b) && known.outlives(b, a);
}

/** Replaces the regions of a hidden type. One that a closure only inherits, or that an alias ignores, is no member. */
export function foldMembers(tcx: TyCtxt, hidden: Ty, replace: (region: Region, isMember: boolean) => Region): Ty {
  const visit = (node: AnyNode, isMember: boolean): AnyNode => {
    if (!(node.flags & Flags.FreeRegion)) return node;
    if (node.sort === 'Region') return replace(node, isMember);
    const isClosure = node.kind === 'Closure' || node.kind === 'CoroutineClosure' || node.kind === 'Coroutine';
    const inherited = isClosure ? paramCount(tcx.genericsOf(node.def)) : 0;
    const variances = node.kind === 'Alias' && node.def.kind === 'OpaqueTy' ? tcx.variancesOf(node.def) : [];
    return withChildren(
      node,
      childrenOf(node).map((child, at) => visit(child, isMember && at >= inherited && variances[at] !== 'Bivariant')),
    );
  };
  return visit(hidden, true) as Ty;
}

/** Infers the regions, with each of a hidden type grown to the shortest captured region that fits it. */
function withMemberConstraints(nll: NllBody, components: RegionComponents, uses: readonly DefiningUse[]) {
  const usesByScc = new Map<number, DefiningUse[]>();
  for (const use of uses) {
    foldMembers(nll.tcx, use.ty, (region, isMember) => {
      if (isMember) pushTo(usesByScc, components.sccs.sccOf[nll.universal.toVid(region)], use);
      return region;
    });
  }
  return new RegionInference(nll, components, (regions, scc) => {
    const member = components.representatives[scc];
    for (const { choices } of new Set(usesByScc.get(scc))) {
      const choice = leastChoice(regions, member, choices);
      if (choice !== undefined) regions.enlarge(member, choice);
    }
  });
}

function leastChoice(
  regions: RegionInference,
  member: RegionVid,
  choices: readonly RegionVid[],
): RegionVid | undefined {
  const { relations, components } = regions;
  if (components.placeholderUniverse(member) > 0) return undefined;
  const [lower, upper] = [regions.universalsOutlivedBy(member), regions.universalsOutliving(member)];
  const fitting = choices
    .map((choice) => components.representativeOf(choice))
    .filter((choice) => lower.every((bound) => relations.outlives(choice, bound)))
    .filter((choice) => upper.every((bound) => relations.outlives(bound, choice)));
  // A choice between two unrelated regions would be arbitrary.
  const comparable = fitting.filter((a) => fitting.every((b) => relations.outlives(a, b) || relations.outlives(b, a)));
  return comparable.sort((a, b) => a - b).find((a) => comparable.every((b) => relations.outlives(b, a)));
}

function inCapturedRegions(regions: RegionInference, use: DefiningUse, errors: OpaqueTypeError[]): Ty {
  const { nll, components } = regions;
  let uncaptured: RegionVid | undefined;
  const hidden = foldMembers(nll.tcx, use.ty, (region, isMember) => {
    const vid = nll.universal.toVid(region);
    const equal = use.choices.find(
      (choice) => regions.outlivesUniversals(choice, vid) && regions.outlivesUniversals(vid, choice),
    );
    const name = equal === undefined ? undefined : nameOf(nll, components, equal);
    if (!name && isMember) uncaptured ??= vid;
    return name ?? RE_ERASED;
  });
  if (uncaptured === undefined) return hidden;
  errors.push({ kind: 'Uncaptured', use, region: uncaptured });
  return TYPES.error;
}

function inOwnParams(tcx: TyCtxt, { def, args }: AliasTy, hidden: Ty): Ty {
  const own = identityArgs(tcx, def);
  const rename: Folder = (node, depth) => {
    if (node === RE_STATIC || !(node.flags & (HAS_PARAM | Flags.FreeRegion))) return node;
    const isLeaf = node.sort === 'Region' || node.kind === 'Param' || node.kind === 'ConstParam';
    return isLeaf ? (own[args.lastIndexOf(node)] ?? node) : superFold(node, rename, depth);
  };
  return anonymizeBoundVars(fold(hidden, rename));
}

function addHiddenType(tcx: TyCtxt, hiddenTypes: HiddenTypes, opaque: DefId, ty: Ty, span: Span): void {
  const earlier = hiddenTypes.get(opaque);
  if (!earlier) hiddenTypes.set(opaque, { ty, span });
  else if (earlier.ty !== ty) {
    if (!referencesError([earlier.ty, ty])) reportDifferingHiddenTypes(tcx, earlier, { ty, span });
    hiddenTypes.set(opaque, { ty: TYPES.error, span: earlier.span });
  }
}
