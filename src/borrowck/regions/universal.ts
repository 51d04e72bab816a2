// The universal regions of a body: those that it does not choose, and its signature in terms of them.

import { boundVarsOfParams } from '../../collect/lower/lifetimes.ts';
import { present } from '../../span/bug.ts';
import type { DefId } from '../../span/def-id.ts';
import { liberateLateBoundRegions } from '../../types/binder.ts';
import {
  type ClosureKind,
  closureKindOf,
  closureSig,
  coroutineParts,
  untupledSig,
  upvarTys,
} from '../../types/closures.ts';
import { foldRegions, walk } from '../../types/fold.ts';
import { identityArgs } from '../../types/generics.ts';
import { withChildren } from '../../types/intern.ts';
import { mkAdt, mkRef, mkReLateParam, RE_STATIC } from '../../types/make.ts';
import { type TyCtxt, typeckRoot } from '../../types/tcx.ts';
import type { BoundVar, GenericArg, Region, Ty } from '../../types/ty.ts';
import type { RegionVariables, RegionVid } from './variables.ts';

export const STATIC: RegionVid = 0;

export type BodyKind = 'Fn' | 'Const' | 'InlineConst' | 'Closure' | 'CoroutineClosure' | 'Coroutine';

export interface BodySignature {
  /** A closure's first is its environment, and a coroutine's itself. */
  readonly inputs: readonly Ty[];
  readonly output: Ty;
  readonly yielded: Ty | undefined;
  readonly upvars: readonly Ty[];
}

/** Anonymous regions of a binder are numbered from 0, so those that the borrow checker invents begin well above. */
const FIRST_INVENTED = 1 << 20;

/** They are numbered in this order: `'static`, those of the body around a closure, its own, and the body itself. */
export class UniversalRegions {
  readonly kind: BodyKind;
  /** Not normalized, and in terms of the regions as they are outside the borrow checker. */
  readonly signature: BodySignature;
  /** What a nested body takes from the one around it: the types that its own type or its value has. */
  readonly inheritedTys: readonly Ty[];
  readonly closureKind: ClosureKind | undefined;
  /** That of the reference through which a closure is called. */
  envRegion: RegionVid | undefined = undefined;
  readonly firstLocal: RegionVid;
  /** The whole body, which every other universal region outlives. */
  readonly fnBody: RegionVid;
  readonly count: number;
  /** A type held an erroneous region, so the body's errors would be noise. */
  isTainted = false;
  private readonly vids = new Map<Region | DefId, RegionVid>();
  private readonly unnamed = new Set<RegionVid>();

  constructor(
    private readonly tcx: TyCtxt,
    readonly def: DefId,
    private readonly vars: RegionVariables,
  ) {
    const root = typeckRoot(def);
    const parentArgs = identityArgs(tcx, root);
    this.declare(RE_STATIC);
    for (const arg of parentArgs) if (arg.sort === 'Region') this.declare(arg);
    const ty = def === root ? undefined : tcx.typeOf(def).instantiateIdentity();
    this.kind = bodyKind(def, ty);
    this.inheritedTys = ty ? inheritedTys(def, ty, parentArgs.length).map((part) => this.inventRegions(part)) : [];
    if (ty) this.declareLateBound(present(def.parent, 'enclosing body'));
    this.firstLocal = ty ? vars.definitions.length : 1;
    const ownTy = ty && def.kind === 'Closure' ? withChildren(ty, [...parentArgs, ...this.inheritedTys]) : undefined;
    this.closureKind = ownTy && ownTy.kind !== 'Coroutine' ? closureKindOf(this.inheritedTys[0]) : undefined;
    this.signature = ownTy ? this.nestedSignature(ownTy) : this.itemSignature();
    this.fnBody = this.toVid(this.invent());
    this.count = vars.definitions.length;
  }

  isUniversal(region: RegionVid): boolean {
    return region < this.count;
  }

  /** Whether only this body knows the region, so that what it needs of it cannot be handed up. */
  isLocal(region: RegionVid): boolean {
    return region >= this.firstLocal && region < this.count;
  }

  toVid(region: Region): RegionVid {
    if (region.kind === 'ReVar') return region.vid;
    if (region.kind === 'ReError') {
      this.isTainted = true;
      return STATIC;
    }
    // A region that is not in scope comes from an erased type, and so is anyone's guess.
    return this.vids.get(keyOf(region)) ?? this.toVid(this.vars.existential());
  }

  toVariables<T>(value: T): T {
    return foldRegions(value, (region) =>
      region.kind === 'ReBound' ? region : this.vars.definitions[this.toVid(region)].variable,
    );
  }

  /** The region as a signature names it, if one does. */
  externalName(region: RegionVid): Region | undefined {
    return this.isUniversal(region) && !this.unnamed.has(region) ? this.vars.definitions[region].original : undefined;
  }

  private declare(region: Region): Region {
    if (this.vids.has(keyOf(region))) return region;
    this.vids.set(keyOf(region), this.vars.definitions.length);
    this.vars.create('Universal', 0, region);
    return region;
  }

  private invent(): Region {
    const vid = this.vars.definitions.length;
    this.unnamed.add(vid);
    return this.declare(mkReLateParam(this.def, FIRST_INVENTED + vid, { def: undefined, name: '' }));
  }

  private inventRegions(ty: Ty): Ty {
    return foldRegions(ty, (region) => (region.kind === 'ReBound' ? region : this.invent()));
  }

  private declareBound(scope: DefId, variables: readonly BoundVar[]): void {
    for (const [index, variable] of variables.entries()) {
      if (variable.kind === 'RegionVar') this.declare(mkReLateParam(scope, index, variable));
    }
  }

  /** The late-bound regions of a body and of all that it is nested in. */
  private declareLateBound(scope: DefId): void {
    const node = this.tcx.hirNode(scope);
    if (scope.kind === 'Fn' || scope.kind === 'AssocFn') {
      this.declareBound(scope, this.tcx.fnSig(scope).instantiateIdentity().boundVars);
    } else if (node?.node === 'Expr' && node.kind === 'Closure') {
      this.declareBound(scope, boundVarsOfParams(node.boundGenericParams));
    }
    if (scope !== typeckRoot(scope)) this.declareLateBound(present(scope.parent, 'enclosing body'));
  }

  private itemSignature(): BodySignature {
    const { tcx, def } = this;
    if (this.kind !== 'Fn') {
      const output = this.inheritedTys[0] ?? tcx.typeOf(def).instantiateIdentity();
      return { inputs: [], output, yielded: undefined, upvars: [] };
    }
    const sig = tcx.fnSig(def).instantiateIdentity();
    const list = sig.value.cVariadic ? tcx.langItem('va_list') : undefined;
    const rest = list ? [mkAdt(list, [this.invent()])] : [];
    this.declareBound(def, sig.boundVars);
    const { inputs, output } = liberateLateBoundRegions(def, sig);
    return { inputs: [...inputs, ...rest], output, yielded: undefined, upvars: [] };
  }

  private nestedSignature(ty: Ty): BodySignature {
    if (ty.kind === 'Coroutine') {
      const { resume, yielded, returned } = coroutineParts(ty);
      return { inputs: [ty, resume], output: returned, yielded, upvars: upvarTys(ty) };
    }
    const closure = ty as Ty & { readonly args: readonly GenericArg[] };
    const sig = closureSig(closure);
    this.declareBound(this.def, sig.boundVars);
    const { inputs, output } = untupledSig(liberateLateBoundRegions(this.def, sig));
    for (const arg of walk([inputs, output])) if (arg.kind === 'ReLateParam') this.declare(arg);
    const region = this.invent();
    this.envRegion = this.toVid(region);
    this.unnamed.delete(this.envRegion);
    const env = this.closureKind === 'FnOnce' ? ty : mkRef(region, ty, this.closureKind === 'FnMut');
    return { inputs: [env, ...inputs], output, yielded: undefined, upvars: upvarTys(closure) };
  }
}

/** A late-bound region with a definition is the same whichever body sees it. */
const keyOf = (region: Region): Region | DefId => (region.kind === 'ReLateParam' && region.def) || region;

function bodyKind(def: DefId, ty: Ty | undefined): BodyKind {
  if (def.kind === 'InlineConst') return 'InlineConst';
  if (ty?.kind === 'Closure' || ty?.kind === 'CoroutineClosure' || ty?.kind === 'Coroutine') return ty.kind;
  return def.kind === 'Fn' || def.kind === 'AssocFn' ? 'Fn' : 'Const';
}

/** What follows the parent's arguments in a closure's type; or the type of an inline constant. */
function inheritedTys(def: DefId, ty: Ty, parentCount: number): Ty[] {
  return def.kind === 'Closure' && 'args' in ty ? (ty.args.slice(parentCount) as Ty[]) : [ty];
}
