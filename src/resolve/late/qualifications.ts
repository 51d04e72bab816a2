// Finds paths whose last segments would name the same thing alone.

import type * as ast from '../../syntax/ast.ts';
import { PATH_ROOT } from '../../syntax/keywords.ts';
import { Binding } from '../model.ts';
import { fullRes, resDefKind, resEquals } from '../res.ts';
import type { LateResolver } from './late-resolver.ts';
import { lexicalRes, lookupInRibs } from './lexical.ts';

export function noteNeedlessQualification(
  l: LateResolver,
  id: ast.NodeId,
  { segments, span }: ast.Path,
  ns: 'type' | 'value',
): void {
  const { r } = l;
  const first = segments[0].ident;
  if (first.name === PATH_ROOT || span.fromExpansion || segments.some(({ ident }) => ident.span.fromExpansion)) return;
  const withArgs = segments.findIndex(({ args }) => args !== undefined);
  for (let index = withArgs < 0 ? segments.length - 1 : withArgs; index > 0; index--) {
    const { id: segmentId, ident } = segments[index];
    const res = fullRes(r.partialResMap.get(segmentId));
    const binding =
      res && res.kind !== 'Err' ? lookupInRibs(l, ident, index === segments.length - 1 ? ns : 'type') : undefined;
    const alone = lexicalRes(binding);
    if (!res || !alone || !resEquals(res, alone) || resDefKind(res) === 'AssocFn') continue;
    const import_ = binding instanceof Binding ? binding.via?.import : undefined;
    r.needlessQualifications.push({ id, span, prefix: first.span.until(ident.span), import: import_ });
    return;
  }
}
