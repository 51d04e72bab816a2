// A walk over the AST that can renumber nodes and rewrite the lists that hold them.

import type * as ast from '../syntax/ast.ts';
import type { FragmentKind, FragmentNode, FragmentNodes } from './fragment.ts';

/** Sees every node that a `cfg` or a macro can apply to. It goes deeper by calling `walkNode`. */
export interface Rewriter {
  list<K extends FragmentKind>(kind: K, nodes: FragmentNodes[K][]): void;
  one<K extends 'Expr' | 'Pat' | 'Ty'>(kind: K, node: FragmentNodes[K] | undefined): void;
  receiver(expr: ast.Expr): void;
  block(block: ast.Block): void;
  nextId(): ast.NodeId;
}

/** Walks the children of a node. Its own id is the caller's to set. */
export function walkNode(r: Rewriter, kind: FragmentKind, node: FragmentNode): void {
  if ('attrs' in node) walkAttrs(r, node.attrs);
  (WALKERS[kind] as (r: Rewriter, node: FragmentNode) => void)(r, node);
}

const WALKERS: { [K in FragmentKind]: (r: Rewriter, node: FragmentNodes[K]) => void } = {
  Crate: (r, krate) => r.list('Items', krate.items),
  Items: walkItem,
  TraitItems: walkItem,
  ImplItems: walkItem,
  TraitImplItems: walkItem,
  ForeignItems: walkItem,
  Stmts: walkStmt,
  Expr: walkExpr,
  OptExpr: walkExpr,
  Pat: walkPat,
  Ty: walkTy,
  Arms(r, arm) {
    r.one('Pat', arm.pat);
    r.one('Expr', arm.guard);
    r.one('Expr', arm.body);
  },
  ExprFields: (r, field) => r.one('Expr', field.expr),
  PatFields: (r, field) => r.one('Pat', field.pat),
  GenericParams(r, param) {
    walkBounds(r, param.bounds);
    if (param.kind === 'Type') r.one('Ty', param.default);
    if (param.kind !== 'Const') return;
    r.one('Ty', param.ty);
    walkAnonConst(r, param.default);
  },
  Params(r, param) {
    r.one('Pat', param.pat);
    r.one('Ty', param.ty);
  },
  FieldDefs(r, field) {
    walkVisibility(r, field.vis);
    r.one('Ty', field.ty);
    walkAnonConst(r, field.default);
  },
  Variants(r, variant) {
    walkVisibility(r, variant.vis);
    walkVariantData(r, variant.data);
    walkAnonConst(r, variant.disrExpr);
  },
  WherePredicates(r, predicate) {
    if (predicate.kind === 'EqPredicate') {
      r.one('Ty', predicate.lhsTy);
      r.one('Ty', predicate.rhsTy);
      return;
    }
    if (predicate.kind === 'RegionPredicate') predicate.lifetime.id = r.nextId();
    else {
      r.list('GenericParams', predicate.boundGenericParams);
      r.one('Ty', predicate.boundedTy);
    }
    walkBounds(r, predicate.bounds);
  },
};

function walkAttrs(r: Rewriter, attrs: ast.Attribute[]): void {
  for (const attr of attrs) {
    if (attr.kind === 'Normal' && attr.item.args.kind === 'Eq') r.one('Expr', attr.item.args.expr);
  }
}

export function walkBlock(r: Rewriter, block: ast.Block): void {
  block.id = r.nextId();
  r.list('Stmts', block.stmts);
}

function walkStmt(r: Rewriter, stmt: ast.Stmt): void {
  switch (stmt.kind) {
    case 'Let': {
      const { local } = stmt;
      local.id = r.nextId();
      walkAttrs(r, local.attrs);
      r.one('Pat', local.pat);
      r.one('Ty', local.ty);
      r.one('Expr', local.init);
      if (local.elseBlock) r.block(local.elseBlock);
      break;
    }
    case 'Item':
      r.list('Items', [stmt.item]);
      break;
    case 'Expr':
    case 'Semi':
      r.one('Expr', stmt.expr);
      break;
  }
}

function walkItem(r: Rewriter, item: ast.Item): void {
  walkVisibility(r, item.vis);
  if ('generics' in item) walkGenerics(r, item.generics);
  switch (item.kind) {
    case 'Use':
      walkUseTree(r, item.tree);
      break;
    case 'Static':
    case 'Const':
      r.one('Ty', item.ty);
      r.one('Expr', item.expr);
      break;
    case 'Fn':
      walkCoroutineKind(r, item.sig.header.coroutineKind);
      walkFnDecl(r, item.sig.decl);
      if (item.body) r.block(item.body);
      break;
    case 'Mod':
      r.list('Items', item.items);
      break;
    case 'ForeignMod':
      r.list('ForeignItems', item.items);
      break;
    case 'TyAlias':
      walkBounds(r, item.bounds);
      r.one('Ty', item.ty);
      r.list('WherePredicates', item.afterWhereClause.predicates);
      break;
    case 'Enum':
      r.list('Variants', item.variants);
      break;
    case 'Struct':
    case 'Union':
      walkVariantData(r, item.data);
      break;
    case 'Trait':
      walkBounds(r, item.bounds);
      r.list('TraitItems', item.items);
      break;
    case 'TraitAlias':
      walkBounds(r, item.bounds);
      break;
    case 'Impl':
      if (item.ofTrait) walkTraitRef(r, item.ofTrait.traitRef);
      r.one('Ty', item.selfTy);
      r.list(item.ofTrait ? 'TraitImplItems' : 'ImplItems', item.items);
      break;
  }
}

function walkVisibility(r: Rewriter, vis: ast.Visibility): void {
  if (vis.kind !== 'Restricted') return;
  vis.id = r.nextId();
  walkPath(r, vis.path);
}

function walkUseTree(r: Rewriter, tree: ast.UseTree): void {
  walkPath(r, tree.prefix);
  if (tree.kind !== 'Nested') return;
  if (tree.impl) r.list('Items', [tree.impl]);
  for (const nested of tree.items) {
    nested.id = r.nextId();
    walkUseTree(r, nested.tree);
  }
}

function walkVariantData(r: Rewriter, data: ast.VariantData): void {
  if (data.kind !== 'Struct') data.ctorId = r.nextId();
  r.list('FieldDefs', data.fields);
}

function walkGenerics(r: Rewriter, generics: ast.Generics): void {
  r.list('GenericParams', generics.params);
  r.list('WherePredicates', generics.whereClause.predicates);
}

function walkCoroutineKind(r: Rewriter, kind: ast.CoroutineKind | undefined): void {
  if (!kind) return;
  kind.closureId = r.nextId();
  kind.returnImplTraitId = r.nextId();
}

function walkFnDecl(r: Rewriter, decl: ast.FnDecl): void {
  r.list('Params', decl.inputs);
  if (decl.output.kind === 'Ty') r.one('Ty', decl.output.ty);
}

function walkAnonConst(r: Rewriter, constant: ast.AnonConst | undefined): void {
  if (!constant) return;
  constant.id = r.nextId();
  r.one('Expr', constant.value);
}

function walkTraitRef(r: Rewriter, traitRef: ast.TraitRef): void {
  traitRef.refId = r.nextId();
  walkPath(r, traitRef.path);
}

function walkBounds(r: Rewriter, bounds: ast.GenericBound[]): void {
  for (const bound of bounds) {
    if (bound.kind === 'Outlives') bound.lifetime.id = r.nextId();
    else if (bound.kind === 'Trait') {
      r.list('GenericParams', bound.boundGenericParams);
      walkTraitRef(r, bound.traitRef);
    } else {
      for (const arg of bound.args) {
        arg.id = r.nextId();
        if (arg.kind === 'Arg') walkPath(r, arg.path);
      }
    }
  }
}

function walkQPath(r: Rewriter, node: { qself: ast.QSelf | undefined; path: ast.Path }): void {
  r.one('Ty', node.qself?.ty);
  walkPath(r, node.path);
}

function walkPath(r: Rewriter, path: ast.Path): void {
  for (const segment of path.segments) walkSegment(r, segment);
}

function walkSegment(r: Rewriter, segment: ast.PathSegment): void {
  segment.id = r.nextId();
  if (segment.args) walkGenericArgs(r, segment.args);
}

function walkGenericArgs(r: Rewriter, args: ast.GenericArgs): void {
  if (args.kind === 'AngleBracketed') for (const arg of args.args) walkGenericArg(r, arg);
  if (args.kind !== 'Parenthesized') return;
  for (const input of args.inputs) r.one('Ty', input);
  if (args.output.kind === 'Ty') r.one('Ty', args.output.ty);
}

function walkGenericArg(r: Rewriter, arg: ast.AngleBracketedArg): void {
  if (arg.kind === 'Type') r.one('Ty', arg.ty);
  else if (arg.kind === 'Const') walkAnonConst(r, arg.value);
  else arg.id = r.nextId();
  if (arg.kind !== 'Constraint') return;
  if (arg.genArgs) walkGenericArgs(r, arg.genArgs);
  if (arg.term) walkGenericArg(r, arg.term);
  walkBounds(r, arg.bounds);
}

function walkInlineImpl(r: Rewriter, { subject, bound }: ast.InlineImpl): void {
  if (subject) r.one('Ty', subject);
  walkBounds(r, [bound]);
}

function walkTy(r: Rewriter, ty: ast.Ty): void {
  if (ty.env) for (const impl of ty.env) walkInlineImpl(r, impl);
  switch (ty.kind) {
    case 'Path':
      walkQPath(r, ty);
      break;
    case 'Slice':
      r.one('Ty', ty.elem);
      break;
    case 'Array':
      r.one('Ty', ty.elem);
      walkAnonConst(r, ty.len);
      break;
    case 'Ref':
    case 'PinnedRef':
      if (ty.lifetime) ty.lifetime.id = r.nextId();
      r.one('Ty', ty.ty);
      break;
    case 'Ptr':
    case 'Paren':
      r.one('Ty', ty.ty);
      break;
    case 'FnPtr':
      r.list('GenericParams', ty.genericParams);
      walkFnDecl(r, ty.decl);
      break;
    case 'UnsafeBinder':
      r.list('GenericParams', ty.genericParams);
      r.one('Ty', ty.ty);
      break;
    case 'Tup':
      for (const elem of ty.elems) r.one('Ty', elem);
      break;
    case 'ImplTrait':
      ty.opaqueId = r.nextId();
      walkBounds(r, ty.bounds);
      break;
    case 'TraitObject':
      walkBounds(r, ty.bounds);
      break;
  }
}

function walkPat(r: Rewriter, pat: ast.Pat): void {
  if ('path' in pat) walkQPath(r, pat);
  switch (pat.kind) {
    case 'Ident':
      r.one('Pat', pat.sub);
      break;
    case 'Struct':
      r.list('PatFields', pat.fields);
      break;
    case 'TupleStruct':
    case 'Tuple':
    case 'Slice':
      for (const elem of pat.elems) r.one('Pat', elem);
      break;
    case 'Or':
      for (const alternative of pat.alternatives) r.one('Pat', alternative);
      break;
    case 'Box':
    case 'Deref':
    case 'Ref':
    case 'Paren':
      r.one('Pat', pat.pat);
      break;
    case 'Expr':
      r.one('Expr', pat.expr);
      break;
    case 'Range':
      r.one('Expr', pat.start);
      r.one('Expr', pat.end);
      break;
    case 'Guard':
      r.one('Pat', pat.pat);
      r.one('Expr', pat.cond);
      break;
  }
}

function walkExpr(r: Rewriter, expr: ast.Expr): void {
  switch (expr.kind) {
    case 'Path':
      walkQPath(r, expr);
      break;
    case 'Array':
    case 'Tup':
      r.list('OptExpr', expr.elems);
      break;
    case 'ConstBlock':
      walkAnonConst(r, expr.value);
      break;
    case 'Call':
      r.one('Expr', expr.callee);
      r.list('OptExpr', expr.args);
      break;
    case 'MethodCall':
      walkSegment(r, expr.seg);
      r.receiver(expr.receiver);
      r.list('OptExpr', expr.args);
      break;
    case 'Binary':
    case 'Assign':
    case 'AssignOp':
      r.one('Expr', expr.lhs);
      r.one('Expr', expr.rhs);
      break;
    case 'Cast':
    case 'Type':
      r.one('Expr', expr.expr);
      r.one('Ty', expr.ty);
      break;
    case 'Let':
      r.one('Pat', expr.pat);
      r.one('Expr', expr.expr);
      break;
    case 'If':
      r.one('Expr', expr.cond);
      r.block(expr.thenBlock);
      r.one('Expr', expr.elseExpr);
      break;
    case 'While':
      r.one('Expr', expr.cond);
      r.block(expr.body);
      break;
    case 'ForLoop':
      r.one('Pat', expr.pat);
      r.one('Expr', expr.iter);
      r.block(expr.body);
      break;
    case 'Loop':
      r.block(expr.body);
      break;
    case 'Match':
      r.one('Expr', expr.scrutinee);
      r.list('Arms', expr.arms);
      break;
    case 'Closure':
      if (expr.binder) r.list('GenericParams', expr.binder.genericParams);
      walkCoroutineKind(r, expr.coroutineKind);
      walkFnDecl(r, expr.decl);
      r.one('Expr', expr.body);
      break;
    case 'TryBlock':
      r.one('Ty', expr.ty);
      r.block(expr.block);
      break;
    case 'Block':
    case 'Gen':
      r.block(expr.block);
      break;
    case 'Index':
      r.one('Expr', expr.expr);
      r.one('Expr', expr.index);
      break;
    case 'Range':
      r.one('Expr', expr.start);
      r.one('Expr', expr.end);
      break;
    case 'OffsetOf':
      r.one('Ty', expr.container);
      break;
    case 'Struct':
      walkQPath(r, expr);
      r.list('ExprFields', expr.fields);
      if (expr.rest?.kind === 'Base') r.one('Expr', expr.rest.expr);
      break;
    case 'Repeat':
      r.one('Expr', expr.elem);
      walkAnonConst(r, expr.count);
      break;
    case 'FormatArgs':
      for (const arg of expr.args) r.one('Expr', arg.expr);
      break;
    default:
      if ('expr' in expr) r.one('Expr', expr.expr);
  }
}
