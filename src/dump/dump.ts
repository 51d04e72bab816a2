// What a kind of dump is given, and what it gives back.

import { FatalError, Unsupported } from '../diagnostics/abort.ts';
import type { Session } from '../options/session.ts';
import type { DefId } from '../span/def-id.ts';
import type { SourceFile } from '../span/source-map.ts';
import type { Span } from '../span/span.ts';
import type { Crate } from '../syntax/ast.ts';
import { defPathStr } from '../types/print.ts';
import type { TyCtxt } from '../types/tcx.ts';

export interface DumpRequest {
  readonly kind: string;
  /** The path of the one item to show, as `dump defs` spells it. */
  readonly item?: string;
  readonly json?: boolean;
  readonly verbose?: boolean;
  readonly steps?: boolean;
}

/** As much as the compilation got to. */
export interface Stages {
  readonly sess: Session;
  file?: SourceFile;
  /** Expanded in place, once there is a `tcx`. */
  crate?: Crate;
  tcx?: TyCtxt;
}

/** One thing that a dump shows, in both forms. */
export interface Entry {
  readonly lines: readonly string[];
  readonly json: unknown;
}

export interface DumpContext {
  readonly stages: Stages;
  readonly request: DumpRequest;
  /** What `--item` names. */
  readonly item: DefId | undefined;
}

export type DumpKind = (context: DumpContext) => Entry[];

export const pathOf = (tcx: TyCtxt, def: DefId): string => defPathStr(tcx, def, [], { paths: 'full' }) || 'crate';

/** `line:column`, after the file's name if that is not the crate's root. */
export function placeOf({ sourceMap, opts }: Session, span: Span): string {
  if (span.isDummy) return 'built in';
  const { file, line, column } = sourceMap.lookup(span.lo);
  if (file.info.hidden) return file.info.name.replace(/^.*\/library\//, '');
  return `${file.info.name === opts.input ? '' : `${file.info.name.replace(/^.*\//, '')}:`}${line}:${column + 1}`;
}

export const isInItem = ({ item }: DumpContext, span: Span): boolean => !item || item.span.contains(span);
export const indent = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

/** A dump with one entry for each definition that `describe` has something to say of. */
export function perDefinition(
  describe: (tcx: TyCtxt, def: DefId, request: DumpRequest) => Entry | undefined,
): DumpKind {
  return ({ stages: { tcx }, request, item }) => {
    const defs = item ? [item] : (tcx?.sess.krate.defs ?? []).toSorted((a, b) => a.span.lo - b.span.lo);
    return tcx ? defs.flatMap((def) => describe(tcx, def, request) ?? []) : [];
  };
}

/** Undefined where asking stops the compilation, as it did when the crate was checked. */
export function unlessStopped<T>(ask: () => T): T | undefined {
  try {
    return ask();
  } catch (error) {
    if (error instanceof FatalError || error instanceof Unsupported) return undefined;
    throw error;
  }
}
