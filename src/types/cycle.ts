// The report of a query that depends on its own answer.

import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import type { Query } from './queries.ts';
import type { TyCtxt } from './tcx.ts';

export interface QueryFrame {
  readonly query: Query<unknown>;
  readonly def: DefId;
  /** Where the frame below asked for this one. */
  readonly span: Span | undefined;
}

const GUIDE =
  'see https://rustc-dev-guide.rust-lang.org/overview.html#queries and https://rustc-dev-guide.rust-lang.org/query.html for more information';

/** `cycle` runs from the repeated query to the one that asks for it again, at `closingSpan`. */
export function reportCycle(
  tcx: TyCtxt,
  cycle: readonly QueryFrame[],
  closingSpan: Span | undefined,
  user: QueryFrame | undefined,
): void {
  const describe = ({ query, def }: QueryFrame): string => query.describe(tcx, def);
  const spanOf = (at: number): Span =>
    (at + 1 < cycle.length ? cycle[at + 1].span : closingSpan) ?? tcx.defSpan(cycle[at].def);
  const head = describe(cycle[0]);
  const diag = tcx.dcx.error(spanOf(0), `cycle detected when ${head}`).code('E0391');
  for (let at = 1; at < cycle.length; at++) diag.note(`...which requires ${describe(cycle[at])}...`, spanOf(at));
  diag.note(
    cycle.length === 1
      ? `...which immediately requires ${head} again`
      : `...which again requires ${head}, completing the cycle`,
  );
  if (cycle.every(({ def }) => def.kind === 'TyAlias')) {
    diag
      .note('type aliases cannot be recursive')
      .help('consider using a struct, enum, or union instead to break the cycle')
      .help('see <https://doc.rust-lang.org/reference/types.html#recursive-types> for more information');
  } else if (cycle.every(({ def }) => def.kind === 'TraitAlias')) {
    diag.note('trait aliases cannot be recursive');
  }
  if (user) diag.note(`cycle used when ${describe(user)}`, cycle[0].span ?? tcx.defSpan(user.def));
  diag.note(GUIDE).emit();
}
