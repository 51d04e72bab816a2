// `#[derive(..)]` itself: it resolves the derive macros that it lists, and hands each the configured item.

import { present } from '../../../span/bug.ts';
import { ExpnId } from '../../../span/hygiene.ts';
import type { Item, NormalAttr, Path } from '../../../syntax/ast.ts';
import { configureDeeply } from '../../cfg/strip.ts';
import { type AttrExpander, type ExtCtxt, RETRY } from '../../context.ts';
import { reportUnsafeAttribute, reportWrongDelimiters } from '../../errors/cfg.ts';
import { reportBadDeriveEntry, reportBadDeriveTarget, reportMalformedDerive } from '../../errors/derive.ts';
import { cloneAst, freeItemOf } from '../../fragment.ts';
import { parseLegacyMetaArgs } from '../../meta-args.ts';

const isAdt = (item: Item | undefined): item is Item =>
  item?.kind === 'Struct' || item?.kind === 'Enum' || item?.kind === 'Union';

function readPaths(cx: ExtCtxt, attr: NormalAttr): Path[] {
  const { args, unsafety } = attr.item;
  if (unsafety) reportUnsafeAttribute(cx.sess, attr.item);
  if (args.kind !== 'Delimited') {
    reportMalformedDerive(cx, attr);
    return [];
  }
  if (args.delim !== 'Parenthesis') reportWrongDelimiters(cx.sess, args, 'meta list');
  return (parseLegacyMetaArgs(cx.sess, args) ?? []).flatMap((entry) => {
    if (entry.kind !== 'Word') reportBadDeriveEntry(cx, entry);
    return entry.kind === 'Lit' ? [] : [entry.path];
  });
}

/** `derive_const` makes the impls `const`. */
export const deriveAttribute =
  (isConst: boolean): AttrExpander =>
  (cx, invocation) => {
    const { attr, node, fragmentKind, expansion, parent } = invocation;
    const item = freeItemOf(fragmentKind, node);
    if (!isAdt(item)) {
      reportBadDeriveTarget(cx, attr.span, 'span' in node ? node.span : node.spans.innerSpan);
      return [node];
    }
    const state = cx.derives.get(expansion) ?? {
      paths: readPaths(cx, attr),
      builtins: new Set(cx.derives.get(parent)?.builtins),
    };
    cx.derives.set(expansion, state);
    const extensions = cx.resolver.resolveDerives(expansion, state.paths, cx.force);
    if (!extensions) throw RETRY;
    // The item itself is configured, and linted, when it is collected.
    const configured = cloneAst(item);
    configureDeeply(cx, 'Items', configured, undefined);
    for (const [index, extension] of extensions.entries()) {
      if (extension.builtinName) state.builtins.add(extension.builtinName);
      const path = present(state.paths[index], 'derive path');
      const derive = {
        ...invocation,
        kind: 'Derive',
        path,
        item: configured,
        extension,
        siblings: state.builtins,
        isConst,
      } as const;
      cx.pendingDerives.push({ ...derive, expansion: new ExpnId(), parent: expansion });
    }
    return [node];
  };
