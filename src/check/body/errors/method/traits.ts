// The traits that would provide a missing method: to import, to implement, or to add as a bound.

import type { Diag, Edit } from '../../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../../hir/hir.ts';
import type { DefId } from '../../../../span/def-id.ts';
import { DUMMY_SP } from '../../../../span/span.ts';
import { derefChain } from '../../../../traits/autoderef.ts';
import { ownerNode, predicatesOn } from '../../../../traits/errors/source.ts';
import { compareText, peelRefs } from '../../../../traits/errors/text.ts';
import { typeAt } from '../../../../types/generics.ts';
import { mkAdt, mkRef, RE_ERASED } from '../../../../types/make.ts';
import { defPathStr } from '../../../../types/print.ts';
import { simplifyType } from '../../../../types/simplify.ts';
import type { TyCtxt } from '../../../../types/tcx.ts';
import type { ParamTy, Ty } from '../../../../types/ty.ts';
import { fnSigNode, namedTypeParam } from '../../../collect/hir-parts.ts';
import { isUnstableHere } from '../../../stability/uses.ts';
import type { FnCtxt } from '../../context.ts';
import { isAccessible } from '../../hygiene.ts';
import { containerOf } from '../../method/candidates.ts';
import { findMethod, itemsNamed, type MethodPick } from '../../method/probe.ts';
import { withDefaults } from '../../types.ts';
import { patch, wrap } from '../wording.ts';
import type { Missing } from './no-match.ts';
import type { MethodUse } from './report.ts';

const visiblePath = (tcx: TyCtxt, def: DefId): string =>
  (def.isLocal && tcx.sess.edition >= 2018 ? 'crate::' : '') + defPathStr(tcx, def, [], { paths: 'full' });

export function suggestImportingTraits(
  fcx: FnCtxt,
  diag: Diag,
  { name }: MethodUse,
  candidates: readonly DefId[],
): boolean {
  const { tcx } = fcx;
  const traits = [...new Set(candidates)];
  const module = ownerNode(tcx, fcx.body.parentModule) ?? tcx.hir.root;
  if (traits.length === 0 || module.kind !== 'Mod') return false;
  diag.help('items from traits can only be used if the trait is in scope');
  const visible = traits.filter((trait) => isAccessible(fcx, tcx.visibility(trait)));
  const shown = visible.length > 0 ? visible : traits;
  const subject =
    shown.length === 1
      ? `trait \`${shown[0].name}\` which provides \`${name.name}\` is`
      : `the following traits which provide \`${name.name}\` are`;
  if (visible.length === 0) {
    const paths = shown.map((trait) => visiblePath(tcx, trait));
    diag.help(
      shown.length === 1
        ? `trait \`${paths[0]}\` which provides \`${name.name}\` is implemented but not reachable`
        : `${subject} implemented but not reachable:\n${paths.join('\n')}`,
    );
    return true;
  }
  const message = `${subject} implemented but not in scope; perhaps you want to import ${shown.length === 1 ? 'it' : 'one of them'}`;
  // A trait that is exported only as `_` comes with a glob.
  const importOf = (trait: DefId): string =>
    `use ${visiblePath(tcx, trait)};`.replace(/_;$/, (end) =>
      trait.name.endsWith('_') ? end : `*; // trait ${trait.name}`,
    );
  const imports = shown.map((trait) => `${importOf(trait)}\n`).sort();
  diag.suggestAlternatives(
    message,
    imports.map((text) => [[module.injectUseSpan, text]]),
    'MaybeIncorrect',
    'verbose',
  );
  return true;
}

export function suggestTraits(missing: Missing): void {
  const { fcx, diag, name, selfTy, call, error } = missing;
  const { tcx } = fcx;
  const wraps = call !== undefined && suggestOtherReceiver(missing, call);
  if (suggestImportingTraits(fcx, diag, missing, error.outOfScopeTraits)) return;
  const isLocalType = derefChain(fcx, selfTy).some(isLocal);
  const traits = tcx.allTraits().filter((trait) => {
    const [item] = itemsNamed(tcx, trait, name);
    if (!item || !(isLocalType || trait.isLocal) || error.staticCandidates.includes(trait)) return false;
    if (!trait.isLocal && isUnstableHere(tcx, trait, DUMMY_SP)) return false;
    const receiver = item.hasSelf && call ? fnSigNode(tcx, item.def)?.decl : undefined;
    if (receiver?.implicitSelf === 'None' && namedTypeParam(receiver.inputs[0]) !== trait) {
      diag.label(receiver.inputs[0].span, 'the method might not be found because of this arbitrary self type');
      return false;
    }
    return true;
  });
  if (traits.length === 0 || wraps) return;
  traits.sort((a, b) => Number(b.isLocal) - Number(a.isLocal) || compareText(defPathStr(tcx, a), defPathStr(tcx, b)));
  const param = peelRefs(selfTy);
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
  if (node?.node === 'GenericParam') {
    const generics = ownerNode(tcx, param.def.parent)?.generics;
    const last =
      generics &&
      predicatesOn(generics, param.def)
        .flatMap(({ bounds, origin }) => (origin === 'WhereClause' ? [] : bounds))
        .at(-1);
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
  const bounds = traits.map((trait) => {
    const params = tcx
      .genericsOf(trait)
      .ownParams.slice(1)
      .filter(({ hasDefault }) => !hasDefault);
    return (
      defPathStr(tcx, trait) +
      (params.length > 0
        ? `<${params.map((each) => (each.kind === 'Lifetime' ? "'_" : `/* ${each.name} */`)).join(', ')}>`
        : '')
    );
  });
  diag.suggestAlternatives(
    offer(name.name, traits.length, action),
    bounds.map((bound) => [[place[0], place[1] + bound]]),
    'MaybeIncorrect',
    'verbose',
  );
  return true;
}

function noteImplementable({ fcx, diag, name: { name }, selfTy }: Missing, traits: readonly DefId[]): void {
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
  if (open.length === 1 && open[0].isLocal) {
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

const WRAPPERS = [
  ['owned_box', 'Box'],
  ['pin', 'Pin'],
  ['Arc', 'Arc'],
  ['Rc', 'Rc'],
] as const;

/** The method takes `self` behind a pointer. Says whether it suggested wrapping the receiver in one. */
function suggestOtherReceiver({ fcx, diag, name, selfTy, error }: Missing, call: hir.ExprOf<'MethodCall'>): boolean {
  const { tcx } = fcx;
  const { span } = call.receiver;
  const isForwarded = (pick: MethodPick): boolean =>
    !pick.item.def.isLocal && (pick.autoderefs > 0 || !tcx.isLangItem(containerOf(pick.item), 'future_trait'));
  const labelAvailable = (pick: MethodPick, ty: Ty): void => {
    diag.label(
      pick.item.def.identSpan ?? tcx.defSpan(pick.item.def),
      `the method is available for \`${fcx.show(ty)}\` here`,
    );
  };
  const direct = findMethod(fcx, name, selfTy, call, { allTraits: true });
  if (
    direct?.autoderefs === 0 &&
    !['Clone', 'Deref', 'DerefMut', 'Drop', 'AsRef'].includes(containerOf(direct.item).name)
  )
    labelAvailable(direct, selfTy);
  if (direct || error.unsatisfied.length > 0) return false;

  const wrapped = WRAPPERS.filter(([item, wrapper]) => {
    const def = tcx.langItem(item) ?? tcx.getDiagnosticItem(item);
    if (!def || (wrapper === 'Pin' && !fcx.implements(tcx.langItem('unpin'), peelRefs(selfTy)))) return false;
    const ty = withDefaults(tcx, def, selfTy);
    const pick = findMethod(fcx, name, ty, call, { allTraits: true });
    if (!pick || pick.autoderefs > 0 || isForwarded(pick)) return false;
    labelAvailable(pick, ty);
    return patch(
      diag,
      'consider wrapping the receiver expression with the appropriate type',
      wrap(span, `${wrapper}::new(`, ')'),
    );
  });
  if (wrapped.length > 0) return true;
  const pin = tcx.langItem('pin');
  if (pin && selfTy.kind === 'Adt' && selfTy.def === pin) {
    const ty = mkAdt(pin, [mkRef(RE_ERASED, typeAt(selfTy.args, 0), true)]);
    const pick = findMethod(fcx, name, ty, call, { allTraits: true });
    if (pick?.item.def.isLocal) diag.note(`method is available for \`${fcx.show(ty)}\``, tcx.defSpan(pick.item.def));
  }
  const pinned =
    pin &&
    selfTy.kind === 'Adt' &&
    selfTy.def !== pin &&
    findMethod(fcx, name, mkAdt(pin, [mkRef(RE_ERASED, selfTy, true)]), call, { allTraits: true });
  if (!pinned || isForwarded(pinned)) return false;
  const isShared =
    pinned.selfTy.kind === 'Adt' && typeAt(pinned.selfTy.args, 0).kind === 'Ref' && pinned.autoderefs > 0;
  const indent = tcx.sourceMap.indentationBefore(span);
  return patch(
    diag,
    'consider pinning the expression',
    wrap(span, 'let mut pinned = std::pin::pin!(', `);\n${indent}pinned.${isShared ? 'as_ref' : 'as_mut'}()`),
  );
}
