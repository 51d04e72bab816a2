// Resolves `pub(in path)` and its kin.

import type { Visibility } from '../../span/def-id.ts';
import type * as ast from '../../syntax/ast.ts';
import { isPathSegmentKeyword, PATH_ROOT } from '../../syntax/keywords.ts';
import { reportBadVisibility, reportRelativeVisibility } from '../errors/visibility.ts';
import type { ParentScope } from '../model.ts';
import { resolvePath, segmentOf } from '../path.ts';
import { defRes } from '../res.ts';
import type { Resolver } from '../resolver.ts';

/** What cannot be resolved is public, so that no privacy errors follow. */
export function resolveVisibility(
  r: Resolver,
  vis: ast.Visibility,
  scope: ParentScope,
  { isSpeculative = false } = {},
): Visibility {
  if (vis.kind === 'Public') return 'Public';
  const { module } = scope;
  if (vis.kind === 'Inherited') {
    // Variants, their fields and trait items are as visible as their enum or trait.
    return (module.def && !module.isMod ? r.visibilities.get(module.def) : undefined) ?? module.nearestMod;
  }
  const { path, id } = vis;
  const { ident } = path.segments[0];
  let { segments } = path;
  if (!isPathSegmentKeyword(ident.name)) {
    if (r.editionOf(ident.span) > 2015) {
      if (!isSpeculative) reportRelativeVisibility(r, path);
      return 'Public';
    }
    segments = [segmentOf({ name: PATH_ROOT, span: path.span.shrinkToLo().withCtxt(ident.span.ctxt) }), ...segments];
  }
  const lookup = { scope, finalize: isSpeculative ? undefined : { nodeId: id, pathSpan: path.span } };
  const result = resolvePath(r, segments, undefined, lookup);
  const def = result.kind === 'Module' && result.base.kind === 'Module' ? result.base.def : undefined;
  if (def && !isSpeculative) r.recordRes(id, defRes(def));
  if (def?.kind === 'Mod' && r.isAccessible(def, module)) return def;
  if (!isSpeculative) reportBadVisibility(r, path.span, segments, result, lookup);
  return 'Public';
}
