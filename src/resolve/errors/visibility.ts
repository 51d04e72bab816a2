// Errors in the path of a `pub(in path)`.

import type { Span } from '../../span/span.ts';
import type { Path, PathSegment } from '../../syntax/ast.ts';
import type { Lookup } from '../model.ts';
import { baseRes, type PathResult } from '../path.ts';
import { describeRes, resDefKind } from '../res.ts';
import type { Resolver } from '../resolver.ts';
import { pathText } from './names.ts';
import { reportPathFailure } from './path-failure.ts';

export function reportRelativeVisibility(r: Resolver, { segments, span }: Path): void {
  const diag = r.dcx.error(
    segments[0].ident.span,
    'relative paths are not supported in visibilities in 2018 edition or later',
  );
  diag.suggest(span, 'try', `crate::${pathText(r, segments)}`, 'MaybeIncorrect').emit();
}

export function reportBadVisibility(
  r: Resolver,
  span: Span,
  path: readonly PathSegment[],
  result: PathResult,
  lookup: Lookup,
): void {
  if (result.kind === 'Failed') {
    reportPathFailure(r, result, lookup);
    return;
  }
  if (result.kind === 'Indeterminate') {
    r.dcx.error(span, 'cannot determine resolution for a visibility').code('E0578').emit();
    return;
  }
  const res = result.kind === 'Module' ? baseRes(result.base) : result.partial.baseRes;
  if (!res) {
    r.dcx.error(span, 'visibility must resolve to a module').emit();
  } else if (resDefKind(res) === 'Mod') {
    r.dcx.error(span, 'visibilities can only be restricted to ancestor modules').code('E0742').emit();
  } else {
    const diag = r.dcx.error(span, `expected module, found ${describeRes(res)} \`${pathText(r, path, true)}\``);
    diag.code('E0577').label(span, 'not a module').emit();
  }
}
