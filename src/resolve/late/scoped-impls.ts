// The part of the late walk that scoped impls add.

import type { DefId } from '../../span/def-id.ts';
import type * as ast from '../../syntax/ast.ts';
import { reportPathFailure } from '../errors/path-failure.ts';
import { baseRes, resolvePath } from '../path.ts';
import { fullRes, resDef } from '../res.ts';
import type { Resolver } from '../resolver.ts';
import { type ScopedImplCollector, sourceModule, type WrittenImpl } from '../scoped-impls.ts';
import type { LateResolver } from './late-resolver.ts';
import { lookupFrom } from './lexical.ts';

/** No rib can hold a trait, so the impl's module is all that its trait's path depends on. */
export function traitOfScopedImpl(r: Resolver, { impl, import: { scope } }: WrittenImpl): DefId | undefined {
  const result = impl.ofTrait && resolvePath(r, impl.ofTrait.traitRef.path.segments, 'type', { scope });
  const def = result?.kind === 'Module' ? resDef(baseRes(result.base)) : undefined;
  return def?.kind === 'Trait' ? def : undefined;
}

export function resolveInlineEnv(l: LateResolver, scoped: ScopedImplCollector, ty: ast.Ty): void {
  for (const { subject, bound, source: path } of ty.env ?? []) {
    if (subject) l.visitTy(subject);
    l.visitPolyTraitRef(bound);
    const { refId } = bound.traitRef;
    const trait = resDef(fullRes(l.r.partialResMap.get(refId)));
    const source = path ? resolveSource(l, ty, path) : 'Global';
    if (trait?.kind === 'Trait' && source) scoped.inline.set(refId, { trait, source });
  }
}

function resolveSource(l: LateResolver, { id }: ast.Ty, path: ast.Path): DefId | undefined {
  const lookup = lookupFrom(l, { nodeId: id, pathSpan: path.span, isLate: true });
  const result = resolvePath(l.r, path.segments, undefined, lookup);
  if (result.kind === 'Failed') reportPathFailure(l.r, result, lookup);
  return result.kind === 'Module' ? sourceModule(l.r, resDef(baseRes(result.base)), path.span) : undefined;
}
