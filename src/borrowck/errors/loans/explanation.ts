// Puts into words why a borrow is still in scope.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import { plural, wrap } from '../../../diagnostics/wording.ts';
import type * as hir from '../../../hir/hir.ts';
import { localOf } from '../../../hir/inspect/paths.ts';
import { hasDestructor } from '../../../layout/needs-drop.ts';
import type { BlockTailInfo, LocalDecl } from '../../../mir/body.ts';
import type { Place } from '../../../mir/nodes.ts';
import { asLocal } from '../../../mir/places.ts';
import type { Span } from '../../../span/span.ts';
import { isDiagnosticAdt } from '../../../types/classify.ts';
import { allParams, typeAt } from '../../../types/generics.ts';
import { mkAdt, mkDynamic, RE_STATIC } from '../../../types/make.ts';
import { defPathStr } from '../../../types/print.ts';
import type { Ty } from '../../../types/ty.ts';
import type { BorrowCheck } from '../../context.ts';
import type { Borrow } from '../../loans/borrow-set.ts';
import { describePlace, isBox, showTy, userName } from '../describe.ts';
import { highlightRegionName } from '../regions/names.ts';
import { categoryDescription, labelImplicitBounds, notePlaceholderPredicate } from '../regions/path-notes.ts';
import { exprAt, snippet } from '../source.ts';
import { suggestMatchesMacro, suggestMatchForIfLet } from './if-let.ts';
import type { BorrowExplanation, LaterDrop, LaterUse, LaterUseKind, OutlivesBody } from './later-use.ts';

export interface ExplanationOptions {
  /** Tells the borrow from another one: "first ", "mutable ". */
  readonly adjective?: string;
  /** Given to have the borrowed variable pointed out. */
  readonly borrowSpan?: Span;
  /** The borrow and the one that conflicts with it. */
  readonly conflict?: readonly [first: Span, second: Span];
  /** What goes out of scope while it is borrowed. */
  readonly ended?: Place;
}

export function addExplanation(
  cx: BorrowCheck,
  diag: Diag,
  borrow: Borrow,
  explanation: BorrowExplanation,
  options: ExplanationOptions = {},
): void {
  if (options.borrowSpan) labelBorrowedVariable(cx, diag, options.borrowSpan);
  const subject = `${options.adjective ?? ''}borrow`;
  if (explanation.kind === 'Used') {
    const { info } = cx.body.locals[borrow.borrowedPlace.local];
    if (info.kind === 'IfThenRescopeTemp' && !explanation.isInLaterIteration) suggestMatchForIfLet(cx, diag, info.node);
    labelUse(diag, explanation, subject, options.borrowSpan);
  }
  if (explanation.kind === 'Dropped') explainDrop(cx, diag, explanation, subject, options);
  if (explanation.kind === 'Outlives') explainLifetime(cx, diag, explanation, subject, borrow.borrowedPlace);
}

function innerOperand(expr: hir.Expr): hir.Expr | undefined {
  if (expr.kind === 'AddrOf') return expr.expr;
  if (expr.kind === 'Unary') return expr.op === '*' ? expr.operand : undefined;
  if (expr.kind === 'MethodCall') return expr.receiver;
  return expr.kind === 'Field' || expr.kind === 'Index' ? expr.base : undefined;
}

function labelBorrowedVariable(cx: BorrowCheck, diag: Diag, borrowSpan: Span): void {
  for (let expr = exprAt(cx, borrowSpan); expr; expr = innerOperand(expr)) {
    const variable = localOf(expr);
    if (variable) diag.label(variable.span, `binding \`${variable.ident.name}\` declared here`);
  }
}

const USES: Record<LaterUseKind, string> = {
  TraitCapture: 'captured here by trait object',
  ClosureCapture: 'captured here by closure',
  Call: 'used by call',
  Let: 'stored here',
  Other: 'used here',
};

function labelUse(
  diag: Diag,
  { use, span, pathSpan, isInLaterIteration }: LaterUse,
  subject: string,
  borrowSpan?: Span,
): void {
  const isWithinBorrow = borrowSpan?.overlaps(span) && (pathSpan !== undefined || !isInLaterIteration);
  if (isWithinBorrow) return;
  if (!isInLaterIteration || use === 'Let') diag.label(span, `${subject} later ${USES[use]}`);
  else diag.label(span, `${subject} ${USES[use]}, in later iteration of loop`);
  if (pathSpan) diag.label(pathSpan, 'used here by closure');
}

function describeDestructor(cx: BorrowCheck, { ty, span }: LocalDecl): string {
  const isNextItem = span.desugaringKind === 'ForLoop' && isDiagnosticAdt(cx.tcx, ty, 'Option');
  const dropped = isNextItem && ty.kind === 'Adt' ? typeAt(ty.args, 0) : ty;
  if (dropped.kind === 'Adt' && hasDestructor(cx.tcx, dropped) && !isBox(cx, dropped)) {
    return `\`Drop\` code for type \`${defPathStr(cx.tcx, dropped.def)}\``;
  }
  if (dropped.kind === 'Closure' || dropped.kind === 'Coroutine') return `destructor for ${dropped.kind.toLowerCase()}`;
  return `destructor for type \`${showTy(cx, ty)}\``;
}

function explainDrop(
  cx: BorrowCheck,
  diag: Diag,
  { local, span }: LaterDrop,
  subject: string,
  options: ExplanationOptions,
): void {
  const decl = cx.body.locals[local];
  const name = userName(cx, decl);
  const effect = `is dropped and runs the ${describeDestructor(cx, decl)}`;
  if (name !== undefined) {
    diag.label(span, `${subject} might be used here, when \`${name}\` ${effect}`);
    const ended = options.ended && asLocal(options.ended);
    if (ended !== undefined && ended !== local && cx.body.locals[ended].name !== undefined) {
      diag.note('values in a scope are dropped in the opposite order they are defined');
    }
    return;
  }
  diag
    .label(decl.span, `a temporary with access to the ${subject} is created here ...`)
    .label(span, `... and the ${subject} might be used here, when that temporary ${effect}`);
  if (decl.info.kind === 'IfThenRescopeTemp') suggestMatchForIfLet(cx, diag, decl.info.node);
  else if (options.conflict && suggestMatchesMacro(cx, diag, ...options.conflict)) return;
  if (decl.info.kind === 'BlockTailTemp') suggestEndingTail(diag, decl.info, options.conflict);
}

function suggestEndingTail(
  diag: Diag,
  { tailResultIsIgnored, span: tail }: BlockTailInfo,
  conflict: ExplanationOptions['conflict'],
): void {
  const span = tail.findAncestor((outer) => outer.expnData?.kind.kind !== 'Macro') ?? tail;
  if (!tailResultIsIgnored) {
    diag.note(
      "the temporary is part of an expression at the end of a block;\nconsider forcing this temporary to be dropped sooner, before the block's local variables are dropped",
    );
    const message =
      "for example, you could save the expression's value in a new local variable `x` and then make `x` be the expression at the end of the block";
    diag.suggestEdits(message, wrap(span, 'let x = ', '; x'), 'MaybeIncorrect');
    return;
  }
  // A semicolon after both borrows would change nothing.
  if (conflict?.[0].to(span.shrinkToHi()).contains(conflict[1])) return;
  const message =
    'consider adding semicolon after the expression so its temporaries are dropped sooner, before the local variables declared by the block are dropped';
  diag.suggest(span.shrinkToHi(), message, ';', 'MaybeIncorrect', 'verbose');
}

function explainLifetime(
  cx: BorrowCheck,
  diag: Diag,
  { blame, region }: OutlivesBody,
  subject: string,
  place: Place,
): void {
  const { category, span, path } = blame;
  const name = describePlace(cx, place);
  const cause = categoryDescription(category);
  highlightRegionName(diag, region);
  diag.label(
    span,
    `${cause}requires that ${name === undefined ? `${subject} lasts` : `\`${name}\` is borrowed`} for \`${region.name}\``,
  );
  notePlaceholderPredicate(cx.regions.nll, diag, path);
  labelImplicitBounds(diag, category, path);
  if (category.kind === 'Cast' && category.isImplicit && category.unsizeTo)
    noteObjectLifetimeDefault(cx, diag, category.unsizeTo);

  const bounds = path.flatMap((step) =>
    step.category.kind === 'Predicate' && !step.category.span.isDummy ? step.category.span : [],
  );
  if (bounds.length > 0) {
    const distinct = [...new Map(bounds.map((bound) => [bound.key, bound])).values()];
    diag.note(
      `requirement${plural(distinct.length)} that the value outlives \`${region.name}\` introduced here`,
      distinct,
    );
  }
  const opaque = span.desugaringKind === 'OpaqueTy' ? snippet(cx, span) : undefined;
  if (opaque !== undefined) {
    const message = `you can add a bound to the ${cause}to make it last less than \`'static\` and match \`${region.name}\``;
    diag.suggest(span, message, `${opaque} + ${region.wasNamed ? region.name : "'_"}`, 'Unspecified');
  }
}

/** `Box<dyn Trait>` has a `'static` that is not written. */
function noteObjectLifetimeDefault(cx: BorrowCheck, diag: Diag, target: Ty): void {
  if (target.kind !== 'Adt' || !target.args.some(({ kind }) => kind === 'Dynamic')) return;
  const params = allParams(cx.tcx, target.def);
  const args = [...target.args];
  for (const [at, arg] of target.args.entries()) {
    if (arg.kind !== 'Dynamic') continue;
    const bound = cx.tcx.objectLifetimeDefault(params[at].def);
    const region =
      bound === 'Empty' || bound === 'Static' ? RE_STATIC : args[params.findIndex(({ def }) => def === bound)];
    if (region?.sort !== 'Region') return;
    args[at] = mkDynamic(arg.predicates, region);
  }
  diag.note(
    `due to object lifetime defaults, \`${showTy(cx, target)}\` actually means \`${showTy(cx, mkAdt(target.def, args))}\``,
  );
}
