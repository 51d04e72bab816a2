// `non_local_definitions`: an impl or an exported macro hidden in a body, though it has effects outside.

import { MultiSpan } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { walk } from '../../hir/visit.ts';
import { resDef } from '../../resolve/res.ts';
import type { DefId } from '../../span/def-id.ts';
import { hasAttr } from '../../syntax/attr.ts';
import { TYPES } from '../../types/make.ts';
import { defDescr } from '../../types/print.ts';
import type { LateContext, LateLint } from './context.ts';

const BODY_OWNERS = ['Fn', 'AssocFn', 'Const', 'AssocConst', 'Static', 'Closure', 'AnonConst', 'InlineConst'];

const isAnonymousConst = (def: DefId) => def.kind === 'Const' && def.name === '_';

export const nonLocalDefinitions: LateLint = {
  names: ['non_local_definitions'],
  check(cx) {
    const { node, tcx } = cx;
    if (node.node !== 'Item' || (node.kind !== 'Impl' && node.kind !== 'Macro')) return;
    const bodies: DefId[] = [];
    for (let def = node.def.parent; def && def.kind !== 'Mod'; def = def.parent)
      if (BODY_OWNERS.includes(def.kind)) bodies.push(def);
    // A scoped impl reaches no further than its block.
    if (bodies.length === 0 || node.def.parent?.kind === 'Use') return;
    const [body] = bodies;
    const name = `${defDescr(tcx, body)} \`${body.name || '<unnameable>'}\``;
    const depth = bodies.length > 1 ? ` and up ${bodies.length} bodies` : '';
    if (node.kind === 'Impl') checkImpl(cx, node, body, name + depth);
    else if (hasAttr(node.attrs, 'macro_export')) {
      const message =
        'non-local `macro_rules!` definition, `#[macro_export]` macro should be written at top level module';
      cx.lint('non_local_definitions', node.span, message, (diag) =>
        diag
          .help(
            `remove the \`#[macro_export]\` or move this \`macro_rules!\` outside the of the current ${name}${depth}`,
          )
          .note(
            'a `macro_rules!` definition is non-local if it is nested inside an item and has a `#[macro_export]` attribute',
          ),
      );
    }
  },
};

function checkImpl(cx: LateContext, impl: hir.ItemOf<'Impl'>, body: DefId, place: string): void {
  const { tcx } = cx;
  const paths: hir.Path[] = [];
  for (const root of [impl.selfTy, ...(impl.ofTrait ? [impl.ofTrait.traitRef] : [])]) {
    walk(root, (node) => {
      const path =
        node.node === 'TraitRef'
          ? node.path
          : 'qpath' in node && node.qpath.kind === 'Resolved'
            ? node.qpath.path
            : undefined;
      if (path && resDef(path.res)?.kind.endsWith('Param') === false) paths.push(path);
    });
  }
  // `const _: () = { .. }` is the idiom for hiding helpers, and counts as the scope around it.
  const scopeOf = (start: DefId | undefined) => {
    let def = start;
    while (def?.parent && (def.kind === 'Mod' || isAnonymousConst(def))) def = def.parent;
    return def;
  };
  if (paths.some(({ res }) => resDef(res)?.isLocal && scopeOf(resDef(res)?.parent) === scopeOf(body))) return;
  const head = impl.span.withHi(impl.selfTy.span.findAncestorInSameCtxt(impl.span)?.hi ?? impl.span.hi);
  const spans = new MultiSpan([head]);
  for (const { segments } of paths) {
    const { ident } = segments[segments.length - 1];
    spans.label(segments[0].ident.span.to(ident.span), `\`${ident.name}\` is not local`);
  }
  spans.label(tcx.defSpan(body), `move the \`impl\` block outside of this ${place}`);
  const message = 'non-local `impl` definition, `impl` blocks should be written at the same level as their item';
  cx.lint('non_local_definitions', spans, message, (diag) => {
    const macro = impl.span.expnData?.kind;
    if (macro?.kind === 'Macro') {
      diag.note(
        `the ${macro.macroKind === 'Derive' ? 'derive ' : ''}macro \`${macro.name}\` defines the non-local \`impl\`, and may need to be changed`,
      );
    }
    diag.note(
      'an `impl` is never scoped, even when it is nested inside an item, as it may impact type checking outside of that item, which can be the case if neither the trait or the self type are at the same nesting level as the `impl`',
    );
    if (body.kind !== 'Const' && body.kind !== 'Static') return;
    diag.note(
      "items in an anonymous const item (`const _: () = { ... }`) are treated as in the same scope as the anonymous const's declaration for the purpose of this lint",
    );
    const hidesHelpers = body.kind === 'Const' && tcx.typeOf(body).instantiateIdentity() === TYPES.unit;
    if (hidesHelpers && !isAnonymousConst(body) && body.identSpan)
      diag.suggest(body.identSpan, 'use a const-anon item to suppress this lint', '_', 'MachineApplicable');
  });
}
