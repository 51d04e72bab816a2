// A path that names nothing, or the wrong kind of thing, and the bare error for it.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { DefId } from '../../../span/def-id.ts';
import type { Ident, Span } from '../../../span/span.ts';
import type { PathSegment } from '../../../syntax/ast.ts';
import { PATH_ROOT } from '../../../syntax/keywords.ts';
import type { LateResolver } from '../../late/late-resolver.ts';
import { lexicalRes, lookupInRibs, probePath } from '../../late/lexical.ts';
import { describeExpected, ERROR_CODES, type PathSource } from '../../late/path-source.ts';
import type { Module } from '../../model.ts';
import { describeDef, describeRes, type Res, resDef } from '../../res.ts';
import { pathText, requireDeclared, requireDeclaredInScope } from '../names.ts';

export interface BadPath {
  readonly path: readonly PathSegment[];
  readonly span: Span;
  readonly source: PathSource;
  /** What it names instead. */
  readonly res: Res | undefined;
  /** The segment after it, where it is the start of a longer path. */
  readonly next?: PathSegment;
}

/** The error under construction. Each suggestion takes it, and says whether the search for advice is over. */
export interface PathError extends BadPath {
  readonly l: LateResolver;
  readonly diag: Diag;
  /** The last segment's name. */
  readonly ident: Ident;
  readonly text: string;
  /** The span of the bare error, and its label for when nothing better is found. */
  readonly errorSpan: Span;
  readonly fallbackLabel: string;
  /** What the segments before the last one name. */
  readonly parent: Module | undefined;
}

function parentOf(l: LateResolver, path: readonly PathSegment[]): Module | undefined {
  const result = path.length > 1 ? probePath(l, path.slice(0, -1), 'type') : undefined;
  return result?.kind === 'Module' && result.base.kind === 'Module' ? result.base : undefined;
}

export function startPathError(l: LateResolver, bad: BadPath): PathError {
  const { r } = l;
  const { path, span, source, res } = bad;
  const { ident } = path[path.length - 1];
  const text = pathText(r, path, true);
  const parent = parentOf(l, path);
  const expected = describeExpected(source);
  const codes = ERROR_CODES[source.kind];
  const common = { ...bad, l, ident, text, parent };
  if (res) {
    const diag = r.dcx.error(span, `expected ${expected}, found ${describeRes(res)} \`${text}\``).code(codes.wrongKind);
    return { ...common, diag, errorSpan: span, fallbackLabel: `not a ${expected}` };
  }
  if (path.length === 1) requireDeclaredInScope(r, ident, l.scope.module);
  else requireDeclared(r, ident, parent);
  const isCrate = path.length === 2 && path[0].ident.name === PATH_ROOT && r.sess.edition > 2015;
  const { kind, place } = isCrate
    ? { kind: '', place: 'the list of imported crates' }
    : describePlace(l, path, parent?.def);
  const diag = r.dcx.error(
    ident.span,
    `cannot find ${isCrate ? 'crate' : expected} \`${r.show(ident)}\` in ${kind}${place}`,
  );
  const isAsyncBlock = text === 'async' && source.kind === 'Struct';
  const fallbackLabel = isAsyncBlock
    ? '`async` blocks are only allowed in Rust 2018 or later'
    : `not found in ${place}`;
  return { ...common, diag: diag.code(codes.missing), errorSpan: ident.span, fallbackLabel };
}

function describePlace(
  { r }: LateResolver,
  path: readonly PathSegment[],
  parent: DefId | undefined,
): { kind: string; place: string } {
  if (path.length === 1) return { kind: '', place: 'this scope' };
  const first = path[0].ident.name;
  if (path.length === 2 && (first === PATH_ROOT || first === 'crate')) return { kind: '', place: 'the crate root' };
  return { kind: parent ? `${describeDef(parent)} ` : '', place: `\`${pathText(r, path.slice(0, -1), true)}\`` };
}

export function addFallbackLabel({ diag, errorSpan, fallbackLabel }: PathError): void {
  diag.label(errorSpan, fallbackLabel);
}

function isInScope(l: LateResolver, ident: Ident, ns: 'type' | 'value'): boolean {
  const res = lexicalRes(lookupInRibs(l, ident, ns));
  return res !== undefined && res.kind !== 'Err';
}

export function hasSelfType({ l, ident }: PathError): boolean {
  return isInScope(l, { name: 'Self', span: ident.span }, 'type');
}

export function hasSelfValue({ l, ident }: PathError): boolean {
  return isInScope(l, { name: 'self', span: ident.span }, 'value');
}

/** `name: `, where the path is the shorthand for a field of a struct literal. */
export function shorthandPrefix({ source, ident }: PathError): string {
  const parent = source.kind === 'Expr' ? source.parent : undefined;
  const isShorthand =
    parent?.kind === 'Struct' && parent.fields.some((field) => field.isShorthand && field.ident.name === ident.name);
  return isShorthand ? `${ident.name}: ` : '';
}

export function foundDef({ res }: PathError): DefId | undefined {
  return resDef(res);
}

export function privateFields({ l }: PathError, def: DefId): DefId[] {
  return (l.r.facts(def).fields ?? []).filter(
    (field) => !l.r.isAccessible(l.r.facts(field).vis ?? 'Public', l.scope.module),
  );
}
