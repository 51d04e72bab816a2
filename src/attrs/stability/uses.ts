// Checks each use of a definition that is deprecated, or is unstable in another crate.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { walk } from '../../hir/visit.ts';
import { featureError } from '../../options/feature-error.ts';
import { writtenFeature } from '../../options/features.ts';
import { resDef } from '../../resolve/res.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { attrValueStr, findAttr } from '../../syntax/attr.ts';
import { defDescr, defPathStr } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { argumentOf, describeDeprecation, isStaged, marksOf, type Stability, stabilityIn } from './marks.ts';

/** Returns whether the use is allowed. `nameSpan` is the last name in `span`, where there is more to it. */
export function checkStability(tcx: TyCtxt, def: DefId, node: hir.Node, span: Span, nameSpan?: Span): boolean {
  // The `Output` of `AsyncFn() -> T` is unstable, but the user has not named it.
  if (
    node.parent?.node === 'PathSegment' &&
    node.parent.args?.parenthesized === 'ParenSugar' &&
    def.kind === 'AssocTy' &&
    node.node === 'AssocItemConstraint'
  )
    return true;
  checkDeprecation(tcx, def, node, span, nameSpan);
  return checkUnstable(tcx, def, span);
}

export function isUnstableHere(tcx: TyCtxt, def: DefId, span: Span): boolean {
  return refusedStability(tcx, def, span) !== undefined;
}

export function unstableFeatureOf(tcx: TyCtxt, def: DefId): string | undefined {
  const { stability } = marksOf(tcx, def);
  return stability?.isStable ? undefined : stability?.feature;
}

export function isEnabled({ sess: { features } }: TyCtxt, { attr, feature }: Stability, span: Span): boolean {
  const impliedBy = argumentOf(attr, 'implied_by');
  return (
    features.allows(feature, span) || (impliedBy !== undefined && features.allows(writtenFeature(impliedBy), span))
  );
}

function refusedStability(tcx: TyCtxt, def: DefId, span: Span): Stability | undefined {
  const stability = def.isLocal ? undefined : marksOf(tcx, def).stability;
  if (!stability || stability.isStable || isEnabled(tcx, stability, span)) return undefined;
  // What is private gets an error of its own.
  return tcx.visibility(def) === 'Public' ? stability : undefined;
}

export function describeUnstable({ attr, feature }: Stability): string {
  const reason = argumentOf(attr, 'reason');
  return `use of unstable library feature \`${feature}\`${reason === undefined ? '' : `: ${reason}`}`;
}

export function issueOf({ attr }: Stability): number {
  return Number(argumentOf(attr, 'issue')) || 0;
}

function checkUnstable(tcx: TyCtxt, def: DefId, span: Span): boolean {
  const stability = refusedStability(tcx, def, span);
  if (!stability) return true;
  const diag = featureError(tcx.sess, stability.feature, span, describeUnstable(stability), issueOf(stability));
  if (def.kind === 'TyParam' && tcx.isDiagnosticItem(def.parent, 'Vec')) suggestTuple(tcx, diag, span);
  diag.emit();
  return false;
}

/** `Vec<A, B>` is more often a missing pair of parentheses than a custom allocator. */
function suggestTuple({ sourceMap }: TyCtxt, diag: Diag, allocator: Span): void {
  const inner = sourceMap.extendPrevWhile(allocator, (char) => char !== '<');
  const text = sourceMap.snippet(inner);
  if (text !== undefined)
    diag.suggest(inner, 'consider wrapping the inner types in tuple', `(${text})`, 'MaybeIncorrect');
}

function checkDeprecation(tcx: TyCtxt, def: DefId, node: hir.Node, span: Span, nameSpan = span): void {
  const { deprecation } = marksOf(tcx, def);
  if (!deprecation || span.inDeriveExpansion) return;
  const user = node.hirId.localId === 0 && node.parent ? node.parent.hirId.owner : node.hirId.owner;
  if (marksOf(tcx, user).deprecation?.origin === deprecation.origin && !isStaged(tcx, def)) return;
  const kind = defDescr(tcx, def);
  const { lint, message } = describeDeprecation(
    tcx,
    deprecation,
    `${kind} \`${defPathStr(tcx, def, [], { paths: 'full' })}\``,
  );
  tcx.lint(lint, node, nameSpan, message, (diag) => {
    const replacement = node.node === 'Expr' ? argumentOf(deprecation.attr, 'suggestion') : undefined;
    if (replacement)
      diag.suggest(nameSpan, `replace the use of the deprecated ${kind}`, replacement, 'MachineApplicable', 'verbose');
  });
}

/** Checks the paths that name resolution has resolved. The type checker asks about the rest itself. */
export function checkUsesIn(tcx: TyCtxt, owner: hir.OwnerNode): void {
  if (owner.node === 'Item') checkItem(tcx, owner);
  walk(owner, (node) => {
    const path =
      node.node === 'TraitRef'
        ? node.path
        : 'qpath' in node && node.qpath.kind === 'Resolved'
          ? node.qpath.path
          : undefined;
    if (path) checkPath(tcx, node, path);
  });
}

function checkItem(tcx: TyCtxt, item: hir.Item): void {
  if (item.kind === 'ExternCrate') {
    const krate = tcx.resolutions.externCrateMap.get(item.def);
    if (krate && !item.span.isDummy && !item.span.fromExpansion) checkStability(tcx, krate.root, item, item.span);
  } else if (item.kind === 'Impl') {
    for (const member of item.items)
      if (member.traitItem) checkUnstable(tcx, member.traitItem, tcx.defSpan(member.def));
  } else if (item.kind === 'Use' && stabilityIn(item.attrs)?.isStable !== false) {
    // `use a::{};` imports nothing, but still names `a`.
    const isEmptyList = item.useKind === 'ListStem' && /\{\s*\}\s*;$/.test(tcx.sourceMap.snippet(item.span) ?? '');
    const listed = isEmptyList ? item.segments.at(-1)?.res : undefined;
    const tree = tcx.sourceMap.extendWhile(item.pathSpan, (char) => isEmptyList && char !== ';');
    if (listed) checkPath(tcx, item, { res: listed, span: tree, segments: item.segments });
    const constructed = item.resolutions.map(resDef).find((def) => def?.kind === 'Ctor')?.parent;
    for (const res of item.resolutions) {
      if (resDef(res) !== constructed) checkPath(tcx, item, { res, span: item.pathSpan, segments: item.segments });
    }
  }
}

function checkPath(tcx: TyCtxt, node: hir.Node, { res, span, segments }: hir.Path): void {
  const def = resDef(res);
  const nameSpan = segments.at(-1)?.ident.span;
  if (!def || span.isDummy || span.desugaringKind || !checkStability(tcx, def, node, span, nameSpan)) return;
  // A stable item is not to be reached through an unstable module.
  for (let index = segments.length - 2; index >= 0; index--) {
    const module = resDef(segments[index].res);
    if (!module || !isUnstableHere(tcx, module, span)) continue;
    const excuse = attrValueStr(findAttr(tcx.attrs(def), 'rustc_allowed_through_unstable_modules'));
    if (excuse === undefined) checkUnstable(tcx, module, span);
    else
      tcx.lint(
        'deprecated',
        node,
        nameSpan,
        `use of deprecated module \`${defPathStr(tcx, module, [], { paths: 'full' })}\`: ${excuse}`,
      );
  }
}
