// Ways out of a `'static` bound that a trait object or an `impl Trait` has, perhaps without the user's knowing.

import { type Diag, type Edit, MultiSpan } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import { namedBy, traitOf } from '../../../hir/inspect/paths.ts';
import { simpleIdent } from '../../../hir/inspect/patterns.ts';
import { walk as walkHir } from '../../../hir/visit.ts';
import type { DefId } from '../../../span/def-id.ts';
import type { Span } from '../../../span/span.ts';
import { InferCtxt } from '../../../traits/infer/context.ts';
import { mkObligation } from '../../../traits/obligation.ts';
import { isNamed } from '../../../traits/regions/errors/describe.ts';
import { declareLifetime, writeLifetime } from '../../../traits/regions/errors/edits.ts';
import { eraseRegions } from '../../../types/binder.ts';
import { walk } from '../../../types/fold.ts';
import { aliasTraitRef, identityArgs } from '../../../types/generics.ts';
import { implNode, ownerNode } from '../../../types/hir-nodes.ts';
import { mkAlias, mkTraitPredicate, RE_STATIC } from '../../../types/make.ts';
import { tyToString } from '../../../types/print.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import type { Region, Ty } from '../../../types/ty.ts';
import type { NllBody } from '../../typeck/renumber.ts';
import { namedLifetimes } from './lifetime-suggestions.ts';
import { type ParamWithRegion, paramWithRegion } from './variables.ts';

type TraitObject = hir.TyOf<'TraitObject'>;

export const hasDefaultBound = (ty: TraitObject): boolean => ty.lifetime.res.kind === 'ImplicitObjectLifetimeDefault';

/** The `impl Trait`s in a type, and the trait objects that may be bounded by `'static`. */
function abstractTypesIn(root: hir.Ty): (TraitObject | hir.TyOf<'OpaqueDef'>)[] {
  const found: (TraitObject | hir.TyOf<'OpaqueDef'>)[] = [];
  walkHir(root, (ty) => {
    if (ty.node !== 'Ty') return;
    if (ty.kind === 'OpaqueDef') found.push(ty);
    if (ty.kind === 'TraitObject' && (hasDefaultBound(ty) || ty.lifetime.res.kind === 'Static')) found.push(ty);
  });
  return found;
}

/** The data of `source` is in the result, which is bounded by `'static`. */
interface Capture {
  readonly tcx: TyCtxt;
  readonly diag: Diag;
  readonly source: ParamWithRegion;
  readonly lifetime: string;
  readonly argument: string;
}

export function suggestCapturingInReturnType(tcx: TyCtxt, diag: Diag, region: Region): void {
  const source = paramWithRegion(tcx, region, RE_STATIC);
  const fn = ownerNode(tcx, source?.fn);
  const output = fn?.kind === 'Fn' ? fn.sig.decl.output : undefined;
  if (!source || fn?.kind !== 'Fn' || !output) return;
  const ident = simpleIdent(source.param.pat);
  const argument = ident ? `argument \`${ident.name}\`` : 'the argument';
  const capture = { tcx, diag, source, lifetime: isNamed(region) ? tyToString(tcx, region) : "'_", argument };
  const returned = abstractTypesIn(output);
  if (returned.length === 0) suggestAliasParameter(capture, output);
  for (const ty of returned) {
    if (ty.kind === 'OpaqueDef') {
      if (ty.opaque.origin !== 'AsyncFn') suggestOpaqueBound(capture, fn, ty);
    } else if (hasDefaultBound(ty)) suggestAddingBound(capture, 'the trait object', ty.span);
    else suggestChangingBound(capture, 'the trait object', ty.lifetime.span);
  }
}

function suggestAddingBound({ diag, lifetime, argument }: Capture, subject: string, ty: Span): void {
  const message = `to declare that ${subject} captures data from ${argument}, you can add an explicit \`${lifetime}\` lifetime bound`;
  diag.suggest(ty.shrinkToHi(), message, ` + ${lifetime}`, 'MaybeIncorrect', 'verbose');
}

function suggestChangingBound({ tcx, diag, source, lifetime, argument }: Capture, subject: string, bound: Span): void {
  const change = `consider changing ${subject}'s explicit \`'static\` bound to the lifetime of ${argument}`;
  const otherwise = "alternatively, add an explicit `'static` bound to this reference";
  diag
    .suggest(bound, change, lifetime, 'MaybeIncorrect', 'verbose')
    .suggest(source.written.span, otherwise, tyToString(tcx, source.amended), 'MaybeIncorrect', 'verbose');
}

function suggestOpaqueBound(
  capture: Capture,
  fn: hir.OwnerNode & { readonly kind: 'Fn' },
  { opaque, span }: hir.TyOf<'OpaqueDef'>,
): void {
  const { tcx, diag, lifetime, argument } = capture;
  const subject = `\`${tyToString(tcx, mkAlias('Opaque', opaque.def, identityArgs(tcx, opaque.def)))}\``;
  const outlived = opaque.bounds.flatMap((bound) => (bound.kind === 'Outlives' ? bound.lifetime : []));
  const explicit = outlived.find(({ res }) => res.kind === 'Static');
  if (explicit) suggestChangingBound(capture, subject, explicit.span);
  if (explicit || outlived.some(({ ident }) => ident.name === lifetime)) return;

  const [existing] = namedLifetimes(fn.generics);
  const name = existing ?? "'a";
  const edits: Edit[] = [];
  for (const input of fn.sig.decl.inputs) {
    walkHir(input, (node) => {
      const isElided = node.node === 'Lifetime' && node.syntax !== 'ExplicitBound';
      if (isElided && node.res.kind === 'Param' && node.res.def.parent === fn.def)
        edits.push(writeLifetime(node, name));
    });
  }
  // With several elided lifetimes, `'_` would not say which is meant.
  if (edits.length <= 1) {
    suggestAddingBound(capture, subject, span);
    return;
  }
  if (!existing) edits.push(declareLifetime(fn.generics, name));
  edits.push([span.shrinkToHi(), ` + ${name} `]);
  const remedy = `you can ${existing ? 'use the' : 'introduce a'} named lifetime parameter \`${name}\``;
  const message = `to declare that ${subject} captures data from ${argument}, ${remedy}`;
  diag.suggestEdits(message, edits, 'MaybeIncorrect', 'verbose');
}

function suggestAliasParameter({ tcx, diag, argument }: Capture, output: hir.Ty): void {
  const alias = ownerNode(tcx, namedBy(output));
  const hidden = alias?.kind === 'TyAlias' ? abstractTypesIn(alias.ty) : [];
  if (!alias || hidden.length === 0) return;
  const edits = hidden.flatMap((ty): Edit[] => {
    if (ty.kind !== 'TraitObject') return [];
    return [hasDefaultBound(ty) ? [ty.span.shrinkToHi(), " + 'a"] : [ty.lifetime.span, "'a"]];
  });
  const message = `to declare that the trait object captures data from ${argument}, you can add a lifetime parameter \`'a\` in the type alias`;
  diag.suggestEdits(message, [...edits, declareLifetime(alias.generics, "'a")], 'MaybeIncorrect', 'verbose');
}

/** For a call of a method of `impl dyn Trait`, which means `impl dyn Trait + 'static`. */
export function suggestRelaxingDynImpl(nll: NllBody, diag: Diag, region: Region, callee: Ty): void {
  const { tcx } = nll;
  const source = paramWithRegion(tcx, region, RE_STATIC);
  const impl =
    callee.kind === 'FnDef' && callee.def.kind === 'AssocFn' ? implNode(tcx, implOf(nll, callee)) : undefined;
  if (!source || !impl || callee.kind !== 'FnDef') return;
  const method = impl.items.find(({ traitItem }) => traitItem === callee.def) ?? ownerNode(tcx, callee.def);
  const traits = walk(source.amended).map(
    (ty) => ty.kind === 'Dynamic' && ty.region === RE_STATIC && ty.principal?.def,
  );
  const objects = abstractTypesIn(impl.selfTy).filter((ty) => ty.kind === 'TraitObject');
  for (const { traitRef, span } of objects.filter(hasDefaultBound).flatMap(({ bounds }) => bounds)) {
    if (!method || !traits.includes(traitOf(traitRef))) continue;
    const spans = new MultiSpan([span])
      .label(span, "this has an implicit `'static` lifetime requirement")
      .label(method.ident.span, "calling this method introduces the `impl`'s `'static` requirement");
    const message = "consider relaxing the implicit `'static` requirement";
    diag
      .note("the used `impl` has a `'static` requirement", spans)
      .suggest(span.shrinkToHi(), message, " + '_", 'MaybeIncorrect', 'verbose');
  }
}

function implOf({ tcx, env }: NllBody, method: Ty & { readonly kind: 'FnDef' }): DefId | undefined {
  if (method.def.parent?.kind !== 'Trait') return method.def.parent;
  const { def, args } = aliasTraitRef(tcx, eraseRegions(method));
  const infcx = new InferCtxt(tcx, { ignoringRegions: true });
  const selected = infcx.select(mkObligation(infcx.dummyCause(), env, mkTraitPredicate(def, args)));
  return typeof selected === 'object' && 'candidate' in selected ? selected.candidate.impl : undefined;
}
