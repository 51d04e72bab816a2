// What there is to explain when two particular kinds of type are mistaken for each other.

import { type Diag, type Edit, MultiSpan } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { predicatesOn } from '../../hir/inspect/generics.ts';
import { traitOfBound } from '../../hir/inspect/paths.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { hasAttr, hasName } from '../../syntax/attr.ts';
import { needsTargetFeatures, peelRefs } from '../../types/classify.ts';
import { walk } from '../../types/fold.ts';
import { aliasTraitRef, typeAt } from '../../types/generics.ts';
import { ownerNode } from '../../types/hir-nodes.ts';
import { EMPTY_LIST } from '../../types/intern.ts';
import { mkFnPtr } from '../../types/make.ts';
import { defDescr, defPathStr, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { AliasTy, ParamTy, Ty } from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';
import { opaquesDefinedBy } from '../infer/defining-scope.ts';
import { isTyVar } from '../infer/relate.ts';
import { type ExpectedFound, isTypeError, type TypeError } from '../infer/type-error.ts';
import type { Cause } from '../obligation.ts';
import { argsMayUnify } from '../rules/fast-reject.ts';
import { suggestConstrainingTypeParams } from './bound-suggestions.ts';

const TRAITS_AS_PARAMETERS =
  'for more information, visit https://doc.rust-lang.org/book/ch10-02-traits.html#traits-as-parameters';
const ADVANCED_TRAITS = 'for more information, visit https://doc.rust-lang.org/book/ch19-03-advanced-traits.html';

const isProjection = (ty: Ty): ty is AliasTy & { aliasKind: 'Projection' } =>
  ty.kind === 'Alias' && ty.aliasKind === 'Projection';
const isOpaque = (ty: Ty): boolean => ty.kind === 'Alias' && ty.aliasKind === 'Opaque';

const crateOf = (def: DefId): string => (def.isLocal ? 'the current crate' : `crate \`${def.krate.name}\``);

/** Two types of one name, or a type named like a primitive one. */
export function noteSimilarNames(tcx: TyCtxt, diag: Diag, { expected, found }: ExpectedFound<Ty>): boolean {
  const name = (ty: Ty) => `\`${tyToString(tcx, ty)}\``;
  if (expected.kind === 'Adt' && found.kind === 'Adt') {
    if (expected.def === found.def || expected.def.name !== found.def.name) return false;
    if (!expected.def.isLocal && expected.def.krate === found.def.krate) return false;
    diag.note(`${name(found)} and ${name(expected)} have similar names, but are actually distinct types`);
    for (const ty of [found, expected]) {
      const module = defPathStr(tcx, ty.def.parentModule, [], { paths: 'full' });
      const place =
        found.def.isLocal && expected.def.isLocal
          ? `module \`crate${module && `::${module}`}\` of the current crate`
          : crateOf(ty.def);
      diag.note(`${name(ty)} is defined in ${place}`, tcx.defSpan(ty.def));
    }
    return true;
  }
  const [adt, primitive] = expected.kind === 'Adt' ? [expected, found] : [found, expected];
  if (adt.kind !== 'Adt' || !['Bool', 'Char', 'Str', 'Int', 'Uint', 'Float'].includes(primitive.kind)) return false;
  if (adt.def.name !== tyToString(tcx, primitive)) return false;
  diag.note(`${name(primitive)} and ${name(adt)} have similar names, but are actually distinct types`);
  diag.note(`one ${name(primitive)} is a primitive defined by the language`);
  diag.note(`the other ${name(adt)} is defined in ${crateOf(adt.def)}`, tcx.defSpan(adt.def));
  return true;
}

export const areFunctions = ({ expected, found }: ExpectedFound<Ty>): boolean =>
  [expected, found].every((ty) => ['FnDef', 'FnPtr'].includes(peelRefs(ty).kind));

/** A function item is not a function pointer, nor another item of its signature. */
export function suggestFnPointers(
  infcx: InferCtxt,
  diag: Diag,
  span: Span | undefined,
  { expected, found }: ExpectedFound<Ty>,
): void {
  const { tcx } = infcx;
  const pointerTo = (ty: Ty) => (ty.kind === 'FnDef' ? mkFnPtr(tcx.fnSig(ty.def).instantiate(ty.args)) : ty);
  const [wanted, given] = [peelRefs(expected), peelRefs(found)];
  if (!areFunctions({ expected, found }) || !infcx.canEq(EMPTY_LIST, pointerTo(wanted), pointerTo(given))) return;
  const isItem = wanted.kind === 'FnDef';
  if (isItem && given.kind === 'FnDef')
    diag.note('different fn items have unique types, even if their signatures are the same');
  const isIntrinsic = [wanted, given].some(
    (ty) => ty.kind === 'FnDef' && hasAttr(tcx.attrs(ty.def), 'rustc_intrinsic'),
  );
  if (isIntrinsic || needsTargetFeatures(tcx, given)) return;
  const sig = tyToString(tcx, pointerTo(given));
  if (given.kind !== 'FnDef') {
    if (isItem)
      diag.help(
        `consider casting the fn item to a fn pointer: \`${defPathStr(tcx, wanted.def, wanted.args)} as ${sig}\``,
      );
    return;
  }
  const name = defPathStr(tcx, given.def, given.args);
  const cast = expected.kind === 'Ref' ? `&(${name} as ${sig})` : `${name} as ${sig}`;
  if (isItem || !span) {
    if (!isItem) diag.note('fn items are distinct from fn pointers');
    if (!span)
      diag.help(
        `consider casting ${isItem ? `both fn items to fn pointers using \`as ${sig}\`` : `the fn item to a fn pointer: \`${cast}\``}`,
      );
    else
      diag.suggest(
        span,
        `consider casting both fn items to fn pointers using \`as ${sig}\``,
        cast,
        'MaybeIncorrect',
        'hidden',
      );
  } else if (expected.kind === 'Ref' && found.kind !== 'Ref') {
    diag.suggest(span.shrinkToLo(), 'consider using a reference', '&', 'MaybeIncorrect', 'verbose');
  } else if (expected.kind !== 'Ref' && found.kind === 'Ref') {
    diag.suggest(span, 'consider removing the reference', name, 'MaybeIncorrect', 'verbose');
  } else {
    diag.note('fn items are distinct from fn pointers');
    const edit: Edit = expected.kind === 'Ref' ? [span, cast] : [span.shrinkToHi(), ` as ${sig}`];
    diag.suggestEdits('consider casting to a fn pointer', [edit], 'MaybeIncorrect', 'verbose');
  }
}

export function explainTypeError(infcx: InferCtxt, diag: Diag, cause: Cause, span: Span, error: TypeError): void {
  const { tcx } = infcx;
  if (error.kind === 'CyclicTy' && ['Closure', 'Coroutine', 'CoroutineClosure'].includes(error.ty.kind)) {
    diag.note(
      'closures cannot capture themselves or take themselves as argument;\nthis error may be the result of a recent compiler bug-fix,\n' +
        'see issue #46062 <https://github.com/rust-lang/rust/issues/46062>\nfor more information',
    );
  }
  if (error.kind === 'TargetFeatureCast') {
    diag.note('functions with `#[target_feature]` can only be coerced to `unsafe` function pointers');
    for (const attr of tcx.attrs(error.def))
      if (hasName(attr, 'target_feature')) diag.label(attr.span, '`#[target_feature]` added here');
  }
  if (error.kind !== 'Sorts' && error.kind !== 'ArgumentSorts') return;
  const { expected, found } = error;
  if (expected.kind === 'Closure' && found.kind === 'Closure') {
    diag
      .note('no two closures, even if identical, have the same type')
      .help('consider boxing your closure and/or using it as a trait object');
  } else if (expected.kind === 'Coroutine' && found.kind === 'Coroutine') {
    diag
      .note('no two async blocks, even if identical, have the same type')
      .help('consider pinning your async block and casting it to a trait object');
  } else if (isOpaque(expected) && isOpaque(found))
    diag.note('distinct uses of `impl Trait` result in different opaque types');
  else if (expected.kind === 'Float' && found.kind === 'Infer' && /^[\d_-]+$/.test(tcx.sourceMap.snippet(span) ?? '')) {
    diag.suggest(span.shrinkToHi(), 'use a float literal', '.0', 'MachineApplicable', 'verbose');
  } else if (isProjection(expected) && isProjection(found))
    diag.note('an associated type was expected, but a different one was found');
  else if (expected.kind === 'Param' || found.kind === 'Param') explainParam(tcx, diag, cause, span, error);
  else if (isProjection(expected) && expected.def.kind !== 'OpaqueTy')
    explainExpectedProjection(infcx, diag, cause, expected, found);
  else if (isProjection(found) && found.def.kind !== 'OpaqueTy') {
    const message = `consider constraining the associated type \`${tyToString(tcx, found)}\` to \`${tyToString(tcx, expected)}\``;
    if (!suggestConstraint(tcx, diag, message, cause.body, found, expected)) diag.help(message).note(ADVANCED_TRAITS);
  } else if (expected.kind === 'FnPtr' && (found.kind === 'FnDef' || found.kind === 'FnPtr')) {
    const { unsafe } = (found.kind === 'FnPtr' ? found.sig : tcx.fnSig(found.def).instantiateIdentity()).value;
    if (unsafe && !expected.sig.value.unsafe)
      diag.note('unsafe functions cannot be coerced into safe function pointers');
  } else if (!noteMissingDefineOpaque(tcx, diag, cause.body, error)) explainObject(tcx, diag, error);
}

function noteMissingDefineOpaque(
  tcx: TyCtxt,
  diag: Diag,
  body: DefId,
  { expected, found }: ExpectedFound<Ty>,
): boolean {
  const [opaque] = [expected, found].filter(isOpaque);
  if (opaque?.kind !== 'Alias' || !opaque.def.isLocal || !body.identSpan || !tcx.hir.bodyOf(body)) return false;
  const { parent } = tcx.opaqueOrigin(opaque.def);
  if (parent.kind !== 'TyAlias' || opaquesDefinedBy(tcx, body).includes(opaque.def)) return false;
  const attribute = `#[define_opaque(${defPathStr(tcx, parent)})]`;
  diag.note(`this item must have a \`${attribute}\` attribute to be able to define hidden types`, body.identSpan);
  return true;
}

/** An impl would make the two types one, but a where clause is preferred to it. */
export function noteShadowedDefinition(
  infcx: InferCtxt,
  diag: Diag,
  cause: Cause,
  { expected, found }: ExpectedFound<Ty>,
): void {
  const { tcx } = infcx;
  const [alias, other] = isProjection(expected) ? [expected, found] : [found, expected];
  if (!isProjection(alias) || alias.def.kind !== 'AssocTy' || alias.outerExclusiveBinder > 0) return;
  const { def, args } = aliasTraitRef(tcx, alias);
  const definesIt = (impl: DefId) => {
    const item = tcx.associatedItems(impl).find(({ traitItem }) => traitItem === alias.def);
    const header = tcx.implTraitHeader(impl);
    if (!item || !header || tcx.genericsOf(item.def).ownParams.length > 0) return false;
    const implArgs = infcx.freshArgs(cause.span, impl);
    const matches = !isTypeError(infcx.eq(cause, EMPTY_LIST, { def, args }, header.traitRef.instantiate(implArgs)));
    return matches && !isTypeError(infcx.eq(cause, EMPTY_LIST, tcx.typeOf(item.def).instantiate(implArgs), other));
  };
  if (!tcx.relevantImpls(def, typeAt(args, 0)).some((impl) => infcx.probe(() => definesIt(impl)))) return;
  diag.note(
    `the associated type \`${tyToString(tcx, alias)}\` is defined as \`${tyToString(tcx, other)}\` in the implementation, but the where-bound \`${tyToString(tcx, args[0])}\` shadows this definition\n` +
      'see issue #152409 <https://github.com/rust-lang/rust/issues/152409> for more information',
  );
}

function explainObject(tcx: TyCtxt, diag: Diag, { expected, found }: ExpectedFound<Ty>): void {
  const [object, other] = expected.kind === 'Dynamic' ? [expected, found] : [found, expected];
  const trait = object.kind === 'Dynamic' ? object.principal?.def : undefined;
  const isFor = (impl: DefId) => argsMayUnify([other], [tcx.typeOf(impl).instantiateIdentity()], 'Impl');
  if (!trait || isTyVar(other) || !tcx.relevantImpls(trait, other).some(isFor)) return;
  const advice =
    object === expected
      ? `box the found value and coerce it to the trait object \`Box<dyn ${trait.name}>\`, you will have to change the expected type as well`
      : `change the expected type to \`Box<dyn ${trait.name}>\``;
  diag.help(`\`${tyToString(tcx, other)}\` implements \`${trait.name}\` so you could ${advice}`);
}

function explainParam(tcx: TyCtxt, diag: Diag, cause: Cause, span: Span, { expected, found }: ExpectedFound<Ty>): void {
  const label = ({ def }: ParamTy, text: string) => {
    if (!span.contains(tcx.defSpan(def))) diag.label(tcx.defSpan(def), text);
  };
  if (expected.kind === 'Param' && found.kind === 'Param') {
    label(expected, 'expected type parameter');
    label(found, 'found type parameter');
    diag.note(
      'a type parameter was expected, but a different one was found; you might be missing a type parameter or trait bound',
    );
    diag.note(TRAITS_AS_PARAMETERS);
    return;
  }
  const [param, other] = expected.kind === 'Param' ? [expected, found] : [found as ParamTy, expected];
  label(param, `${param === expected ? 'expected' : 'found'} this type parameter`);
  if (isProjection(other) && other.def.kind !== 'OpaqueTy') restrictToParam(tcx, diag, param, other, cause);
  else if (other.kind === 'Dynamic' || isOpaque(other))
    diag.help('type parameters must be constrained to match other types').note(TRAITS_AS_PARAMETERS);
  else if (param === expected && ['Closure', 'CoroutineClosure', 'Coroutine'].includes(other.kind)) {
    diag.help(
      `every closure has a distinct type and so could not always match the caller-chosen type of parameter \`${param.name}\``,
    );
  }
}

function restrictToParam(tcx: TyCtxt, diag: Diag, param: ParamTy, alias: AliasTy, { body }: Cause): void {
  const generics = ownerNode(tcx, param.def.kind === 'Trait' ? body : param.def.parent)?.generics;
  const [base] = alias.args;
  if (generics && base.kind === 'Param') {
    const trait = aliasTraitRef(tcx, alias);
    const bound = predicatesOn(generics, base.def)
      .flatMap(({ bounds }) => bounds)
      .find((other) => traitOfBound(other) === trait.def);
    if (bound?.kind === 'Trait') {
      diag.suggestEdits(
        'consider further restricting this bound',
        [constrain(tcx, bound, alias, param)],
        'MaybeIncorrect',
        'verbose',
      );
      return;
    }
    const path = defPathStr(tcx, trait.def, trait.args);
    const binding = `${alias.def.name} = ${param.name}`;
    const constraint = path.endsWith('>') ? `${path.slice(0, -1)}, ${binding}>` : `${path}<${binding}>`;
    if (suggestConstrainingTypeParams(tcx, generics, diag, [{ param: base.name, constraint }])) return;
  }
  diag.note('you might be missing a type parameter or trait bound');
}

/** The edit that adds `Name = ty` to a bound. */
function constrain(tcx: TyCtxt, { span }: hir.PolyTraitRef, alias: AliasTy, ty: Ty): Edit {
  const own = alias.args.slice(tcx.genericsOf(alias.def).parentCount).map((arg) => tyToString(tcx, arg));
  const binding = `${alias.def.name}${own.length > 0 ? `<${own.join(', ')}>` : ''} = ${tyToString(tcx, ty)}`;
  if (!tcx.sourceMap.snippet(span)?.endsWith('>')) return [span.shrinkToHi(), `<${binding}>`];
  return [span.withLo(span.hi - 1).shrinkToLo(), `, ${binding}`];
}

/** Suggests saying what the alias is in the bound that it comes from, if there is just one. */
function suggestConstraint(tcx: TyCtxt, diag: Diag, message: string, body: DefId, alias: AliasTy, ty: Ty): boolean {
  const [base] = alias.args;
  const opaque = base.kind === 'Alias' ? tcx.hirNode(base.def) : undefined;
  const lists: (readonly hir.GenericBound[])[] = opaque?.node === 'OpaqueTy' ? [opaque.bounds] : [];
  for (let def: DefId | undefined = body; def && base.kind === 'Param'; def = def.parent) {
    const generics = ownerNode(tcx, def)?.generics;
    if (generics) lists.push(...predicatesOn(generics, base.def).map(({ bounds }) => bounds));
  }
  const traitsIn = (bounds: readonly hir.GenericBound[]) =>
    bounds.filter((bound): bound is hir.PolyTraitRef => bound.kind === 'Trait' && bound.polarity === 'Positive');
  const exact = lists.map((bounds) => traitsIn(bounds).filter((bound) => traitOfBound(bound) === alias.def.parent));
  const [bound] = [...exact, ...(opaque ? lists.map(traitsIn) : [])].find((bounds) => bounds.length === 1) ?? [];
  if (bound && !bound.span.desugaringKind && !walk(ty).includes(alias))
    diag.suggestEdits(message, [constrain(tcx, bound, alias, ty)], 'MaybeIncorrect', 'verbose');
  return bound !== undefined;
}

function explainExpectedProjection(
  infcx: InferCtxt,
  diag: Diag,
  { body, code }: Cause,
  alias: AliasTy,
  found: Ty,
): void {
  const { tcx } = infcx;
  const name = tyToString(tcx, alias);
  const message = `consider constraining the associated type \`${name}\` to \`${tyToString(tcx, found)}\``;
  const comparing = code.kind === 'CompareImplItem';
  const callable = ownerNode(tcx, body)?.kind === 'Fn' && !comparing;
  const pointed = callable && pointAtMethodsReturning(tcx, diag, alias, body);
  const defaulted = pointAtDefault(infcx, diag, body, found);
  const suggested = !comparing && (defaulted || suggestConstraint(tcx, diag, message, body, alias, found));
  if (comparing || suggested || pointed) return;
  diag.help(callable ? `${message} or calling a method that returns \`${name}\`` : message).note(ADVANCED_TRAITS);
}

function pointAtMethodsReturning(tcx: TyCtxt, diag: Diag, alias: AliasTy, body: DefId): boolean {
  const methods = tcx.associatedItems(aliasTraitRef(tcx, alias).def).filter(({ def, kind }) => {
    const output =
      kind === 'Fn' && def.name !== body.name ? tcx.fnSig(def).instantiateIdentity().value.output : undefined;
    return output?.kind === 'Alias' && output.def === alias.def;
  });
  if (methods.length === 0) return false;
  const spans = MultiSpan.from(methods.map(({ def }) => tcx.defSpan(def)));
  for (const { def } of methods) spans.label(tcx.defSpan(def), `consider calling \`${defPathStr(tcx, def)}\``);
  const [some, are, returns] = methods.length === 1 ? ['a method', 'is', 'returns'] : ['some methods', 'are', 'return'];
  diag.help(`${some} ${are} available that ${returns} \`${tyToString(tcx, alias)}\``, spans);
  return true;
}

/** A default of an associated type cannot be relied on by its siblings. */
function pointAtDefault(infcx: InferCtxt, diag: Diag, body: DefId, found: Ty): boolean {
  const { tcx } = infcx;
  const container = ownerNode(tcx, body.parent);
  if (container?.kind !== 'Trait' && container?.kind !== 'Impl') return false;
  for (const item of container.items) {
    if (item.kind !== 'Type' || !item.ty || !infcx.canEq(EMPTY_LIST, tcx.typeOf(item.def).instantiateIdentity(), found))
      continue;
    const text =
      item.node === 'TraitItem'
        ? `${defDescr(tcx, item.def)} defaults can't be assumed inside the trait defining them`
        : item.isDefault
          ? 'associated type is `default` and may be overridden'
          : 'expected this associated type';
    diag.label(tcx.defSpan(item.def), text);
    return true;
  }
  return false;
}
