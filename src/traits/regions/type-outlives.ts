// Reduces `T: 'a` to constraints between regions, and to tests that are made once all regions are known.

import { instantiate } from '../../types/binder.ts';
import { childrenOf, haveSameHead } from '../../types/intern.ts';
import { RE_STATIC } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { type AliasTy, type AnyNode, Flags, type Region, type Ty } from '../../types/ty.ts';
import { itemBounds } from '../elaborate.ts';
import type { RegionConstraint, RegionOrigin } from '../infer/region-constraints.ts';
import { aliasArgComponents, type Component, outlivesComponents } from './components.ts';
import type { TypeOutlivesClause } from './environment.ts';

/** `ty` is the whole type that has to outlive something, where that is what was asked. */
export interface Origin extends RegionOrigin {
  readonly ty?: Ty;
}

/** `subject: region`, for a parameter or an alias. It adds nothing to what the regions must be. */
export interface TypeTest {
  readonly subject: Ty;
  readonly region: Region;
  readonly origin: Origin;
}

/** The region of a type test, once all regions are known. */
interface RequiredRegion {
  isLongEnough(bound: Region): boolean;
  areSame(assumed: Region, actual: Region): boolean;
  /** It ends within the body, which every type parameter outlives. */
  readonly suitsEveryParam: boolean;
}

export class TypeOutlives {
  readonly tests: TypeTest[] = [];

  constructor(
    private readonly tcx: TyCtxt,
    private readonly env: { readonly typeBounds: readonly TypeOutlivesClause[] },
    private readonly constraints: RegionConstraint[],
  ) {}

  require(ty: Ty, region: Region, origin: Origin): void {
    this.requireOfAll(outlivesComponents(this.tcx, ty), region, origin);
  }

  private requireOfAll(components: readonly Component[], sub: Region, origin: Origin): void {
    for (const component of components) {
      if (component.kind === 'Region') this.constraints.push({ sub, sup: component.arg, origin });
      else if (component.kind === 'EscapingAlias') this.requireOfAll(component.parts, sub, origin);
      else if (component.kind === 'Alias') this.requireOfAlias(component.arg, sub, origin);
      else if (component.arg.kind !== 'Infer') this.tests.push({ subject: component.arg, region: sub, origin });
    }
  }

  /** An alias can outlive a region in several ways. Where only one is open, it may as well guide inference. */
  private requireOfAlias(alias: AliasTy, sub: Region, origin: Origin): void {
    if (alias.args.length === 0 || alias.flags & Flags.Error) return;
    const declared = this.declaredBounds(alias);
    const assumed = this.env.typeBounds.filter(({ a }) => matches(this.tcx, a, alias, () => true, new Map()));
    if (
      declared.length === 0 &&
      assumed.length === 0 &&
      (alias.flags & Flags.ReInfer || alias.aliasKind === 'Opaque')
    ) {
      this.requireOfAll(aliasArgComponents(this.tcx, alias), sub, origin);
    } else if (
      declared.length > 0 &&
      [...declared, ...assumed.map(({ b }) => b)].every((bound) => bound === declared[0])
    ) {
      this.constraints.push({ sub, sup: declared[0], origin });
    } else this.tests.push({ subject: alias, region: sub, origin });
  }

  /** The regions that the alias's own bounds, or the where clauses, make it outlive. */
  boundsOfAlias(alias: AliasTy): Region[] {
    const assumed = this.env.typeBounds.flatMap(({ a, b }) => {
      const chosen = new Map<number, Region>();
      if (!matches(this.tcx, a, alias, (left, right) => left === right, chosen)) return [];
      return b.kind === 'ReBound' ? (chosen.get(b.index) ?? RE_STATIC) : b;
    });
    return [...this.declaredBounds(alias), ...assumed];
  }

  private declaredBounds({ def, args }: AliasTy): Region[] {
    return itemBounds(this.tcx, def).flatMap((clause) => {
      if (clause.kind !== 'TypeOutlives' || clause.a.kind !== 'Alias' || clause.a.def !== def) return [];
      if (clause.b.kind !== 'ReBound') return instantiate(clause.b, args);
      // What outlives every lifetime is `'static`.
      return clause.a.outerExclusiveBinder === 0 ? RE_STATIC : [];
    });
  }

  /** Whether a parameter or an alias outlives the region that `required` speaks of. */
  verify(subject: Ty, required: RequiredRegion): boolean {
    const { isLongEnough, areSame } = required;
    const isAssumed = ({ a, b }: TypeOutlivesClause) => {
      const chosen = new Map<number, Region>();
      if (!matches(this.tcx, a, subject, areSame, chosen)) return false;
      // `for<'a> T: 'a` holds of every region.
      const bound = b.kind === 'ReBound' ? chosen.get(b.index) : b;
      return bound === undefined || isLongEnough(bound);
    };
    if (subject.kind !== 'Alias' && required.suitsEveryParam) return true;
    if (this.env.typeBounds.some(isAssumed)) return true;
    if (subject.kind !== 'Alias') return false;
    const holds = (component: Component): boolean => {
      if (component.kind === 'Region') return isLongEnough(component.arg);
      return component.kind === 'EscapingAlias' ? component.parts.every(holds) : this.verify(component.arg, required);
    };
    return this.declaredBounds(subject).some(isLongEnough) || aliasArgComponents(this.tcx, subject).every(holds);
  }
}

/** Whether `value` is `pattern` for some choice of the regions that the pattern's clause binds. */
function matches(
  tcx: TyCtxt,
  pattern: AnyNode,
  value: AnyNode,
  sameRegion: (a: Region, b: Region) => boolean,
  chosen: Map<number, Region>,
): boolean {
  if (pattern === value) return true;
  if (pattern.sort === 'Region' && value.sort === 'Region') {
    if (pattern.kind !== 'ReBound') return sameRegion(pattern, value);
    if (!chosen.has(pattern.index)) chosen.set(pattern.index, value);
    return chosen.get(pattern.index) === value;
  }
  const [left, right] = [childrenOf(pattern), childrenOf(value)];
  const variances = pattern.kind === 'Alias' && pattern.def.kind === 'OpaqueTy' ? tcx.variancesOf(pattern.def) : [];
  return (
    haveSameHead(pattern, value) &&
    left.every((child, at) => variances[at] === 'Bivariant' || matches(tcx, child, right[at], sameRegion, chosen))
  );
}
