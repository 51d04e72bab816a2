// Suggests the name in scope that a misspelt one was meant to be.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import { builtinAttrNames } from '../../options/builtin-attrs.ts';
import { findBestMatchForName } from '../../span/edit-distance.ts';
import type { SyntaxContext } from '../../span/hygiene.ts';
import type { Ident, Span } from '../../span/span.ts';
import { nameToSource } from '../../syntax/keywords.ts';
import type { Module, NameResolution, ParentScope, Scope } from '../model.ts';
import { articleFor, defRes, describeRes, PRIM_TYS, RES_ERR, type Res, resDef } from '../res.ts';
import type { Resolver } from '../resolver.ts';
import { type ScopeSet, visitScopes } from '../scopes.ts';

export interface Typo {
  readonly name: string;
  readonly res: Res;
  /** Where the name is declared. */
  readonly span?: Span;
  /** It is no similar name, but the only item that would fit. */
  readonly isOnlyItem?: boolean;
}

/** A name that is not there, and what could stand in its place. */
export interface Misspelling {
  readonly ident: Ident;
  readonly accepts: (typo: Typo) => boolean;
}

const nameOfEntry = ({ ident, best }: NameResolution) => best && ident.name;

export function typoOfEntry({ ident, best }: NameResolution): Typo {
  return { name: ident.name, res: best?.res ?? RES_ERR, span: ident.span };
}

/** With `ctxt`, only the names that code of that context sees. */
export function nearInModule(
  r: Resolver,
  module: Module,
  { ident, accepts }: Misspelling,
  ctxt?: SyntaxContext,
): Typo[] {
  const fits = (entry: NameResolution) =>
    (!ctxt || ctxt === entry.ident.span.ctxt.normalizedToMacros2) && accepts(typoOfEntry(entry));
  return r.nameIndexes.near(r.entriesOf(module), nameOfEntry, ident.name, fits).map(typoOfEntry);
}

function namesInScope(r: Resolver, scope: Scope, usePrelude: boolean, wanted: Misspelling): Typo[] {
  switch (scope.kind) {
    case 'DeriveHelpers':
      return (r.helperAttrs.get(scope.expansion) ?? []).map(({ ident, binding }) => ({ ...ident, res: binding.res }));
    case 'MacroRules':
      return scope.link.macro ? [{ ...scope.link.macro.ident, res: scope.link.macro.binding.res }] : [];
    case 'Module':
      return nearInModule(r, scope.module, wanted);
    case 'MacroUsePrelude':
      return [...r.macroUsePrelude].map(([name, { res }]) => ({ name, res }));
    case 'BuiltinAttrs':
      return builtinAttrNames().map((name) => ({ name, res: { kind: 'NonMacroAttr', attrKind: 'Builtin', name } }));
    case 'ExternPreludeItems':
      return [...r.externPrelude.values()].map(({ ident }) => ({ name: ident.name, res: defRes(r.sess.krate.root) }));
    case 'ToolPrelude':
      return [...r.tools.keys()].map((name) => ({ name, res: { kind: 'NonMacroAttr', attrKind: 'Tool', name } }));
    case 'StdLibPrelude':
      return r.prelude
        ? nearInModule(r, r.prelude, wanted).filter(({ res }) => usePrelude || r.extensionOf(res)?.builtinName)
        : [];
    case 'BuiltinTypes':
      return PRIM_TYS.map((prim) => ({ name: prim, res: { kind: 'PrimTy', prim } }));
    default:
      return [];
  }
}

export function nearInScopes(r: Resolver, set: ScopeSet, from: ParentScope, wanted: Misspelling): Typo[] {
  const lists: Typo[][] = [];
  visitScopes(r, set, from, wanted.ident, (scope, _ctxt, usePrelude) => {
    lists.push(namesInScope(r, scope, usePrelude, wanted).filter(wanted.accepts));
    return false;
  });
  return lists.flat();
}

/** Of equally good names the first in the alphabet wins, and of equal names the innermost. It may be `name` itself. */
export function closestName(names: readonly Typo[], name: string): Typo | undefined {
  const best = findBestMatchForName(names.map((typo) => typo.name).sort(), name);
  return names.find((typo) => typo.name === best);
}

/** Returns whether it suggested anything. */
export function suggestTypo(r: Resolver, diag: Diag, typo: Typo | undefined, span: Span): boolean {
  if (!typo || typo.name === '_') return false;
  const { sourceMap } = r.sess;
  const description = describeRes(typo.res);
  const def = resDef(typo.res);
  if (def) {
    const defSpan = r.defSpan(def);
    // A definition is no typo for a name in its own header or body.
    if (span.overlaps(defSpan)) return false;
    diag.label(
      sourceMap.guessHeadSpan(defSpan),
      `${typo.isOnlyItem ? '' : 'similarly named '}${description} \`${nameToSource(typo.name, r.sess.edition)}\` defined here`,
    );
  }
  const written = sourceMap.snippet(span);
  if (!typo.isOnlyItem && typo.span && typo.name === `_${written}`) {
    if (!def) diag.label(typo.span, `\`${typo.name}\` defined here`);
    const message = `the leading underscore in \`${typo.name}\` marks it as unused, consider renaming it to \`${written}\``;
    diag.suggest(typo.span, message, typo.name.slice(1), 'MaybeIncorrect', 'verbose');
    return true;
  }
  const message = typo.isOnlyItem
    ? `maybe you meant this ${description}`
    : `${articleFor(description)} ${description} with a similar name exists`;
  diag.suggest(span, message, nameToSource(typo.name, r.sess.edition), 'MaybeIncorrect', 'verbose');
  return true;
}
