// A read-only walk over the AST, in source order. Override a method, and call `super` to go on into the node.

import type { Ident } from '../span/span.ts';
import type * as ast from './ast.ts';

/** What an item stands in. */
export type ItemContext = 'Free' | 'Trait' | 'InherentImpl' | 'TraitImpl' | 'Foreign';

/** Where a lifetime is used. */
export type LifetimeContext = 'Ref' | 'Bound' | 'GenericArg';

/** What a bound belongs to: `Bound` is a parameter, a where clause or an associated type. */
export type BoundContext = 'Bound' | 'Impl' | 'TraitObject' | 'SuperTraits';

export class Visitor {
  visitIdent(_ident: Ident): void {}

  visitLabel(label: Ident): void {
    this.visitIdent(label);
  }

  visitLifetime(lifetime: ast.Lifetime, _context: LifetimeContext): void {
    this.visitIdent(lifetime.ident);
  }

  visitCrate(crate: ast.Crate): void {
    this.visitAttributes(crate.attrs);
    for (const item of crate.items) this.visitItem(item, 'Free');
  }

  visitAttributes(attrs: readonly ast.Attribute[]): void {
    for (const attr of attrs) this.visitAttribute(attr);
  }

  visitAttribute(attr: ast.Attribute): void {
    if (attr.kind === 'Normal' && attr.item.args.kind === 'Eq') this.visitExpr(attr.item.args.expr);
  }

  visitMacCall(mac: ast.MacCall): void {
    this.visitPath(mac.path);
  }

  visitVis(vis: ast.Visibility): void {
    if (vis.kind === 'Restricted') this.visitPath(vis.path);
  }

  visitItem(item: ast.Item, _context: ItemContext): void {
    this.visitAttributes(item.attrs);
    this.visitVis(item.vis);
    if ('ident' in item) this.visitIdent(item.ident);
    if ('generics' in item) this.visitGenerics(item.generics);
    switch (item.kind) {
      case 'Use':
        this.visitUseTree(item.tree, item.id, false);
        break;
      case 'Static':
      case 'Const':
        this.visitTy(item.ty);
        if (item.expr) this.visitExpr(item.expr);
        break;
      case 'Fn':
        this.visitFnDecl(item.sig.decl);
        if (item.body) this.visitBlock(item.body);
        break;
      case 'Mod':
        for (const child of item.items) this.visitItem(child, 'Free');
        break;
      case 'ForeignMod':
        for (const child of item.items) this.visitItem(child, 'Foreign');
        break;
      case 'TyAlias':
        this.visitBounds(item.bounds, 'Bound');
        if (item.ty) this.visitTy(item.ty);
        for (const predicate of item.afterWhereClause.predicates) this.visitWherePredicate(predicate);
        break;
      case 'Enum':
        for (const variant of item.variants) this.visitVariant(variant);
        break;
      case 'Struct':
      case 'Union':
        this.visitVariantData(item.data);
        break;
      case 'Trait':
        this.visitBounds(item.bounds, 'SuperTraits');
        for (const child of item.items) this.visitItem(child, 'Trait');
        break;
      case 'TraitAlias':
        this.visitBounds(item.bounds, 'Bound');
        break;
      case 'Impl':
        if (item.ofTrait) this.visitTraitRef(item.ofTrait.traitRef);
        this.visitTy(item.selfTy);
        for (const child of item.items) this.visitItem(child, item.ofTrait ? 'TraitImpl' : 'InherentImpl');
        break;
      case 'MacCall':
        this.visitMacCall(item.mac);
        break;
    }
  }

  visitUseTree(tree: ast.UseTree, _id: ast.NodeId, _nested: boolean): void {
    this.visitPath(tree.prefix);
    if (tree.kind === 'Simple' && tree.rename) this.visitIdent(tree.rename);
    if (tree.kind === 'Nested' && tree.impl) this.visitItem(tree.impl, 'Free');
    if (tree.kind === 'Nested') for (const item of tree.items) this.visitUseTree(item.tree, item.id, true);
  }

  visitVariant(variant: ast.Variant): void {
    this.visitAttributes(variant.attrs);
    this.visitVis(variant.vis);
    this.visitIdent(variant.ident);
    this.visitVariantData(variant.data);
    if (variant.disrExpr) this.visitAnonConst(variant.disrExpr);
  }

  visitVariantData(data: ast.VariantData): void {
    for (const field of data.fields) this.visitFieldDef(field);
  }

  visitFieldDef(field: ast.FieldDef): void {
    this.visitAttributes(field.attrs);
    this.visitVis(field.vis);
    if (field.ident) this.visitIdent(field.ident);
    this.visitTy(field.ty);
    if (field.default) this.visitAnonConst(field.default);
  }

  visitFnDecl(decl: ast.FnDecl): void {
    for (const param of decl.inputs) this.visitParam(param);
    this.visitFnRetTy(decl.output);
  }

  visitFnRetTy(output: ast.FnRetTy): void {
    if (output.kind === 'Ty') this.visitTy(output.ty);
  }

  visitParam(param: ast.Param): void {
    this.visitAttributes(param.attrs);
    this.visitPat(param.pat);
    this.visitTy(param.ty);
  }

  visitGenerics(generics: ast.Generics): void {
    for (const param of generics.params) this.visitGenericParam(param);
    for (const predicate of generics.whereClause.predicates) this.visitWherePredicate(predicate);
  }

  visitGenericParam(param: ast.GenericParam): void {
    this.visitAttributes(param.attrs);
    this.visitIdent(param.ident);
    this.visitBounds(param.bounds, 'Bound');
    if (param.kind === 'Type' && param.default) this.visitTy(param.default);
    if (param.kind === 'Const') {
      this.visitTy(param.ty);
      if (param.default) this.visitAnonConst(param.default);
    }
  }

  visitWherePredicate(predicate: ast.WherePredicate): void {
    this.visitAttributes(predicate.attrs);
    if (predicate.kind === 'EqPredicate') {
      this.visitTy(predicate.lhsTy);
      this.visitTy(predicate.rhsTy);
      return;
    }
    if (predicate.kind === 'RegionPredicate') this.visitLifetime(predicate.lifetime, 'Bound');
    else {
      for (const param of predicate.boundGenericParams) this.visitGenericParam(param);
      this.visitTy(predicate.boundedTy);
    }
    this.visitBounds(predicate.bounds, 'Bound');
  }

  visitBounds(bounds: readonly ast.GenericBound[], context: BoundContext): void {
    for (const bound of bounds) this.visitParamBound(bound, context);
  }

  visitParamBound(bound: ast.GenericBound, _context: BoundContext): void {
    if (bound.kind === 'Trait') this.visitPolyTraitRef(bound);
    else if (bound.kind === 'Outlives') this.visitLifetime(bound.lifetime, 'Bound');
    else for (const arg of bound.args) this.visitPreciseCapturingArg(arg);
  }

  visitPreciseCapturingArg(arg: ast.PreciseCapturingArg): void {
    if (arg.kind === 'Lifetime') this.visitLifetime(arg, 'GenericArg');
    else this.visitPath(arg.path);
  }

  visitPolyTraitRef(poly: ast.PolyTraitRef): void {
    for (const param of poly.boundGenericParams) this.visitGenericParam(param);
    this.visitTraitRef(poly.traitRef);
  }

  visitTraitRef(traitRef: ast.TraitRef): void {
    this.visitPath(traitRef.path);
  }

  visitQPath({ qself, path }: { qself: ast.QSelf | undefined; path: ast.Path }): void {
    if (qself) this.visitTy(qself.ty);
    this.visitPath(path);
  }

  visitPath(path: ast.Path): void {
    for (const segment of path.segments) this.visitPathSegment(segment);
  }

  visitPathSegment(segment: ast.PathSegment): void {
    this.visitIdent(segment.ident);
    if (segment.args) this.visitGenericArgs(segment.args);
  }

  visitGenericArgs(args: ast.GenericArgs): void {
    if (args.kind === 'Parenthesized') {
      for (const input of args.inputs) this.visitTy(input);
      this.visitFnRetTy(args.output);
    } else if (args.kind === 'AngleBracketed') {
      for (const arg of args.args) {
        if (arg.kind === 'Constraint') this.visitAssocItemConstraint(arg);
        else this.visitGenericArg(arg);
      }
    }
  }

  visitGenericArg(arg: ast.GenericArg): void {
    if (arg.kind === 'Lifetime') this.visitLifetime(arg, 'GenericArg');
    else this.visitTerm(arg);
  }

  visitTerm(term: ast.Term): void {
    if (term.kind === 'Type') this.visitTy(term.ty);
    else this.visitAnonConst(term.value);
  }

  visitAssocItemConstraint(constraint: ast.AssocItemConstraint): void {
    this.visitIdent(constraint.ident);
    if (constraint.genArgs) this.visitGenericArgs(constraint.genArgs);
    if (constraint.term) this.visitTerm(constraint.term);
    this.visitBounds(constraint.bounds, 'Bound');
  }

  visitInlineImpl({ subject, bound }: ast.InlineImpl): void {
    if (subject) this.visitTy(subject);
    this.visitPolyTraitRef(bound);
  }

  visitTy(ty: ast.Ty): void {
    if (ty.env) for (const impl of ty.env) this.visitInlineImpl(impl);
    switch (ty.kind) {
      case 'Path':
        this.visitQPath(ty);
        break;
      case 'Slice':
      case 'Array':
        this.visitTy(ty.elem);
        if (ty.kind === 'Array') this.visitAnonConst(ty.len);
        break;
      case 'Ref':
      case 'PinnedRef':
        if (ty.lifetime) this.visitLifetime(ty.lifetime, 'Ref');
        this.visitTy(ty.ty);
        break;
      case 'Ptr':
      case 'Paren':
        this.visitTy(ty.ty);
        break;
      case 'FnPtr':
      case 'UnsafeBinder':
        for (const param of ty.genericParams) this.visitGenericParam(param);
        if (ty.kind === 'FnPtr') this.visitFnDecl(ty.decl);
        else this.visitTy(ty.ty);
        break;
      case 'Tup':
        for (const elem of ty.elems) this.visitTy(elem);
        break;
      case 'TraitObject':
        this.visitBounds(ty.bounds, 'TraitObject');
        break;
      case 'ImplTrait':
        this.visitBounds(ty.bounds, 'Impl');
        break;
      case 'MacCall':
        this.visitMacCall(ty.mac);
        break;
    }
  }

  visitPat(pat: ast.Pat): void {
    switch (pat.kind) {
      case 'Ident':
        this.visitIdent(pat.ident);
        if (pat.sub) this.visitPat(pat.sub);
        break;
      case 'Path':
        this.visitQPath(pat);
        break;
      case 'Struct':
        this.visitQPath(pat);
        for (const field of pat.fields) this.visitPatField(field);
        break;
      case 'TupleStruct':
      case 'Tuple':
      case 'Slice':
        if (pat.kind === 'TupleStruct') this.visitQPath(pat);
        for (const elem of pat.elems) this.visitPat(elem);
        break;
      case 'Or':
        for (const alternative of pat.alternatives) this.visitPat(alternative);
        break;
      case 'Box':
      case 'Deref':
      case 'Ref':
      case 'Paren':
      case 'Guard':
        this.visitPat(pat.pat);
        if (pat.kind === 'Guard') this.visitExpr(pat.cond);
        break;
      case 'Expr':
        this.visitExpr(pat.expr);
        break;
      case 'Range':
        if (pat.start) this.visitExpr(pat.start);
        if (pat.end) this.visitExpr(pat.end);
        break;
      case 'MacCall':
        this.visitMacCall(pat.mac);
        break;
    }
  }

  visitPatField(field: ast.PatField): void {
    this.visitAttributes(field.attrs);
    this.visitIdent(field.ident);
    this.visitPat(field.pat);
  }

  visitBlock(block: ast.Block): void {
    for (const stmt of block.stmts) this.visitStmt(stmt);
  }

  visitStmt(stmt: ast.Stmt): void {
    if (stmt.kind === 'Let') this.visitLocal(stmt.local);
    else if (stmt.kind === 'Item') this.visitItem(stmt.item, 'Free');
    else if (stmt.kind === 'MacCall') {
      this.visitAttributes(stmt.attrs);
      this.visitMacCall(stmt.mac);
    } else if (stmt.kind !== 'Empty') this.visitExpr(stmt.expr);
  }

  visitLocal(local: ast.Local): void {
    this.visitAttributes(local.attrs);
    this.visitPat(local.pat);
    if (local.ty) this.visitTy(local.ty);
    if (local.init) this.visitExpr(local.init);
    if (local.elseBlock) this.visitBlock(local.elseBlock);
  }

  visitAnonConst(constant: ast.AnonConst): void {
    this.visitExpr(constant.value);
  }

  visitArm(arm: ast.Arm): void {
    this.visitAttributes(arm.attrs);
    this.visitPat(arm.pat);
    if (arm.guard) this.visitExpr(arm.guard);
    if (arm.body) this.visitExpr(arm.body);
  }

  visitExprField(field: ast.ExprField): void {
    this.visitAttributes(field.attrs);
    this.visitIdent(field.ident);
    this.visitExpr(field.expr);
  }

  visitExpr(expr: ast.Expr): void {
    this.visitAttributes(expr.attrs);
    switch (expr.kind) {
      case 'Path':
        this.visitQPath(expr);
        break;
      case 'Array':
      case 'Tup':
        for (const elem of expr.elems) this.visitExpr(elem);
        break;
      case 'ConstBlock':
        this.visitAnonConst(expr.value);
        break;
      case 'Call':
        this.visitExpr(expr.callee);
        for (const arg of expr.args) this.visitExpr(arg);
        break;
      case 'MethodCall':
        this.visitExpr(expr.receiver);
        this.visitPathSegment(expr.seg);
        for (const arg of expr.args) this.visitExpr(arg);
        break;
      case 'Binary':
      case 'Assign':
      case 'AssignOp':
        this.visitExpr(expr.lhs);
        this.visitExpr(expr.rhs);
        break;
      case 'Unary':
      case 'Await':
      case 'Use':
      case 'AddrOf':
      case 'Ret':
      case 'Paren':
      case 'Try':
      case 'Yield':
      case 'Yeet':
      case 'Become':
        if (expr.expr) this.visitExpr(expr.expr);
        break;
      case 'Cast':
      case 'Type':
        this.visitExpr(expr.expr);
        this.visitTy(expr.ty);
        break;
      case 'Let':
        this.visitPat(expr.pat);
        this.visitExpr(expr.expr);
        break;
      case 'If':
        this.visitExpr(expr.cond);
        this.visitBlock(expr.thenBlock);
        if (expr.elseExpr) this.visitExpr(expr.elseExpr);
        break;
      case 'While':
      case 'ForLoop':
      case 'Loop':
        if (expr.label) this.visitLabel(expr.label);
        if (expr.kind === 'While') this.visitExpr(expr.cond);
        if (expr.kind === 'ForLoop') {
          this.visitPat(expr.pat);
          this.visitExpr(expr.iter);
        }
        this.visitBlock(expr.body);
        break;
      case 'Match':
        this.visitExpr(expr.scrutinee);
        for (const arm of expr.arms) this.visitArm(arm);
        break;
      case 'Closure':
        for (const param of expr.binder?.genericParams ?? []) this.visitGenericParam(param);
        this.visitFnDecl(expr.decl);
        this.visitExpr(expr.body);
        break;
      case 'Block':
      case 'Gen':
      case 'TryBlock':
        if (expr.kind === 'Block' && expr.label) this.visitLabel(expr.label);
        if (expr.kind === 'TryBlock' && expr.ty) this.visitTy(expr.ty);
        this.visitBlock(expr.block);
        break;
      case 'Field':
        this.visitExpr(expr.expr);
        this.visitIdent(expr.ident);
        break;
      case 'Index':
        this.visitExpr(expr.expr);
        this.visitExpr(expr.index);
        break;
      case 'Range':
        if (expr.start) this.visitExpr(expr.start);
        if (expr.end) this.visitExpr(expr.end);
        break;
      case 'Break':
      case 'Continue':
        if (expr.label) this.visitLabel(expr.label);
        if (expr.kind === 'Break' && expr.expr) this.visitExpr(expr.expr);
        break;
      case 'OffsetOf':
        this.visitTy(expr.container);
        break;
      case 'MacCall':
        this.visitMacCall(expr.mac);
        break;
      case 'Struct':
        this.visitQPath(expr);
        for (const field of expr.fields) this.visitExprField(field);
        if (expr.rest?.kind === 'Base') this.visitExpr(expr.rest.expr);
        break;
      case 'Repeat':
        this.visitExpr(expr.elem);
        this.visitAnonConst(expr.count);
        break;
      case 'FormatArgs':
        for (const arg of expr.args) this.visitExpr(arg.expr);
        break;
    }
  }
}
