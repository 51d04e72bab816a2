// Errors in how bodies define opaque types.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { returnedExprs } from '../../hir/inspect/exprs.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import type { HiddenType } from '../../traits/infer/opaque-types.ts';
import { walk } from '../../types/fold.ts';
import { allParams } from '../../types/generics.ts';
import { defPathStr, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { AliasTy, GenericArg, GenericArgs, Ty } from '../../types/ty.ts';
import { capturesAllLifetimes, mentionOf } from '../captures.ts';

interface Definition {
  readonly ty: Ty;
  readonly span: Span;
}

const SORTS = { Ty: 'type', Const: 'constant', Region: 'lifetime' };
const sortOf = ({ sort }: GenericArg): string => SORTS[sort];

export function reportUnconstrainedOpaque(tcx: TyCtxt, { span, owner }: hir.OpaqueTy): void {
  const scope = owner.kind === 'AssocTy' ? 'impl' : 'crate';
  tcx.dcx
    .error(span, 'unconstrained opaque type')
    .note(`\`${owner.name}\` must be used in combination with a concrete type within the same ${scope}`)
    .emit();
}

export function reportItemDoesNotConstrain(tcx: TyCtxt, item: DefId, opaque: DefId, use?: HiddenType): void {
  const diag = tcx.dcx
    .error(item.identSpan ?? tcx.defSpan(item), `item does not constrain \`${defPathStr(tcx, opaque)}\``)
    .note('consider removing `#[define_opaque]` or adding an empty `#[define_opaque()]`')
    .note('this opaque type is supposed to be constrained', tcx.defSpan(opaque));
  if (use)
    diag.note(
      `this use of \`${tyToString(tcx, use.opaque)}\` does not have unique universal generic arguments`,
      use.span,
    );
  diag.emit();
}

export function reportDifferingHiddenTypes(tcx: TyCtxt, first: Definition, { ty, span }: Definition): void {
  const diag = tcx.dcx
    .error(span, 'concrete type differs from previous defining opaque type use')
    .label(span, `expected \`${tyToString(tcx, first.ty)}\`, got \`${tyToString(tcx, ty)}\``);
  if (first.span.equals(span))
    diag.label(span, 'this expression supplies two conflicting concrete types for the same opaque type');
  else diag.note('previous use here', first.span);
  diag.emit();
}

/** A lifetime that is captured only by being named is a parameter from where it is named. */
function paramSpan(tcx: TyCtxt, opaque: DefId, param: DefId): Span {
  const node = tcx.hirNode(opaque);
  const isNamed = node?.node === 'OpaqueTy' && !capturesAllLifetimes(tcx, node);
  return (isNamed && mentionOf(node, param)) || tcx.defSpan(param);
}

export function reportConcreteOpaqueArg(tcx: TyCtxt, span: Span, { def, args }: AliasTy, index: number): void {
  const sort = sortOf(args[index]);
  tcx.dcx
    .error(span, `expected generic ${sort} parameter, found \`${tyToString(tcx, args[index])}\``)
    .code('E0792')
    .label(
      paramSpan(tcx, def, allParams(tcx, def)[index].def),
      args[index].kind === 'ReStatic'
        ? 'cannot use static lifetime; use a bound lifetime instead or remove the lifetime parameter from the opaque type'
        : `this generic parameter must be used with a generic ${sort} parameter`,
    )
    .emit();
}

export function reportRepeatedOpaqueArg(tcx: TyCtxt, span: Span, def: DefId, args: GenericArgs, arg: GenericArg): void {
  const params = allParams(tcx, def).filter(({ index }) => args[index] === arg);
  tcx.dcx
    .error(span, 'non-defining opaque type use in defining scope')
    .note(
      `${sortOf(arg)} used multiple times`,
      params.map((param) => paramSpan(tcx, def, param.def)),
    )
    .emit();
}

export function reportUncapturedParam(tcx: TyCtxt, span: Span, param: GenericArg): void {
  const subject = `${param.sort === 'Ty' ? 'type' : 'const'} parameter \`${tyToString(tcx, param)}\``;
  tcx.dcx
    .error(span, `${subject} is part of concrete type but not used in parameter list for the \`impl Trait\` type alias`)
    .emit();
}

export const recursiveOpaque = (tcx: TyCtxt, span: Span): Diag =>
  tcx.dcx.error(span, 'cannot resolve opaque type').code('E0720');

/** A cycle that runs through other bodies: shows the returned values that lead on. */
export function reportOpaqueCycle(tcx: TyCtxt, { def, span, owner }: hir.OpaqueTy): void {
  const diag = recursiveOpaque(tcx, span);
  const body = tcx.hir.bodyOf(owner);
  diag.label(span, body ? 'recursive opaque type' : 'cannot resolve opaque type');
  const seen = new Set([def]);
  for (const returned of body ? returnedExprs(body) : []) {
    const ty = tcx.typeck(owner).nodeType(returned);
    const text = tyToString(tcx, ty);
    for (const part of walk(ty, (arg) => arg.kind !== 'Alias')) {
      if (part.kind !== 'Alias' || part.aliasKind !== 'Opaque') continue;
      const what = ty.kind === 'Alias' ? 'opaque type' : 'type';
      if (!seen.has(part.def)) diag.label(tcx.defSpan(part.def), `returning this ${what} \`${text}\``);
      seen.add(part.def);
      diag.label(returned.span, `returning here with type \`${text}\``);
    }
  }
  diag.emit();
}
