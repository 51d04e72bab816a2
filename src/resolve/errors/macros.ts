// Errors about the paths of macros and attributes.

import { type Diag, MultiSpan } from '../../diagnostics/diagnostic.ts';
import { findBestMatchForName } from '../../span/edit-distance.ts';
import type { MacroKind } from '../../span/hygiene.ts';
import type { Ident, Span } from '../../span/span.ts';
import { CRATE_NODE_ID, type NodeId, type Path } from '../../syntax/ast.ts';
import { recordUse } from '../define.ts';
import { lookupInScopes } from '../lookup.ts';
import { Binding, itemKey, type Lookup, type ParentScope } from '../model.ts';
import { type PathFailure, type PathResult, resolvePath } from '../path.ts';
import { articleFor, describeRes, type Res, resDefKind } from '../res.ts';
import type { MacroResolution, Resolver } from '../resolver.ts';
import { macroScopes } from '../scopes.ts';
import { importCandidates } from './candidates.ts';
import { pathText, requireDeclaredInScope } from './names.ts';
import { explainPathFailure, type Hint, pathFailureError } from './path-failure.ts';
import { newImportPlacement, showCandidates } from './show-candidates.ts';
import { closestName, nearInScopes, suggestTypo } from './typos.ts';

const EXPECTED: Record<MacroKind, string> = { Bang: 'macro', Attr: 'attribute', Derive: 'derive macro' };

const DIAGNOSTIC_ATTRIBUTES = ['on_unimplemented', 'do_not_recommend', 'on_const'];

function withArticle(description: string): string {
  return `${articleFor(description)} ${description}`;
}

/** `kind` is `undefined` where only an inert attribute may stand. */
export function reportWrongMacroKind(r: Resolver, path: Path, res: Res, kind: MacroKind | undefined): void {
  const expected = kind ? EXPECTED[kind] : 'non-macro attribute';
  const text = pathText(r, path.segments, true);
  const diag = r.dcx.error(path.span, `expected ${expected}, found ${describeRes(res)} \`${text}\``);
  diag.label(path.span, `not ${withArticle(expected)}`);
  if (kind === 'Derive' && !path.span.fromExpansion && !r.macroKindsOf(res).includes('Bang')) {
    diag.help('remove from the surrounding `derive()`', path.span).help(`add as non-Derive macro\n\`#[${text}]\``);
  }
  diag.emit();
}

export function reportImportedAttribute(r: Resolver, res: Res, span: Span, importSpan?: Span): void {
  const diag = r.dcx.error(span, `cannot use ${withArticle(describeRes(res))} through an import`);
  if (importSpan) diag.note(`the ${describeRes(res)} imported here`, importSpan);
  diag.emit();
}

export function reportStuckMacro(r: Resolver, { path, span, kind }: MacroResolution): void {
  if (r.dcx.hasErrors || r.privacyErrors.length > 0) return;
  const description = kind === 'Attr' ? 'attribute macro' : EXPECTED[kind];
  const diag = r.dcx.error(span, `cannot determine resolution for the ${description} \`${pathText(r, path)}\``);
  // A later check may have a better explanation.
  r.dcx.stash(
    'UndeterminedMacroResolution',
    span,
    diag.note('import resolution is stuck, try simplifying macro imports'),
  );
}

export function lintEarlyDeriveHelper(r: Resolver, ident: Ident, derive: Span): void {
  const message = 'derive helper attribute is used before it is introduced';
  r.sess.bufferLint('legacy_derive_helpers', CRATE_NODE_ID, ident.span, message, (diag) => {
    diag.label(derive, 'the attribute is introduced here');
  });
}

export function lintUnknownDiagnosticAttribute(r: Resolver, { segments }: Path, node: NodeId): void {
  if (segments[0].ident.name !== 'diagnostic' || segments.length < 2) return;
  const { name, span } = segments[1].ident;
  if (DIAGNOSTIC_ATTRIBUTES.includes(name)) return;
  r.sess.bufferLint('unknown_diagnostic_attributes', node, span, 'unknown diagnostic attribute', (diag) => {
    const similar = findBestMatchForName(DIAGNOSTIC_ATTRIBUTES, name, 5);
    if (similar) diag.suggest(span, 'an attribute with a similar name exists', similar, 'MachineApplicable', 'verbose');
  });
}

export function reportMacroPathFailure(
  r: Resolver,
  { path, span, kind, scope }: MacroResolution,
  result: PathResult,
  lookup: Lookup,
): void {
  const last = path[path.length - 1].ident;
  if (result.kind === 'Failed') {
    if (result.followsParseError) return;
    const explanation = explainPathFailure(r, result, lookup);
    const value = resolvePath(r, path, 'value', { scope });
    let hint: Hint | undefined;
    if (value.kind === 'NonModule' && value.partial.unresolvedSegments === 0 && kind === 'Bang') {
      const bang = r.sess.sourceMap.nextPoint(last.span);
      const message = `${pathText(r, path)} is not a macro, but a ${describeRes(value.partial.baseRes)}, try to remove \`!\``;
      hint = { message, edits: [[bang, '']] };
    }
    pathFailureError(r, result, { ...explanation, hint }).emit();
  } else if (result.kind === 'NonModule') {
    const { baseRes, unresolvedSegments } = result.partial;
    const owner = describeRes(baseRes);
    const name = r.show(path[path.length - unresolvedSegments - 1].ident);
    const message = `cannot find ${EXPECTED[kind]} \`${r.show(last)}\` in ${owner} \`${name}\``;
    const label = `${withArticle(EXPECTED[kind])} can't exist within ${withArticle(owner)}`;
    const failure: PathFailure = {
      kind: 'Failed',
      problem: 'NotFound',
      path,
      index: path.length - 1,
      ns: 'macro',
      base: undefined,
      followsParseError: false,
    };
    pathFailureError(r, failure, { message, label }, span).emit();
  }
}

export function reportUnresolvedMacro(r: Resolver, ident: Ident, kind: MacroKind, scope: ParentScope): void {
  requireDeclaredInScope(r, ident, scope.module);
  const diag = r.dcx.error(ident.span, `cannot find ${EXPECTED[kind]} \`${r.show(ident)}\` in this scope`);
  const accepts = (res: Res) => r.macroKindsOf(res).includes(kind);
  const names = nearInScopes(r, macroScopes(kind), scope, { ident, accepts: ({ res }) => accepts(res) });
  const typo = closestName(names, ident.name);
  if (!suggestTypo(r, diag, typo?.name === ident.name ? undefined : typo, ident.span))
    suggestOwningDerive(diag, ident, scope);
  const candidates = importCandidates(r, { ident, ns: 'macro', scope, accepts });
  showCandidates(r, diag, candidates, { mode: 'NewImport', ...newImportPlacement(r, scope.module.nearestMod) });
  if (!explainByName(r, diag, ident, kind, scope)) explainOtherMeaning(r, diag, ident, kind, scope);
  diag.emit();
}

/** `#[default]` means something only under `#[derive(Default)]`. */
function suggestOwningDerive(diag: Diag, ident: Ident, { module }: ParentScope): void {
  if (ident.name !== 'default' || module.def?.kind !== 'Enum') return;
  diag.suggest(module.def.span.shrinkToLo(), 'consider adding a derive', '#[derive(Default)]\n', 'MaybeIncorrect');
}

function explainByName(r: Resolver, diag: Diag, ident: Ident, kind: MacroKind, scope: ParentScope): boolean {
  const { name, span } = ident;
  if (kind === 'Bang' && name === 'macro_rules') {
    const spans = new MultiSpan([span.shrinkToHi()]).label(span.shrinkToHi(), 'put a macro name here');
    diag.note('maybe you have forgotten to define a name for this `macro_rules!`', spans);
    return true;
  }
  if (kind === 'Derive' && (name === 'Send' || name === 'Sync')) {
    diag.note(`unsafe traits like \`${name}\` should be implemented explicitly`, span);
    return true;
  }
  const [def, unused] = [...r.localMacros].find(([, macro]) => !macro.isUsed && macro.ident.name === name) ?? [];
  if (def && unused && !r.extensions.get(def)?.macroKinds.includes(kind)) {
    const rules = kind === 'Bang' ? 'rules for function-like invocation' : `\`${kind.toLowerCase()}\` rules`;
    diag.label(unused.ident.span, `\`${name}\` exists, but has no ${rules}`);
    return true;
  }
  if (def && unused && unused.ident.span.lo > span.lo && r.macroDefScope(def).nearestMod === scope.module.nearestMod) {
    diag.note('a macro with the same name exists, but it appears later', unused.ident.span);
    diag.label(span, `consider moving the definition of \`${name}\` before this call`);
    return true;
  }
  if (!r.macroRulesNames.has(itemKey(ident))) return false;
  diag.help('have you added the `#[macro_use]` on the module/import?');
  return true;
}

function describeMisuse(r: Resolver, res: Res, name: string, kind: MacroKind): string {
  const [actual] = r.macroKindsOf(res);
  if (actual === 'Bang') return 'a function-like macro';
  if (actual === 'Attr') return `an attribute: \`#[${name}]\``;
  if (actual === 'Derive') return `a derive macro: \`#[derive(${name})]\``;
  if (resDefKind(res) === 'Trait' && kind === 'Derive') return 'only a trait, without a derive macro';
  return `${withArticle(describeRes(res))}, not ${withArticle(EXPECTED[kind])}`;
}

function explainOtherMeaning(r: Resolver, diag: Diag, ident: Ident, kind: MacroKind, scope: ParentScope): void {
  for (const ns of ['macro', 'type', 'value'] as const) {
    const binding = lookupInScopes(r, ident, { kind: 'All', ns }, { scope });
    if (!(binding instanceof Binding) || binding.res.kind === 'ToolMod') continue;
    const name = r.show(ident);
    const what = describeMisuse(r, binding.res, name, kind);
    const importSpan = binding.via?.import.span;
    if (importSpan && !importSpan.isDummy) {
      diag.note(`\`${name}\` is imported here, but it is ${what}`, importSpan);
      recordUse(r, ident, binding, 'Other');
    } else {
      diag.note(`\`${name}\` is in scope, but it is ${what}`);
    }
    return;
  }
}

export function lintExpandedMacroExportUses(r: Resolver): void {
  const message = 'macro-expanded `macro_export` macros from the current crate cannot be referred to by absolute paths';
  for (const { use, definition } of new Map(r.expandedMacroExportUses.map((each) => [each.use.key, each])).values()) {
    r.sess.bufferLint(
      'macro_expanded_macro_exports_accessed_by_absolute_paths',
      CRATE_NODE_ID,
      use,
      message,
      (diag) => {
        diag.note('the macro is defined here', definition);
      },
    );
  }
}

export function lintOutOfScopeMacro(r: Resolver, { segments, span }: Path, module: NodeId): void {
  const def = r.defOf(module);
  const place = def.parent ? `module \`${def.name}\`` : 'the crate root';
  const message = `cannot find macro \`${pathText(r, segments)}\` in the current scope when looking from ${place}`;
  r.sess.bufferLint('out_of_scope_macro_calls', module, span, message, (diag) => {
    diag
      .label(span, `not found from ${place}`)
      .help('import `macro_rules` with `use` to make it callable above its definition');
  });
}
