// The report of a query that depends on its own answer.

import { DefId } from '../span/def-id.ts';
import { DUMMY_SP, type Span } from '../span/span.ts';
import type { Query } from './queries.ts';
import type { TyCtxt } from './tcx.ts';

export interface QueryFrame {
  readonly query: Query<unknown, unknown>;
  readonly key: unknown;
  /** Where the frame below asked for this one. */
  readonly span: Span | undefined;
}

const GUIDE =
  'see https://rustc-dev-guide.rust-lang.org/overview.html#queries and https://rustc-dev-guide.rust-lang.org/query.html for more information';

const subjectOf = ({ query, key }: QueryFrame): DefId | undefined =>
  key instanceof DefId ? key : query.subject?.(key);

/** `cycle` runs from the repeated query to the one that asks for it again, at `closingSpan`. */
export function reportCycle(
  tcx: TyCtxt,
  cycle: readonly QueryFrame[],
  closingSpan: Span | undefined,
  user: QueryFrame | undefined,
): void {
  const describe = ({ query, key }: QueryFrame): string => query.describe(tcx, key);
  const defaultSpan = (frame: QueryFrame): Span | undefined => {
    const subject = subjectOf(frame);
    return subject && tcx.defSpan(subject);
  };
  const spanOf = (at: number): Span | undefined =>
    (at + 1 < cycle.length ? cycle[at + 1].span : closingSpan) ?? defaultSpan(cycle[at]);
  const head = describe(cycle[0]);
  const diag = tcx.dcx.error(spanOf(0) ?? DUMMY_SP, `cycle detected when ${head}`).code('E0391');
  for (let at = 1; at < cycle.length; at++) diag.note(`...which requires ${describe(cycle[at])}...`, spanOf(at));
  diag.note(
    cycle.length === 1
      ? `...which immediately requires ${head} again`
      : `...which again requires ${head}, completing the cycle`,
  );
  if (cycle.every((frame) => subjectOf(frame)?.kind === 'TyAlias')) {
    diag
      .note('type aliases cannot be recursive')
      .help('consider using a struct, enum, or union instead to break the cycle')
      .help('see <https://doc.rust-lang.org/reference/types.html#recursive-types> for more information');
  } else if (cycle.every((frame) => subjectOf(frame)?.kind === 'TraitAlias')) {
    diag.note('trait aliases cannot be recursive');
  }
  if (user) diag.note(`cycle used when ${describe(user)}`, cycle[0].span ?? defaultSpan(user));
  diag.note(GUIDE).emit();
}

/** A definition's path in backquotes. An impl is named by its place, since printing its header would run queries. */
export function queryKey(tcx: TyCtxt, def: DefId): string {
  return `\`${pathWithoutQueries(tcx, def)}\``;
}

function pathWithoutQueries(tcx: TyCtxt, def: DefId): string {
  const { parent, kind } = def;
  if (!parent) return def.isLocal ? '' : def.krate.name;
  let name = def.name;
  if (kind === 'Impl') {
    name = `<impl at ${tcx.sourceMap.describeRange(tcx.defSpan(def))}>`;
  } else if (!name) {
    const earlier = def.krate.defs.filter(
      (other) => other.parent === parent && other.kind === kind && other.index < def.index,
    );
    name = `{${UNNAMED[kind] ?? 'constant'}#${earlier.length}}`;
  }
  const prefix = pathWithoutQueries(tcx, parent);
  return prefix ? `${prefix}::${name}` : name;
}

const UNNAMED: Partial<Record<DefId['kind'], string>> = {
  OpaqueTy: 'opaque',
  Closure: 'closure',
  Ctor: 'constructor',
  ForeignMod: 'extern',
};
