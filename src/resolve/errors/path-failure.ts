// Explains why a segment of a path names nothing: E0433.

import { basename, dirname, join } from 'node:path';
import type { Diag, Edit } from '../../diagnostics/diagnostic.ts';
import { findBestMatchForName } from '../../span/edit-distance.ts';
import type { Ident, Span } from '../../span/span.ts';
import { PATH_ROOT } from '../../syntax/keywords.ts';
import { lookupInBase, lookupInScopes } from '../lookup.ts';
import { Binding } from '../model.ts';
import { baseRes, type PathFailure, type PathLookup } from '../path.ts';
import { articleFor, describeRes, type Namespace, resDef, resDefKind } from '../res.ts';
import type { Resolver } from '../resolver.ts';
import { importCandidates } from './candidates.ts';
import { noteStrippedItems, requireDeclared, requireDeclaredInScope } from './names.ts';

/** Without edits, it is a plain help line. */
export interface Hint {
  readonly message: string;
  readonly edits: readonly Edit[];
}

export interface Explanation {
  readonly message: string;
  readonly label: string;
  readonly hint?: Hint;
}

export function addHint(diag: Diag, { message, edits }: Hint): void {
  if (edits.length === 0) diag.help(message);
  else diag.suggestEdits(message, edits, 'MaybeIncorrect', 'verbose');
}

export function reportPathFailure(r: Resolver, failure: PathFailure, lookup: PathLookup): void {
  pathFailureError(r, failure, explainPathFailure(r, failure, lookup)).emit();
}

export function pathFailureError(
  r: Resolver,
  failure: PathFailure,
  { message, label, hint }: Explanation,
  at?: Span,
): Diag {
  const { ident } = failure.path[failure.index];
  const span = at ?? ident.span;
  const diag = r.dcx.error(span, message).code('E0433').label(span, label);
  if (hint) addHint(diag, hint);
  if (hint?.edits.length !== 0)
    noteStrippedItems(r, diag, ident.name, resDef(baseRes(failure.base)) ?? r.sess.krate.root);
  return diag;
}

function placeOf(r: Resolver, { path, index }: PathFailure): string {
  if (index === 0) return 'this scope';
  const { ident } = path[index - 1];
  return ident.name === PATH_ROOT ? 'the crate root' : `\`${r.show(ident)}\``;
}

export function explainPathFailure(r: Resolver, failure: PathFailure, lookup: PathLookup): Explanation {
  const { problem, path, index, base } = failure;
  const { ident } = path[index];
  const name = r.show(ident);
  const place = placeOf(r, failure);
  if (problem === 'TooManySupers') {
    return { message: 'too many leading `super` keywords', label: 'there are too many leading `super` keywords' };
  }
  if (problem === 'MisplacedKeyword') {
    const keyword = ident.name === PATH_ROOT ? 'the crate root' : `\`${name}\``;
    return index === 1 && path[0].ident.name === PATH_ROOT
      ? { message: `global paths cannot start with ${keyword}`, label: 'cannot start with this' }
      : {
          message: `${keyword} in paths can only be used in start position`,
          label: 'can only be used in path start position',
        };
  }
  if (problem !== 'NotFound') {
    const found = describeRes(problem.notAModule);
    return {
      message: `cannot find module \`${name}\` in ${place}`,
      label: `\`${name}\` is ${articleFor(found)} ${found}, not a module`,
    };
  }
  if (base) requireDeclared(r, ident, base);
  else requireDeclaredInScope(r, ident, lookup.scope.module);
  const message = `cannot find \`${name}\` in ${place}`;
  if (base === r.root) return { message, ...explainMissingInRoot(r, failure, lookup) };
  if (index > 0) return { message, label: labelMissingInModule(r, failure, lookup) };
  if (ident.name === 'Self') {
    return {
      message,
      label: failure.ns
        ? '`Self` is only available in impls, traits, and type definitions'
        : '`Self` cannot be used in imports',
    };
  }
  if (/^[A-Z]/.test(ident.name))
    return { message: `cannot find type \`${name}\` in ${place}`, label: labelMissingType(r, ident, lookup) };
  return explainMissingModule(r, ident, lookup);
}

function unlinkedCrate(name: string, place: string): Explanation {
  return {
    message: `cannot find module or crate \`${name}\` in ${place}`,
    label: `use of unresolved module or unlinked crate \`${name}\``,
  };
}

type Details = Omit<Explanation, 'message'> & { readonly message?: string };

function explainMissingInRoot(r: Resolver, failure: PathFailure, { scope }: PathLookup): Details {
  const { path, index } = failure;
  const { ident } = path[index];
  const name = r.show(ident);
  const [closest] = importCandidates(r, { ident, ns: 'type', scope, accepts: (res) => resDefKind(res) === 'Mod' })
    .map((candidate) => candidate.path)
    .sort((a, b) => a.length - b.length || (a.join('::') < b.join('::') ? -1 : 1));
  if (closest) {
    const start = closest.findIndex((part, at) => at <= index && path[at].ident.name !== part);
    const edits: Edit[] = [[ident.span, closest.slice(Math.max(start, 0)).join('::')]];
    return { label: 'unresolved import', hint: { message: 'a similar path exists', edits } };
  }
  if (name === 'core') {
    return {
      label: 'you might be missing crate `core`',
      hint: { message: 'try using `std` instead of `core`', edits: [[ident.span, 'std']] },
    };
  }
  if (name === '_')
    return { message: 'invalid crate or module name `_`', label: '`_` is not a valid crate or module name' };
  if (r.sess.edition > 2015) return { label: `could not find \`${name}\` in the crate root` };
  const hint: Hint = {
    message: `you might be missing a crate named \`${name}\`, add it to your project and import it in your code`,
    edits: [[r.crate.spans.injectUseSpan, `extern crate ${name};\n`]],
  };
  return { ...unlinkedCrate(name, placeOf(r, failure)), hint };
}

function labelMissingInModule(r: Resolver, failure: PathFailure, lookup: PathLookup): string {
  const { path, index, base } = failure;
  const { ident } = path[index];
  const parent = path[index - 1].ident.name;
  let place = parent === 'crate' ? 'the crate root' : placeOf(r, failure);
  if (parent === PATH_ROOT && r.sess.edition > 2015) place = 'the list of imported crates';
  const ns: Namespace = index === path.length - 1 ? (failure.ns ?? 'type') : 'type';
  const otherNs = ns === 'type' ? 'value' : 'type';
  const other = base && ns !== 'macro' && lookupInBase(r, base, ident, otherNs, { ...lookup, finalize: undefined });
  if (other instanceof Binding)
    return `expected ${ns}, found ${describeRes(other.res)} \`${r.show(ident)}\` in ${place}`;
  return `could not find \`${r.show(ident)}\` in ${place}`;
}

function labelMissingType(r: Resolver, ident: Ident, { inRibs }: PathLookup): string {
  const value = inRibs?.(ident, 'value', undefined);
  const isItem = value instanceof Binding;
  const span = isItem ? r.bindingSpan(value) : value?.kind === 'Local' && r.patternSpans.get(value.id);
  if (!span) return `use of undeclared type \`${r.show(ident)}\``;
  const what = isItem ? describeRes(value.res) : 'local binding';
  const { file, line, column } = r.sess.sourceMap.lookup(span.lo);
  const location = `${basename(file.info.name)}:${line}:${column + 1}`;
  return `\`${r.show(ident)}\` is declared as ${articleFor(what)} ${what} at \`${location}\`, not a type`;
}

function explainMissingModule(r: Resolver, ident: Ident, lookup: PathLookup): Explanation {
  const name = r.show(ident);
  const hint =
    name === 'alloc'
      ? { message: 'add `extern crate alloc` to use the `alloc` crate', edits: [] }
      : similarModule(r, ident, lookup);
  const value = lookupInScopes(r, ident, { kind: 'All', ns: 'value' }, { ...lookup, finalize: undefined });
  if (value instanceof Binding) {
    const label = `${describeRes(value.res)} \`${name}\` is not a crate or module`;
    return { ...unlinkedCrate(name, 'this scope'), label, hint };
  }
  return {
    ...unlinkedCrate(name, 'this scope'),
    hint: hint ??
      undeclaredModuleFile(r, ident) ?? { message: `you might be missing a crate named \`${name}\``, edits: [] },
  };
}

function similarModule(r: Resolver, ident: Ident, { scope }: PathLookup): Hint | undefined {
  const inner = r.localModules.filter((module) => module !== scope.module && scope.module.isAncestorOf(module));
  const crates = [...r.externPrelude.values()].map((entry) => entry.ident.name);
  const similar = findBestMatchForName([...inner.flatMap(({ def }) => def?.name ?? []), ...crates], ident.name);
  if (similar === undefined || similar === ident.name) return undefined;
  return { message: 'there is a crate or module with a similar name', edits: [[ident.span, similar]] };
}

function undeclaredModuleFile(r: Resolver, { name, span }: Ident): Hint | undefined {
  if (span.isDummy) return undefined;
  const folder = dirname(r.sess.sourceMap.fileAt(span.lo).info.name);
  const file = [join(folder, `${name}.rs`), join(folder, name, 'mod.rs')].find((path) => r.sess.host.isFile(path));
  if (file === undefined) return undefined;
  const message = `to make use of source file ${file}, use \`mod ${name}\` in this file to declare the module`;
  return { message, edits: [[r.crate.spans.injectUseSpan, `mod ${name};\n`]] };
}
