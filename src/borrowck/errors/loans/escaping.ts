// E0373, E0515 and E0521: a borrow of something local leaves the body, in a closure, as its result or by a capture.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import { CAPTURE_STRUCT_LOCAL, isUserVariable, localKind, RETURN_PLACE, spanAt } from '../../../mir/body.ts';
import type { Place } from '../../../mir/nodes.ts';
import type { Span } from '../../../span/span.ts';
import { typeImplements } from '../../../traits/queries.ts';
import type { BorrowCheck } from '../../context.ts';
import { highlightRegionName } from '../regions/names.ts';
import { ownClosure, snippet } from '../source.ts';
import type { UseSpans } from '../use-spans.ts';
import type { Dangling } from './dropped.ts';

const CLOSURE_NOUNS: Record<hir.ClosureKind, string> = {
  Closure: 'closure',
  AsyncClosure: 'closure',
  AsyncClosureBody: 'async closure',
  AsyncBlock: 'async block',
  AsyncFn: 'async block',
  Coroutine: 'coroutine',
};

function mayOutlive(cx: BorrowCheck, { head, path }: UseSpans, noun: string, name: string, scope: string): Diag {
  const keyword = /^(async|static)\b/.exec(snippet(cx, head) ?? '')?.[0] ?? '';
  return cx.tcx.dcx
    .error(
      head,
      `${noun} may outlive the current ${scope}, but it borrows \`${name}\`, which is owned by the current ${scope}`,
    )
    .code('E0373')
    .label(path, `\`${name}\` is borrowed here`)
    .label(head, `may outlive borrowed value \`${name}\``)
    .suggest(
      head.withHi(head.lo + keyword.length).shrinkToHi(),
      `to force the ${noun} to take ownership of \`${name}\` (and any other referenced variables), use the \`move\` keyword`,
      keyword ? ' move' : 'move ',
      'MachineApplicable',
      'verbose',
    );
}

function noteRequirement(diag: Diag, closure: hir.ExprOf<'Closure'>, requirement: string, span: Span): Diag {
  if (closure.closureKind !== 'AsyncBlock' && closure.closureKind !== 'AsyncClosureBody')
    return diag.note(requirement, span);
  return diag.note(
    'async blocks are not executed immediately and must either take a reference or ownership of outside variables they use',
  );
}

export function escapingBorrow(
  cx: BorrowCheck,
  { spans, explanation }: Dangling,
  name: string | undefined,
): Diag | undefined {
  const { closure } = spans;
  const noun = closure ? CLOSURE_NOUNS[closure.closureKind] : '';
  const isCaptured = closure !== undefined && name !== undefined;
  if (
    isCaptured &&
    explanation.kind === 'Used' &&
    explanation.use === 'ClosureCapture' &&
    !explanation.isInLaterIteration
  ) {
    const requirement = `block requires argument type to outlive \`${cx.reporter.freshName()}\``;
    return noteRequirement(mayOutlive(cx, spans, noun, name, 'block'), closure, requirement, explanation.span);
  }
  if (explanation.kind !== 'Outlives') return undefined;
  const { blame, region } = explanation;
  if (blame.fromClosure) return undefined;
  const category = blame.category.kind;
  if (isCaptured && category === 'CallArgument') {
    const diag = mayOutlive(cx, spans, noun, name, 'function');
    highlightRegionName(diag, region);
    return noteRequirement(diag, closure, `function requires argument type to outlive \`${region.name}\``, blame.span);
  }
  if (isCaptured && (category === 'Return' || category === 'OpaqueType' || category === 'ClosureUpvar')) {
    return mayOutlive(cx, spans, noun, name, 'function').note(`${noun} is returned here`, blame.span);
  }
  if (category !== 'Assignment' || region.source !== 'Upvar' || !region.span) return undefined;
  const upvar = cx.upvars.find(({ place }) => region.span?.equals(place.variable.span))?.place.variable.ident.name;
  const body = CLOSURE_NOUNS[ownClosure(cx)?.closureKind ?? 'Closure'];
  return cx.tcx.dcx
    .error(blame.span, `borrowed data escapes outside of ${body}`)
    .code('E0521')
    .label(region.span, `\`${upvar}\` declared here, outside of the ${body} body`)
    .label(spans.path, `borrow is only valid in the ${body} body`)
    .label(blame.span, `reference ${name === undefined ? '' : `to \`${name}\` `}escapes the ${body} body here`);
}

function describeLocalData(cx: BorrowCheck, place: Place, name: string | undefined): [data: string, label: string] {
  const decl = cx.body.locals[place.local];
  const isArgument = localKind(cx.body, place.local) === 'Arg';
  const isVariable = isUserVariable(decl) && !cx.tcx.sourceMap.inExternalMacro(decl.span);
  if (name === undefined) {
    if (isArgument) return ['function parameter', 'function parameter borrowed here'];
    return isVariable
      ? ['local binding', 'local binding introduced here']
      : ['temporary value', 'temporary value created here'];
  }
  let kind = isArgument ? 'function parameter' : 'local variable';
  if (place.local === CAPTURE_STRUCT_LOCAL && cx.upvars.length > 0) kind = 'variable captured by `move`';
  if (place.projection.length > 0) kind = 'local data';
  return [`${kind} \`${name}\``, `\`${name}\` is borrowed here`];
}

export function returnsLocalData(
  cx: BorrowCheck,
  { borrow, spans, explanation }: Dangling,
  name: string | undefined,
): Diag | undefined {
  if (explanation.kind !== 'Outlives' || (name !== undefined && explanation.blame.fromClosure)) return undefined;
  const { tcx } = cx;
  const { category, span } = explanation.blame;
  if (category.kind !== 'Return' && category.kind !== 'Yield') return undefined;
  const verb = category.kind.toLowerCase();
  const what = span.equals(spanAt(cx.body, borrow.location)) ? 'reference to' : 'value referencing';
  const [data, label] = describeLocalData(cx, borrow.borrowedPlace, name);
  const diag = tcx.dcx
    .error(span, `cannot ${verb} ${what} ${data}`)
    .code('E0515')
    .label(span, `${verb}s a ${what} data owned by the current function`);
  const borrowSpan = name === undefined ? cx.body.locals[borrow.borrowedPlace.local].span : spans.path;
  if (span.equals(borrowSpan)) return diag;
  diag.label(borrowSpan, label);
  if (typeImplements(tcx, cx.env, cx.body.locals[RETURN_PLACE].ty, tcx.getDiagnosticItem('Iterator'))) {
    diag.suggest(
      span.shrinkToHi(),
      'use `.collect()` to allocate the iterator',
      '.collect::<Vec<_>>()',
      'MaybeIncorrect',
      'hidden',
    );
  }
  return diag;
}
