// Errors and lints about imports: unresolved ones, and those that export too much.

import type { Edit } from '../../diagnostics/diagnostic.ts';
import { plural } from '../../diagnostics/wording.ts';
import type { DefId, Visibility } from '../../span/def-id.ts';
import { findBestMatchForName } from '../../span/edit-distance.ts';
import { DUMMY_SP, type Span } from '../../span/span.ts';
import { isPathSegmentKeyword, PATH_ROOT } from '../../syntax/keywords.ts';
import type {
  Binding,
  GlobImport,
  Lookup,
  Module,
  NameResolution,
  PathBase,
  SingleImport,
  UseImport,
} from '../model.ts';
import { baseRes, type PathFailure, resolvePath, segmentOf } from '../path.ts';
import { type Namespace, resDef } from '../res.ts';
import type { Resolver } from '../resolver.ts';
import { type Candidate, importCandidates } from './candidates.ts';
import { spanFromPreviousImport, spanToNextImport } from './conflict.ts';
import { moduleText, noteStrippedItems, pathText, requireDeclared, requireDeclaredInScope } from './names.ts';
import { addHint, explainPathFailure, type Hint } from './path-failure.ts';
import { showCandidates } from './show-candidates.ts';

export interface UnresolvedImport {
  readonly import: UseImport;
  readonly span: Span;
  readonly label?: string;
  readonly note?: string;
  readonly hint?: Hint;
  readonly candidates?: readonly Candidate[];
  /** The name that is missing, and the module that it is missing from. */
  readonly name?: string;
  readonly module?: DefId;
}

const MAX_LABELS = 10;

/** The import's path, as far as the segment at `upTo`. */
export function importPathToString(r: Resolver, import_: UseImport, upTo?: Span): string {
  const { modulePath } = import_;
  const end = upTo ? modulePath.findIndex(({ ident }) => ident.span.equals(upTo) && ident.name !== PATH_ROOT) : -1;
  if (end >= 0) return pathText(r, modulePath.slice(0, end + 1));
  const prefix = pathText(r, modulePath);
  const last = import_.kind === 'Glob' ? '*' : r.show(import_.source);
  return prefix ? `${prefix}::${last}` : last;
}

export function reportUnresolvedImports(r: Resolver, all: readonly UnresolvedImport[], hasGlobError: boolean): void {
  const errors = all.filter(({ module, name }) => name !== '_' && !(module && r.modsWithParseErrors.has(module)));
  if (errors.length === 0) return;
  const paths = errors.map((error) => `\`${importPathToString(r, error.import, error.span)}\``);
  const diag = r.dcx.error(
    errors.map(({ span }) => span),
    `unresolved import${plural(errors.length)} ${paths.join(', ')}`,
  );
  const note = errors.at(-1)?.note;
  if (note) diag.note(note);
  for (const { import: import_, span, label, hint, candidates, name, module } of errors.slice(0, MAX_LABELS)) {
    if (label) diag.label(span, label);
    if (hint) addHint(diag, hint);
    if (import_.kind !== 'Single' || hint?.edits.length === 0) continue;
    const { source, target, isNested } = import_;
    const rename = source.name === target.name ? '' : ` as ${r.show(target)}`;
    showCandidates(r, diag, candidates ?? [], {
      mode: 'UnresolvedImport',
      span: isNested ? undefined : span,
      instead: true,
      rename,
    });
    if (name && module) noteStrippedItems(r, diag, name, module);
  }
  diag.code('E0432').emit();
  r.hasGlobError ||= hasGlobError;
}

/** The last module of the import's path is missing. */
export function unresolvedImportPath(
  r: Resolver,
  import_: UseImport,
  failure: PathFailure,
  lookup: Lookup,
): UnresolvedImport {
  const { name, span } = failure.path[failure.index].ident;
  const { label, hint } = explainPathFailure(r, failure, lookup);
  const missing = { import: import_, span, name, module: resDef(baseRes(failure.base)) };
  const similar = similarPath(r, import_);
  if (!similar) return { ...missing, label, hint };
  const note = similar.startsWith('crate::')
    ? '`use` statements changed in Rust 2018; read more at <https://doc.rust-lang.org/edition-guide/rust-2018/module-system/path-clarity.html>'
    : undefined;
  return { ...missing, note, hint: { message: 'a similar path exists', edits: [[span, similar]] } };
}

/** The same path from `self`, `crate`, `super` or another crate. */
function similarPath(r: Resolver, { modulePath, scope }: UseImport): string | undefined {
  const isGlobal = modulePath[0].ident.name === PATH_ROOT;
  const rest = isGlobal ? modulePath.slice(1) : modulePath;
  if (rest.length === 0 || isPathSegmentKeyword(rest[0].ident.name)) return undefined;
  const is2015 = r.editionOf(rest[0].ident.span) === 2015;
  const crates = is2015 ? [] : [...r.externPrelude.values()].map(({ ident }) => ident.name);
  const span = isGlobal ? modulePath[0].ident.span : DUMMY_SP;
  const path = ['self', 'crate', 'super', ...crates.sort().reverse()]
    .map((name) => [segmentOf({ name, span }), ...rest])
    .find((attempt) => resolvePath(r, attempt, undefined, { scope }).kind === 'Module');
  return path && pathText(r, path);
}

/** The imported name itself is missing. */
export function unresolvedImportName(r: Resolver, import_: SingleImport, base: PathBase): UnresolvedImport {
  const { source: ident, scope, span } = import_;
  const name = r.show(ident);
  const candidates = importCandidates(r, { ident, ns: 'type', scope, accepts: () => true });
  const missing = { import: import_, span, candidates, name: ident.name };
  if (base.kind !== 'Module') {
    if (base.kind === 'CurrentScope') requireDeclaredInScope(r, ident, scope.module);
    return {
      ...missing,
      label: isPathSegmentKeyword(ident.name) ? `no \`${name}\` in the root` : `no external crate \`${name}\``,
    };
  }
  requireDeclared(r, ident, base);
  const module = moduleText(base);
  const nameOf = ({ ident: other, best, pendingImports }: NameResolution) =>
    (best ? best.res.kind !== 'Err' : pendingImports.length > 0) ? other.name : undefined;
  const isOther = (entry: NameResolution) => (nameOf(entry) ?? ident.name) !== ident.name;
  const names = r.nameIndexes.near(r.entriesOf(base), nameOf, ident.name, isOther).map((entry) => entry.ident.name);
  const similar = findBestMatchForName(names, ident.name);
  return {
    ...missing,
    module: base.def,
    label: `no \`${name}\` in ${module ? `\`${module}\`` : 'the root'}`,
    hint: similar ? { message: 'a similar name exists in the module', edits: [[ident.span, similar]] } : undefined,
    ...macroAtRoot(r, import_, base),
  };
}

/** `#[macro_export]` puts a macro in the crate's root, not in its module. */
function macroAtRoot(r: Resolver, import_: SingleImport, module: Module): Pick<UnresolvedImport, 'hint' | 'note'> {
  const { source, target, span, useSpan } = import_;
  const root = r.module(module.nearestMod.krate.root);
  const macro = root === module ? undefined : resDef(r.populated(root).names.macro.get(source.name)?.settled?.res);
  if (macro?.macroKind !== 'Bang') return {};
  const text = source.name === target.name ? source.name : `${source.name} as ${target.name}`;
  const path = `${macro.isLocal ? 'crate' : macro.krate.name}::${text}`;
  const note =
    'this could be because a macro annotated with `#[macro_export]` will be exported at the root of the crate instead of the module where it is defined';
  const result = (edits: Edit[]) => ({
    note,
    hint: { message: 'a macro with this name exists at the root of the crate', edits },
  });
  if (!import_.isNested) return result([[span, path]]);

  const { sourceMap } = r.sess;
  const next = spanToNextImport(sourceMap, span);
  const removal: Edit = [(next.isLast && spanFromPreviousImport(sourceMap, next.span)) || next.span, ''];
  if (macro.isLocal) return result([removal, [useSpan.shrinkToLo(), `use ${path};\n`]]);
  const head = /^[^:]*::\s*(\{?)/.exec(sourceMap.snippet(useSpan) ?? '');
  if (!head) return {};
  const afterCrate = useSpan.withLo(useSpan.lo + head[0].length).shrinkToLo();
  if (head[1]) return result([removal, [afterCrate, `${text}, `]]);
  return result([removal, [afterCrate, `{${text}, `], [sourceMap.endPoint(useSpan), '};']]);
}

export function reportPrivateReexport(r: Resolver, import_: SingleImport, ns: Namespace, source: Binding): void {
  const { span } = import_;
  const name = r.show(import_.source);
  const isCrateVisible = source.vis === r.sess.krate.root;
  const problem = isCrateVisible
    ? 'is only public within the crate, and cannot be re-exported outside'
    : 'is private, and cannot be re-exported';
  const diag = r.dcx.error(span, `\`${name}\` ${problem}`).code(ns === 'type' ? 'E0365' : 'E0364');
  const def = source.via ? undefined : resDef(source.res);
  const node = def && r.defNodes.get(def);
  if (ns === 'type') {
    diag.label(span, `re-export of ${isCrateVisible ? 'crate public' : 'private'} \`${name}\``);
    diag.note(`consider declaring type or module \`${name}\` with \`pub\``);
  } else if (node && 'macroRules' in node && node.macroRules) {
    diag.help('consider adding a `#[macro_export]` to the macro in the imported module', source.span);
    const message = 'in case you want to use the macro within this crate only, reduce the visibility to `pub(crate)`';
    diag.suggest(import_.visSpan, message, 'pub(crate)', 'MaybeIncorrect', 'verbose');
  } else {
    diag.note(`consider marking \`${name}\` as \`pub\` in the imported module`, span);
  }
  diag.emit();
}

export function lintPrivateExternCrateReexport(r: Resolver, import_: SingleImport, source: Binding): void {
  const message = `extern crate \`${r.show(import_.source)}\` is private and cannot be re-exported`;
  r.sess.bufferLint('pub_use_of_private_extern_crate', import_.id, import_.span, message, (diag) => {
    diag.code('E0365');
    diag.suggest(
      source.span.shrinkToLo(),
      'consider making the `extern crate` item publicly accessible',
      'pub ',
      'MaybeIncorrect',
      'verbose',
    );
  });
}

/** A visibility as it would be written on an item of `module`. */
export function visibilityText(vis: Visibility, module: DefId): string {
  if (vis === 'Public') return 'pub';
  if (!vis.parent) return 'pub(crate)';
  if (vis === module) return 'pub(self)';
  const names: string[] = [];
  for (let def = vis; def.parent; def = def.parent) names.unshift(def.name);
  return `pub(in crate::${names.join('::')})`;
}

export function lintGlobVisibility(r: Resolver, { id, span, vis, scope }: GlobImport, maxVis: Visibility): void {
  const module = scope.module.nearestMod;
  const message = `glob import doesn't reexport anything with visibility \`${visibilityText(vis, module)}\` because no imported item is public enough`;
  r.sess.bufferLint('unused_imports', id, span, message, (diag) => {
    diag.note(`the most public imported item is \`${visibilityText(maxVis, module)}\``, span);
    diag.help("reduce the glob import's visibility or increase visibility of imported items");
  });
}
