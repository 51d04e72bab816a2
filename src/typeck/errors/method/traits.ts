// The traits that would provide a missing method: to import, to implement, or to add as a bound.

import { isUnstableHere } from '../../../attrs/stability/uses.ts';
import type { Diag, Edit } from '../../../diagnostics/diagnostic.ts';
import { compareText } from '../../../diagnostics/wording.ts';
import type * as hir from '../../../hir/hir.ts';
import { predicatesOn } from '../../../hir/inspect/generics.ts';
import { namedTypeParam, traitOfBound } from '../../../hir/inspect/paths.ts';
import type { DefId } from '../../../span/def-id.ts';
import { DUMMY_SP } from '../../../span/span.ts';
import { derefChain } from '../../../traits/autoderef.ts';
import { typeAt } from '../../../types/generics.ts';
import { fnSigNode, ownerNode } from '../../../types/hir-nodes.ts';
import { defPathStr } from '../../../types/print.ts';
import { simplifyType } from '../../../types/simplify.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import type { ParamTy, Ty } from '../../../types/ty.ts';
import type { FnCtxt } from '../../context.ts';
import { isAccessible } from '../../hygiene.ts';
import { itemsNamed, traitOfSource } from '../../method/probe.ts';
import type { Missing } from './no-match.ts';
import { suggestOtherReceiver } from './receiver-types.ts';
import type { MethodUse } from './report.ts';

const visiblePath = (tcx: TyCtxt, def: DefId): string =>
  (def.isLocal && tcx.sess.edition >= 2018 ? 'crate::' : '') + defPathStr(tcx, def, [], { paths: 'full' });

export function suggestImportingTraits(fcx: FnCtxt, diag: Diag, use: MethodUse, candidates: readonly DefId[]): boolean {
  const { tcx } = fcx;
  if (candidates.length === 0) return false;
  diag.help('items from traits can only be used if the trait is in scope');
  offerImports(fcx, diag, use, [...new Set(candidates)]);
  const later = candidates.find((trait) => tcx.isDiagnosticItem(trait, 'TryInto'));
  if (later) diag.note(`'${visiblePath(tcx, later)}' is included in the prelude starting in Edition 2021`);
  return true;
}

function offerImports(fcx: FnCtxt, diag: Diag, { name }: MethodUse, traits: readonly DefId[]): void {
  const { tcx } = fcx;
  const module = ownerNode(tcx, fcx.body.parentModule) ?? tcx.hir.root;
  const subject = (some: readonly DefId[], spell: (trait: DefId) => string): string =>
    some.length === 1
      ? `trait \`${spell(some[0])}\` which provides \`${name.name}\` is`
      : `the following traits which provide \`${name.name}\` are`;
  const visible = traits.filter((trait) => isAccessible(fcx, tcx.visibility(trait)));
  const hidden = traits.filter((trait) => !visible.includes(trait));
  if (visible.length > 0 && module.kind === 'Mod') {
    const message = `${subject(visible, (trait) => trait.name)} implemented but not in scope; perhaps you want to import ${visible.length === 1 ? 'it' : 'one of them'}`;
    const imports = visible.map((trait) => `${importOf(tcx, trait)}\n`).sort();
    diag.suggestAlternatives(
      message,
      imports.map((text) => [[module.injectUseSpan, text]]),
      'MaybeIncorrect',
      'verbose',
    );
  }
  if (hidden.length > 0) {
    const list = hidden.length === 1 ? '' : `:\n${hidden.map((trait) => visiblePath(tcx, trait)).join('\n')}`;
    diag.help(`${subject(hidden, (trait) => visiblePath(tcx, trait))} implemented but not reachable${list}`);
  }
}

/** A trait that is exported only as `_` comes with a glob. */
function importOf(tcx: TyCtxt, trait: DefId): string {
  const path = visiblePath(tcx, trait);
  return path.endsWith('::_') ? `use ${path.slice(0, -1)}*; // trait ${trait.name}` : `use ${path};`;
}

export function suggestTraits(missing: Missing): void {
  const { fcx, diag, name, selfTy, call, error } = missing;
  const { tcx } = fcx;
  const wraps = call !== undefined && suggestOtherReceiver(missing, call);
  if (suggestImportingTraits(fcx, diag, missing, error.outOfScopeTraits)) return;
  const isLocalType = derefChain(fcx, selfTy).some(isLocal);
  const traits = tcx.traitsThatMayHave(name.name).filter((trait) => {
    const [item] = itemsNamed(tcx, trait, name);
    if (!item || !(isLocalType || trait.isLocal) || tcx.traitDef(trait).isAuto) return false;
    if (error.staticCandidates.some((source) => traitOfSource(tcx, source) === trait)) return false;
    if (!trait.isLocal && isUnstableHere(tcx, trait, DUMMY_SP)) return false;
    const receiver = item.hasSelf ? fnSigNode(tcx, item.def)?.decl : undefined;
    if (receiver?.implicitSelf === 'None' && namedTypeParam(receiver.inputs[0]) !== trait) {
      diag.label(receiver.inputs[0].span, 'the method might not be found because of this arbitrary self type');
      return false;
    }
    return true;
  });
  if (traits.length === 0 || wraps) return;
  traits.sort((a, b) => Number(b.isLocal) - Number(a.isLocal) || compareText(defPathStr(tcx, a), defPathStr(tcx, b)));
  const param = selfTy.kind === 'Ref' ? selfTy.pointee : selfTy;
  const bounded = param.kind === 'Param' ? param : undefined;
  diag.help(
    `items from traits can only be used if the ${bounded ? 'type parameter is bounded by the trait' : 'trait is implemented and in scope'}`,
  );
  if (!bounded || !suggestBound(missing, bounded, traits)) noteImplementable(missing, traits);
}

function isLocal(ty: Ty): boolean {
  if (ty.kind === 'Adt' || ty.kind === 'Foreign') return ty.def.isLocal;
  return ty.kind === 'Param' || (ty.kind === 'Dynamic' && ty.principal?.def.isLocal === true);
}

function offer(name: string, count: number, action: string): string {
  return `the following ${count === 1 ? 'trait defines' : 'traits define'} an item \`${name}\`, perhaps you need to ${action} ${count === 1 ? 'it' : 'one of them'}:`;
}

function suggestBound({ fcx, diag, name }: Missing, param: ParamTy, traits: readonly DefId[]): boolean {
  const { tcx } = fcx;
  const node = tcx.hirNode(param.def);
  let action = `restrict type parameter \`${param.name}\` with`;
  let place: Edit;
  let written: readonly hir.GenericBound[] = [];
  if (node?.node === 'GenericParam') {
    const generics = ownerNode(tcx, param.def.parent)?.generics;
    written = generics ? predicatesOn(generics, param.def).flatMap(({ bounds }) => bounds) : [];
    const last = written.at(-1);
    place = last
      ? [last.span.shrinkToHi(), ' + ']
      : node.colonSpan
        ? [node.colonSpan.shrinkToHi(), ' ']
        : [node.ident.span.shrinkToHi(), ': '];
  } else if (node?.node === 'Item' && node.kind === 'Trait') {
    const last = node.bounds.at(-1);
    action = `add ${last ? 'another' : 'a'} supertrait for`;
    place = last
      ? [last.span.shrinkToHi(), ' + ']
      : [(node.generics.span.isEmpty ? node.ident.span : node.generics.span).shrinkToHi(), ': '];
  } else return false;
  if (written.some((bound) => traits.some((trait) => traitOfBound(bound) === trait))) return true;
  const bounds = traits.map((trait) => {
    const params = tcx
      .genericsOf(trait)
      .ownParams.slice(1)
      .filter(({ hasDefault }) => !hasDefault);
    return defPathStr(tcx, trait) + (params.length > 0 ? `</* ${params.map((each) => each.name).join(', ')} */>` : '');
  });
  diag.suggestAlternatives(
    offer(name.name, traits.length, action),
    bounds.map((bound) => [[place[0], place[1] + bound]]),
    'MaybeIncorrect',
    'verbose',
  );
  return true;
}

function noteImplementable(missing: Missing, traits: readonly DefId[]): void {
  const { fcx, diag, selfTy } = missing;
  const { name } = missing.name;
  const { tcx } = fcx;
  const head = simplifyType(selfTy);
  const isRefused = (trait: DefId): boolean =>
    tcx.allImpls(trait).some((impl) => {
      const header = tcx.implTraitHeader(impl);
      return (
        header?.polarity === 'Negative' &&
        head !== undefined &&
        simplifyType(typeAt(header.traitRef.instantiateIdentity().args, 0)) === head
      );
    });
  const refused = traits.filter(isRefused).map((trait) => defPathStr(tcx, trait));
  const open = traits.filter((trait) => !isRefused(trait));
  const implemented = open.filter(
    (trait) =>
      selfTy.kind !== 'Param' && fcx.implements(trait, ...fcx.infcx.freshArgs(DUMMY_SP, trait).with(0, selfTy)),
  );
  for (const trait of implemented) offerImports(fcx, diag, missing, [trait]);
  if (open.length === 1 && open[0].isLocal) {
    if (implemented.length === 0)
      diag.note(
        `\`${defPathStr(tcx, open[0])}\` defines an item \`${name}\`, perhaps you need to implement it`,
        tcx.defSpan(open[0]),
      );
  } else if (open.length > 0) {
    const count = refused.length > 0 ? traits.length : open.length;
    diag.note(
      [
        offer(name, count, 'implement'),
        ...open.map((trait, index) => `candidate #${index + 1}: \`${defPathStr(tcx, trait)}\``),
      ].join('\n'),
    );
  }
  if (refused.length === 1)
    diag.note(`the trait \`${refused[0]}\` defines an item \`${name}\`, but is explicitly unimplemented`);
  else if (refused.length > 1)
    diag.note(
      [`the following traits define an item \`${name}\`, but are explicitly unimplemented:`, ...refused].join('\n'),
    );
}
