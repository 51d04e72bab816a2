// Mismatches between the branches of `if`, `match` and `let else`, and between a pattern and its scrutinee.

import { type Diag, MultiSpan } from '../../../diagnostics/diagnostic.ts';
import { quoted, wrap } from '../../../diagnostics/wording.ts';
import type * as hir from '../../../hir/hir.ts';
import { discardedTail, innermostBlock } from '../../../hir/inspect/exprs.ts';
import { asExpr, fnDeclOf, fnReturning } from '../../../hir/inspect/nodes.ts';
import { resolvedPath, traitOf } from '../../../hir/inspect/paths.ts';
import { resDef } from '../../../resolve/res.ts';
import { DUMMY_SP, type Span } from '../../../span/span.ts';
import { derefChain } from '../../../traits/autoderef.ts';
import type { ExpectedFound } from '../../../traits/infer/type-error.ts';
import type { Cause } from '../../../traits/obligation.ts';
import { declaredFieldTy, structFields } from '../../../types/adt.ts';
import { boxedTy, isTyVar, peelRefs } from '../../../types/classify.ts';
import { bodyOf, ownerNode } from '../../../types/hir-nodes.ts';
import type { FieldDef } from '../../../types/items.ts';
import { mkTraitPredicate, TYPES } from '../../../types/make.ts';
import { defPathStr } from '../../../types/print.ts';
import type { Ty } from '../../../types/ty.ts';
import { type Site, siteCause } from '../../causes.ts';
import { mayCoerce } from '../../coerce.ts';
import type { FnCtxt } from '../../context.ts';
import { isAccessible } from '../../hygiene.ts';
import type { PatCtxt } from '../../pat/context.ts';
import { awaitedTy } from '../../types.ts';
import { patch, prefixEdits } from '../wording.ts';
import { reasonForType } from './jumps.ts';
import { tryWording } from './returns.ts';
import { removableSemicolon, suggestReturningBinding } from './tails.ts';

const BRANCH: Site = { kind: 'Branch' };

/** The part of a branch that gives its value. */
function valueSpan(expr: hir.Expr): Span {
  if (expr.kind !== 'Block') return expr.span;
  const block = innermostBlock(expr.block);
  return (block.expr ?? block.stmts.at(-1) ?? block).span;
}

/** One branch ends in a `;` or lacks a value, though the other has one. */
function suggestCompletingBranch(fcx: FnCtxt, diag: Diag, first: hir.Expr, second: hir.Expr): void {
  const pairs = [
    [first, second],
    [second, first],
  ].flatMap(([branch, other]) => {
    const wanted = fcx.tyOf(other);
    return branch.kind === 'Block' && wanted ? [{ block: branch.block, wanted }] : [];
  });
  const [removal] = pairs.flatMap(({ block, wanted }) => removableSemicolon(fcx, block, wanted) ?? []);
  if (!removal) pairs.some(({ block, wanted }) => suggestReturningBinding(fcx, diag, block, wanted));
  else if (removal.needsBoxing) {
    const boxes = [first, second].flatMap((branch) => {
      const span = valueSpan(branch);
      return wrap(span.hi === removal.span.hi ? span.withHi(removal.span.lo) : span, 'Box::new(', ')');
    });
    patch(
      diag,
      'consider removing this semicolon and boxing the expressions',
      [...boxes, [removal.span, '']],
      'MachineApplicable',
    );
  } else diag.suggest(removal.span, 'consider removing this semicolon', '', 'MachineApplicable', 'short');
  suggestAwaitingBranches(fcx, diag, first, second);
}

/** The first branch is a future of what the second is, or gives when awaited. */
function suggestAwaitingBranches(fcx: FnCtxt, diag: Diag, first: hir.Expr, second: hir.Expr): void {
  const [firstTy, secondTy] = [fcx.tyOf(first), fcx.tyOf(second)];
  const awaited = firstTy && awaitedTy(fcx, firstTy);
  if (!awaited || !secondTy || !fcx.coroutineTypes) return;
  const other = awaitedTy(fcx, secondTy);
  if (!fcx.canEq(awaited, other ?? secondTy)) return;
  const edits = (other ? [first, second] : [first]).flatMap((branch) => wrap(valueSpan(branch), '', '.await'));
  patch(diag, `consider \`await\`ing on ${other ? 'both `Future`s' : 'the `Future`'}`, edits);
}

/** The missing `else` of an `else if` is what makes that branch `()`. */
function noteMissingInnerElse(fcx: FnCtxt, diag: Diag, elseExpr: hir.Expr): void {
  if (elseExpr.kind !== 'If' || elseExpr.elseExpr || fcx.tyOf(elseExpr) !== TYPES.unit) return;
  diag
    .note('`if` expressions without `else` evaluate to `()`')
    .note('consider adding an `else` block that evaluates to the expected type');
}

export function elseCause(fcx: FnCtxt, expr: hir.ExprOf<'If'>, elseExpr: hir.Expr): Cause {
  const title = '`if` and `else` have incompatible types';
  const explain = (diag: Diag): void => {
    const { thenExpr, span, cond } = expr;
    diag.label(valueSpan(thenExpr), 'expected because of this');
    if (fcx.tcx.sourceMap.isMultiline(span)) {
      const head =
        valueSpan(elseExpr).hi === span.hi ? span.withHi(cond.span.findAncestorInside(span)?.hi ?? span.hi) : span;
      diag.label(head, title);
    }
    noteMissingInnerElse(fcx, diag, elseExpr);
    suggestCompletingBranch(fcx, diag, thenExpr, elseExpr);
    suggestBoxingBranches(fcx, diag, expr, [thenExpr, elseExpr]);
  };
  return siteCause(fcx, valueSpan(elseExpr), BRANCH, { title, explain });
}

const ASSERTIONS = [
  'assert_macro',
  'assert_eq_macro',
  'assert_ne_macro',
  'debug_assert_macro',
  'debug_assert_eq_macro',
  'debug_assert_ne_macro',
] as const;

/** That an assertion is an `if` means nothing to its user. */
function isAssertion({ tcx }: FnCtxt, span: Span): boolean {
  return ASSERTIONS.some((name) => tcx.isDiagnosticItem(span.expnData?.macroDef, name));
}

export function missingElseCause(fcx: FnCtxt, span: Span): Cause {
  if (isAssertion(fcx, span)) return siteCause(fcx, span, BRANCH);
  return siteCause(fcx, span, BRANCH, { title: '`if` may be missing an `else` clause', errorCode: 'E0317' });
}

export function explainMissingElse(fcx: FnCtxt, diag: Diag, expr: hir.ExprOf<'If'>): void {
  const block = asExpr(expr.thenExpr, 'Block')?.block;
  const reason = reasonForType(fcx, expr);
  if (reason) diag.label(...reason);
  else if (block?.expr) diag.label(block.expr.span, 'found here');
  if (isAssertion(fcx, expr.span)) return;
  diag
    .note('`if` expressions without `else` evaluate to `()`')
    .help('consider adding an `else` block that evaluates to the expected type');
  if (block) suggestPlainLet(fcx, diag, expr, block);
}

/** `if let` with the only constructor of its type. */
function suggestPlainLet({ tcx }: FnCtxt, diag: Diag, { span, cond }: hir.ExprOf<'If'>, block: hir.Block): void {
  const ctor = cond.kind === 'Let' && cond.pat.kind === 'TupleStruct' ? resDef(resolvedPath(cond.pat)?.res) : undefined;
  const adt = ctor?.parent?.kind === 'Variant' ? ctor.parent.parent : ctor?.parent;
  const parts = [...block.stmts, ...(block.expr ? [block.expr] : [])].map((part) => part.span.sourceCallsite());
  if (ctor?.kind !== 'Ctor' || !adt || tcx.adtDef(adt).variants.length !== 1 || parts.length === 0) return;
  patch(diag, 'consider using an irrefutable `let` binding instead', [
    [span.until(cond.span), ''],
    [cond.span.between(parts[0]), `;\n${tcx.sourceMap.indentationBefore(parts[0])}`],
    [block.span.withLo(parts[parts.length - 1].hi), ''],
  ]);
}

/** `prior` are the earlier arms that have a value. */
export function armCause(fcx: FnCtxt, expr: hir.ExprOf<'Match'>, arm: hir.Arm, prior: readonly hir.Arm[]): Cause {
  const last = prior.at(-1);
  const isTry = expr.source === 'TryDesugar';
  const title = '`match` arms have incompatible types';
  const count = prior.length;
  if (isTry)
    return siteCause(
      fcx,
      valueSpan(arm.body),
      last ? BRANCH : { kind: 'BlockTail', block: arm.body },
      tryWording(fcx, expr),
    );
  if (!last)
    return siteCause(fcx, valueSpan(arm.body), {
      kind: 'BlockTail',
      block: asExpr(arm.body, 'Block')?.block ?? arm.body,
    });
  const explain = (diag: Diag, types?: ExpectedFound<unknown>): void => {
    const { sourceMap } = fcx.tcx;
    const spans = prior.slice(0, count).map(({ body }) => valueSpan(body));
    const ty = quoted(
      fcx.show((types as ExpectedFound<Ty> | undefined)?.expected ?? fcx.results.exprTyAdjusted(last.body)),
    );
    if (count <= 4) for (const span of spans) diag.label(span, `this is found to be of type ${ty}`);
    else diag.label(spans[count - 1], `this and all prior arms are found to be of type ${ty}`);
    const head = expr.span.withHi(expr.scrutinee.span.findAncestorInside(expr.span)?.hi ?? expr.span.hi);
    diag.label(
      !sourceMap.isMultiline(expr.span) || [valueSpan(arm.body), ...spans].some((span) => sourceMap.isMultiline(span))
        ? head
        : expr.span,
      title,
    );
    suggestCompletingBranch(fcx, diag, last.body, arm.body);
    suggestBoxingBranches(
      fcx,
      diag,
      expr,
      [...prior.slice(0, count), arm].map(({ body }) => body),
    );
    noteDiscardedMatch(fcx, diag, expr, [last.body, arm.body]);
  };
  return siteCause(fcx, valueSpan(arm.body), BRANCH, { title, explain });
}

/** Without its semicolon the `match` would end the function, and each arm would be coerced to the return type. */
function noteDiscardedMatch(fcx: FnCtxt, diag: Diag, expr: hir.Expr, arms: readonly hir.Expr[]): void {
  const last = discardedTail(bodyOf(fcx.tcx, fcx.body)?.value);
  const output = fnDeclOf(ownerNode(fcx.tcx, fcx.body))?.output;
  const returned = fcx.returnCoercion?.expected;
  if (last?.expr !== expr || !output || output.kind === 'OpaqueDef' || !returned) return;
  if (!arms.every((arm) => mayCoerce(fcx, fcx.tyOf(arm) ?? TYPES.error, returned))) return;
  const semicolon = fcx.tcx.sourceMap.endPoint(last.span);
  diag.note(
    'you might have meant to return the `match` expression',
    new MultiSpan([semicolon])
      .label(expr.span, 'this could be implicitly returned but it is a statement, not a tail expression')
      .label(output.span, 'the `match` arms can conform to this return type')
      .label(semicolon, 'the `match` is a statement because of this semicolon, consider removing it'),
  );
}

/** Different types behind one `impl Trait`. */
function suggestBoxingBranches(fcx: FnCtxt, diag: Diag, expr: hir.Expr, branches: readonly hir.Expr[]): void {
  const output = fnDeclOf(fnReturning(expr))?.output;
  if (output?.kind !== 'OpaqueDef' || output.opaque.origin !== 'FnReturn') return;
  const traits = output.opaque.bounds.flatMap((bound) =>
    bound.kind === 'Trait' ? (traitOf(bound.traitRef) ?? []) : [],
  );
  const fitsAll = branches.every((branch) => {
    const ty = fcx.tyOf(branch) ?? TYPES.error;
    return traits.every((trait) =>
      fcx.mayHold(mkTraitPredicate(trait, [ty, ...fcx.infcx.freshArgs(DUMMY_SP, trait).slice(1)])),
    );
  });
  if (!fitsAll || traits.some((trait) => !fcx.tcx.providers.isDynCompatible(fcx.tcx, trait))) return;
  const { span } = output;
  patch(diag, 'you could change the return type to be a boxed trait object', [
    [span.withHi(span.lo + 'impl'.length), 'Box<dyn'],
    [span.shrinkToHi(), '>'],
  ]);
  const boxes = branches.flatMap((branch) => wrap(valueSpan(branch), 'Box::new(', ')'));
  patch(diag, 'if you change the return type to expect trait objects, box the returned expressions', boxes);
}

export function letElseCause(fcx: FnCtxt, span: Span): Cause {
  const explain = (diag: Diag): void => {
    diag
      .help('try adding a diverging expression, such as `return` or `panic!(..)`')
      .help('...or use `match` instead of `let...else`');
  };
  return siteCause(fcx, span, BRANCH, { title: '`else` clause of `let...else` does not diverge', explain });
}

export function patternCause(pcx: PatCtxt, span: Span): Cause {
  const { fcx, span: origin, scrutinee, rootTy } = pcx;
  const explain = (diag: Diag, types?: ExpectedFound<unknown>): void => {
    if (!origin || !types) return;
    suggestPatternFix(pcx, diag, span, types as ExpectedFound<Ty>);
    const ty = fcx.resolve(rootTy);
    if (!scrutinee) diag.label(origin, 'expected due to this');
    else if (origin.desugaringKind === 'ForLoop' && ty.kind === 'Adt') {
      diag.label(origin, `this is an iterator with items of type \`${fcx.show(ty.args[0])}\``);
    } else if (!isTyVar(ty) && !origin.overlaps(span))
      diag.label(origin, `this expression has type \`${fcx.show(ty)}\``);
  };
  return siteCause(fcx, span, BRANCH, { explain });
}

/** Where a pattern mismatches, the scrutinee may hold what it matches: in a field, a variant or a future. */
function suggestPatternFix(
  { fcx, span: origin, scrutinee, rootTy }: PatCtxt,
  diag: Diag,
  span: Span,
  types: ExpectedFound<Ty>,
): void {
  const { tcx } = fcx;
  const { expected, found } = fcx.resolve(types);
  if (!origin || expected?.sort !== 'Ty') return;
  const output = awaitedTy(fcx, expected);
  if (scrutinee && output && fcx.canEq(output, found))
    patch(diag, 'consider `await`ing on the `Future`', [[origin.shrinkToHi(), '.await']]);
  if (expected.kind !== 'Adt') return;
  const root = fcx.resolve(rootTy);
  const steps =
    peelRefs(root) === expected ? derefChain(fcx, root).findIndex((ty) => !isTyVar(ty) && fcx.canEq(ty, found)) : -1;
  if (steps > 0 && scrutinee) {
    const message = boxedTy(tcx, expected)
      ? 'consider dereferencing the boxed value'
      : 'consider dereferencing to access the inner value using the Deref trait';
    patch(diag, message, prefixEdits(scrutinee, `${root.kind === 'Ref' ? '&' : ''}${'*'.repeat(steps)}`, origin));
  }
  const holds = (field: FieldDef): boolean => {
    const ty = declaredFieldTy(tcx, field, expected.args);
    return !isTyVar(found) && isAccessible(fcx, field.vis) && fcx.canEq(ty, found);
  };
  const variants = tcx
    .adtDef(expected.def)
    .variants.filter(({ ctorKind, fields }) => ctorKind === 'Fn' && fields.length === 1 && holds(fields[0]));
  const wraps = variants.map(({ def }) =>
    defPathStr(tcx, def, [], { paths: 'full' }).replace(/^std::prelude::\w+::/, ''),
  );
  if (wraps.length > 0) {
    const target = wraps.length === 1 ? quoted(wraps[0]) : `a variant of \`${defPathStr(tcx, expected.def)}\``;
    diag.suggestAlternatives(
      `try wrapping the pattern in ${target}`,
      wraps.map((path) => wrap(span, `${path}(`, ')')),
      'MaybeIncorrect',
      'verbose',
    );
  }
  const field = structFields(tcx, expected).find(holds);
  const text = fcx.snippet(origin);
  if (!field || !text || root.kind === 'Ref') return;
  const access = expected.def.kind === 'Union' ? `unsafe { ${text}.${field.name} }` : `${text}.${field.name}`;
  const ty = fcx.show(declaredFieldTy(tcx, field, expected.args));
  patch(diag, `you might have meant to use field \`${field.name}\` whose type is \`${ty}\``, [[origin, access]]);
}
