// Whether a type can be seen to have no values.

import { type DefId, isAccessibleFrom } from '../span/def-id.ts';
import { hasAttr } from '../syntax/attr.ts';
import { normalizeErasingRegions } from '../traits/queries.ts';
import { declaredFieldTy } from '../types/adt.ts';
import type { VariantDef } from '../types/items.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { AdtTy, ParamEnv, Ty } from '../types/ty.ts';

/** Who looks at the type. */
export interface Viewer {
  readonly env: ParamEnv;
  /** A field that is private to it may hold anything. Undefined to see through privacy. */
  readonly module: DefId | undefined;
  /** The hidden type of an opaque type that the viewer defines. */
  readonly reveal?: (opaque: Ty) => Ty | undefined;
}

class Search {
  /** A type that contains itself counts as inhabited while it is being looked at. */
  private readonly known = new Map<Ty, boolean>();
  private depth = 0;

  constructor(
    private readonly tcx: TyCtxt,
    private readonly viewer: Viewer,
  ) {}

  isEmpty(ty: Ty): boolean {
    const known = this.known.get(ty);
    if (known !== undefined || this.depth > this.tcx.sess.recursionLimit) return known ?? false;
    this.known.set(ty, false);
    this.depth++;
    const answer = this.lookInto(ty);
    this.depth--;
    this.known.set(ty, answer);
    return answer;
  }

  isEmptyVariant({ def, args }: AdtTy, { fields }: VariantDef): boolean {
    const { tcx, viewer } = this;
    return fields.some((field) => {
      const isVisible = def.kind === 'Enum' || !viewer.module || isAccessibleFrom(field.vis, viewer.module);
      const isUnstable = !def.isLocal && hasAttr(tcx.attrs(field.def), 'unstable');
      return isVisible && !isUnstable && this.isEmpty(declaredFieldTy(tcx, field, args));
    });
  }

  private lookInto(ty: Ty): boolean {
    const { tcx, viewer } = this;
    switch (ty.kind) {
      case 'Never':
        return true;
      case 'Tuple':
        return ty.elements.some((element) => this.isEmpty(element));
      case 'Array': {
        if (!this.isEmpty(ty.element)) return false;
        const length = normalizeErasingRegions(tcx, viewer.env, ty.length);
        return length.kind === 'ConstValue' && length.value > 0n;
      }
      case 'Alias': {
        const inner = ty.aliasKind === 'Opaque' ? viewer.reveal?.(ty) : normalizeErasingRegions(tcx, viewer.env, ty);
        return inner !== undefined && this.isEmpty(inner);
      }
      case 'Adt': {
        const { kind, variants, nonExhaustive } = tcx.adtDef(ty.def);
        if (kind === 'Union' || (kind === 'Enum' && nonExhaustive && !ty.def.isLocal)) return false;
        return variants.every((variant) => this.isEmptyVariant(ty, variant));
      }
      default:
        return false;
    }
  }
}

const MAY_BE_EMPTY: ReadonlySet<Ty['kind']> = new Set(['Never', 'Tuple', 'Array', 'Alias', 'Adt']);

/** References, unions and parameters always count as inhabited. */
export function isUninhabited(tcx: TyCtxt, viewer: Viewer, ty: Ty): boolean {
  return MAY_BE_EMPTY.has(ty.kind) && new Search(tcx, viewer).isEmpty(ty);
}

export function isVariantUninhabited(tcx: TyCtxt, viewer: Viewer, ty: AdtTy, variant: VariantDef): boolean {
  return variant.fields.length > 0 && new Search(tcx, viewer).isEmptyVariant(ty, variant);
}
