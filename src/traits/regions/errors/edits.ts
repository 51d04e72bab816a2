// Edits that add bounds and lifetimes to an item's generics.

import type { Edit } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import { afterLastBound } from '../../../hir/inspect/generics.ts';
import { walk } from '../../../hir/visit.ts';
import type { DefId } from '../../../span/def-id.ts';

/** Adds a bound after a type parameter's last one, or else after its name. */
export function boundEdits(generics: hir.Generics, { def, colonSpan, ident }: hir.GenericParam, bound: string): Edit[] {
  const first: Edit = colonSpan ? [colonSpan.shrinkToHi(), ` ${bound}`] : [ident.span.shrinkToHi(), `: ${bound}`];
  return afterLastBound(generics, def, ` + ${bound}`) ?? [first];
}

/** Declares a first lifetime parameter. */
export function declareLifetime({ params, span }: hir.Generics, name: string): Edit {
  const first = params.find((param) => span.contains(param.span) && !span.isEmpty);
  return first ? [first.span.shrinkToLo(), `${name}, `] : [span, `<${name}>`];
}

/** Writes a name where a lifetime is left out or anonymous. */
export function writeLifetime({ span, syntax, source }: hir.Lifetime, name: string): Edit {
  if (syntax !== 'Implicit') return [span, name];
  if (source === 'Reference') return [span, `${name} `];
  if (source === 'PathMissingBrackets') return [span.shrinkToHi(), `<${name}>`];
  return [span.shrinkToHi(), source === 'PathEmptyBrackets' ? name : `${name}, `];
}

/** Declares `name` on the item, and writes it at each use of an elided lifetime. */
export function nameElidedLifetime(owner: hir.OwnerNode, lifetime: DefId, name: string): Edit[] {
  const edits = [declareLifetime(owner.generics, name)];
  walk(owner, (node) => {
    if (node.node === 'Lifetime' && node.res.kind === 'Param' && node.res.def === lifetime)
      edits.push(writeLifetime(node, name));
    return node.node !== 'Expr';
  });
  return edits;
}

/** The first of `'a` to `'z`, then `'aa`, `'bb`..., that is free. */
export function freshLifetimeName(taken: ReadonlySet<string>): string {
  for (let index = 0; ; index++) {
    const name = `'${String.fromCharCode(97 + (index % 26)).repeat(1 + Math.floor(index / 26))}`;
    if (!taken.has(name)) return name;
  }
}
