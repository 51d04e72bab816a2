// Walks the HIR, in the order in which rustc does.

import type * as hir from './hir.ts';

type Visit = (node: hir.Node) => void;

/**
 * Visits `node` and then, unless `visit` returns false, all below it. Bodies are entered; nested items, and the items
 * of a module, trait, impl or extern block, are not.
 */
export function walk(node: hir.Node, visit: (node: hir.Node) => unknown): void {
  const step = (current: hir.Node): void => {
    if (visit(current) !== false) forEachChild(current, step);
  };
  step(node);
}

/** The items directly inside a module, trait, impl, extern block or item statement. */
export function nestedItems(node: hir.Node): readonly hir.OwnerNode[] {
  if (node.node === 'Stmt') return node.kind === 'Item' ? [node.item] : [];
  return node.node === 'Item' && 'items' in node ? node.items : [];
}

/** Visits the direct children of a node, without its `nestedItems`. */
export function forEachChild(node: hir.Node, visit: Visit): void {
  switch (node.node) {
    case 'Expr':
      visitExpr(node, visit);
      break;
    case 'Ty':
      visitTy(node, visit);
      break;
    case 'Pat':
      visitPat(node, visit);
      break;
    case 'PathSegment':
      visitGenericArgs(node.args, visit);
      break;
    case 'Item':
      visitItem(node, visit);
      break;
    case 'TraitItem':
    case 'ImplItem':
    case 'ForeignItem':
      visitMember(node, visit);
      break;
    case 'Variant':
      each(node.data.fields, visit);
      maybe(node.discriminant, visit);
      break;
    case 'Field':
      maybe(node.default, visit);
      visit(node.ty);
      break;
    case 'GenericParam':
      if (node.kind === 'Const') visit(node.ty);
      if (node.kind !== 'Lifetime') maybe(node.default, visit);
      break;
    case 'WherePredicate':
      visit(node.kind === 'Bound' ? node.boundedTy : node.lifetime);
      visitBounds(node.bounds, visit);
      if (node.kind === 'Bound') each(node.boundGenericParams, visit);
      break;
    case 'OpaqueTy':
      visitBounds(node.bounds, visit);
      break;
    case 'TraitRef':
      each(node.path.segments, visit);
      break;
    case 'AssocItemConstraint':
      visitGenericArgs(node.genArgs, visit);
      if (node.kind === 'Equality') visit(node.term);
      else visitBounds(node.bounds, visit);
      break;
    case 'ConstArg':
      if ('qpath' in node) visitQPath(node.qpath, visit);
      if (node.kind === 'Anon') visit(node.anon);
      else if (node.kind === 'Struct') for (const { value } of node.fields) visit(value);
      else if ('elems' in node) for (const elem of node.elems) visit(elem);
      break;
    case 'AnonConst':
    case 'InlineConst':
      visitBody(node.body, visit);
      break;
    case 'Param':
    case 'PatField':
      visit(node.pat);
      break;
    case 'ExprField':
      visit(node.expr);
      break;
    case 'Block':
      each(node.stmts, visit);
      maybe(node.expr, visit);
      break;
    case 'Stmt':
      if (node.kind !== 'Item') visit(node.kind === 'Let' ? node.local : node.expr);
      break;
    case 'LetStmt':
      maybe(node.init, visit);
      visit(node.pat);
      maybe(node.els, visit);
      maybe(node.ty, visit);
      break;
    case 'Arm':
      visit(node.pat);
      maybe(node.guard, visit);
      visit(node.body);
      break;
  }
}

function each(nodes: readonly hir.Node[], visit: Visit): void {
  for (const node of nodes) visit(node);
}

function maybe(node: hir.Node | undefined, visit: Visit): void {
  if (node) visit(node);
}

function visitBody(body: hir.Body | undefined, visit: Visit): void {
  if (!body) return;
  each(body.params, visit);
  visit(body.value);
}

export function visitGenerics(generics: hir.Generics, visit: Visit): void {
  each(generics.params, visit);
  each(generics.predicates, visit);
}

function visitFnDecl(decl: hir.FnDecl, visit: Visit): void {
  each(decl.inputs, visit);
  maybe(decl.output, visit);
}

function visitGenericArgs(args: hir.GenericArgs | undefined, visit: Visit): void {
  if (!args) return;
  each(args.args, visit);
  each(args.constraints, visit);
}

function visitQPath(qpath: hir.QPath, visit: Visit): void {
  maybe(qpath.qself, visit);
  if (qpath.kind === 'Resolved') each(qpath.path.segments, visit);
  else visit(qpath.segment);
}

function visitBounds(bounds: readonly hir.GenericBound[], visit: Visit): void {
  for (const bound of bounds) {
    if (bound.kind === 'Trait') {
      each(bound.boundGenericParams, visit);
      visit(bound.traitRef);
    } else if (bound.kind === 'Outlives') visit(bound.lifetime);
    else for (const arg of bound.args) if (arg.node === 'Lifetime') visit(arg);
  }
}

function visitItem(item: hir.Item, visit: Visit): void {
  if (item.kind === 'Fn') visitFnDecl(item.sig.decl, visit);
  visitGenerics(item.generics, visit);
  switch (item.kind) {
    case 'Use':
      each(item.segments, visit);
      break;
    case 'Static':
    case 'Const':
      visit(item.ty);
      visitBody(item.body, visit);
      if (item.kind === 'Const') maybe(item.value, visit);
      break;
    case 'Fn':
      visitBody(item.body, visit);
      break;
    case 'TyAlias':
      visit(item.ty);
      break;
    case 'Enum':
      each(item.variants, visit);
      break;
    case 'Struct':
    case 'Union':
      each(item.data.fields, visit);
      break;
    case 'Trait':
    case 'TraitAlias':
      visitBounds(item.bounds, visit);
      break;
    case 'Impl':
      maybe(item.ofTrait?.traitRef, visit);
      visit(item.selfTy);
      break;
  }
}

function visitMember(item: hir.TraitItem | hir.ImplItem | hir.ForeignItem, visit: Visit): void {
  visitGenerics(item.generics, visit);
  if (item.kind === 'Fn') visitFnDecl(item.sig.decl, visit);
  if ('bounds' in item) visitBounds(item.bounds, visit);
  if ('ty' in item) maybe(item.ty, visit);
  if (item.kind === 'Const') maybe(item.value, visit);
  if ('body' in item) visitBody(item.body, visit);
}

function visitInlineImpl({ subject, bound }: hir.InlineImpl, visit: Visit): void {
  maybe(subject, visit);
  visitBounds([bound], visit);
}

function visitTy(ty: hir.Ty, visit: Visit): void {
  if (ty.env) for (const impl of ty.env) visitInlineImpl(impl, visit);
  switch (ty.kind) {
    case 'Path':
      visitQPath(ty.qpath, visit);
      break;
    case 'Slice':
      visit(ty.elem);
      break;
    case 'Array':
      visit(ty.elem);
      visit(ty.length);
      break;
    case 'Ptr':
      visit(ty.ty);
      break;
    case 'Ref':
      visit(ty.lifetime);
      visit(ty.ty);
      break;
    case 'FnPtr':
      each(ty.genericParams, visit);
      visitFnDecl(ty.decl, visit);
      break;
    case 'Tup':
      each(ty.elems, visit);
      break;
    case 'TraitAscription':
      visitBounds(ty.bounds, visit);
      break;
    case 'OpaqueDef':
      visit(ty.opaque);
      break;
    case 'TraitObject':
      visitBounds(ty.bounds, visit);
      visit(ty.lifetime);
      break;
  }
}

function visitPat(pat: hir.Pat, visit: Visit): void {
  switch (pat.kind) {
    case 'Binding':
      maybe(pat.sub, visit);
      break;
    case 'Struct':
      visitQPath(pat.qpath, visit);
      each(pat.fields, visit);
      break;
    case 'TupleStruct':
      visitQPath(pat.qpath, visit);
      each(pat.pats, visit);
      break;
    case 'Or':
    case 'Tuple':
      each(pat.pats, visit);
      break;
    case 'Box':
    case 'Ref':
      visit(pat.pat);
      break;
    case 'Path':
      visitQPath(pat.qpath, visit);
      break;
    case 'Range':
      maybe(pat.lo, visit);
      maybe(pat.hi, visit);
      break;
    case 'Slice':
      each(pat.before, visit);
      maybe(pat.slice, visit);
      each(pat.after, visit);
      break;
  }
}

function visitExpr(expr: hir.Expr, visit: Visit): void {
  switch (expr.kind) {
    case 'Path':
      visitQPath(expr.qpath, visit);
      break;
    case 'ConstBlock':
    case 'Block':
      visit(expr.block);
      break;
    case 'Array':
    case 'Tup':
      each(expr.elems, visit);
      break;
    case 'Call':
      visit(expr.callee);
      each(expr.args, visit);
      break;
    case 'MethodCall':
      visit(expr.segment);
      visit(expr.receiver);
      each(expr.args, visit);
      break;
    case 'Binary':
      visit(expr.lhs);
      visit(expr.rhs);
      break;
    case 'Assign':
    case 'AssignOp':
      visit(expr.rhs);
      visit(expr.lhs);
      break;
    case 'Unary':
      visit(expr.operand);
      break;
    case 'Cast':
    case 'Type':
      visit(expr.expr);
      visit(expr.ty);
      break;
    case 'DropTemps':
    case 'AddrOf':
    case 'Break':
    case 'Ret':
    case 'Yield':
      maybe(expr.expr, visit);
      break;
    case 'Let':
      visit(expr.init);
      visit(expr.pat);
      break;
    case 'If':
      visit(expr.cond);
      visit(expr.thenExpr);
      maybe(expr.elseExpr, visit);
      break;
    case 'Loop':
      visit(expr.body);
      break;
    case 'Match':
      visit(expr.scrutinee);
      each(expr.arms, visit);
      break;
    case 'Closure':
      each(expr.boundGenericParams, visit);
      visitFnDecl(expr.decl, visit);
      visitBody(expr.body, visit);
      break;
    case 'Field':
      visit(expr.base);
      break;
    case 'Index':
      visit(expr.base);
      visit(expr.index);
      break;
    case 'OffsetOf':
      visit(expr.container);
      break;
    case 'Struct':
      visitQPath(expr.qpath, visit);
      each(expr.fields, visit);
      maybe(expr.base, visit);
      break;
    case 'Repeat':
      visit(expr.elem);
      visit(expr.count);
      break;
  }
}
