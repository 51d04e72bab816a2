// Where the attributes that customize trait errors may stand, and which parameters their texts may name.

import type { Target } from '../options/attribute-rules.ts';
import { isListed } from '../options/word-list.ts';
import type { Ident } from '../span/span.ts';
import type { MetaItemInner, NormalAttr } from '../syntax/ast.ts';
import { diagnosticOptions, metaName } from '../syntax/attr.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { fullName } from './parse.ts';
import { placeholdersOf } from './parsers/on-unimplemented.ts';
import type { AttributedNode } from './targets.ts';

export function checkDiagnosticPlacement(tcx: TyCtxt, node: AttributedNode, attr: NormalAttr, target: Target): void {
  const name = fullName(attr).replace('rustc_', 'diagnostic::');
  const [wanted, rule] =
    name === 'diagnostic::do_not_recommend'
      ? ['TraitImpl', 'placed on trait implementations']
      : ['Trait', 'applied to trait definitions'];
  if (target !== wanted)
    tcx.lint('misplaced_diagnostic_attributes', node, attr.span, `\`#[${name}]\` can only be ${rule}`);
  else if (target === 'Trait') checkFormatParameters(tcx, node, attr);
}

export function checkOnConstPlacement(tcx: TyCtxt, node: AttributedNode, attr: NormalAttr, target: Target): void {
  const isConstImpl = node.node === 'Item' && node.kind === 'Impl' && node.isConst;
  if (!tcx.sess.features.enabled('diagnostic_on_const') || (target === 'TraitImpl' && !isConstImpl)) return;
  const [wanted, label] =
    target === 'TraitImpl'
      ? ['non-const trait impls', 'this is a const trait impl']
      : ['trait impls', 'not a trait impl'];
  const message = `\`#[diagnostic::on_const]\` can only be applied to ${wanted}`;
  tcx.lint('misplaced_diagnostic_attributes', node, attr.span, message, (diag) =>
    diag.label('def' in node ? tcx.defSpan(node.def) : node.span, label),
  );
}

function checkFormatParameters(tcx: TyCtxt, node: AttributedNode, attr: NormalAttr): void {
  if (node.node !== 'Item' || node.kind !== 'Trait') return;
  const isInternal = fullName(attr) === 'rustc_on_unimplemented';
  const builtIn = isInternal ? 'Self This Trait ItemContext from_desugaring cause' : 'Self';
  const isParameter = (name: string) =>
    node.generics.params.some(({ kind, ident }) => kind !== 'Lifetime' && ident.name === name);
  for (const { name, span } of namesUsed(diagnosticOptions(attr), isInternal)) {
    if (/^\d*$/.test(name) || isListed(builtIn, name) || isParameter(name)) continue;
    tcx.lint(
      'malformed_diagnostic_format_literals',
      node,
      span,
      `there is no parameter \`${name}\` on trait \`${node.ident.name}\``,
      (diag) => {
        if (!isInternal) diag.help('expect either a generic argument name or `{Self}` as format argument');
      },
    );
  }
}

function namesUsed(options: readonly MetaItemInner[], hasConditions: boolean): Ident[] {
  return options.flatMap((option, index) => {
    const key = metaName(option) ?? '';
    if (option.kind === 'List' && key === 'on' && hasConditions && option.items.length > 1) {
      return [...namesTested(option.items[0]), ...namesUsed(option.items.slice(1), false)];
    }
    const isRepeat = key !== 'note' && options.slice(0, index).some((earlier) => metaName(earlier) === key);
    const placeholders =
      option.kind === 'NameValue' && isListed('message label note', key) && !isRepeat && placeholdersOf(option.lit);
    return Array.isArray(placeholders) ? placeholders : [];
  });
}

function namesTested(condition: MetaItemInner): Ident[] {
  if (condition.kind === 'List') return condition.items.flatMap(namesTested);
  const name = metaName(condition);
  return condition.kind === 'NameValue' && name ? [{ name, span: condition.span }] : [];
}
