// Normalizes an alias that uses the variables of binders around it.

import { type BoundArg, isBoundArg, placeholderFor, shiftVars } from '../../types/binder.ts';
import { type Folder, fold, superFold } from '../../types/fold.ts';
import { type AliasTy, type AnyNode, HAS_PLACEHOLDER, type Term } from '../../types/ty.ts';
import type { InferCtxt } from './context.ts';

/** Lets `normalize` see placeholders in place of an alias's bound variables, and puts those back in its result. */
export function underBinders(infcx: InferCtxt, alias: AliasTy, normalize: (alias: AliasTy) => Term | undefined): Term {
  const { value, universe, variables } = withPlaceholders(infcx, alias);
  const toVariables: Folder = (node, depth): AnyNode => {
    if (!(node.flags & HAS_PLACEHOLDER)) return node;
    const isOurs =
      (node.kind === 'RePlaceholder' || node.kind === 'Placeholder' || node.kind === 'ConstPlaceholder') &&
      node.universe === universe;
    return isOurs ? shiftVars(variables[node.index], depth) : superFold(node, toVariables, depth);
  };
  const normalized = normalize(value);
  return normalized ? fold(infcx.resolveWithRegions(normalized), toVariables) : alias;
}

/** Replaces the variables that escape the value by placeholders of a new universe, numbered as in `variables`. */
export function withPlaceholders<T>(infcx: InferCtxt, value: T): { value: T; universe: number; variables: BoundArg[] } {
  const universe = ++infcx.universe;
  const variables: BoundArg[] = [];
  const toPlaceholders: Folder = (node, depth) => {
    if (node.outerExclusiveBinder <= depth) return node;
    if (!isBoundArg(node)) return superFold(node, toPlaceholders, depth);
    const outside = shiftVars(node, -depth);
    if (!variables.includes(outside)) variables.push(outside);
    return placeholderFor(outside, universe, variables.indexOf(outside));
  };
  return { value: fold(value, toPlaceholders), universe, variables };
}
