// Errors in finding an associated item by its name alone.

import type { Diag, Edit } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { predicatesOn } from '../../hir/inspect/generics.ts';
import { isAdtItem } from '../../hir/inspect/nodes.ts';
import { resolvedPath, traitOf } from '../../hir/inspect/paths.ts';
import { isSugaredOutput } from '../../hir/inspect/types.ts';
import { resDefKind } from '../../resolve/res.ts';
import { type DefId, isAccessibleFrom } from '../../span/def-id.ts';
import { findBestMatchForName } from '../../span/edit-distance.ts';
import type { Ident, Span } from '../../span/span.ts';
import { suggestConstrainingTypeParams } from '../../traits/errors/bound-suggestions.ts';
import { InferCtxt } from '../../traits/infer/context.ts';
import { EMPTY_ENV } from '../../traits/param-env.ts';
import { declareLifetime, freshLifetimeName } from '../../traits/regions/errors/edits.ts';
import { eraseRegions, instantiatePredicate } from '../../types/binder.ts';
import { hasFlags, referencesError } from '../../types/fold.ts';
import { ownerNode } from '../../types/hir-nodes.ts';
import type { AssocItem, FieldDef, VariantDef } from '../../types/items.ts';
import { mkReEarlyParam, RE_ERASED } from '../../types/make.ts';
import { defDescr, defPathStr, traitRefToString, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { HAS_INFER, HAS_NON_REGION_PARAM, type TraitPredicate, type Ty } from '../../types/ty.ts';
import { ASSOC_KIND_NAMES, findAssocItem } from '../assoc-items.ts';

/** A search for an associated item among some bounds. */
export interface AssocSearch {
  readonly bounds: readonly TraitPredicate[];
  /** Whose bounds they are. */
  readonly subject: () => string;
  /** The subject, if it is a type parameter. */
  readonly param?: DefId;
  readonly kind: AssocItem['kind'];
  readonly ident: Ident;
  readonly span: Span;
  readonly constraint?: hir.AssocItemConstraint;
}

export function reportAssocItemNotFound(tcx: TyCtxt, search: AssocSearch): void {
  const { bounds, kind, ident } = search;
  const items = bounds.flatMap(({ def }) => tcx.associatedItems(def));
  const otherKind = items.find(({ name }) => name === ident.name);
  if (otherKind) {
    reportKindMismatch(tcx, search, otherKind);
    return;
  }
  const what = `associated ${ASSOC_KIND_NAMES[kind]}`;
  const subject = search.subject();
  // Nobody has written the `Output` of `Trait(..)`, so there is no name to correct.
  const isWritten = !search.constraint || !isSugaredOutput(search.constraint);
  const span = isWritten ? ident.span : search.span;
  const diag = tcx.dcx.error(span, `${what} \`${ident.name}\` not found for \`${subject}\``).code('E0220');
  if (!isWritten) return void diag.label(span, `${what} \`${ident.name}\` not found`).emit();
  const names = items.filter((item) => item.kind === kind).map(({ name }) => name);
  const similar = findBestMatchForName(names, ident.name);
  if (similar) diag.suggest(ident.span, `there is an ${what} with a similar name`, similar, 'MaybeIncorrect');
  else if (!pointToOtherTrait(tcx, diag, search)) {
    if (names.length === 1)
      diag.suggest(ident.span, `\`${subject}\` has the following ${what}`, names[0], 'MaybeIncorrect');
    else diag.label(ident.span, `${what} \`${ident.name}\` not found`);
  }
  diag.emit();
}

/** Whether exactly one visible trait has an item of this or a similar name. */
function pointToOtherTrait(tcx: TyCtxt, diag: Diag, { kind, ident, param, subject }: AssocSearch): boolean {
  const scope = param ?? tcx.sess.krate.root;
  const items = tcx
    .allTraits()
    .filter((trait) => isAccessibleFrom(tcx.visibility(trait), scope))
    .flatMap((trait) => tcx.associatedItems(trait).filter((item) => item.kind === kind));
  const best = findBestMatchForName(
    items.map(({ name }) => name),
    ident.name,
  );
  const matches = items.filter(({ name }) => name === best);
  const trait = matches.length === 1 ? matches[0].def.parent : undefined;
  if (!trait || !best) return false;
  const isSame = best === ident.name;
  const traitName = defPathStr(tcx, trait);
  const what = `associated ${ASSOC_KIND_NAMES[kind]}`;
  diag.label(
    ident.span,
    `there is ${isSame ? 'an' : 'a similarly named'} ${what} \`${best}\` in the trait \`${traitName}\``,
  );
  const generics = param?.kind === 'TyParam' ? ownerNode(tcx, param.parent)?.generics : undefined;
  if (!param || !generics) return true;
  const bounds = predicatesOn(generics, param).flatMap((predicate) => predicate.bounds);
  if (bounds.some((bound) => bound.kind === 'Trait' && traitOf(bound.traitRef) === trait)) {
    diag.suggest(
      ident.span,
      `change the ${what} name to use \`${best}\` from \`${traitName}\``,
      best,
      'MaybeIncorrect',
      'verbose',
    );
    return true;
  }
  const params = tcx
    .genericsOf(trait)
    .ownParams.slice(1)
    .filter(({ hasDefault }) => !hasDefault);
  const args = params.length > 0 ? `</* ${params.map(({ name }) => name).join(', ')} */>` : '';
  const before = diag.suggestions.length;
  suggestConstrainingTypeParams(tcx, generics, diag, [{ param: subject(), constraint: `${traitName}${args}`, trait }]);
  if (diag.suggestions.length > before && !isSame) {
    diag.suggest(ident.span, `...and changing the ${what} name`, best, 'MaybeIncorrect', 'verbose');
  }
  return true;
}

function reportKindMismatch(tcx: TyCtxt, { kind, ident, constraint }: AssocSearch, item: AssocItem): void {
  const term = constraint?.kind === 'Equality' ? constraint.term : undefined;
  const [expected, got] = (term ? [item.kind, kind] : [kind, item.kind]).map((each) => ASSOC_KIND_NAMES[each]);
  const span = term?.span ?? ident.span;
  const diag = tcx.dcx.error(span, `expected ${expected}, found ${got}`).label(span, `unexpected ${got}`);
  if (term) diag.label(ident.span, `expected a ${expected} because of this associated ${expected}`);
  if (constraint?.kind === 'Bound' && item.kind === 'Const') {
    diag.label(constraint.span.withLo(ident.span.hi), 'bounds are not allowed on associated constants');
  }
  diag.note(`the associated ${ASSOC_KIND_NAMES[item.kind]} is defined here`, tcx.defSpan(item.def));
  const meant = term?.node === 'Ty' ? resolvedPath(term)?.res : undefined;
  if (
    meant &&
    (meant.kind === 'Err' || resDefKind(meant) === 'Variant') &&
    tcx.sess.features.enabled('min_generic_const_args')
  ) {
    const braces: Edit[] = [
      [span.shrinkToLo(), '{ '],
      [span.shrinkToHi(), ' }'],
    ];
    diag.suggestEdits('consider adding braces here', braces, 'MaybeIncorrect', 'verbose');
  }
  diag.emit();
}

export function reportAmbiguousBounds(tcx: TyCtxt, search: AssocSearch, bounds: readonly TraitPredicate[]): void {
  const { kind, ident, span, constraint } = search;
  const what = `associated ${ASSOC_KIND_NAMES[kind]} \`${ident.name}\``;
  const subject = search.subject();
  const term = constraint?.kind === 'Equality' ? tcx.sourceMap.snippet(constraint.term.span) : undefined;
  const at = constraint ? constraint.span : span;
  const diag = tcx.dcx.error(at, `ambiguous ${what} in bounds of \`${subject}\``).code(term ? 'E0222' : 'E0221');
  diag.label(at, `ambiguous ${what}`);
  const whereBounds: string[] = [];
  for (const bound of bounds) {
    const trait = traitRefToString(tcx, bound);
    const item = findAssocItem(tcx, bound.def, ident, kind);
    if (!item?.def.isLocal) {
      diag.note(`${what} could derive from \`${trait}\``);
      continue;
    }
    diag.label(tcx.defSpan(item.def), `ambiguous \`${ident.name}\` from \`${trait}\``);
    if (term) whereBounds.push(`        T: ${trait}::${ident.name} = ${term}`);
    if (constraint) continue;
    const text = `<${subject} as ${trait}>::`;
    diag.suggest(
      span.withHi(ident.span.lo),
      'use fully-qualified syntax to disambiguate',
      text,
      'MaybeIncorrect',
      'verbose',
    );
  }
  if (whereBounds.length > 0) {
    const clause = `    where\n        T: ${subject},\n${whereBounds.join(',\n')}`;
    diag.help(`consider introducing a new type parameter \`T\` and adding \`where\` constraints:\n${clause}`);
  }
  diag.emit();
}

export function reportPrivateAssocItem(tcx: TyCtxt, span: Span, { def, name }: AssocItem): void {
  const what = defDescr(tcx, def);
  tcx.dcx
    .error(span, `${what} \`${name}\` is private`)
    .code('E0624')
    .label(span, `private ${what}`)
    .label(tcx.defSpan(def), `the ${what} is defined here`)
    .emit();
}

export function lintVariantShadowsType(
  tcx: TyCtxt,
  node: hir.Node,
  span: Span,
  variant: DefId,
  item: DefId,
  selfTy: Ty,
): void {
  tcx.lint('ambiguous_associated_items', node, span, 'ambiguous associated item', (diag) => {
    const text = `<${tyToString(tcx, selfTy)} as ${item.parent?.name}>::${item.name}`;
    diag
      .note(`\`${item.name}\` could refer to the variant defined here`, tcx.defSpan(variant))
      .note(`\`${item.name}\` could also refer to the associated type defined here`, tcx.defSpan(item))
      .suggest(span, 'use fully-qualified syntax', text, 'MachineApplicable');
  });
}

interface UnresolvedPath {
  readonly selfTy: Ty;
  readonly ident: Ident;
  readonly node: hir.Node;
  readonly span: Span;
  readonly isVariant: boolean;
}

export function reportUnresolvedTypeRelativePath(
  tcx: TyCtxt,
  { selfTy, ident, node, span, isVariant }: UnresolvedPath,
  kind: AssocItem['kind'] = 'Type',
): void {
  if (isVariant) tcx.dcx.error(span, `expected type, found variant \`${ident.name}\``).emit();
  else if (selfTy.kind === 'Adt' && selfTy.def.kind === 'Enum')
    reportNoSuchVariant(tcx, selfTy, selfTy.def, ident, node);
  else if (!referencesError(selfTy)) {
    const traits = traitsWithAssocTy(tcx, selfTy, ident, node.hirId.owner);
    reportAmbiguousAssocTy(tcx, span, [tyToString(tcx, selfTy)], traits, ident, kind);
  }
}

function reportNoSuchVariant(tcx: TyCtxt, ty: Ty, adt: DefId, ident: Ident, node: hir.Node): void {
  const name = tyToString(tcx, ty);
  const diag = tcx.dcx.error(ident.span, `no variant named \`${ident.name}\` found for enum \`${name}\``).code('E0599');
  const { variants } = tcx.adtDef(adt);
  const best = findBestMatchForName(
    variants.map((variant) => variant.name),
    ident.name,
  );
  const similar = variants.find((variant) => variant.name === best);
  if (similar)
    diag.suggestEdits(
      'there is a variant with a similar name',
      useVariant(tcx, similar, ident, node),
      'HasPlaceholders',
      'verbose',
    );
  else diag.label(ident.span, `variant not found in \`${name}\``);
  if (adt.isLocal) diag.label(tcx.defSpan(adt), `variant \`${ident.name}\` not found here`);
  diag.emit();
}

/** What follows a variant's name in an expression that builds it. */
export function variantPlaceholders(tcx: TyCtxt, { ctorKind, fields }: VariantDef): string {
  if (ctorKind === 'Const') return '';
  const placeholder = ({ def }: FieldDef) => `/* ${tyToString(tcx, tcx.typeOf(def).instantiateIdentity())} */`;
  if (ctorKind === 'Fn') return `(${fields.map(placeholder).join(', ')})`;
  return fields.length === 0 ? ' {}' : ` { ${fields.map(({ name }) => `${name}: /* value */`).join(', ')} }`;
}

/** A struct expression that is a whole statement is also given the variant's fields. */
function useVariant(tcx: TyCtxt, variant: VariantDef, ident: Ident, node: hir.Node): Edit[] {
  const renaming: Edit = [ident.span, variant.name];
  if (node.node !== 'Expr' || node.kind !== 'Struct' || node.parent?.node !== 'Stmt') return [renaming];
  return [renaming, [ident.span.shrinkToHi().withHi(node.span.hi), variantPlaceholders(tcx, variant)]];
}

/** The visible traits that have the associated type, and an impl that could be for `selfTy`. */
function traitsWithAssocTy(tcx: TyCtxt, selfTy: Ty, ident: Ident, scope: DefId): string[] {
  const infcx = new InferCtxt(tcx, { ignoringRegions: true });
  const ty = eraseRegions(selfTy);
  const mayApply = (impl: DefId) => {
    if (tcx.implTraitHeader(impl)?.polarity === 'Negative') return false;
    if (ty.outerExclusiveBinder > 0) return false;
    if (hasFlags(ty, HAS_INFER)) return true;
    return infcx.canEq(EMPTY_ENV, tcx.typeOf(impl).instantiate(infcx.freshArgs(ident.span, impl)), ty);
  };
  return tcx
    .allTraits()
    .filter((trait) => findAssocItem(tcx, trait, ident, 'Type') && isAccessibleFrom(tcx.visibility(trait), scope))
    .filter((trait) => tcx.relevantImpls(trait, ty).some(mayApply))
    .map((trait) => defPathStr(tcx, trait));
}

/** `Trait::Name`, which does not say whose. */
export function reportMissingSelfTy(
  tcx: TyCtxt,
  item: DefId,
  span: Span,
  trait: DefId,
  { ident }: hir.PathSegment,
): void {
  const isInTrait = item === trait || item.parent === trait;
  const implementors = () =>
    tcx.allImpls(trait).flatMap((impl) => {
      const ty = tcx.typeOf(impl).instantiateIdentity();
      const isUsable = tcx.implTraitHeader(impl)?.polarity !== 'Negative' && !hasFlags(ty, HAS_NON_REGION_PARAM);
      return isUsable ? tyToString(tcx, eraseRegions(ty)) : [];
    });
  reportAmbiguousAssocTy(tcx, span, isInTrait ? ['Self'] : implementors(), [defPathStr(tcx, trait)], ident);
}

function reportAmbiguousAssocTy(
  tcx: TyCtxt,
  span: Span,
  types: string[],
  traits: string[],
  ident: Ident,
  kind: AssocItem['kind'] = 'Type',
): void {
  const what = `associated ${ASSOC_KIND_NAMES[kind]}`;
  const diag = tcx.dcx.error(span, `ambiguous ${what}`).code('E0223');
  const confused = tcx.resolutions.confusedTypeWithStdModule;
  const prefix = span.withHi(ident.span.lo);
  const suggest = (premise: string, text: string) =>
    diag.suggest(
      prefix,
      `if there were a ${premise}, you could use the fully-qualified path`,
      text,
      'HasPlaceholders',
      'verbose',
    );
  if ([...confused.values()].some((whole) => whole.contains(span))) {
    const message = 'you are looking for the module in `std`, not the primitive type';
    diag.suggest(span.shrinkToLo(), message, 'std::', 'MachineApplicable', 'verbose');
  } else if (types.length === 0) {
    suggest(`type named \`Example\` that implemented \`${traits[0]}\``, `<Example as ${traits[0]}>::`);
  } else if (traits.length === 0) {
    suggest(
      `trait named \`Example\` with ${what} \`${ident.name}\` implemented for \`${types[0]}\``,
      `<${types[0]} as Example>::`,
    );
  } else {
    const paths = types
      .sort()
      .flatMap((ty) => traits.sort().map((trait): Edit[] => [[prefix, `<${ty} as ${trait}>::`]]));
    diag.suggestAlternatives('use fully-qualified syntax', paths, 'MachineApplicable', 'verbose');
  }
  diag.emit();
}

/** E0212: the bound that has the type is higher-ranked, and an item's signature cannot infer its lifetimes. */
export function reportUninferredAssocBound(
  tcx: TyCtxt,
  item: DefId,
  span: Span,
  bound: TraitPredicate,
  ident: Ident,
  kind: AssocItem['kind'] = 'Type',
): void {
  const diag = tcx.dcx
    .error(span, `cannot use the associated ${ASSOC_KIND_NAMES[kind]} of a trait with uninferred generic parameters`)
    .code('E0212');
  const owner = ownerNode(tcx, tcx.hirNode(item)?.hirId.owner);
  const prefix = span.withHi(ident.span.lo);
  const qualified = (traitRef: TraitPredicate) => `${traitRefToString(tcx, traitRef, { withSelf: true })}::`;
  if (owner && isAdtItem(owner)) {
    const { params } = owner.generics;
    const taken = new Set([...params.map((param) => param.ident.name), ...bound.boundVars.map(({ name }) => name)]);
    const name = freshLifetimeName(taken);
    const declaration = declareLifetime(owner.generics, name);
    const named = instantiatePredicate(bound, () => mkReEarlyParam(item, name, 0));
    diag.suggestEdits(
      'use a fully qualified path with explicit lifetimes',
      [declaration, [prefix, qualified(named)]],
      'MaybeIncorrect',
    );
  } else {
    const erased = qualified(instantiatePredicate(bound, () => RE_ERASED));
    diag.suggest(prefix, 'use a fully qualified path with inferred lifetimes', erased, 'MaybeIncorrect', 'verbose');
  }
  diag.emit();
}
