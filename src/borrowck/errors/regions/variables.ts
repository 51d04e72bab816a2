// The parameter or the captured variable whose type has a universal region.

import type * as hir from '../../../hir/hir.ts';
import type { DefId } from '../../../span/def-id.ts';
import type { Span } from '../../../span/span.ts';
import { regionDef } from '../../../traits/regions/errors/describe.ts';
import { liberateLateBoundRegions } from '../../../types/binder.ts';
import { foldRegions, walk } from '../../../types/fold.ts';
import { bodyOf, fnSigNode } from '../../../types/hir-nodes.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import type { Region, Ty } from '../../../types/ty.ts';
import type { RegionVid } from '../../regions/variables.ts';
import type { NllBody } from '../../typeck/renumber.ts';

export interface RegionVariable {
  readonly name: string | undefined;
  readonly span: Span;
}

export const holdsRegion = (value: unknown, region: RegionVid): boolean =>
  walk(value).some((arg) => arg.kind === 'ReVar' && arg.vid === region);

export function findUpvar({ tcx, def, signature }: NllBody, test: (ty: Ty) => boolean): RegionVariable | undefined {
  const index = signature.upvars.findIndex(test);
  const variable = index < 0 ? undefined : tcx.typeck(def).closureCaptures.get(def)?.[index]?.place.variable;
  return variable && { name: variable.ident.name, span: variable.span };
}

/** `index` counts the written parameters, so not a closure's environment. */
interface Argument extends RegionVariable {
  readonly index: number;
  readonly ty: Ty;
}

export function findArgument({ def, signature, body }: NllBody, test: (ty: Ty) => boolean): Argument | undefined {
  const implicit = def.kind === 'Closure' ? 1 : 0;
  const position = signature.inputs.findIndex((ty, at) => at >= implicit && test(ty));
  if (position < 0) return undefined;
  const { name, span } = body.locals[position + 1];
  return { index: position - implicit, ty: signature.inputs[position], name, span };
}

export const upvarWithRegion = (nll: NllBody, region: RegionVid): RegionVariable | undefined =>
  findUpvar(nll, (ty) => holdsRegion(ty, region));

export const argumentWithRegion = (nll: NllBody, region: RegionVid): Argument | undefined =>
  findArgument(nll, (ty) => holdsRegion(ty, region));

export interface ParamWithRegion {
  readonly fn: DefId;
  readonly index: number;
  readonly param: hir.Param;
  readonly written: hir.Ty;
  /** Its type, with the region replaced. */
  readonly amended: Ty;
}

/** The first parameter that has the region, of the function that declares it. */
export function paramWithRegion(tcx: TyCtxt, region: Region, replacement: Region): ParamWithRegion | undefined {
  const fn = regionDef(region)?.parent;
  const decl = fn && fnSigNode(tcx, fn)?.decl;
  if (!fn || !decl) return undefined;
  const { inputs } = liberateLateBoundRegions(fn, tcx.fnSig(fn).instantiateIdentity());
  const index = inputs.findIndex((ty) => walk(ty).includes(region));
  const param = bodyOf(tcx, fn)?.params[index];
  if (!param) return undefined;
  const amended = foldRegions(inputs[index], (each) => (each === region ? replacement : each));
  return { fn, index, param, written: decl.inputs[index], amended };
}
