// Compiles a macro's definition into an extension.

import { writtenFeature } from '../options/features.ts';
import type { Session } from '../options/session.ts';
import type { DefId } from '../span/def-id.ts';
import type { Transparency } from '../span/hygiene.ts';
import { LIBRARY_START } from '../span/source-map.ts';
import type { Attribute, ItemOf, MetaItemInner } from '../syntax/ast.ts';
import { attrMetaList, attrValueStr, findAttr, hasAttr, metaName, metaValueStr } from '../syntax/attr.ts';
import { builtinMacro } from './builtin/table.ts';
import type { Expander } from './context.ts';
import { dummyExtension, type SyntaxExtension } from './extension.ts';
import { expandByExample, type MacroByExample } from './mbe/call.ts';
import { onlyReportsError, readRules } from './mbe/rules.ts';

const TRANSPARENCIES: Readonly<Record<string, Transparency | undefined>> = {
  transparent: 'Transparent',
  semiopaque: 'SemiOpaque',
  semitransparent: 'SemiOpaque',
  opaque: 'Opaque',
};

const namesOf = (items: readonly MetaItemInner[]): string[] => items.flatMap((item) => metaName(item) ?? []);

function wordsOf(attrs: readonly Attribute[], name: string): string[] {
  return attrs.flatMap((attr) => (hasAttr([attr], name) ? namesOf(attrMetaList(attr) ?? []) : []));
}

/**
 * `sess` is that of the defining crate. Other crates use the same extension, so each definition is compiled once.
 * The rules of a library macro are read on its first use.
 */
export function compileMacro(sess: Session, item: ItemOf<'MacroDef'>, def: DefId): SyntaxExtension {
  const { attrs, ident: name, span } = item;
  const written = attrValueStr(findAttr(attrs, 'rustc_macro_transparency'));
  const transparency = TRANSPARENCIES[written ?? ''] ?? (item.macroRules ? 'SemiOpaque' : 'Opaque');
  const base: SyntaxExtension = {
    ...dummyExtension,
    macroKinds: ['Bang'],
    def,
    span,
    edition: sess.edition,
    transparency,
    allowInternalUnstable: wordsOf(attrs, 'allow_internal_unstable'),
    allowInternalUnsafe: hasAttr(attrs, 'allow_internal_unsafe'),
    localInnerMacros: wordsOf(attrs, 'macro_export').includes('local_inner_macros'),
    hideBacktrace: hasAttr(attrs, 'rustc_diagnostic_item'),
  };
  const isLibrary = span.lo >= LIBRARY_START;
  const builtinAttr = findAttr(attrs, 'rustc_builtin_macro');
  if (builtinAttr) {
    // `#[rustc_builtin_macro(Name, attributes(helper))]`, where both arguments are optional.
    const [alias, helpers] = attrMetaList(builtinAttr) ?? [];
    const builtinName = (alias && metaName(alias)) ?? name.name;
    const builtin = {
      ...base,
      builtinName,
      helperAttrs: helpers?.kind === 'List' ? namesOf(helpers.items) : [],
      hideBacktrace: true,
    };
    const expander = builtinMacro(builtinName);
    if (expander) return { ...builtin, macroKinds: [expander.kind], expander };
    if (isLibrary) {
      const gate = metaValueStr(attrMetaList(findAttr(attrs, 'unstable'))?.[0]);
      const feature = gate === undefined ? undefined : writtenFeature(gate);
      return { ...builtin, macroKinds: dummyExtension.macroKinds, expander: { kind: 'Unmodelled', feature } };
    }
    sess.dcx.error(span, `cannot find a built-in macro with name \`${name.name}\``).emit();
  }
  let macro: MacroByExample | undefined;
  const compile = (): MacroByExample => {
    macro ??= { def, name, span, transparency, rules: readRules(sess, item, isLibrary) ?? [] };
    return macro;
  };
  const expander: Expander = { kind: 'Bang', expand: (cx, call, args) => expandByExample(cx, compile(), call, args) };
  if (isLibrary) return { ...base, expander };
  const { rules } = compile();
  if (rules.length === 0) return base;
  const macroKinds = [...new Set(rules.map((rule) => rule.macroKind))];
  const ruleSpans = rules.map((rule) => (onlyReportsError(rule.body) ? undefined : rule.matcherSpan));
  return { ...base, macroKinds, expander, ruleSpans };
}
