// Finds the placeholders that a proof has tied to other regions, though each stands for any region at all.

import type { Region } from '../../types/ty.ts';
import type { RegionConstraints } from '../infer/region-constraints.ts';
import type { RegionError } from './lexical.ts';

/** One error for each placeholder that must outlive something else. It holds whatever the other regions turn out to be. */
export function leakedPlaceholders(regions: RegionConstraints): RegionError[] {
  const { constraints, vars } = regions;
  const errors: RegionError[] = [];
  const placeholders = [...new Set(constraints.map(({ sup }) => sup))].filter(
    (region) => region.kind === 'RePlaceholder',
  );
  for (const placeholder of placeholders.sort((a, b) => a.universe - b.universe || a.index - b.index)) {
    const reached = new Set<Region>([placeholder]);
    for (const region of reached) for (const { sub, sup } of constraints) if (sup === region) reached.add(sub);
    reached.delete(placeholder);
    const other = [...reached].find(({ kind }) => kind === 'RePlaceholder');
    const isOuter = (region: Region) => region.kind !== 'ReError' && regions.universeOf(region) < placeholder.universe;
    if (!other && ![...reached].some(isOuter)) continue;
    const direct = constraints.filter(({ sup }) => sup === placeholder);
    const blamed = direct.find(({ sub }) => sub.kind !== 'ReVar' || isOuter(sub)) ?? direct[0];
    const { sub, origin } = blamed;
    if (sub.kind !== 'ReVar') errors.push({ kind: 'Concrete', ...blamed });
    else if (!other) errors.push({ kind: 'Universe', ...blamed });
    else
      errors.push({
        kind: 'Conflict',
        ...blamed,
        sub: other,
        variable: sub,
        varOrigin: vars[sub.vid].origin,
        supOrigin: origin,
      });
  }
  return errors;
}
