// Words the suggestions to import something.

import { type Diag, type Edit, MultiSpan } from '../../diagnostics/diagnostic.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import type { PathSegment } from '../../syntax/ast.ts';
import type { Resolver } from '../resolver.ts';
import type { Candidate } from './candidates.ts';

export interface Presentation {
  /** A new `use` item, a path in place of a pattern, or a path in place of one that failed or is private. */
  readonly mode: 'NewImport' | 'Pattern' | 'UnresolvedImport' | 'PrivatePath';
  /** Where the edit goes. Without it, the candidates are listed. */
  readonly span: Span | undefined;
  readonly instead?: boolean;
  /** A new import is the module's first, so a blank line follows. */
  readonly isFirstImport?: boolean;
  /** The path is in a list, where it cannot just be replaced. */
  readonly isNested?: boolean;
  /** ` as name`. */
  readonly rename?: string;
  /** The path as written, whose prefix an import would make needless. */
  readonly path?: readonly PathSegment[];
}

/** Before a module's first `use`, or else at its start. */
export function newImportPlacement(r: Resolver, module: DefId): Pick<Presentation, 'span' | 'isFirstImport'> {
  const node = module.parent ? r.defNodes.get(module) : r.crate;
  if (!node || !('spans' in node)) return { span: undefined };
  const { firstUse } = r.module(module);
  if (firstUse) return { span: firstUse.shrinkToLo() };
  const span = node.spans.injectUseSpan;
  return { span: span.fromExpansion ? undefined : span, isFirstImport: true };
}

function textOf({ path }: Candidate): string {
  return path.join('::');
}

/** This crate's first, then the library's, where `std` stands for `core` too, then the rest. */
function inDisplayOrder(candidates: readonly Candidate[]): Candidate[] {
  const unique = [...new Map(candidates.toReversed().map((candidate) => [textOf(candidate), candidate])).entries()];
  const sorted = unique.sort(([a], [b]) => (a < b ? -1 : 1)).map(([, candidate]) => candidate);
  const from = (krate: string) => sorted.filter(({ path }) => path.length > 1 && path[0] === krate);
  const [local, std, core] = [from('crate'), from('std'), from('core')];
  const others = sorted.filter((candidate) => ![local, std, core].some((group) => group.includes(candidate)));
  return [...local, ...std, ...(std.length === core.length ? [] : core), ...others];
}

function describeAll(candidates: readonly Candidate[]): string {
  const [{ description }] = candidates;
  if (candidates.some((candidate) => candidate.description !== description)) return 'items';
  return `${description}${description.endsWith('s') ? 'es' : 's'}`;
}

/** Returns whether anything was shown. */
export function showCandidates(r: Resolver, diag: Diag, candidates: readonly Candidate[], how: Presentation): boolean {
  const accessible = inDisplayOrder(
    candidates.filter(({ isAccessible, isDocVisible }) => isAccessible && isDocVisible),
  );
  const inaccessible =
    how.mode === 'PrivatePath' ? [] : inDisplayOrder(candidates.filter(({ isAccessible }) => !isAccessible));
  if (accessible.length > 0) showAccessible(r, diag, accessible, how);
  const isSettled = accessible.length > 0 && how.mode === 'Pattern';
  if (inaccessible.length > 0 && !isSettled) showInaccessible(r, diag, inaccessible, how.mode === 'Pattern');
  return accessible.length + inaccessible.length > 0;
}

function showAccessible(r: Resolver, diag: Diag, candidates: readonly Candidate[], how: Presentation): void {
  const { mode, span, path = [] } = how;
  const [first] = candidates;
  const isOne = candidates.length === 1;
  const kind = isOne ? first.description : describeAll(candidates);
  const instead = how.instead ? ' instead' : '';
  const through = isOne && first.viaImport ? ' through its public re-export' : '';
  const message =
    mode === 'Pattern'
      ? `if you meant to match on ${kind}${instead}${isOne ? ` \`${textOf(first)}\`` : ''}, use the full path in the pattern`
      : `consider importing ${isOne ? 'this' : 'one of these'} ${kind}${through}${instead}`;
  for (const { note } of candidates) if (note) diag.note(note);
  if (!span || how.isNested) {
    diag.help(`${message}:\n${candidates.map(textOf).join('\n')}`, span);
    return;
  }
  const edit = (candidate: Candidate): Edit[] => {
    const text = `${textOf(candidate)}${how.rename ?? ''}`;
    return [[span, mode === 'NewImport' ? `use ${text};\n${how.isFirstImport ? '\n' : ''}` : text]];
  };
  diag.suggestAlternatives(message, candidates.map(edit), 'MaybeIncorrect', mode === 'Pattern' ? 'normal' : 'verbose');
  if (path.length < 2 || mode === 'Pattern') return;
  const last = path[path.length - 1].ident;
  const prefix = path[0].ident.span.until(last.span);
  if (prefix.canBeUsedForSuggestions && !prefix.isEmpty) {
    diag.suggest(prefix, `if you import \`${r.show(last)}\`, refer to it directly`, '', 'Unspecified', 'verbose');
  }
}

function showInaccessible(r: Resolver, diag: Diag, candidates: readonly Candidate[], isPattern: boolean): void {
  const prefix = isPattern ? 'you might have meant to match on ' : '';
  const spans = new MultiSpan();
  const unlocated: string[] = [];
  for (const candidate of candidates) {
    const span = candidate.def?.isLocal ? r.sess.sourceMap.guessHeadSpan(candidate.def.span) : undefined;
    if (span)
      spans
        .label(span, `${candidates.length > 1 ? `\`${textOf(candidate)}\`: ` : ''}not accessible`)
        .primary.push(span);
    else unlocated.push(textOf(candidate));
  }
  const [first] = candidates;
  if (candidates.length === 1) {
    diag.note(
      `${prefix}${first.description} \`${textOf(first)}\`${isPattern ? ', which' : ''} exists but is inaccessible`,
      spans,
    );
  } else {
    const list = unlocated.length > 0 ? `:\n${unlocated.join('\n')}` : '';
    diag.note(`${prefix}these ${describeAll(candidates)} exist but are inaccessible${list}`, spans);
  }
}
