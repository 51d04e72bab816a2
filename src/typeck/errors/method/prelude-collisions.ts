// Lints about methods whose names a later edition's prelude, or its arrays, will make ambiguous.

import type * as hir from '../../../hir/hir.ts';
import { needsParensAsOperand } from '../../../hir/inspect/exprs.ts';
import type { LintName } from '../../../options/lints.ts';
import { type DefId, LIBRARY_ARENA } from '../../../span/def-id.ts';
import { DUMMY_SP, type Span } from '../../../span/span.ts';
import { isLangAdt } from '../../../types/classify.ts';
import type { GenericParamDef } from '../../../types/items.ts';
import { mkTraitPredicate } from '../../../types/make.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import type { Ty } from '../../../types/ty.ts';
import type { FnCtxt } from '../../context.ts';
import { containerOf } from '../../method/candidates.ts';
import type { MethodPick, ProbeRequest } from '../../method/probe.ts';

interface Collision {
  readonly lint: LintName;
  readonly edition: number;
}

const IN_2021: Collision = { lint: 'rust_2021_prelude_collisions', edition: 2021 };
const IN_2024: Collision = { lint: 'rust_2024_prelude_collisions', edition: 2024 };
const DISAMBIGUATE = 'disambiguate the associated function';

function collisionOf(fcx: FnCtxt, { name, selfTy, mode }: ProbeRequest): Collision | undefined {
  const { tcx } = fcx;
  if (mode === 'Path') {
    if (name.name === 'try_into' || name.name === 'try_from') return IN_2021;
    return name.name === 'from_iter' && mayCollect(fcx, selfTy) ? IN_2021 : undefined;
  }
  switch (name.name) {
    case 'try_into':
      return IN_2021;
    case 'poll': {
      const pinned =
        selfTy.kind === 'Adt' && isLangAdt(tcx, selfTy, 'pin') ? fcx.resolve(selfTy.args[0] as Ty) : undefined;
      const isFuture =
        pinned?.kind === 'Ref' && pinned.mutable && fcx.implements(tcx.langItem('future_trait'), pinned.pointee);
      return isFuture ? IN_2024 : undefined;
    }
    case 'into_future':
      return IN_2024;
    case 'into_iter':
      if (selfTy.kind === 'Array') return { lint: 'array_into_iter', edition: 2021 };
      return selfTy.kind === 'Adt' && isLangAdt(tcx, selfTy, 'owned_box') && selfTy.args[0].kind === 'Slice'
        ? { lint: 'boxed_slice_into_iter', edition: 2024 }
        : undefined;
    default:
      return undefined;
  }
}

function mayCollect(fcx: FnCtxt, ty: Ty): boolean {
  const trait = fcx.tcx.getDiagnosticItem('FromIterator');
  return trait !== undefined && fcx.mayHold(mkTraitPredicate(trait, [ty, fcx.infcx.nextTyVar(DUMMY_SP)]));
}

/** The name under which the trait is in scope; its path if that is `_`. */
function traitName(tcx: TyCtxt, trait: DefId, { importIds }: MethodPick): string {
  const imports = importIds.map((id) => tcx.hirNode(id)).filter((node) => node?.node === 'Item' && node.kind === 'Use');
  const named = imports.find(({ useKind, ident }) => useKind === 'Single' && ident.name !== '_');
  if (named) return named.ident.name;
  if (imports.length === 0 || imports.some(({ useKind }) => useKind === 'Glob')) return trait.name;
  return imports[0].segments.map(({ ident }) => (ident.name === '{{root}}' ? '' : ident.name)).join('::');
}

function textOf(tcx: TyCtxt, span: Span, within: Span): string | undefined {
  const inner = span.findAncestorInside(within);
  return inner && tcx.sourceMap.snippet(inner);
}

function holes(params: readonly GenericParamDef[]): string {
  return params.length > 0 ? `<${params.map(({ kind }) => (kind === 'Lifetime' ? "'_" : '_')).join(', ')}>` : '';
}

export function lintPreludeCollision(fcx: FnCtxt, request: ProbeRequest, pick: MethodPick): void {
  const { tcx } = fcx;
  const { node, name } = request;
  if (pick.item.def.krate.arena === LIBRARY_ARENA) return;
  const collision = collisionOf(fcx, request);
  if (!collision || tcx.sourceMap.editionOf(name.span) >= collision.edition) return;
  const subject = request.mode === 'Path' ? 'trait-associated function' : 'trait method';
  const message = `${subject} \`${name.name}\` will become ambiguous in Rust ${collision.edition}`;
  if (node.node === 'Expr' && node.kind === 'MethodCall')
    lintMethodCall(fcx, node, request.selfTy, pick, collision.lint, message);
  else if (
    node.node === 'Expr' &&
    node.kind === 'Path' &&
    node.qpath.kind === 'TypeRelative' &&
    pick.source !== 'Impl'
  ) {
    const { span } = node.qpath.qself;
    tcx.lint(collision.lint, node, node.span, message, (diag) => {
      const trait = containerOf(pick.item);
      const { selfTy } = request;
      const written = textOf(tcx, span, node.span) ?? fcx.show(selfTy);
      const omitted =
        selfTy.kind === 'Adt' && !written.includes('<') ? holes(tcx.genericsOf(selfTy.def).ownParams) : '';
      const path = `${traitName(tcx, trait, pick)}${holes(tcx.genericsOf(trait).ownParams.slice(1))}`;
      diag.suggest(node.span, DISAMBIGUATE, `<${written}${omitted} as ${path}>::${name.name}`, 'MachineApplicable');
    });
  }
}

function lintMethodCall(
  { tcx }: FnCtxt,
  call: hir.ExprOf<'MethodCall'>,
  selfTy: Ty,
  pick: MethodPick,
  lint: LintName,
  message: string,
): void {
  const { receiver, segment, span } = call;
  const written = textOf(tcx, receiver.span, span) ?? '(..)';
  const borrow = { None: '', ToConstPtr: '', Shared: '&', Mutable: '&mut ' }[pick.autoref];
  const prefix = borrow + '*'.repeat(pick.autoderefs);
  const operand = prefix !== '' && needsParensAsOperand(receiver) ? `(${written})` : written;
  const adjusted = prefix + operand + (pick.autoref === 'ToConstPtr' ? ' as *const _' : '');
  if (pick.source === 'Impl' || pick.source === 'Object') {
    // An inherent method wins over a trait's where both take the receiver as it is.
    const isReborrow = pick.autoderefs === 1 && pick.autoref !== 'None' && selfTy.kind === 'Ref';
    if (isReborrow || (pick.autoderefs === 0 && pick.autoref === 'None')) return;
    tcx.lint(lint, call, receiver.span, message, (diag) =>
      diag.suggest(receiver.span, 'disambiguate the method call', `(${adjusted})`, 'MachineApplicable'),
    );
    return;
  }
  tcx.lint(lint, call, span, message, (diag) => {
    const args = [adjusted, ...call.args.map((arg) => textOf(tcx, arg.span, span))].join(', ');
    const generics =
      segment.args && !segment.args.spanExt.isEmpty ? `::${tcx.sourceMap.snippet(segment.args.spanExt)}` : '';
    const callee = `${traitName(tcx, containerOf(pick.item), pick)}::${segment.ident.name}${generics}`;
    diag.suggest(span, DISAMBIGUATE, `${callee}(${args})`, 'MachineApplicable');
  });
}
