// Resolves expressions, blocks and labels.

import type { Ident, Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import { reportUndeclaredLabel, reportUnreachableLabel, warnShadowedLabel } from '../errors/labels.ts';
import { hygienicKey } from '../model.ts';
import { RES_ERR } from '../res.ts';
import { withBinder } from './generics.ts';
import type { LateResolver } from './late-resolver.ts';
import { resolveLegacyConstArgs } from './legacy-const-args.ts';
import { resolveQPath } from './paths.ts';
import { localKey, resolveParamPatterns, resolvePattern } from './patterns.ts';
import { type Declared, ELISION_FORBIDDEN, FUNCTION_RIB, INFERRED, NORMAL_RIB, Rib, type RibKind } from './ribs.ts';
import { traitsInScope } from './traits-in-scope.ts';
import { resolveAnonConst } from './types.ts';

/** Visits an operand whose parent tells what a path there was meant to be. */
function resolveHead(l: LateResolver, expr: ast.Expr, parent: ast.Expr | undefined): void {
  if (expr.kind !== 'Path') {
    l.visitExpr(expr);
    return;
  }
  resolveQPath(l, expr.id, expr, { kind: 'Expr', parent });
  l.visitQPath(expr);
}

function inScope(l: LateResolver, owner: Span, work: () => void): void {
  l.withRib('value', NORMAL_RIB, work, owner);
}

export function inFunction(l: LateResolver, owner: Span, work: () => void): void {
  l.withRib('value', FUNCTION_RIB, () => l.withLabelRib(FUNCTION_RIB, work), owner);
}

function resolveCondition(
  l: LateResolver,
  { span, cond: condition }: ast.ExprOf<'If' | 'While'>,
  body: ast.Block,
): void {
  inScope(l, span, () => {
    l.within('condition', condition, () => l.visitExpr(condition));
    l.visitBlock(body);
  });
}

/** Returns false where the expression's parts are still to be visited. */
export function resolveExpr(l: LateResolver, expr: ast.Expr): boolean {
  switch (expr.kind) {
    case 'Path':
      resolveHead(l, expr, undefined);
      break;
    case 'Struct':
      resolveQPath(l, expr.id, expr, { kind: 'Struct' });
      l.visitQPath(expr);
      for (const field of expr.fields) resolveHead(l, field.expr, expr);
      if (expr.rest?.kind === 'Base') l.visitExpr(expr.rest.expr);
      break;
    case 'Call':
      resolveHead(l, expr.callee, expr);
      resolveLegacyConstArgs(l, expr);
      for (const arg of expr.args) l.visitExpr(arg);
      break;
    case 'MethodCall':
      l.traitMap.set(expr.id, traitsInScope(l, expr.seg.ident));
      resolveHead(l, expr.receiver, expr);
      for (const arg of expr.args) l.visitExpr(arg);
      l.visitPathSegment(expr.seg);
      break;
    case 'Field':
      l.traitMap.set(expr.id, traitsInScope(l, expr.ident));
      resolveHead(l, expr.expr, expr);
      break;
    case 'Index':
      resolveHead(l, expr.expr, expr);
      l.visitExpr(expr.index);
      break;
    case 'Assign':
      l.within('assignment', l.at.assignment ?? expr, () => l.visitExpr(expr.lhs));
      l.visitExpr(expr.rhs);
      break;
    case 'Range': {
      const { start, end } = expr;
      if (!start || !end || expr.limits !== 'HalfOpen') return false;
      l.within('range', expr, () => {
        resolveHead(l, start, expr);
        resolveHead(l, end, expr);
      });
      break;
    }
    case 'Break':
    case 'Continue':
      if (expr.label) resolveLabel(l, expr.id, expr.label);
      if (expr.kind === 'Break' && expr.expr) resolveHead(l, expr.expr, expr.label ? undefined : expr);
      break;
    case 'Let':
      l.visitExpr(expr.expr);
      resolveLetPattern(l, expr);
      break;
    case 'If':
      resolveCondition(l, expr, expr.thenBlock);
      if (expr.elseExpr) l.visitExpr(expr.elseExpr);
      break;
    case 'While':
      withLabel(l, expr, () => resolveCondition(l, expr, expr.body));
      break;
    case 'Loop':
      withLabel(l, expr, () => l.visitBlock(expr.body));
      break;
    case 'ForLoop':
      l.visitExpr(expr.iter);
      inScope(l, expr.span, () => {
        resolvePattern(l, expr.pat, 'for binding');
        withLabel(l, expr, () => l.visitBlock(expr.body));
      });
      break;
    case 'Block':
      withLabel(l, expr, () => l.visitBlock(expr.block));
      break;
    case 'Closure':
      resolveClosure(l, expr);
      break;
    case 'Gen':
      l.withLabelRib(FUNCTION_RIB, () => l.visitBlock(expr.block));
      break;
    case 'Repeat':
      l.visitExpr(expr.elem);
      resolveAnonConst(l, expr.count, 'RepeatCount');
      break;
    case 'ConstBlock':
      resolveAnonConst(l, expr.value, 'Generic');
      break;
    default:
      return false;
  }
  return true;
}

/** The variables of a misplaced `let` are errors, so that their uses raise no more. */
function resolveLetPattern(l: LateResolver, { pat, recovered }: ast.ExprOf<'Let'>): void {
  if (!recovered) {
    resolvePattern(l, pat, 'let binding');
    return;
  }
  const outer = l.ribs.value[l.ribs.value.length - 1];
  l.withRib('value', NORMAL_RIB, (rib) => {
    resolvePattern(l, pat, 'let binding');
    for (const [key, { ident }] of rib.bindings ?? []) outer.declare(key, ident, RES_ERR);
  });
}

function resolveClosure(l: LateResolver, { id, span, binder, decl, body }: ast.ExprOf<'Closure'>): void {
  const resolve = () =>
    inFunction(l, span, () => {
      l.withLifetimeRib(INFERRED, () => resolveParamPatterns(l, decl.inputs));
      l.withLifetimeRib(binder ? ELISION_FORBIDDEN : { kind: 'Fresh', binder: id, mustBeWritten: false }, () => {
        for (const { ty } of decl.inputs) l.visitTy(ty);
      });
      l.withLifetimeRib(binder ? ELISION_FORBIDDEN : INFERRED, () => l.visitFnRetTy(decl.output));
      l.withLifetimeRib(INFERRED, () => l.visitExpr(body));
    });
  if (binder) withBinder(l, binder.genericParams, { kind: 'Generics', id, of: 'Closure', span: binder.span }, resolve);
  else resolve();
}

export function resolveLocal(l: LateResolver, local: ast.Local): void {
  l.within('local', local, () => {
    if (local.ty) l.visitTy(local.ty);
    if (local.init) l.visitExpr(local.init);
    if (local.elseBlock) l.visitBlock(local.elseBlock);
    resolvePattern(l, local.pat, 'let binding');
  });
}

export function resolveArm(l: LateResolver, { span, pat, guard, body }: ast.Arm): void {
  inScope(l, span, () => {
    resolvePattern(l, pat, 'match binding');
    if (guard) l.visitExpr(guard);
    if (body) l.visitExpr(body);
  });
}

export function resolveBlock(l: LateResolver, block: ast.Block): void {
  const { scope, ribs, labelRibs } = l;
  const depths = [ribs.value.length, ribs.type.length, labelRibs.length];
  const module = l.r.blockModules.get(block.id);
  const rib = new Rib<RibKind>({ kind: 'Block', module }, block.span);
  ribs.value.push(rib);
  if (module) {
    ribs.type.push(new Rib(rib.of));
    l.scope = { ...scope, module };
  }
  for (const stmt of block.stmts) {
    if (stmt.kind === 'Item' && stmt.item.kind === 'MacroDef') {
      const definition: RibKind = { kind: 'MacroDefinition', macro: l.r.defOf(stmt.item.id) };
      ribs.value.push(new Rib(definition));
      labelRibs.push(new Rib(definition));
    }
    l.visitStmt(stmt);
  }
  [ribs.value.length, ribs.type.length, labelRibs.length] = depths;
  l.scope = scope;
  l.at.lastBlock = rib;
}

function withLabel(
  l: LateResolver,
  { id, span, label }: { id: ast.NodeId; span: Span; label: Ident | undefined },
  work: () => void,
): void {
  if (!label) {
    work();
    return;
  }
  if (label.name[1] !== '_') l.unusedLabels.set(id, label.span);
  const outer = lookupLabel(l, label);
  if (outer?.isReachable) warnShadowedLabel(l, label, outer.ident);
  l.withLabelRib(
    NORMAL_RIB,
    (rib) => {
      rib.declare(localKey(label), label, id);
      work();
    },
    span,
  );
}

function lookupLabel(
  l: LateResolver,
  label: Ident,
): (Declared<ast.NodeId> & { isReachable: boolean; owner?: Span }) | undefined {
  let ctxt = label.span.ctxt.normalizedToMacroRules;
  let isReachable = true;
  for (const { of, bindings, owner } of l.labelRibs.toReversed()) {
    if (of.kind === 'MacroDefinition' && ctxt.parent && l.r.macroOf(ctxt) === of.macro) ctxt = ctxt.parent;
    isReachable &&= of.kind === 'Normal' || of.kind === 'MacroDefinition';
    const declared = bindings?.get(hygienicKey(label.name, ctxt));
    if (declared) return { ...declared, isReachable, owner };
  }
  return undefined;
}

function resolveLabel(l: LateResolver, id: ast.NodeId, label: Ident): void {
  const found = lookupLabel(l, label);
  if (!found) {
    reportUndeclaredLabel(l, label);
  } else if (found.isReachable) {
    l.labelResMap.set(id, found.res);
    l.unusedLabels.delete(found.res);
    l.r.nameUses?.push({
      ident: label,
      ns: 'label',
      res: { kind: 'Local', id: found.res },
      through: 'LabelRib',
      throughAt: found.owner,
    });
  } else {
    reportUnreachableLabel(l, label, found.ident);
  }
}
