// Suggestions to add a bound, or to relax one.

import { type Diag, type Edit, MultiSpan } from '../../diagnostics/diagnostic.ts';
import { compareText, listify, plural } from '../../diagnostics/wording.ts';
import type * as hir from '../../hir/hir.ts';
import { addPredicate, afterLastBound, boundRemovalSpan, predicatesOn } from '../../hir/inspect/generics.ts';
import { namedBy, traitOfBound } from '../../hir/inspect/paths.ts';
import { forEachChild } from '../../hir/visit.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { hasAttr } from '../../syntax/attr.ts';
import { isParam } from '../../types/binder.ts';
import { walk } from '../../types/fold.ts';
import { isSyntheticParam } from '../../types/generics.ts';
import { ownerNode } from '../../types/hir-nodes.ts';
import { hasReturnTypeNotation } from '../../types/print/impl-trait.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { TraitPredicate, Ty } from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';
import { type Obligation, peelDerives } from '../obligation.ts';
import { isSuggestable, show, showBound } from './text.ts';

export interface WantedBound {
  readonly param: string;
  /** As it would be written. */
  readonly constraint: string;
  readonly trait?: DefId;
}

interface Fix {
  readonly edits: readonly Edit[];
  readonly message: string;
}

export const isUnstable = (tcx: TyCtxt, def: DefId): boolean => hasAttr(tcx.attrs(def), 'unstable');

function removeMaybeSized(tcx: TyCtxt, generics: hir.Generics, param: hir.GenericParam): Fix[] {
  return predicatesOn(generics, param.def).flatMap((predicate) =>
    predicate.bounds.flatMap((bound, at): Fix[] => {
      if (bound.kind !== 'Trait' || bound.polarity !== 'Maybe' || !tcx.isLangItem(traitOfBound(bound), 'sized'))
        return [];
      if (predicate.bounds.length === 1 && predicate.origin === 'ImplTrait') {
        return [{ edits: [[bound.span, 'Sized']], message: 'consider replacing `?Sized` with `Sized`' }];
      }
      const message = 'consider removing the `?Sized` bound to make the type parameter `Sized`';
      return [{ edits: [[boundRemovalSpan(generics, predicate, at), '']], message }];
    }),
  );
}

function describeBounds(tcx: TyCtxt, wanted: readonly WantedBound[]): string {
  const unstable = wanted.filter(({ trait }) => trait && isUnstable(tcx, trait));
  const allUnstable = unstable.length === wanted.length;
  const name = (bound: WantedBound) =>
    `${!allUnstable && unstable.includes(bound) ? 'unstable ' : ''}\`${bound.trait?.name ?? bound.constraint}\``;
  const names = [...new Set(wanted.map(name))].sort(compareText);
  // rustc leaves the place of the noun empty.
  if (!wanted.some(({ trait }) => trait)) return ` ${listify(names)}`;
  return `${allUnstable ? 'unstable ' : ''}trait${plural(names.length)} ${listify(names)}`;
}

function restrict(tcx: TyCtxt, generics: hir.Generics, param: hir.GenericParam, wanted: readonly WantedBound[]): Fix {
  const { name } = param.ident;
  const constraints = [...new Set(wanted.map(({ constraint }) => constraint))].sort(compareText);
  const text = constraints.join(' + ');
  const what = `\`${name}\` with ${describeBounds(tcx, wanted)}`;
  const further = name.startsWith('impl ')
    ? `consider restricting opaque type ${what}`
    : `consider further restricting type parameter ${what}`;
  const appended = afterLastBound(generics, param.def, text.startsWith('<') ? text : ` + ${text}`);
  if (appended) return { edits: appended, message: further };
  if (generics.hasWhereClausePredicates) {
    return {
      edits: [addPredicate(generics, wanted.map(({ constraint }) => `${name}: ${constraint}`).join(', '))],
      message: further,
    };
  }
  if (param.kind === 'Type' && param.default)
    return { edits: [addPredicate(generics, `${name}: ${text}`)], message: further };
  const edit: Edit = param.colonSpan
    ? [param.colonSpan.shrinkToHi(), ` ${text}`]
    : [param.span.shrinkToHi(), `: ${text}`];
  return { edits: [edit], message: `consider restricting type parameter ${what}` };
}

/** False if a parameter is not one of these generics. */
export function suggestConstrainingTypeParams(
  tcx: TyCtxt,
  generics: hir.Generics,
  diag: Diag,
  wanted: readonly WantedBound[],
): boolean {
  const fixes: Fix[] = [];
  let certain = true;
  for (const name of new Set(wanted.map(({ param }) => param))) {
    const param = generics.params.find(({ ident }) => ident.name === name);
    if (!param) return false;
    const own = wanted.filter((bound) => bound.param === name);
    const others = own.filter(({ trait }) => !tcx.isLangItem(trait, 'sized'));
    if (others.length < own.length) {
      certain = false;
      diag.label(param.span, 'this type parameter needs to be `Sized`');
      fixes.push(...removeMaybeSized(tcx, generics, param));
    }
    const written = predicatesOn(generics, param.def).flatMap(({ bounds }) => bounds.map(traitOfBound));
    const missing = others.filter(({ trait }) => !trait || !written.includes(trait));
    if (missing.length > 0) fixes.push(restrict(tcx, generics, param, missing));
  }
  const usable = fixes.filter(({ edits }) => !edits.some(([span]) => span.inDeriveExpansion));
  if (usable.length > 0) {
    const message = usable.length === 1 ? usable[0].message : 'consider restricting type parameters';
    diag.suggestEdits(
      message,
      usable.flatMap(({ edits }) => edits),
      certain ? 'MachineApplicable' : 'MaybeIncorrect',
      'verbose',
    );
  }
  return true;
}

function mentionsOwnParam(predicate: TraitPredicate, item: DefId): boolean {
  return walk(predicate).some((arg) => isParam(arg) && arg.def.parent === item);
}

/** Suggests assuming the predicate, in the innermost item around `body` that can state it. */
export function suggestRestrictingParamBound(
  infcx: InferCtxt,
  diag: Diag,
  predicate: TraitPredicate,
  body: DefId,
  assoc?: { readonly name: string; readonly ty: Ty },
): void {
  const { tcx } = infcx;
  const { selfTy } = predicate;
  if (predicate.negative) return;
  const isSelf = selfTy.kind === 'Param' && selfTy.name === 'Self';
  const isProjection = selfTy.kind === 'Alias' && selfTy.aliasKind === 'Projection';
  const bound = showBound(infcx, predicate, selfTy.kind === 'Param' ? { paths: 'full' } : {});
  const binding = assoc && `${assoc.name} = ${show(infcx, assoc.ty)}`;
  const constraint = !binding
    ? bound
    : bound.endsWith('>')
      ? `${bound.slice(0, -1)}, ${binding}>`
      : `${bound}<${binding}>`;
  for (let def: DefId | undefined = body; def?.parent; def = def.parent) {
    const node = ownerNode(tcx, def);
    if (!node || node.node === 'ForeignItem' || ['Mod', 'Static'].includes(node.kind)) continue;
    if (isSelf && (node.kind === 'Trait' || (node.node === 'TraitItem' && node.kind === 'Fn'))) {
      suggestRestriction(infcx, diag, node, predicate, '`Self`');
      return;
    }
    if (isProjection && ['Fn', 'Trait', 'Impl'].includes(node.kind)) {
      suggestRestriction(infcx, diag, node, predicate, 'the associated type');
      return;
    }
    if (selfTy.kind === 'Param') {
      if (!isSuggestable(tcx, predicate.args.slice(1))) return;
      if (
        suggestConstrainingTypeParams(tcx, node.generics, diag, [
          { param: selfTy.name, constraint, trait: predicate.def },
        ])
      )
        return;
    } else if ((node.node === 'Item' || mentionsOwnParam(predicate, def)) && isSuggestable(tcx, predicate)) {
      const verb = node.generics.whereClauseSpan.isEmpty ? 'introducing a' : 'extending the';
      const message = `consider ${verb} \`where\` clause, but there might be an alternative better way to express this requirement`;
      diag.suggestEdits(
        message,
        [addPredicate(node.generics, `${show(infcx, selfTy)}: ${constraint}`)],
        'MaybeIncorrect',
        'verbose',
      );
      return;
    }
  }
}

function suggestRestriction(
  infcx: InferCtxt,
  diag: Diag,
  node: hir.OwnerNode,
  predicate: TraitPredicate,
  what: string,
): void {
  const { generics } = node;
  const { selfTy } = predicate;
  if (generics.whereClauseSpan.fromExpansion) return;
  // Without return type notation, no where clause can name what a method returns.
  if (selfTy.kind === 'Alias' && selfTy.def.kind === 'OpaqueTy' && !hasReturnTypeNotation(infcx.tcx, selfTy)) return;
  const base = selfTy.kind === 'Alias' ? selfTy.args[0] : undefined;
  if (base?.kind === 'Param' && isSyntheticParam(infcx.tcx, base.def)) {
    suggestNamingImplTrait(infcx, diag, node, predicate, base);
    return;
  }
  if (!isSuggestable(infcx.tcx, predicate)) return;
  let edit: Edit = addPredicate(generics, show(infcx, predicate, { asSource: true }));
  if (node.kind === 'Trait' && what === '`Self`') {
    const last = node.bounds.at(-1);
    const end = last?.span ?? (generics.params.length > 0 ? generics.span : node.ident.span);
    edit = [end.shrinkToHi(), `${last ? ' +' : ':'} ${showBound(infcx, predicate)}`];
  }
  diag.suggestEdits(`consider further restricting ${what}`, [edit], 'MachineApplicable', 'verbose');
}

/** A where clause cannot name an `impl Trait` argument, so it has to become a parameter. */
function suggestNamingImplTrait(
  infcx: InferCtxt,
  diag: Diag,
  { generics }: hir.OwnerNode,
  predicate: TraitPredicate,
  param: Extract<Ty, { kind: 'Param' }>,
): void {
  const bounds = param.name.slice('impl '.length);
  const taken = generics.params.map(({ ident }) => ident.name);
  const name = [bounds[0].toUpperCase(), ...'TUVWXYZ'].find((letter) => !taken.includes(letter)) ?? 'ParamName';
  const last = generics.params.findLast(({ span }) => generics.span.contains(span));
  const edits: Edit[] = [
    last
      ? [generics.span.withLo(generics.span.hi - 1).shrinkToLo(), `, ${name}: ${bounds}`]
      : [generics.span, `<${name}: ${bounds}>`],
    addPredicate(generics, show(infcx, predicate).replaceAll(param.name, name)),
    [param.def.span, name],
  ];
  diag.suggestEdits(
    'introduce a type parameter with a trait bound instead of using `impl Trait`',
    edits,
    'MaybeIncorrect',
  );
}

/** Where an item holds a parameter by value. */
function usesByValue(node: hir.Node, param: DefId, spans: Span[], nested = false): void {
  if (node.node === 'AnonConst') return;
  if (node.node === 'WherePredicate' || (node.node === 'Ty' && ['Ptr', 'Ref', 'TraitObject'].includes(node.kind)))
    return;
  if (node.node === 'Ty' && namedBy(node) === param) {
    if (!nested) spans.push(node.span);
    return;
  }
  forEachChild(node, (child) =>
    usesByValue(child, param, spans, nested || (node.node === 'Ty' && node.kind === 'Path')),
  );
}

/** For an unsized argument of a local item's parameter that is `Sized` only implicitly. */
export function suggestRelaxingSized({ tcx }: InferCtxt, diag: Diag, { predicate, cause }: Obligation): void {
  const code = peelDerives(cause.code);
  if (predicate.kind !== 'Trait' || code.kind !== 'WhereClause' || !tcx.isLangItem(predicate.def, 'sized')) return;
  const node = ownerNode(tcx, code.def);
  const param = node?.generics.params.find(({ span }) => span.equals(code.span));
  if (!node || !param) return;
  const written = predicatesOn(node.generics, param.def).flatMap(({ bounds }) => bounds);
  if (written.some((bound) => traitOfBound(bound) === predicate.def)) return;
  const uses: Span[] = [];
  if (['Struct', 'Enum', 'Union'].includes(node.kind)) usesByValue(node, param.def, uses);
  const { name } = param.ident;
  if (uses.length > 0) {
    const spans = MultiSpan.from(param.span).label(param.span, `this could be changed to \`${name}: ?Sized\`...`);
    for (const span of uses) spans.label(span, `...if indirection were used here: \`Box<${name}>\``);
    diag.help(
      `you could relax the implicit \`Sized\` bound on \`${name}\` if it were used through indirection like \`&${name}\` or \`Box<${name}>\``,
      spans,
    );
    return;
  }
  const edits = afterLastBound(node.generics, param.def, ' + ?Sized') ?? [[param.ident.span.shrinkToHi(), ': ?Sized']];
  diag.suggestEdits('consider relaxing the implicit `Sized` restriction', edits, 'MachineApplicable', 'verbose');
}
