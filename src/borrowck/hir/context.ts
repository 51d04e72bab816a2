// The regions of one body, and what its statements require of them.
//
// Type checking erases regions. Here each gets a variable again, and each relation of types and each bound is proved
// once more for the constraints that it leaves. Whatever cannot be proved adds none, so an error is never invented.

import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { InferCtxt } from '../../traits/infer/context.ts';
import { type Cause, type CauseCode, mkCause, mkObligation } from '../../traits/obligation.ts';
import { ObligationCtxt } from '../../traits/obligation-ctxt.ts';
import { paramEnv } from '../../traits/param-env.ts';
import type { RegionError } from '../../traits/regions/lexical.ts';
import { leakedPlaceholders } from '../../traits/regions/placeholders.ts';
import { eraseRegions } from '../../types/binder.ts';
import { type Folder, fold, foldRegions, hasFlags, superFold } from '../../types/fold.ts';
import { identityArgs } from '../../types/generics.ts';
import { mkReLateParam, mkWellFormed, RE_STATIC } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import {
  Flags,
  HAS_INFER,
  HAS_NON_REGION_INFER,
  type ParamEnv,
  type Predicate,
  type Region,
  type Ty,
} from '../../types/ty.ts';
import type { TypeckResults } from '../../types/typeck-results.ts';

/** What a constraint is there for. An error is blamed on the most telling of those that lead to it. */
export type Category =
  'Return' | 'OpaqueType' | 'Annotation' | 'Cast' | 'Argument' | 'Assignment' | 'GenericArg' | 'Predicate' | 'Boring';

export interface Reason {
  readonly span: Span;
  readonly category: Category;
  /** The path of a call, if it has generic arguments: a type among them that does not live long enough is shown there. */
  readonly argsSpan?: Span;
}

export const because = (category: Category, { span }: { readonly span: Span }): Reason => ({ span, category });

/** `sup: sub` */
export interface Outlives {
  readonly sup: Region;
  readonly sub: Region;
  readonly reason: Reason;
}

/** `ty: region` */
export interface TypeOutlivesRegion {
  readonly ty: Ty;
  readonly region: Region;
  readonly reason: Reason;
}

const ANY_REGION = Flags.FreeRegion | Flags.ReBound;

export class RegionCtxt {
  readonly infcx: InferCtxt;
  readonly env: ParamEnv;
  readonly results: TypeckResults;
  /** The lifetime parameters, the early-bound ones first. */
  readonly params: readonly Region[];
  readonly outlives: Outlives[] = [];
  readonly typeOutlives: TypeOutlivesRegion[] = [];
  /** The bounds and relations that hold of some lifetime, where they must hold of all. */
  readonly leaks: RegionError[] = [];
  /** The late-bound lifetimes of the body's function, and variables for those of its closures. */
  private readonly lateBound = new Map<DefId | undefined, Region>();

  constructor(
    readonly tcx: TyCtxt,
    readonly def: DefId,
  ) {
    this.infcx = new InferCtxt(tcx);
    this.env = paramEnv(tcx, def);
    this.results = tcx.typeck(def);
    const lateVars = def.kind === 'Fn' || def.kind === 'AssocFn' ? tcx.fnSig(def).instantiateIdentity().boundVars : [];
    const late = lateVars.map((variable, index) => mkReLateParam(def, index, variable));
    for (const [index, variable] of lateVars.entries()) this.lateBound.set(variable.def, late[index]);
    this.params = [...identityArgs(tcx, def).filter((arg) => arg.sort === 'Region'), ...late];
  }

  newRegion(): Region {
    return this.infcx.nextRegionVar(this.def.span);
  }

  /** Puts a new variable in the place of each erased region. */
  renumber<T>(value: T): T {
    if (!hasFlags(value, Flags.ReErased)) return value;
    return foldRegions(value, (region) => (region.kind === 'ReErased' ? this.newRegion() : region));
  }

  require(sup: Region, sub: Region, reason: Reason): void {
    if (sup !== sub && sup !== RE_STATIC) this.outlives.push({ sup, sub, reason });
  }

  /** A value of type `sub` goes where `sup` is expected. */
  subtype(sub: Ty, sup: Ty, reason: Reason): void {
    const flags = sub.flags | sup.flags;
    if (sub === sup || !(flags & ANY_REGION)) return;
    // Lazy normalization may have inferred an alias under a binder without its bound regions.
    if (this.infcx.nextSolver && flags & Flags.Projection && flags & Flags.ReBound) return;
    this.attempt(reason, (ocx, cause) => !ocx.sup(cause, this.env, sup, sub));
  }

  normalize<T>(value: T, reason: Reason): T | undefined {
    if (!hasFlags(value, Flags.Projection)) return value;
    const normalized = this.attempt(reason, (ocx, cause) => ocx.deeplyNormalize(cause, this.env, value));
    const resolved = this.infcx.resolve(normalized);
    if (hasFlags(resolved, HAS_NON_REGION_INFER)) return undefined;
    return foldRegions(resolved, (region) => (region.kind === 'RePlaceholder' ? this.newRegion() : region));
  }

  prove(predicate: Predicate, reason: Reason, code?: CauseCode): void {
    if (!this.mayConstrainRegions(predicate)) return;
    this.attempt(reason, (ocx, cause) => {
      ocx.register(
        mkObligation(code ? { ...cause, code } : cause, this.env, ocx.normalize(cause, this.env, predicate)),
      );
      return true;
    });
  }

  proveWellFormed(ty: Ty, reason: Reason): void {
    if (ty.flags & Flags.FreeRegion) this.prove(mkWellFormed(ty), reason);
  }

  /** What the user wrote, with variables of this context for the parts that were left to inference. */
  reopen<T>(written: T): T {
    const { infcx, def } = this;
    const folder: Folder = (node, depth) => {
      if (node.kind === 'Infer') return infcx.nextTyVar(def.span);
      if (node.kind === 'ConstInfer') return infcx.nextConstVar(def.span);
      if (node.kind === 'ReVar' || node.kind === 'ReErased') return this.newRegion();
      if (node.kind === 'ReLateParam') return this.lateBoundRegion(node.def);
      return node.flags & (HAS_INFER | Flags.FreeRegion | Flags.ReErased) ? superFold(node, folder, depth) : node;
    };
    return fold(written, folder);
  }

  lateBoundRegion(param: DefId | undefined): Region {
    const region = (param && this.lateBound.get(param)) ?? this.newRegion();
    this.lateBound.set(param, region);
    return region;
  }

  /** `ty` if it is the type that was inferred, regions aside; or else that type, unconstrained. */
  agreeing(ty: Ty | undefined, inferred: Ty): Ty {
    return ty && (ty === inferred || eraseRegions(ty) === inferred) ? ty : this.renumber(inferred);
  }

  /** Runs one step of proof, and keeps its constraints if it gives a value and all its obligations hold. */
  attempt<T>(reason: Reason, step: (ocx: ObligationCtxt, cause: Cause) => T | false): T | undefined {
    const { infcx } = this;
    const outcome = infcx.commitIf(
      () => {
        const ocx = new ObligationCtxt(infcx);
        const value = step(ocx, mkCause(reason.span, this.def));
        return value !== false && ocx.selectAllOrError().length === 0 ? value : undefined;
      },
      (value) => value !== undefined,
    );
    this.takeConstraints(reason);
    infcx.solver.forgetNormalizations();
    return outcome;
  }

  /** Placeholders end with the step that made them: to outlive one is to outlive everything. */
  private takeConstraints(reason: Reason): void {
    const { infcx } = this;
    const { regions } = infcx;
    const bounded = (region: Region): Region => {
      if (region.kind !== 'RePlaceholder') return region;
      const unbounded = this.newRegion();
      this.require(unbounded, RE_STATIC, reason);
      return unbounded;
    };
    if (infcx.universe > 0) this.leaks.push(...leakedPlaceholders(regions));
    infcx.universe = 0;
    for (const { sup, sub } of regions.constraints) {
      if (sup.kind !== 'RePlaceholder') this.require(sup, bounded(sub), reason);
    }
    for (const { ty, region } of regions.typeOutlives) {
      this.typeOutlives.push({ ty: infcx.resolve(ty), region: bounded(region), reason });
    }
    regions.constraints.length = 0;
    regions.typeOutlives.length = 0;
  }

  /** Through regions of its own, through `T: 'static`, or through the `for<'a>` bounds of the crate's impls. */
  private mayConstrainRegions(predicate: Predicate): boolean {
    if (predicate.kind !== 'Trait') return (predicate.flags & (ANY_REGION | Flags.TyParam)) !== 0;
    const name = this.tcx.langItemName(predicate.def);
    if (name === 'sized' || name === 'meta_sized') return false;
    return predicate.def.isLocal || (predicate.flags & (ANY_REGION | Flags.TyParam)) !== 0;
  }
}
