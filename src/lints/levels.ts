// Reads lint levels from the command line and from attributes.

import type { Diag } from '../diagnostics/diagnostic.ts';
import { addFeatureNotes } from '../options/feature-error.ts';
import { defaultLevel, lintAndGroupNames, lintsInGroup } from '../options/lints.ts';
import type { LintLevel } from '../options/options.ts';
import type { Session } from '../options/session.ts';
import { LINT_GATES, REMOVED_LINTS, RENAMED_LINTS } from '../options/tables/lints.ts';
import { entryOf, isListed } from '../options/word-list.ts';
import { findBestMatchForName } from '../span/edit-distance.ts';
import type { Span } from '../span/span.ts';
import type { Attribute, MetaItem, MetaItemInner } from '../syntax/ast.ts';
import { attrMetaList, attrName, metaName, metaValueStr } from '../syntax/attr.ts';
import { asFlag, type LevelSpec, LintScope } from './scope.ts';

/** Each of rustc's three passes reads the attributes anew and repeats their errors; only `early` lints their names. */
export type LintPass = 'preExpansion' | 'early' | 'late';

const ATTRIBUTE_LEVELS = ['allow', 'expect', 'warn', 'deny', 'forbid'] as const;
const CRATE_LEVEL_ONLY = `
  confusable_idents linker_messages mixed_script_confusables non_ascii_idents uncommon_codepoints unknown_crate_types
  unused_crate_dependencies
`;

/** They once were rustc's, and are still accepted without their `rustdoc::`. */
const RUSTDOC_LINTS = `
  broken_intra_doc_links invalid_codeblock_attributes invalid_html_tags missing_crate_level_docs
  missing_doc_code_examples non_autolinks private_doc_tests private_intra_doc_links
`;

function levelOfAttribute(attr: Attribute): LintLevel | undefined {
  const name = attrName(attr);
  return ATTRIBUTE_LEVELS.find((level) => level === name);
}

const isFixing = (level: LintLevel | undefined): boolean => level === 'forbid' || level === 'force-warn';

function commandLineScope(sess: Session, pass: LintPass): LintScope {
  const scope = new LintScope(sess, undefined);
  // Without such a level no two flags conflict, and `-A unused` need not look up each of its lints.
  const mayFix = sess.opts.lintLevels.some(([, level]) => isFixing(level));
  for (const [name, level] of sess.opts.lintLevels) {
    if (name === 'warnings' && level === 'force-warn') {
      sess.dcx.error(undefined, '`warnings` lint group is not supported with ´--force-warn´').code('E0602').emit();
    }
    const requested = (diag: Diag) => diag.note(`requested on the command line with ${asFlag(level, name)}`);
    const [tool, toolLint] = name.split('::');
    if (toolLint !== undefined) {
      if (!isKnownTool(sess, tool))
        requested(sess.dcx.error(undefined, `unknown lint tool: \`${tool}\``).code('E0602')).emit();
      continue;
    }
    const spec: LevelSpec = { level, source: { kind: 'CommandLine', name, level } };
    for (const lint of resolveName(scope, name, undefined, true, requested)) {
      if (isFixing(scope.specs.get(lint)?.level) || !isAvailable(scope, lint, undefined, pass)) continue;
      if (mayFix) setLevel(scope, lint, spec, pass);
      else scope.specs.set(lint, spec);
    }
  }
  return scope;
}

/** The scope inside a node with these attributes. */
export function scopeWithin(outer: LintScope, attrs: readonly Attribute[], pass: LintPass): LintScope {
  let scope = outer;
  for (const attr of attrs) {
    const level = levelOfAttribute(attr);
    const items = level && attrMetaList(attr);
    if (!items) continue;
    if (scope === outer) scope = new LintScope(outer.sess, outer);
    const reason = takeReason(scope.sess, items);
    for (const item of items) {
      if (item.kind === 'Word') addLevel(scope, item, level, reason, pass);
      else if (item.kind === 'NameValue' && metaName(item) === 'reason') {
        malformed(scope.sess, item.span, 'reason in lint attribute must come last');
      } else malformed(scope.sess, item.span, 'bad attribute argument');
    }
  }
  if (pass === 'early' && scope !== outer && outer.parent) lintCrateLevelOnly(scope);
  return scope;
}

/** The scope of the crate root. It is always a scope of its own, so that nested ones can tell that they are. */
export function crateScope(sess: Session, attrs: readonly Attribute[], pass: LintPass): LintScope {
  const commandLine = commandLineScope(sess, pass);
  const scope = scopeWithin(commandLine, attrs, pass);
  return scope === commandLine ? new LintScope(sess, commandLine) : scope;
}

function isKnownTool(sess: Session, name: string): boolean {
  return name === 'rustc' || name === 'rustdoc' || sess.registeredTools.has(name);
}

function malformed(sess: Session, span: Span, label: string): void {
  sess.dcx.error(span, 'malformed lint attribute input').code('E0452').label(span, label).emit();
}

function takeReason(sess: Session, items: MetaItemInner[]): string | undefined {
  const last = items.at(-1);
  if (last?.kind === 'NameValue' && metaName(last) === 'reason') {
    items.pop();
    const reason = metaValueStr(last);
    if (reason === undefined) malformed(sess, last.lit.span, 'reason must be a string literal');
    return reason;
  }
  if (last?.kind === 'NameValue' || last?.kind === 'List') malformed(sess, last.span, 'bad attribute argument');
  return undefined;
}

function addLevel(
  scope: LintScope,
  { path, span }: MetaItem,
  level: LintLevel,
  reason: string | undefined,
  pass: LintPass,
): void {
  const { sess } = scope;
  const [{ ident }] = path.segments;
  if (path.segments.length > 1) {
    // A tool's lints are that tool's business.
    if (isKnownTool(sess, ident.name)) return;
    const written = path.segments.map((segment) => segment.ident.name).join('::');
    const diag = sess.dcx.error(ident.span, `unknown tool name \`${ident.name}\` found in scoped lint: \`${written}\``);
    if (sess.isNightly) diag.help(`add \`#![register_tool(${ident.name})]\` to the crate root`);
    diag.code('E0710').emit();
    return;
  }
  const name = entryOf(RENAMED_LINTS, ident.name) ?? ident.name;
  const spec: LevelSpec = {
    level,
    source: { kind: 'Attribute', name, span, reason },
    expectation: level === 'expect' ? span : undefined,
  };
  for (const lint of resolveName(scope, ident.name, span, pass === 'early')) {
    if (isAvailable(scope, lint, span, pass)) setLevel(scope, lint, spec, pass);
  }
}

/** The lints that a name stands for. With `report`, a name that is outdated or unknown draws a lint of its own. */
function resolveName(
  scope: LintScope,
  name: string,
  span: Span | undefined,
  report: boolean,
  origin?: (diag: Diag) => void,
): string[] {
  if (isListed(RUSTDOC_LINTS, name)) return [];
  const lints = defaultLevel(name, scope.sess.edition) ? [name] : lintsInGroup(name);
  if (lints) return lints;
  const renamed = entryOf(RENAMED_LINTS, name);
  const removed = entryOf(REMOVED_LINTS, name);
  if (report && renamed) {
    scope.lint('renamed_and_removed_lints', span, `lint \`${name}\` has been renamed to \`${renamed}\``, (diag) => {
      if (span) diag.suggest(span, 'use the new name', renamed, 'MachineApplicable');
      else origin?.(diag.help(`use the new name \`${renamed}\``));
    });
  } else if (report && removed) {
    const why =
      typeof removed === 'string'
        ? removed
        : `converted into hard error, see issue #${removed} <https://github.com/rust-lang/rust/issues/${removed}> for more information`;
    scope.lint('renamed_and_removed_lints', span, `lint \`${name}\` has been removed: ${why}`, origin);
  } else if (report) {
    scope.lint('unknown_lints', span, `unknown lint: \`${name}\``, (diag) => {
      const similar = findBestMatchForName(lintAndGroupNames(), name.toLowerCase());
      if (similar && span) diag.suggest(span, 'did you mean', similar, 'MaybeIncorrect');
      else if (similar) diag.help(`did you mean: \`${similar}\``);
      if (!span) origin?.(diag.code('E0602'));
    });
  }
  return renamed ? resolveName(scope, renamed, span, false) : [];
}

function isAvailable(scope: LintScope, lint: string, span: Span | undefined, pass: LintPass): boolean {
  const { sess } = scope;
  const feature = entryOf(LINT_GATES, lint);
  if (!feature || sess.features.enabled(feature) || span?.allowsUnstable(feature)) return true;
  if (pass === 'early') {
    scope.lint('unknown_lints', span, `unknown lint: \`${lint}\``, (diag) => {
      addFeatureNotes(sess, diag.note(`the \`${lint}\` lint is unstable`), feature);
      if (span) return;
      const help = diag.children.findIndex(({ level }) => level === 'help');
      const message = `add \`-Zcrate-attr="feature(${feature})"\` to the command-line options to enable`;
      if (help >= 0) diag.children[help] = { ...diag.children[help], message };
    });
  }
  return false;
}

function setLevel(scope: LintScope, lint: string, spec: LevelSpec, pass: LintPass): void {
  const old = scope.levelOf(lint);
  if (old.level === 'forbid' && spec.level !== 'forbid') {
    if (spec.level === 'deny' || !overruleForbid(scope, spec, old, pass)) return;
  }
  if (spec.level === 'expect' && lint === 'unfulfilled_lint_expectations') return;
  scope.specs.set(lint, old.level === 'force-warn' ? { ...old, expectation: spec.expectation } : spec);
}

/** Reports an attempt to lower a forbidden lint. It still succeeds where only a group was forbidden. */
function overruleForbid(
  scope: LintScope,
  { level, source }: LevelSpec,
  { source: forbid }: LevelSpec,
  pass: LintPass,
): boolean {
  if (source.kind !== 'Attribute' || forbid.kind === 'Default') return false;
  const message = `${level}(${source.name}) incompatible with previous forbid`;
  const explain = (diag: Diag) => {
    diag.label(source.span, 'overruled by previous forbid');
    if (forbid.kind === 'CommandLine')
      return diag.note(`\`forbid\` lint level was set on command line (\`-F ${forbid.name}\`)`);
    diag.label(forbid.span, '`forbid` level set here');
    return forbid.reason === undefined ? diag : diag.note(forbid.reason);
  };
  const byGroup = forbid.name === 'warnings' || lintsInGroup(forbid.name) !== undefined;
  if (pass !== 'early') return byGroup;
  if (byGroup) scope.lint('forbidden_lint_groups', source.span, message, explain);
  else explain(scope.sess.dcx.error(source.span, message).code('E0453')).emit();
  return byGroup;
}

function lintCrateLevelOnly(scope: LintScope): void {
  for (const [lint, { level, source }] of scope.specs) {
    if (source.kind !== 'Attribute' || !isListed(CRATE_LEVEL_ONLY, lint)) continue;
    scope.lint('unused_attributes', source.span, `${level}(${source.name}) is ignored unless specified at crate level`);
    return;
  }
}
