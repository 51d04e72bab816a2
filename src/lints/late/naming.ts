// `non_snake_case` and `non_upper_case_globals`.

import { isInTraitImpl } from '../../attrs/targets.ts';
import type * as hir from '../../hir/hir.ts';
import { resDef } from '../../resolve/res.ts';
import { DUMMY_SP, type Ident } from '../../span/span.ts';
import { attrMeta, findAttr, hasAttr } from '../../syntax/attr.ts';
import { isPathSegmentKeyword, isReserved } from '../../syntax/keywords.ts';
import { isSnakeCase, isUpperCase, toSnakeCase } from '../case.ts';
import type { LateContext, LateLint } from './context.ts';

export const nonSnakeCase: LateLint = {
  names: ['non_snake_case'],
  check(cx) {
    const { node } = cx;
    switch (node.node) {
      case 'Item':
        if (!node.parent) checkCrateName(cx, node);
        else if (node.kind === 'Mod') checkSnakeCase(cx, 'module', node.ident);
        else if (node.kind === 'Fn' && !(node.sig.header.abi !== 'Rust' && hasAttr(node.attrs, 'no_mangle'))) {
          checkSnakeCase(cx, 'function', node.ident);
        }
        break;
      case 'ImplItem':
        if (node.kind === 'Fn' && !isInTraitImpl(node)) checkSnakeCase(cx, 'method', node.ident);
        break;
      case 'TraitItem':
        if (node.kind !== 'Fn') break;
        checkSnakeCase(cx, 'trait method', node.ident);
        for (const ident of node.body ? [] : node.paramIdents) if (ident) checkSnakeCase(cx, 'variable', ident);
        break;
      case 'GenericParam':
        if (node.kind === 'Lifetime') checkSnakeCase(cx, 'lifetime', node.ident);
        break;
      case 'Field':
        checkSnakeCase(cx, 'structure field', node.ident);
        break;
      case 'Pat':
        // A shorthand has its field's name, which is reported where it is defined.
        if (node.kind === 'Binding' && !(node.parent?.node === 'PatField' && node.parent.isShorthand))
          checkSnakeCase(cx, 'variable', node.ident);
        break;
    }
  },
};

function checkCrateName(cx: LateContext, root: hir.Item): void {
  const { krate, crateTypes, opts } = cx.tcx.sess;
  if (crateTypes.every((type) => type === 'bin')) return;
  const attr = opts.crateName === undefined ? findAttr(root.attrs, 'crate_name') : undefined;
  const meta = attr && attrMeta(attr);
  const quoted = meta?.kind === 'NameValue' ? meta.lit.span : undefined;
  if (!quoted && opts.crateName === undefined) return;
  checkSnakeCase(cx, 'crate', {
    name: krate.name,
    span: quoted?.withLo(quoted.lo + 1).withHi(quoted.hi - 1) ?? DUMMY_SP,
  });
}

function checkSnakeCase(cx: LateContext, sort: string, { name, span }: Ident): void {
  if (isSnakeCase(name)) return;
  cx.lint(
    'non_snake_case',
    span.isDummy ? undefined : span,
    `${sort} \`${name}\` should have a snake case name`,
    (diag) => {
      const fixed = toSnakeCase(name);
      if (fixed === name) diag.label(span, 'should have a snake_case name');
      else if (span.isDummy) diag.help(`convert the identifier to snake case: \`${fixed}\``);
      else if (!isReserved(fixed, cx.tcx.sess.edition))
        diag.suggest(span, 'convert the identifier to snake case', fixed, 'MaybeIncorrect');
      else if (isPathSegmentKeyword(fixed)) {
        diag
          .note(`\`${fixed}\` cannot be used as a raw identifier`)
          .suggest(span, 'rename the identifier', '', 'MaybeIncorrect');
      } else
        diag.suggest(
          span,
          'rename the identifier or convert it to a snake case raw identifier',
          `r#${fixed}`,
          'MaybeIncorrect',
        );
    },
  );
}

export const nonUpperCaseGlobals: LateLint = {
  names: ['non_upper_case_globals'],
  check(cx) {
    const { node } = cx;
    if (
      node.node === 'Item' &&
      node.kind === 'Static' &&
      !hasAttr(node.attrs, 'no_mangle') &&
      !hasAttr(node.attrs, 'export_name')
    ) {
      checkUpperCase(cx, 'static variable', node.ident);
    } else if (node.node === 'Item' && node.kind === 'Const') checkUpperCase(cx, 'constant', node.ident);
    else if ((node.node === 'TraitItem' || node.node === 'ImplItem') && node.kind === 'Const' && !isInTraitImpl(node)) {
      checkUpperCase(cx, 'associated constant', node.ident);
    } else if (node.node === 'GenericParam' && node.kind === 'Const') checkUpperCase(cx, 'const parameter', node.ident);
    else if (node.node === 'Pat' && node.kind === 'Path' && node.qpath.kind === 'Resolved' && !node.qpath.qself) {
      const { res, segments } = node.qpath.path;
      const def = resDef(res);
      if (def?.kind === 'Const' && def.isLocal && segments.length === 1)
        checkUpperCase(cx, 'constant in pattern', segments[0].ident);
    }
  },
};

function checkUpperCase(cx: LateContext, sort: string, { name, span }: Ident): void {
  if (isUpperCase(name)) return;
  cx.lint('non_upper_case_globals', span, `${sort} \`${name}\` should have an upper case name`, (diag) => {
    if (!span.canBeUsedForSuggestions) diag.label(span, 'should have an UPPER_CASE name');
    else diag.suggest(span, 'convert the identifier to upper case', toSnakeCase(name).toUpperCase(), 'MaybeIncorrect');
  });
}
