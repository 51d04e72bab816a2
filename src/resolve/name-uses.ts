// Records how each name was resolved, for `dump resolutions`. Nothing here runs unless a dump asks.

import type { Ident, Span } from '../span/span.ts';
import type { Binding, Scope } from './model.ts';
import type { Namespace, Res } from './res.ts';

/** The kind of rib, scope or import that had a name; `Path` for an item of the previous segment's module. */
interface Route {
  readonly through: string;
  /** The import, or what owns the rib or scope. The preludes have no place. */
  readonly throughAt: Span | undefined;
}

/** One lookup of a name that succeeded. */
export interface NameUse extends Route {
  readonly ident: Ident;
  readonly ns: Namespace | 'lifetime' | 'label';
  readonly res: Res;
}

/** The import that a binding came by, or else the place that defines it. */
export function routeOf({ via }: Binding, through: string, owner: Span | undefined): Route {
  return via ? { through: `${via.import.kind}Import`, throughAt: via.import.span } : { through, throughAt: owner };
}

export function routeInScope(binding: Binding, scope: Scope): Route {
  if (scope.kind === 'Module') return routeOf(binding, scope.kind, scope.module.span);
  const isPrelude = scope.kind === 'StdLibPrelude' || binding.span.isDummy;
  return { through: scope.kind, throughAt: isPrelude ? undefined : binding.span };
}
