// Whether an impl's item has the parameters that the trait's has. Each check reports what differs.

import { lateBoundParams } from '../collect/late-bound.ts';
import { type Diag, MultiSpan } from '../diagnostics/diagnostic.ts';
import { counted } from '../diagnostics/wording.ts';
import type * as hir from '../hir/hir.ts';
import type { DefId } from '../span/def-id.ts';
import { parentOf } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { instantiateBoundRegionsWithErased } from '../types/binder.ts';
import { walk } from '../types/fold.ts';
import { identityArgs, typeAt } from '../types/generics.ts';
import { fnSigNode, ownerNode } from '../types/hir-nodes.ts';
import type { GenericParamDef } from '../types/items.ts';
import { mkBinder } from '../types/make.ts';
import { defDescr, defPathStr, fnSigToString, tyToString } from '../types/print.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { receiverText } from './errors/signature-mismatch.ts';
import { reportSyntheticMismatch } from './errors/synthetic-params.ts';

function noteTraitSignature(tcx: TyCtxt, diag: Diag, declared: DefId): void {
  diag.note(
    `\`${declared.name}\` from trait: \`${fnSigToString(tcx, mkBinder(instantiateBoundRegionsWithErased(tcx.fnSig(declared).instantiateIdentity())))}\``,
  );
}

/** `self`, `&self` or `&mut self`, as the method's first parameter is typed. */
function describeReceiver(tcx: TyCtxt, method: DefId): string {
  const parent = parentOf(method);
  const selfTy =
    parent.kind === 'Trait' ? typeAt(identityArgs(tcx, parent), 0) : tcx.typeOf(parent).instantiateIdentity();
  return receiverText(tcx, tcx.fnSig(method).instantiateIdentity().value.inputs[0], selfTy);
}

export function hasSameReceiver(tcx: TyCtxt, { def }: hir.ImplItem, declared: DefId): boolean {
  const inImpl = tcx.associatedItem(def).hasSelf;
  if (inImpl === tcx.associatedItem(declared).hasSelf) return true;
  const receiver = `\`${describeReceiver(tcx, inImpl ? def : declared)}\``;
  const [has, lacks] = inImpl ? ['impl', 'trait'] : ['trait', 'impl'];
  const span = tcx.defSpan(def);
  const diag = tcx.dcx
    .error(span, `method \`${def.name}\` has a ${receiver} declaration in the ${has}, but not in the ${lacks}`)
    .code(inImpl ? 'E0185' : 'E0186')
    .label(span, inImpl ? `${receiver} used in impl` : `expected ${receiver} in impl`);
  if (!declared.isLocal) noteTraitSignature(tcx, diag, declared);
  else
    diag.label(
      tcx.defSpan(declared),
      inImpl ? `trait method declared without ${receiver}` : `${receiver} used in trait`,
    );
  diag.emit();
  return false;
}

export function hasSameArity(tcx: TyCtxt, { def }: hir.ImplItem, declared: DefId): boolean {
  const [found, expected] = [def, declared].map((of) => tcx.fnSig(of).instantiateIdentity().value.inputs.length);
  if (found === expected) return true;
  const paramsSpan = (of: DefId): Span => {
    const inputs = fnSigNode(tcx, of)?.decl.inputs ?? [];
    return inputs.length > 0 ? inputs[inputs.length - 1].span.withLo(inputs[0].span.lo) : tcx.defSpan(of);
  };
  const span = paramsSpan(def);
  const message = `method \`${def.name}\` has ${counted(found, 'parameter')} but the declaration in trait \`${defPathStr(tcx, declared)}\` has ${expected}`;
  const diag = tcx.dcx.error(span, message).code('E0050');
  if (declared.isLocal) diag.label(paramsSpan(declared), `trait requires ${counted(expected, 'parameter')}`);
  else noteTraitSignature(tcx, diag, declared);
  diag.label(span, `expected ${counted(expected, 'parameter')}, found ${found}`).emit();
  return false;
}

const typeAndConstParams = (tcx: TyCtxt, def: DefId): GenericParamDef[] =>
  tcx.genericsOf(def).ownParams.filter(({ kind }) => kind !== 'Lifetime');

/** The same number of type and const parameters (E0049), of the same kinds and types (E0053). */
export function hasSameGenerics(tcx: TyCtxt, item: hir.ImplItem, declared: DefId): boolean {
  const [own, theirs] = [typeAndConstParams(tcx, item.def), typeAndConstParams(tcx, declared)];
  if (own.length !== theirs.length) {
    for (const kind of ['Type', 'Const'] as const) reportParamCount(tcx, item, declared, kind);
    return false;
  }
  const describe = ({ kind, def }: GenericParamDef) =>
    kind === 'Type'
      ? 'type parameter'
      : `const parameter of type \`${tyToString(tcx, tcx.typeOf(def).instantiateIdentity())}\``;
  const at = own.findIndex((param, index) => describe(param) !== describe(theirs[index]));
  if (at < 0) return true;
  const trait = parentOf(declared);
  const span = tcx.defSpan(own[at].def);
  tcx.dcx
    .error(
      span,
      `${defDescr(tcx, declared)} \`${declared.name}\` has an incompatible generic parameter for trait \`${defPathStr(tcx, trait)}\``,
    )
    .code('E0053')
    .label(trait.identSpan ?? trait.span, '')
    .label(tcx.defSpan(theirs[at].def), `expected ${describe(theirs[at])}`)
    .label(tcx.defSpan(parentOf(item.def)), '')
    .label(span, `found ${describe(own[at])}`)
    .emit();
  return false;
}

function reportParamCount(tcx: TyCtxt, item: hir.ImplItem, declared: DefId, kind: 'Type' | 'Const'): void {
  const [found, expected] = [item.def, declared].map(
    (def) => typeAndConstParams(tcx, def).filter((param) => param.kind === kind).length,
  );
  if (found === expected) return;
  const noun = `${kind.toLowerCase()} parameter`;
  const paramSpans = ({ params, span }: hir.Generics): Span[] => {
    const written = params.filter((param) => param.kind !== 'Lifetime' || param.lifetimeKind !== 'Elided');
    return written.length > 0 ? written.map((param) => param.span) : [span];
  };
  const labelSynthetic = ({ params }: hir.Generics) => {
    for (const param of params)
      if (param.kind === 'Type' && param.synthetic)
        diag.label(param.span, '`impl Trait` introduces an implicit type parameter');
  };
  const spans = paramSpans(item.generics);
  const message = `${defDescr(tcx, item.def)} \`${declared.name}\` has ${counted(found, noun)} but its trait declaration has ${counted(expected, noun)}`;
  const diag = tcx.dcx.error(spans, message).code('E0049');
  const traitGenerics = ownerNode(tcx, declared)?.generics;
  for (const [at, span] of (traitGenerics ? paramSpans(traitGenerics) : [tcx.defSpan(declared)]).entries())
    diag.label(span, at === 0 ? `expected ${counted(expected, noun)}` : '');
  diag.label(spans[0], `found ${counted(found, noun)}`);
  if (traitGenerics) labelSynthetic(traitGenerics);
  labelSynthetic(item.generics);
  diag.emit();
}

/** E0643: `impl Trait` and a named parameter are not interchangeable, since only the second can be given by a caller. */
export function hasSameSyntheticParams(tcx: TyCtxt, { def }: hir.ImplItem, declared: DefId): boolean {
  const theirs = typeAndConstParams(tcx, declared);
  const differing = [...typeAndConstParams(tcx, def).entries()].filter(
    ([at, param]) => param.synthetic !== theirs[at].synthetic,
  );
  for (const [at, param] of differing) reportSyntheticMismatch(tcx, def, param, declared, theirs[at]);
  return differing.length === 0;
}

/** E0195: the same number of early-bound lifetimes. Late-bound ones are compared with the signatures. */
export function hasSameLifetimes(tcx: TyCtxt, item: hir.ImplItem, declared: DefId): boolean {
  const earlyCount = (def: DefId) => tcx.genericsOf(def).ownParams.filter(({ kind }) => kind === 'Lifetime').length;
  if (earlyCount(item.def) === earlyCount(declared)) return true;
  if (reportEarlyLateDifferences(tcx, item, declared)) return false;
  const what = defDescr(tcx, item.def);
  const { span } = item.generics;
  const traitGenerics = ownerNode(tcx, declared)?.generics;
  const diag = tcx.dcx
    .error(span, `lifetime parameters or bounds on ${what} \`${declared.name}\` do not match the trait declaration`)
    .code('E0195')
    .label(span, `lifetimes do not match ${what} in trait`)
    .label(traitGenerics?.span ?? tcx.defSpan(declared), `lifetimes in impl do not match this ${what} in trait`);
  const outlivesBounds = ({ predicates }: hir.Generics) =>
    predicates.flatMap(({ bounds }) => bounds.filter((bound) => bound.kind === 'Outlives'));
  if (traitGenerics && outlivesBounds(traitGenerics).length !== outlivesBounds(item.generics).length) {
    if (item.generics.hasWhereClausePredicates) {
      diag.label(item.generics.whereClauseSpan, 'this `where` clause might not match the one in the trait');
    }
    for (const bound of outlivesBounds(traitGenerics))
      diag.label(bound.span, 'this bound might be missing in the impl');
  }
  diag.emit();
  return false;
}

/** Where both have as many lifetimes in all, points to each that is early-bound on one side alone. */
function reportEarlyLateDifferences(tcx: TyCtxt, item: hir.ImplItem, declared: DefId): boolean {
  const theirs = ownerNode(tcx, declared);
  if (item.kind !== 'Fn' || !theirs) return false;
  // The two signatures pair the lifetimes up.
  const lifetimes = ({ def, generics }: hir.OwnerNode) =>
    walk(tcx.fnSig(def).instantiateIdentity()).flatMap((arg) =>
      generics.params.filter((param) => arg.sort === 'Region' && 'def' in arg && arg.def === param.def),
    );
  const [own, other] = [lifetimes(item), lifetimes(theirs)];
  if (own.length !== other.length) return false;
  const isLate = (owner: hir.OwnerNode, param: hir.GenericParam) => lateBoundParams(tcx, owner.def).includes(param);
  const differing = own.filter((param, at) => isLate(item, param) !== isLate(theirs, other[at]));
  if (differing.length === 0) return false;
  const diag = tcx.dcx
    .error(
      differing.map(({ span }) => span),
      'lifetime parameters do not match the trait definition',
    )
    .code('E0195')
    .note('lifetime parameters differ in whether they are early- or late-bound');
  for (const param of differing) {
    const counterpart = other[own.indexOf(param)];
    const spans = new MultiSpan([param.span, counterpart.span])
      .label(tcx.defSpan(parentOf(item.def)), 'in this impl...')
      .label(tcx.defSpan(parentOf(declared)), 'in this trait...');
    for (const [owner, each] of [
      [item, param],
      [theirs, counterpart],
    ] as const) {
      const name = `\`${each.ident.name}\``;
      spans.label(each.span, `${name} is ${isLate(owner, each) ? 'late' : 'early'}-bound`);
      const bound = isLate(owner, each) ? undefined : boundNaming(tcx, owner.def, each.def);
      if (bound) spans.label(bound, `this lifetime bound makes ${name} early-bound`);
    }
    diag.note(`\`${param.ident.name}\` differs between the trait and impl`, spans);
  }
  diag.emit();
  return true;
}

function boundNaming(tcx: TyCtxt, owner: DefId, lifetime: DefId): Span | undefined {
  return tcx
    .explicitPredicatesOf(owner)
    .predicates.find(
      ({ clause }) =>
        (clause.kind === 'RegionOutlives' || clause.kind === 'TypeOutlives') &&
        [clause.a, clause.b].some((side) => side.kind === 'ReEarlyParam' && side.def === lifetime),
    )?.span;
}
