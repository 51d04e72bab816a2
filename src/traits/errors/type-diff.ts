// Prints two types side by side, with `_` for the parts in which they agree.

import { hasFlags } from '../../types/fold.ts';
import { EMPTY_LIST } from '../../types/intern.ts';
import { TYPES } from '../../types/make.ts';
import { ownArgsWithoutDefaults } from '../../types/print/path.ts';
import { targetFeaturesMark } from '../../types/print/types.ts';
import { defPathStr, namedBoundRegions, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { type AdtTy, Flags, type GenericArg, HAS_INFER, type PolyFnSig, type Ty } from '../../types/ty.ts';
import { InferCtxt } from '../infer/context.ts';

export type Pair = readonly [string, string];

const each = (make: (side: 0 | 1) => string): Pair => [make(0), make(1)];
const joined = (parts: readonly Pair[], side: 0 | 1): string => parts.map((part) => part[side]).join(', ');

function refPrefix(tcx: TyCtxt, ty: Ty): string {
  if (ty.kind !== 'Ref') return '';
  const region = tyToString(tcx, ty.region);
  return `&${region === "'_" ? '' : `${region} `}${ty.mutable ? 'mut ' : ''}`;
}

function sigOf(tcx: TyCtxt, ty: Ty): PolyFnSig | undefined {
  if (ty.kind !== 'FnDef') return ty.kind === 'FnPtr' ? ty.sig : undefined;
  const sig = tcx.fnSig(ty.def).instantiate(ty.args);
  if (!hasFlags(sig, Flags.Projection) || hasFlags(sig, HAS_INFER)) return sig;
  const infcx = new InferCtxt(tcx, { ignoringRegions: true });
  const normalized = infcx.resolveWithRegions(infcx.normalize(infcx.dummyCause(), EMPTY_LIST, sig).value);
  return hasFlags(normalized, HAS_INFER) ? sig : normalized;
}

export function diffTypes(tcx: TyCtxt, a: Ty, b: Ty): Pair {
  const types = [a, b];
  if (a.kind === 'Adt' && b.kind === 'Adt') {
    if (a.def === b.def) return diffAdts(tcx, a, b);
    const wrapped = diffWrapped(tcx, a, b) ?? diffWrapped(tcx, b, a)?.toReversed();
    if (wrapped) return [wrapped[0], wrapped[1]];
  }
  if (a.kind === 'Ref' || b.kind === 'Ref') {
    const inner = diffTypes(tcx, a.kind === 'Ref' ? a.pointee : a, b.kind === 'Ref' ? b.pointee : b);
    return each((side) => refPrefix(tcx, types[side]) + inner[side]);
  }
  if (a.kind === 'Tuple' && b.kind === 'Tuple' && a.elements.length === b.elements.length) {
    const parts = a.elements.map((element, at) => diffTypes(tcx, element, b.elements[at]));
    return each((side) => `(${joined(parts, side)}${parts.length === 1 ? ',' : ''})`);
  }
  const [left, right] = [sigOf(tcx, a), sigOf(tcx, b)];
  if (left && right) {
    const sigs = diffSignatures(tcx, left, right);
    const path = (ty: Ty) => (ty.kind === 'FnDef' ? ` {${defPathStr(tcx, ty.def, ty.args)}}` : '');
    return each((side) => targetFeaturesMark(tcx, types[side]) + sigs[side] + path(types[side]));
  }
  return a === b ? ['_', '_'] : each((side) => tyToString(tcx, types[side]));
}

export function diffArgs(tcx: TyCtxt, a: GenericArg, b: GenericArg): Pair {
  if (a.sort === 'Ty' && b.sort === 'Ty') return a === b ? ['_', '_'] : diffTypes(tcx, a, b);
  if (a.sort === 'Const' && a === b) return ['_', '_'];
  const texts = each((side) => tyToString(tcx, [a, b][side]));
  return a.sort === 'Region' && a === b && a.kind !== 'ReBound' ? ["'_", "'_"] : texts;
}

function diffAdts(tcx: TyCtxt, a: AdtTy, b: AdtTy): Pair {
  const counts = [a, b].map(({ def, args }) => ownArgsWithoutDefaults(tcx, def, args).length);
  const parts = a.args.slice(0, Math.max(...counts)).map((arg, at) => diffArgs(tcx, arg, b.args[at]));
  const path = defPathStr(tcx, a.def);
  return each((side) => (parts.length === 0 ? path : `${path}<${joined(parts, side)}>`));
}

/** `Option<Vec<_>>` and `Vec<_>`: one type is compared with the argument of the other that is like it. */
function diffWrapped(tcx: TyCtxt, outer: AdtTy, inner: AdtTy): Pair | undefined {
  const args = ownArgsWithoutDefaults(tcx, outer.def, outer.args);
  const at = args.findIndex((arg) => arg.kind === 'Adt' && arg.def === inner.def);
  const like = args[at];
  if (like?.kind !== 'Adt') return undefined;
  const [argument, whole] = diffAdts(tcx, like, inner);
  const texts = args.map((arg, index) => (index === at ? argument : tyToString(tcx, arg)));
  return [`${defPathStr(tcx, outer.def)}<${texts.join(', ')}>`, whole];
}

export function diffSignatures(tcx: TyCtxt, a: PolyFnSig, b: PolyFnSig): Pair {
  const named = [namedBoundRegions(tcx, a), namedBoundRegions(tcx, b)];
  const [left, right] = named.map(({ value }) => value);
  const pairs =
    left.inputs.length === right.inputs.length &&
    left.inputs.map((input, at) => diffTypes(tcx, input, right.inputs[at]));
  const outputs = diffTypes(tcx, left.output, right.output);
  return each((side) => {
    const { names, value: sig } = named[side];
    const binder = names.length > 0 ? `for<${names.join(', ')}> ` : '';
    const header = `${sig.unsafe ? 'unsafe ' : ''}${sig.abi === 'Rust' ? '' : `extern "${sig.abi}" `}`;
    const inputs = pairs ? joined(pairs, side) : sig.inputs.map((input) => tyToString(tcx, input)).join(', ');
    const variadic = sig.cVariadic ? `${sig.inputs.length > 0 ? ', ' : ''}...` : '';
    return `${header}${binder}fn(${inputs}${variadic})${sig.output === TYPES.unit && left.output === right.output ? '' : ` -> ${outputs[side]}`}`;
  });
}
