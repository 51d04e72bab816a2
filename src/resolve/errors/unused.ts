// Words the lints about unused and redundant imports.

import { plural } from '../../diagnostics/wording.ts';
import type { DefId } from '../../span/def-id.ts';
import { compareSpans, type Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import type { Binding, SingleImport } from '../model.ts';
import type { Resolver } from '../resolver.ts';

/** The unused leaves of a tree, and what to delete with them; no deletions where the whole tree goes. */
interface Unused {
  readonly leaves: Span[];
  readonly deletions: Span[] | undefined;
}

function unusedIn(tree: ast.UseTree, id: ast.NodeId, unused: ReadonlySet<ast.NodeId>): Unused | undefined {
  if (unused.has(id)) return { leaves: [tree.span], deletions: undefined };
  if (tree.kind !== 'Nested') return undefined;
  const { items, bracesSpan } = tree;
  const parts = items.map((item) => unusedIn(item.tree, item.id, unused));
  const leaves = parts.flatMap((part) => part?.leaves ?? []);
  const isKept = parts.map((part) => !part || part.deletions !== undefined);
  if (leaves.length === 0) return undefined;
  if (!isKept.includes(true)) return { leaves, deletions: undefined };
  const deletions = parts.flatMap((part, index) => {
    if (isKept[index]) return part?.deletions ?? [];
    const { span } = items[index].tree;
    // Each goes with the comma towards the items that stay.
    return isKept.indexOf(true) < index
      ? items[index - 1].tree.span.shrinkToHi().to(span)
      : span.until(items[index + 1].tree.span);
  });
  const kept = items.filter((_, index) => isKept[index]);
  if (kept.length === 1 && kept[0].tree.prefix.segments[0]?.ident.name !== 'self') {
    deletions.push(
      bracesSpan.until(items[0].tree.span),
      items[items.length - 1].tree.span.shrinkToHi().to(bracesSpan.shrinkToHi()),
    );
  }
  return { leaves, deletions };
}

function listOf(names: readonly string[]): string {
  if (names.length <= 2) return names.join(' and ');
  return `${names.slice(0, -1).join(', ')}, and ${names.at(-1)}`;
}

export function lintUnusedImports(
  r: Resolver,
  item: ast.ItemOf<'Use'>,
  def: DefId,
  unused: ReadonlySet<ast.NodeId>,
): void {
  const found = unusedIn(item.tree, item.id, unused);
  if (!found) return;
  const { leaves, deletions } = found;
  const { sourceMap, opts } = r.sess;
  const names = leaves.flatMap((span) => sourceMap.snippet(span) ?? []).map((text) => `\`${text}\``);
  const message = `unused import${plural(leaves.length)}${names.length > 0 ? `: ${listOf(names.sort())}` : ''}`;
  r.sess.bufferLint('unused_imports', item.id, leaves, message, (diag) => {
    const module = def.parentModule;
    if (!opts.test && module.parent && /^tests?(_|$)|_tests?$/.test(module.name)) {
      diag.help(
        'if this is a test module, consider adding a `#[cfg(test)]` to the containing module',
        sourceMap.guessHeadSpan(module.span),
      );
    }
    const whole = item.attrs.reduce((span, attr) => span.to(attr.span), item.span);

    const advice = deletions ? `remove the unused import${plural(leaves.length)}` : 'remove the whole `use` item';
    diag.suggestEdits(
      advice,
      (deletions ?? [whole]).map((span) => [span, '']),
      'MachineApplicable',
      'tool-only',
    );
  });
}

export function lintRedundantImport(r: Resolver, { id, span, source }: SingleImport, others: readonly Binding[]): void {
  const item = `the item \`${r.show(source)}\``;
  r.sess.bufferLint('redundant_imports', id, span, `${item} is imported redundantly`, (diag) => {
    const places = new Map(
      others.map((other) => [other.span.key, { at: r.bindingSpan(other), how: other.via ? 'imported' : 'defined' }]),
    );
    for (const { at, how } of [...places.values()].sort((a, b) => compareSpans(a.at, b.at))) {
      diag.label(at, `${item} is already ${how} ${at.isDummy ? 'by the extern prelude' : 'here'}`);
    }
  });
}
