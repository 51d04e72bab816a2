// The hidden types that a body gives to the opaque types in its return type.

import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { instantiate } from '../../types/binder.ts';
import { foldTypes } from '../../types/fold.ts';
import { type AliasTy, Flags, type Ty } from '../../types/ty.ts';
import type { Reason, RegionCtxt } from './context.ts';

export interface Definition {
  readonly opaque: AliasTy;
  readonly hidden: Ty;
  /** The first value that is returned for it. */
  readonly span: Span;
}

export class HiddenTypes {
  readonly defined = new Map<DefId, Definition>();

  constructor(private readonly rcx: RegionCtxt) {}

  /** The type as the body sees it. The first sight of an opaque type holds its hidden type to its bounds. */
  reveal<T>(value: T, reason: Reason): T {
    const { tcx, results, def } = this.rcx;
    if (results.hiddenTypes.size === 0) return value;
    return foldTypes(value, (ty) => {
      if (ty.kind !== 'Alias' || ty.outerExclusiveBinder > 0) return ty;
      const inferred = results.hiddenTypes.get(ty.def);
      if (!inferred || tcx.opaqueOrigin(ty.def).parent !== def) return ty;
      return this.defined.get(ty.def)?.hidden ?? this.define(ty, inferred.ty, reason);
    });
  }

  private define(opaque: AliasTy, inferred: Ty, reason: Reason): Ty {
    const { rcx } = this;
    const hidden = rcx.renumber(inferred);
    this.defined.set(opaque.def, { opaque, hidden, span: reason.span });
    // The output of an `async fn` is defined by what its block returns.
    if (rcx.tcx.opaqueOrigin(opaque.def).kind === 'AsyncFn') return hidden;
    for (const { clause } of rcx.tcx.explicitItemBounds(opaque.def)) {
      const bound = this.reveal(instantiate(clause, opaque.args), reason);
      if (!(bound.flags & Flags.Error)) rcx.prove(bound, reason);
    }
    return hidden;
  }
}
