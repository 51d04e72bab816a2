// Resolves a path in a type, expression or pattern, and checks that it names what the place expects.

import { gateFeature } from '../../options/feature-error.ts';
import { DUMMY_SP, type Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import { reportBadPath, reportBadPathPrefix } from '../errors/paths/report.ts';
import { primTyRes } from '../lookup.ts';
import type { Finalize } from '../model.ts';
import { baseRes, isLastSegmentFailure, type PathFailure, resolvePath, segmentOf } from '../path.ts';
import { defRes, fullRes, type PartialRes, RES_ERR, type Res } from '../res.ts';
import type { LateResolver } from './late-resolver.ts';
import { lookupFrom, probePath } from './lexical.ts';
import { resolveElidedLifetimesInPath } from './lifetimes.ts';
import { defersToTypeck, isExpected, namespaceOfSource, type PathSource, parentExprOf } from './path-source.ts';
import { noteNeedlessQualification } from './qualifications.ts';
import { traitsInScope } from './traits-in-scope.ts';

interface QPath {
  readonly qself?: ast.QSelf | undefined;
  readonly path: ast.Path;
}

type Segments = readonly ast.PathSegment[];

function whole(baseRes: Res): PartialRes {
  return { baseRes, unresolvedSegments: 0 };
}

const FAILED = whole(RES_ERR);

/** Records the result under `id`. The path's generic arguments are for the caller to visit. */
export function resolveQPath(l: LateResolver, id: ast.NodeId, { qself, path }: QPath, source: PathSource): PartialRes {
  const finalize = { nodeId: id, pathSpan: path.span, isLate: true };
  const knownPrivacyErrors = l.r.privacyErrors.length;
  const partial = resolveExpected(l, qself, path.segments, source, finalize);
  const parent = parentExprOf(source);
  if (parent?.kind === 'Struct' && l.r.partialResMap.get(parent.id)?.baseRes.kind !== 'Err') {
    const field = parent.fields.find(({ expr }) => expr.id === id);
    for (const error of l.r.privacyErrors.slice(knownPrivacyErrors)) error.field = field?.ident;
  }
  l.r.partialResMap.set(id, partial);
  resolveElidedLifetimesInPath(l, partial, path, source);
  if (path.segments.length > 1) noteNeedlessQualification(l, id, path, namespaceOfSource(source));
  return partial;
}

function resolveExpected(
  l: LateResolver,
  qself: ast.QSelf | undefined,
  path: Segments,
  source: PathSource,
  finalize: Finalize,
): PartialRes {
  const result = resolveInAnyNamespace(l, qself, path, source, finalize);
  if (result && 'problem' in result) {
    reportBadPathPrefix(l, result, finalize.pathSpan);
    return FAILED;
  }
  const res = fullRes(result);
  if (result && res && (res.kind === 'Err' || isExpected(source, res))) return result;
  if (!result || res || !defersToTypeck(source)) {
    reportBadPath(l, { path, span: finalize.pathSpan, source, res });
    return FAILED;
  }
  const last = path[path.length - 1].ident;
  if (namespaceOfSource(source) === 'value') l.traitMap.set(finalize.nodeId, traitsInScope(l, last));
  if (result.baseRes.kind === 'PrimTy') noteStdModuleOfSameName(l, path, finalize.pathSpan, source);
  return result;
}

/** `str::from_utf8` may have been meant as `std::str::from_utf8`. */
function noteStdModuleOfSameName(l: LateResolver, path: Segments, span: Span, source: PathSource): void {
  const { kind } = probePath(l, [segmentOf({ name: 'std', span: DUMMY_SP }), ...path], namespaceOfSource(source));
  if (kind !== 'Module' && kind !== 'NonModule') return;
  l.confusedTypeWithStdModule.set(path[path.length - 1].ident.span.key, span).set(span.key, span);
}

/** The other namespaces are tried only to say what the path names instead. */
function resolveInAnyNamespace(
  l: LateResolver,
  qself: ast.QSelf | undefined,
  path: Segments,
  source: PathSource,
  finalize: Finalize,
): PartialRes | PathFailure | undefined {
  const primary = namespaceOfSource(source);
  for (const ns of [primary, primary === 'type' ? 'value' : 'type'] as const) {
    const result = qself
      ? resolveQualified(l, qself, path, ns, source, finalize)
      : resolveUnqualified(l, path, ns, finalize);
    if (result && ('problem' in result || result.unresolvedSegments === 0 || defersToTypeck(source))) return result;
  }
  const macro = qself ? undefined : resolvePath(l.r, path, 'macro', { scope: l.scope });
  return macro?.kind === 'NonModule' && fullRes(macro.partial) ? macro.partial : undefined;
}

function resolveQualified(
  l: LateResolver,
  qself: ast.QSelf,
  path: Segments,
  ns: 'type' | 'value',
  within: PathSource,
  finalize: Finalize,
): PartialRes {
  const { position, pathSpan } = qself;
  if (position === 0) return { baseRes: defRes(l.r.sess.krate.root), unresolvedSegments: path.length };
  const { privacyErrors } = l.r;
  const known = privacyErrors.length;
  const trait = resolveExpected(
    l,
    undefined,
    path.slice(0, position),
    { kind: 'Trait', allowsAlias: true },
    { ...finalize, pathSpan },
  );
  if (trait.baseRes.kind === 'Err') return FAILED;
  // The next lookup goes the same way, and finds them again.
  privacyErrors.length = known;
  const rest = path.length - position - 1;
  const source = { kind: 'TraitItem', ns: rest === 0 ? ns : 'type', within } as const;
  const item = resolveExpected(l, undefined, path.slice(0, position + 1), source, { ...finalize, rootSpan: pathSpan });
  return { baseRes: item.baseRes, unresolvedSegments: item.unresolvedSegments + rest };
}

function resolveUnqualified(
  l: LateResolver,
  path: Segments,
  ns: 'type' | 'value',
  finalize: Finalize,
): PartialRes | PathFailure | undefined {
  const result = resolvePath(l.r, path, ns, lookupFrom(l, finalize));
  if (result.kind === 'NonModule') return result.partial;
  if (result.kind === 'Indeterminate') return undefined;
  const module = result.kind === 'Module' ? baseRes(result.base) : undefined;
  if (module?.kind === 'Def' && module.def.kind !== 'Mod') return whole(module);
  // After `use std::u8;` the name still stands for the type, wherever the module will not do.
  const { id, ident } = path[0];
  const primitive = ns === 'type' || path.length > 1 ? primTyRes(ident.name) : undefined;
  if (primitive) {
    if (ident.name === 'f16' || ident.name === 'f128')
      gateFeature(l.r.sess, ident.name, ident.span, `the type \`${ident.name}\` is unstable`);
    l.r.recordRes(id, primitive);
    return { baseRes: primitive, unresolvedSegments: path.length - 1 };
  }
  if (result.kind === 'Module') return module && whole(module);
  if (result.followsParseError) return FAILED;
  return isLastSegmentFailure(result) ? undefined : result;
}
