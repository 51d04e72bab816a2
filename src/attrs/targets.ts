// Where an attribute stands, and whether it may stand there.

import type { Diag } from '../diagnostics/diagnostic.ts';
import type * as hir from '../hir/hir.ts';
import { TARGETS, type Target } from '../options/attribute-rules.ts';
import { PHASED_OUT } from '../options/lints.ts';
import { isListed, words } from '../options/word-list.ts';
import { type AttrContext, joinList } from './context.ts';

export type AttributedNode = Extract<hir.Node, { attrs: unknown }>;

export function targetOf(node: AttributedNode): Target {
  switch (node.node) {
    case 'Item':
      if (node.kind === 'Impl') return node.ofTrait ? 'TraitImpl' : 'InherentImpl';
      return node.kind === 'Macro' ? 'MacroDef' : node.parent ? node.kind : 'Crate';
    case 'TraitItem':
    case 'ImplItem':
      if (node.kind !== 'Fn') return node.kind === 'Const' ? 'AssocConst' : 'AssocTy';
      if (node.node === 'TraitItem') return node.body ? 'ProvidedMethod' : 'RequiredMethod';
      return isInTraitImpl(node) ? 'TraitImplMethod' : 'InherentMethod';
    case 'ForeignItem':
      return node.kind === 'Type' ? 'ForeignTy' : `Foreign${node.kind}`;
    case 'GenericParam':
      return node.kind === 'Type' && node.default ? 'DefaultedTypeParam' : `${node.kind}Param`;
    case 'Expr':
      return node.kind === 'Closure' ? 'Closure' : 'Expression';
    case 'LetStmt':
      return 'Statement';
    default:
      return node.node;
  }
}

export function isInTraitImpl({ parent }: hir.Node): boolean {
  return parent?.node === 'Item' && parent.kind === 'Impl' && parent.ofTrait !== undefined;
}

export function checkTarget(cx: AttrContext): void {
  const {
    site,
    attr,
    name,
    rules: { targets },
  } = cx;
  const { target } = site;
  if (targets === 'crate') checkCrateLevel(cx);
  if (targets === 'crate' || !targets || isListed(`${targets.allow} ${targets.silent}`, target)) return;
  const message = `\`#[${name}]\` attribute cannot be used on ${TARGETS[target][1]}`;
  const advise = (diag: Diag) => {
    const places = describeAllowed(cx, words(targets.allow) as Target[]);
    return diag
      .help(`\`#[${name}]\` can ${places.length === 1 ? 'only ' : ''}be applied to ${joinList(places, 'and', true)}`)
      .suggest(attr.span, 'remove the attribute', '', 'MachineApplicable', 'tool-only');
  };
  const isError = targets.error === undefined ? !isListed(targets.warn ?? '', target) : isListed(targets.error, target);
  if (isError) advise(cx.sess.dcx.error(attr.span, message)).emit();
  else {
    const isUseless = name === 'deprecated' && isListed('Closure Expression Statement Arm MacroCall', target) === false;
    site.lint(isUseless ? 'useless_deprecated' : 'unused_attributes', attr.span, message, (diag) =>
      advise(diag.warn(PHASED_OUT)),
    );
  }
}

function checkCrateLevel({ site, attr, name }: AttrContext): void {
  if (site.target === 'Crate') return;
  if (attr.style === 'Inner') {
    site.lint('unused_attributes', attr.span, `the \`#![${name}]\` attribute can only be used at the crate root`);
    return;
  }
  const message = `crate-level attribute should be an inner attribute: add an exclamation mark: \`#![${name}]\``;
  site.lint('unused_attributes', attr.span, message, (diag) =>
    diag.note(
      `this attribute does not have an \`!\`, which means it is applied to this ${TARGETS[site.target][0]}`,
      site.span,
    ),
  );
}

const METHODS: readonly Target[] = ['InherentMethod', 'RequiredMethod', 'ProvidedMethod', 'TraitImplMethod'];
const FAMILIES: readonly (readonly [string, readonly Target[]])[] = [
  ['functions', ['Fn', 'Closure', 'ForeignFn', ...METHODS]],
  ['methods', METHODS],
  ['impl blocks', ['InherentImpl', 'TraitImpl']],
  ['data types', ['Struct', 'Enum', 'Union']],
];

/** Names a family of targets as a whole, unless the attribute has just been refused on one of them. */
function describeAllowed({ sess: { features }, site }: AttrContext, allowed: readonly Target[]): string[] {
  let rest = allowed.filter((target) => {
    if (target === 'Expression' || target === 'Statement') return features.enabled('stmt_expr_attributes');
    return target !== 'ForeignTy' || features.enabled('extern_types');
  });
  const names = new Set<string>();
  for (const [name, family] of FAMILIES) {
    const outside = rest.filter((target) => !family.includes(target));
    if (family.includes(site.target) || rest.length - outside.length < 2) continue;
    names.add(name);
    rest = outside;
  }
  for (const target of rest) names.add(TARGETS[target][1]);
  return [...names].sort();
}
