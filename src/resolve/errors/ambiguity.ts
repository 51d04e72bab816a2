// E0659: a name that could mean two things.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import { CRATE_NODE_ID } from '../../syntax/ast.ts';
import { type AmbiguityError, type AmbiguityKind, type Found, itemKey } from '../model.ts';
import { articleFor, describeRes } from '../res.ts';
import type { Resolver } from '../resolver.ts';
import { visibilityText } from './imports.ts';

const DURING = 'during import or macro resolution';
const CAUSES: Record<AmbiguityKind, string> = {
  BuiltinAttr: 'a name conflict with a builtin attribute',
  DeriveHelper: 'a name conflict with a derive helper attribute',
  MacroRulesVsModularized: 'a conflict between a `macro_rules` name and a non-`macro_rules` name from another module',
  GlobVsOuter: `a conflict between a name from a glob import and an outer scope ${DURING}`,
  GlobVsGlob: 'multiple glob imports of a name in the same module',
  GlobVsExpanded: `a conflict between a name from a glob import and a macro-expanded name in the same module ${DURING}`,
  MoreExpandedVsOuter: `a conflict between a macro-expanded name and a less macro-expanded name from outer scope ${DURING}`,
};

export function reportAmbiguity(r: Resolver, error: AmbiguityError): void {
  const { ident, lint, first, visibilities } = error;
  const message = visibilities
    ? `ambiguous import visibility: ${visibilities.map((vis) => visibilityText(vis, r.sess.krate.root)).join(' or ')}`
    : `\`${r.show(ident)}\` is ambiguous`;
  if (lint) {
    r.sess.bufferLint(lint, first.binding.via?.import.id ?? CRATE_NODE_ID, ident.span, message, (diag) =>
      explain(r, diag, error),
    );
  } else {
    const diag = r.dcx.error(ident.span, message).code('E0659');
    explain(r, diag, error);
    diag.emit();
  }
}

function explain(r: Resolver, diag: Diag, error: AmbiguityError): void {
  const { ident, kind, first, second } = error;
  if (!error.visibilities) diag.label(ident.span, 'ambiguous name');
  diag.note(`ambiguous because of ${CAUSES[kind]}`);
  // A note without a span reads better before one with.
  const order = second.binding.span.isDummy && !first.binding.span.isDummy ? [second, first] : [first, second];
  for (const [index, found] of order.entries()) {
    const span = r.bindingSpan(found.binding);
    diag.note(
      `\`${r.show(ident)}\` could${index > 0 ? ' also' : ''} refer to ${describe(r, found, ident.name)}`,
      span.isDummy ? undefined : span,
    );
    for (const [at, help] of waysToChoose(r, error, found).entries()) diag.help(at > 0 ? `or ${help}` : help);
    if (index > 0 || kind !== 'GlobVsGlob' || !first.binding.externOrigin) continue;
    diag.help('consider updating this dependency to resolve this error');
    diag.help(
      'if updating the dependency does not resolve the problem report the problem to the author of the relevant crate',
    );
  }
}

function describe(r: Resolver, { binding, scope }: Found, name: string): string {
  const thing = describeRes(binding.res);
  if (r.sess.sourceMap.snippet(binding.span) !== undefined)
    return `the ${thing} ${binding.isUserImport ? 'imported' : 'defined'} here`;
  const aThing = `${articleFor(thing)} ${thing}`;
  if (scope?.kind === 'StdLibPrelude' || scope?.kind === 'MacroUsePrelude') return `${aThing} from prelude`;
  if (scope?.kind === 'ExternPreludeFlags' && r.sess.opts.externs.has(name))
    return `${aThing} passed with \`--extern\``;
  return binding.res.kind === 'Def' ? `a built-in ${thing}` : aThing;
}

function waysToChoose(r: Resolver, { ident, kind, first, second }: AmbiguityError, found: Found): string[] {
  const { binding, scope } = found;
  const name = r.show(ident);
  const ways: string[] = [];
  const byPath = (prefix: string) =>
    ways.push(`use \`${prefix}::${name}\` to refer to this ${describeRes(binding.res)} unambiguously`);
  if (
    binding.isGlobImport &&
    (kind === 'GlobVsGlob' || kind === 'GlobVsExpanded' || (kind === 'GlobVsOuter' && found === first))
  ) {
    ways.push(`consider adding an explicit import of \`${name}\` to disambiguate`);
  }
  const isItemAgainstFlag =
    second.scope?.kind === 'ExternPreludeFlags' && r.externPrelude.get(itemKey(ident))?.item === first.binding;
  if (binding.isExternCrate && r.editionOf(ident.span) >= 2018 && !isItemAgainstFlag) byPath('');
  if (scope?.kind === 'Module' && scope.module.isMod) byPath(scope.module === r.root ? 'crate' : 'self');
  return ways;
}
