// One universal region must outlive another, and is not known to: the general error, E0521, and an escape from `FnMut`.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import { isAsync } from '../../../traits/rules/structural.ts';
import { walk } from '../../../types/fold.ts';
import { nodeOf } from '../../../types/hir-nodes.ts';
import { defDescr } from '../../../types/print.ts';
import { upvarsMentioned } from '../../../types/upvars-mentioned.ts';
import type { Blame } from '../../regions/blame.ts';
import type { RegionInference } from '../../regions/inference.ts';
import type { RegionVid } from '../../regions/variables.ts';
import type { NllBody } from '../../typeck/renumber.ts';
import { suggestDerefOfReturn, suggestMoveClosure } from './closure-suggestions.ts';
import { suggestSharedLifetime } from './lifetime-suggestions.ts';
import { highlightRegionName, type RegionNamer } from './names.ts';
import { categoryDescription } from './path-notes.ts';
import { suggestCapturingInReturnType, suggestRelaxingDynImpl } from './static-suggestions.ts';
import { argumentWithRegion, upvarWithRegion } from './variables.ts';

export interface Unrelated {
  readonly regions: RegionInference;
  readonly namer: RegionNamer;
  readonly longer: RegionVid;
  readonly shorter: RegionVid;
  readonly blame: Blame;
}

const BODY_DESCRIPTIONS: Record<hir.ClosureKind, string> = {
  Closure: 'closure',
  AsyncClosure: 'closure',
  AsyncClosureBody: 'async closure',
  AsyncBlock: 'async block',
  AsyncFn: 'async fn',
  Coroutine: 'coroutine',
};

function describeBody({ tcx, def }: NllBody): string {
  const node = nodeOf(tcx, def);
  return node.node === 'Expr' && node.kind === 'Closure' ? BODY_DESCRIPTIONS[node.closureKind] : defDescr(tcx, def);
}

/** Shows where both regions come from, and gives their names. */
function introduce(diag: Diag, { namer, longer, shorter }: Unrelated): string[] {
  return [longer, shorter].map((region) => {
    const named = namer.nameOf(region);
    if (named) highlightRegionName(diag, named);
    return named?.name ?? "'_";
  });
}

const requires = ({ category }: Blame, [longer, shorter]: readonly string[]): string =>
  `${categoryDescription(category)}requires that \`${longer}\` must outlive \`${shorter}\``;

export function mayNotLiveLongEnough(error: Unrelated): Diag {
  const { regions, blame } = error;
  const { nll, universal } = regions;
  const diag = nll.tcx.dcx.error(blame.span, 'lifetime may not live long enough');
  const names = introduce(diag, error);
  if (blame.category.kind === 'Return' && universal.isLocal(error.shorter)) {
    diag.label(
      blame.span,
      `${describeBody(nll)} was supposed to return data with lifetime \`${names[1]}\` but it is returning data with lifetime \`${names[0]}\``,
    );
  } else diag.label(blame.span, requires(blame, names));
  const [longer, shorter] = [universal.externalName(error.longer), universal.externalName(error.shorter)];
  if (longer && shorter?.kind === 'ReStatic') suggestCapturingInReturnType(nll.tcx, diag, longer);
  if (longer && shorter) suggestSharedLifetime(nll.tcx, diag, longer, shorter);
  suggestMoveClosure(nll, diag);
  suggestDerefOfReturn(nll, diag);
  return diag;
}

export function borrowedDataEscapes(error: Unrelated): Diag {
  const { regions, blame } = error;
  const { nll, universal } = regions;
  const [inner, outer] = [error.longer, error.shorter].map(
    (region) => upvarWithRegion(nll, region) ?? argumentWithRegion(nll, region),
  );
  const isConst = universal.kind === 'Const' || universal.kind === 'InlineConst';
  // Nothing escapes a function by an assignment.
  const isAssignmentInFn = blame.category.kind === 'Assignment' && universal.kind === 'Fn';
  if ((!inner && !outer) || isAssignmentInFn || isConst) return mayNotLiveLongEnough(error);

  const body = describeBody(nll);
  const diag = nll.tcx.dcx.error(blame.span, `borrowed data escapes outside of ${body}`).code('E0521');
  if (outer?.name) diag.label(outer.span, `\`${outer.name}\` declared here, outside of the ${body} body`);
  if (inner?.name) {
    diag.label(inner.span, `\`${inner.name}\` is a reference that is only valid in the ${body} body`);
    diag.label(blame.span, `\`${inner.name}\` escapes the ${body} body here`);
  } else if (outer?.name) {
    diag
      .label(blame.span, `a temporary borrow escapes the ${body} body here`)
      .help(
        `\`${outer.name}\` is declared outside the ${body}, so any data borrowed inside the ${body} cannot be stored into it`,
      );
  }
  const [longer, shorter] = [universal.externalName(error.longer), universal.externalName(error.shorter)];
  if (!longer || !shorter) return diag;
  if (shorter.kind === 'ReStatic' && blame.category.kind === 'CallArgument')
    suggestRelaxingDynImpl(nll, diag, longer, blame.category.callee);
  return diag.label(blame.span, requires(blame, introduce(diag, error)));
}

export function capturedVariableEscapes({ regions: { nll }, namer, shorter, blame }: Unrelated): Diag {
  const { tcx, def } = nll;
  const diag = tcx.dcx
    .error(blame.span, 'captured variable cannot escape `FnMut` closure body')
    .label(blame.span, describeEscape(nll))
    .note('`FnMut` closures only have access to their captured variables while they are executing...')
    .note('...therefore, they cannot allow references to captured variables to escape');
  const upvar = blame.category.kind === 'Return' ? blame.category.upvar : undefined;
  const variable = upvar === undefined ? undefined : tcx.typeck(def).closureCaptures.get(def)?.[upvar].place.variable;
  const mention = variable && upvarsMentioned(tcx, def).get(variable);
  if (variable && mention) diag.label(variable.span, 'variable defined here').label(mention, 'variable captured here');
  const span = namer.nameOf(shorter)?.span;
  if (span) diag.label(span, 'inferred to be a `FnMut` closure');
  suggestMoveClosure(nll, diag);
  return diag;
}

function describeEscape({ tcx, signature: { output } }: NllBody): string {
  const returned =
    output.kind === 'Alias' && output.aliasKind === 'Opaque' ? tcx.typeOf(output.def).instantiateIdentity() : output;
  const holds = 'that contains a reference to a captured variable, which then escapes the closure body';
  if (returned.kind === 'Coroutine' && isAsync(tcx, returned.def)) return `returns an \`async\` block ${holds}`;
  if (walk(returned).some(({ kind }) => kind === 'Closure')) return `returns a closure ${holds}`;
  return 'returns a reference to a captured variable which escapes the closure body';
}
