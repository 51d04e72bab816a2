// The kinds of dump, by name.

import type { DefId } from '../span/def-id.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { dumpClauses } from './clauses.ts';
import { type DumpKind, type DumpRequest, pathOf, type Stages } from './dump.ts';
import { dumpGenerics, dumpParamEnv, dumpPredicates, dumpVariances } from './environments.ts';
import { dumpMir } from './mir.ts';
import { dumpAttributes, dumpDefs, dumpDiagnosticItems, dumpFeatures } from './names.ts';
import { dumpResolutions } from './resolutions.ts';
import { dumpThir } from './thir.ts';
import { dumpAst, dumpHir, dumpTokens } from './trees.ts';
import { dumpTypes } from './types.ts';

export const DUMP_KINDS: ReadonlyMap<string, DumpKind> = new Map([
  ['tokens', dumpTokens],
  ['ast', dumpAst],
  ['hir', dumpHir],
  ['defs', dumpDefs],
  ['resolutions', dumpResolutions],
  ['attributes', dumpAttributes],
  ['features', dumpFeatures],
  ['generics', dumpGenerics],
  ['predicates', dumpPredicates],
  ['variances', dumpVariances],
  ['param-env', dumpParamEnv],
  ['clauses', dumpClauses],
  ['types', dumpTypes],
  ['thir', dumpThir],
  ['mir', dumpMir],
  ['diagnostic-items', dumpDiagnosticItems],
]);

/** The local definitions with this path; failing that, with this name. `Type::method` finds a trait impl's too. */
export function findItems(tcx: TyCtxt, path: string): DefId[] {
  const wanted = path.replace(/^crate::/, '');
  const defs = tcx.sess.krate.defs.filter((def) => def.kind !== 'Ctor' && tcx.hirNode(def));
  const plain = (def: DefId): string =>
    pathOf(tcx, def)
      .replace(/^<(.*?) as .*>(?=::)/, '$1')
      .replace(/(::)?<.*>/, '');
  const spellings = [(def: DefId) => pathOf(tcx, def), plain, (def: DefId) => def.name];
  return spellings.map((spell) => defs.filter((def) => spell(def) === wanted)).find((found) => found.length > 0) ?? [];
}

export function renderDump(kind: DumpKind, stages: Stages, request: DumpRequest, item: DefId | undefined): string {
  const entries = kind({ stages, request, item });
  if (request.json)
    return `${JSON.stringify(
      entries.map(({ json }) => json),
      undefined,
      2,
    )}\n`;
  return entries.flatMap(({ lines }) => lines.map((line) => `${line}\n`)).join('');
}
