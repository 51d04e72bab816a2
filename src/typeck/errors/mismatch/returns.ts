// Mismatches in the value of a block or a function: return types, stray semicolons and missing `return`s.

import { type Diag, MultiSpan } from '../../../diagnostics/diagnostic.ts';
import { wrap } from '../../../diagnostics/wording.ts';
import type * as hir from '../../../hir/hir.ts';
import { canHaveSideEffects } from '../../../hir/inspect/exprs.ts';
import { predicatesOn } from '../../../hir/inspect/generics.ts';
import { ancestors, asExpr, fnDeclOf, fnReturning } from '../../../hir/inspect/nodes.ts';
import { namedTypeParam } from '../../../hir/inspect/paths.ts';
import { walk as walkHir } from '../../../hir/visit.ts';
import { DUMMY_SP, type Span } from '../../../span/span.ts';
import { isSuggestable } from '../../../traits/errors/text.ts';
import { diffTypes } from '../../../traits/errors/type-diff.ts';
import type { ExpectedFound } from '../../../traits/infer/type-error.ts';
import { isTyVar } from '../../../types/classify.ts';
import { closureKindOf, closureParts, closureSig, untupledSig } from '../../../types/closures.ts';
import { foldTypes, walk } from '../../../types/fold.ts';
import { mkAlias, mkFnPtr, mkTraitPredicate, TYPES } from '../../../types/make.ts';
import type { ParamTy, Ty } from '../../../types/ty.ts';
import { siteOf, type Wording } from '../../causes.ts';
import { mayCoerce } from '../../coerce.ts';
import type { BranchMismatch } from '../../coerce-many.ts';
import type { FnCtxt } from '../../context.ts';
import { withDefaultNumbers } from '../../types.ts';
import { patch } from '../wording.ts';
import { bareReturnError } from './jumps.ts';
import { explainCoercionFailure, mismatch } from './report.ts';
import { suggestJoiningNextStatement } from './statements.ts';
import { suggestRemovingBranchSemicolons } from './tails.ts';
import { asWrittenFn, type WrittenFn, writtenFn } from './written-fn.ts';

export function reportBranchMismatch(
  fcx: FnCtxt,
  { cause, expr, expected, found, error, annotate }: BranchMismatch,
): void {
  const site = siteOf(cause);
  const diag =
    site?.kind === 'ReturnNoExpression'
      ? bareReturnError(fcx, cause.span, found)
      : mismatch(fcx, cause, expected, found, error);
  const returned = site?.kind === 'BlockTail' ? site.block : site?.kind === 'ReturnValue' ? site.returnExpr : undefined;
  if (returned) {
    // An unsized return type has an error of its own.
    const returnTy = fcx.returnCoercion?.expected;
    if (returnTy && !fcx.mayHold(mkTraitPredicate(fcx.tcx.requireLangItem('sized'), [returnTy])) && expr) return;
    explainReturned(fcx, diag, returned, site?.kind === 'BlockTail', { expr, expected, found });
  }
  annotate?.(diag);
  if (expr?.kind === 'Loop' && expr.source !== 'Loop')
    diag.note(`\`${expr.source === 'While' ? 'while' : 'for'}\` loops evaluate to unit type \`()\``);
  if (expr) explainCoercionFailure(fcx, diag, { expr, found, expected, error });
  diag.emit();
}

function explainReturned(
  fcx: FnCtxt,
  diag: Diag,
  returned: hir.Block | hir.Expr,
  isTail: boolean,
  { expr, expected, found }: Pick<BranchMismatch, 'expr' | 'expected' | 'found'>,
): void {
  const inTail = fnReturning(returned);
  const fn = asWrittenFn(inTail);
  if (expr && asExpr(returned.parent, 'Closure')) suggestSemicolon(fcx, diag, expr, expected, expr.kind !== 'Block');
  if (!isTail || returned.node === 'Expr') {
    if (fn) explainReturnType(fcx, diag, fn, expected, found);
    else if (isTail && expr && expected === TYPES.unit) suggestReturning(fcx, diag, returned, expr, found);
  } else if (expr) {
    suggestSemicolon(fcx, diag, expr, expected, false);
    suggestRemovingBranchSemicolons(fcx, diag, { expr, found, expected });
    const blamesSignature = fn && explainReturnType(fcx, diag, fn, expected, found);
    if (!blamesSignature && expected === TYPES.unit) labelStatementBranch(fcx, diag, returned, expr);
    if (expected === TYPES.unit) suggestReturning(fcx, diag, returned, expr, found);
  }
  const closure = asExpr(inTail, 'Closure');
  if (
    (closure?.closureKind === 'Closure' || closure?.closureKind === 'AsyncBlock') &&
    !closure.decl.output &&
    fcx.firstReturnSpan &&
    fcx.returnCoercion &&
    isTyVar(fcx.returnCoercion.expected)
  ) {
    diag.note(`return type inferred to be \`${fcx.show(expected)}\` here`, fcx.firstReturnSpan);
  }
}

function suggestSemicolon(fcx: FnCtxt, diag: Diag, expr: hir.Expr, expected: Ty, needsBlock: boolean): void {
  const isStatementLike = ['Call', 'MethodCall', 'Loop', 'If', 'Match', 'Block'].includes(expr.kind);
  if (
    expected === TYPES.unit &&
    needsBlock &&
    (expr.kind === 'Path' || expr.kind === 'Lit') &&
    !expr.span.fromExpansion
  ) {
    patch(diag, 'consider ignoring the value', [[expr.span.shrinkToLo(), '_ = ']], 'MachineApplicable');
  }
  if (
    expected !== TYPES.unit ||
    !isStatementLike ||
    !canHaveSideEffects(expr) ||
    fcx.tcx.sourceMap.inExternalMacro(expr.span)
  )
    return;
  const message = 'consider using a semicolon here';
  if (needsBlock) patch(diag, message, wrap(expr.span, '{ ', '; }'), 'MachineApplicable');
  else diag.suggest(expr.span.shrinkToHi(), message, ';', 'MachineApplicable');
}

/** The block is a branch of an `if` or a `match` that is used as a statement. */
function labelStatementBranch(fcx: FnCtxt, diag: Diag, block: hir.Block, expr: hir.Expr): void {
  let whole: hir.Expr | undefined;
  for (const node of ancestors(expr)) {
    if (asExpr(node, 'Closure')) return;
    if (node.node === 'LetStmt' || node.node === 'Item' || (node.node === 'Stmt' && node.kind === 'Let')) return;
    whole = asExpr(node, 'If') ?? asExpr(node, 'Match');
    if (whole) break;
  }
  if (!whole || whole.span.desugaringKind || fcx.tcx.sourceMap.inExternalMacro(whole.span)) return;
  const lacksElse = whole.kind === 'If' && !whole.elseExpr && block.parent === whole.thenExpr;
  diag.label(
    whole.span,
    lacksElse
      ? '`if` expressions without `else` arms expect their inner expression to be `()`'
      : 'expected this to be `()`',
  );
  if (!suggestJoiningNextStatement(diag, whole) && canHaveSideEffects(expr))
    diag.suggest(whole.span.shrinkToHi(), 'consider using a semicolon here', ';', 'MachineApplicable', 'short');
}

/** A value at the end of a statement's block, which fits the enclosing loop or function. */
function suggestReturning(fcx: FnCtxt, diag: Diag, block: hir.Block | hir.Expr, expr: hir.Expr, found: Ty): void {
  const path = [...ancestors(block)];
  const end = path.findIndex(fnDeclOf);
  const inside = path.slice(0, end);
  const loop = inside.find((node) => asExpr(node, 'Loop')?.source === 'Loop');
  const statement = inside.find((node) => node.node === 'Stmt');
  if (
    loop &&
    statement?.node === 'Stmt' &&
    statement.kind === 'Let' &&
    inside.indexOf(loop) < inside.indexOf(statement)
  ) {
    patch(diag, 'you might have meant to break the loop with this value', wrap(expr.span, 'break ', ';'));
    return;
  }
  const returnTy = fcx.returnCoercion && fcx.resolve(fcx.returnCoercion.expected);
  const output = writtenFn(fcx)?.decl.output;
  if (!returnTy || (!output && fcx.body.kind !== 'Closure') || !mayCoerce(fcx, found, returnTy)) return;
  const span = fcx.userSpan(expr.span);
  const isArm = [expr, expr.parent?.parent].some(
    (body) => body?.parent?.node === 'Arm' && !body.parent.pat.span.desugaringKind,
  );
  patch(diag, 'you might have meant to return this value', wrap(span, 'return ', isArm ? '' : ';'));
}

/** Whether the function's signature is to blame. */
function explainReturnType(fcx: FnCtxt, diag: Diag, { node, decl }: WrittenFn, expected: Ty, found: Ty): boolean {
  const { tcx } = fcx;
  const opaque = decl.output?.kind === 'OpaqueDef' ? decl.output.opaque : undefined;
  const awaited =
    opaque?.origin === 'AsyncFn' && opaque.bounds[0].kind === 'Trait'
      ? opaque.bounds[0].traitRef.path.segments.at(-1)?.args?.constraints[0]
      : undefined;
  const output = awaited?.kind === 'Equality' && awaited.term.node === 'Ty' ? awaited.term : decl.output;
  if (awaited && !isSuggestable(tcx, withDefaultNumbers(found))) return false;
  if (!output || (awaited && output.span.isEmpty)) {
    if (expected !== TYPES.unit || node.node === 'Expr') return false;
    suggestReturnType(fcx, diag, node, (output ?? { span: decl.outputSpan }).span.shrinkToHi(), found);
    return true;
  }
  if (output.kind === 'OpaqueDef') {
    if (node.node === 'Expr' || isTyVar(expected)) return false;
    diag.label(output.span, `expected \`${fcx.show(expected)}\` because of return type`);
    return true;
  }
  const declared = fcx.returnCoercion && fcx.resolve(fcx.returnCoercion.expected);
  if (!declared || !mayCoerce(fcx, expected, declared)) return false;
  diag.label(output.span, `expected \`${fcx.show(expected)}\` because of return type`);
  if (expected.kind === 'Param' && node.node !== 'Expr') {
    suggestImplTraitReturn(fcx, diag, node, output, expected);
    if (!walk(found).includes(expected)) {
      diag.note(
        `the caller chooses a type for \`${expected.name}\` which can be different from \`${fcx.show(withDefaultNumbers(found))}\``,
      );
    }
  }
  return true;
}

function suggestReturnType(fcx: FnCtxt, diag: Diag, node: hir.Node, span: Span, found: Ty): void {
  const isMain = node.node === 'Item' && node.ident.name === 'main';
  const isFixed = node.node === 'ImplItem' && node.traitItem !== undefined;
  if (isMain || isFixed) {
    diag.label(span, 'expected `()` because of default return type');
    return;
  }
  const concrete = foldTypes(withDefaultNumbers(found), (ty) =>
    ty.kind === 'FnDef' ? mkFnPtr(fcx.tcx.fnSig(ty.def).instantiate(ty.args)) : ty,
  );
  const isNameable = isSuggestable(fcx.tcx, concrete) || concrete.kind === 'Alias';
  const written = isNameable ? fcx.show(concrete) : asImplTrait(fcx, concrete);
  if (written) diag.suggest(span, 'try adding a return type', ` -> ${written}`, 'MachineApplicable');
  else diag.suggest(span, 'a return type might be missing here', ' -> _', 'HasPlaceholders');
}

/** `fn f<T: Trait>() -> T` whose body picks the type itself. */
function suggestImplTraitReturn(fcx: FnCtxt, diag: Diag, node: hir.Node, output: hir.Ty, param: ParamTy): void {
  if (node.node !== 'Item' || node.kind !== 'Fn' || !node.generics.params.some(({ def }) => def === param.def)) return;
  const mentions = (ty: hir.Ty): boolean => {
    let found = false;
    walkHir(ty, (part) => {
      found ||= part.node === 'Ty' && namedTypeParam(part) === param.def;
    });
    return found;
  };
  const others = node.generics.predicates.some(
    (each) => each.kind === 'Bound' && mentions(each.boundedTy) && namedTypeParam(each.boundedTy) !== param.def,
  );
  if (others || node.sig.decl.inputs.some((input) => namedTypeParam(input) === param.def)) return;
  const bounds = predicatesOn(node.generics, param.def).flatMap((each) =>
    each.bounds.filter(({ kind }) => kind === 'Trait'),
  );
  if (bounds.length === 0) return;
  const text = `impl ${bounds.map(({ span }) => fcx.snippet(span)).join(' + ')}`;
  diag.suggest(output.span, 'consider using an impl return type', text, 'MaybeIncorrect');
}

export function tryWording(fcx: FnCtxt, expr: hir.ExprOf<'Match'>): Wording {
  const explain = (diag: Diag, types?: ExpectedFound<unknown>): void => {
    if (!types) return;
    const { expected, found } = types as ExpectedFound<Ty>;
    const [to, from] = diffTypes(fcx.tcx, expected, found);
    const note = {
      level: 'note',
      message: `\`?\` operator cannot convert from \`${from}\` to \`${to}\``,
      span: new MultiSpan(),
    } as const;
    diag.children.unshift(note);
    const operand = asExpr(expr.scrutinee, 'Call')?.args[0];
    if (!operand || fcx.tyOf(operand) !== fcx.resolve(expected)) return;
    diag.suggest(
      operand.span.shrinkToHi().withHi(expr.scrutinee.span.hi),
      'try removing this `?`',
      '',
      'MachineApplicable',
    );
  };
  return { title: '`?` operator has incompatible types', explain };
}

export function suggestEndingStatement(
  _fcx: FnCtxt,
  diag: Diag,
  { expr }: Extract<hir.Stmt, { expr: hir.Expr }>,
): void {
  if (!suggestJoiningNextStatement(diag, expr) && canHaveSideEffects(expr))
    diag.suggest(expr.span.shrinkToHi(), 'consider using a semicolon here', ';', 'MachineApplicable', 'short');
}

/** How to write a closure, a future or an iterator that has no name. */
function asImplTrait(fcx: FnCtxt, ty: Ty): string | undefined {
  const { tcx } = fcx;
  if (ty.kind === 'Closure') {
    const { inputs, output } = untupledSig(closureSig(ty).value);
    const trait = closureKindOf(closureParts(ty).kindTy) ?? 'FnOnce';
    if (!isSuggestable(tcx, [...inputs, output])) return undefined;
    const result = output === TYPES.unit ? '' : ` -> ${fcx.show(output)}`;
    return `impl ${trait}(${inputs.map((input) => fcx.show(input)).join(', ')})${result}`;
  }
  const trait = [tcx.getDiagnosticItem('Iterator'), tcx.langItem('future_trait')].find((each) =>
    fcx.implements(each, ty),
  );
  if (!trait) return undefined;
  const [{ def }] = tcx.associatedItems(trait);
  const value = fcx.resolveWithObligations(fcx.normalize(DUMMY_SP, mkAlias('Projection', def, [ty])));
  return isSuggestable(tcx, value) ? `impl ${trait.name}<${def.name} = ${fcx.show(value)}>` : undefined;
}
