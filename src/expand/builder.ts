// Builds the syntax that built-in macros expand to. All that one builder makes has the same span.

import type { Ident, Span } from '../span/span.ts';
import type * as ast from '../syntax/ast.ts';
import { DUMMY_NODE_ID } from '../syntax/ast.ts';
import { emptyGenerics, identPat, mkBlock, mkExpr, mkItem, mkPat, mkStmt, mkTy, pathSegment } from '../syntax/build.ts';
import { strLit } from '../syntax/literal.ts';
import { Delimited, Token, type TokenLit, tokenLit } from '../syntax/token.ts';

type Name = string | Ident;

export class Builder {
  constructor(readonly span: Span) {}

  /** A builder at another place, with the same hygiene. */
  at(span: Span): Builder {
    return new Builder(span.withCtxt(this.span.ctxt));
  }

  ident(name: Name): Ident {
    return typeof name === 'string' ? { name, span: this.span } : name;
  }

  path(...names: Name[]): ast.Path {
    return { span: this.span, segments: names.map((name) => pathSegment(this.ident(name))) };
  }

  /** `a::b` in the crate that defines the macro. */
  libraryPath(path: string): ast.Path {
    return this.path('$crate', ...path.split('::'));
  }

  withArgs(path: ast.Path, args: ast.GenericArg[]): ast.Path {
    if (args.length > 0)
      path.segments[path.segments.length - 1].args = { kind: 'AngleBracketed', span: this.span, args };
    return path;
  }

  ty(path: ast.Path, ...args: ast.Ty[]): ast.Ty {
    return mkTy(this.span, {
      kind: 'Path',
      qself: undefined,
      path: this.withArgs(
        path,
        args.map((ty) => ({ kind: 'Type', ty })),
      ),
    });
  }

  refTy(ty: ast.Ty, mutbl: ast.Mutability = 'Not'): ast.Ty {
    return mkTy(this.span, { kind: 'Ref', lifetime: undefined, ty, mutbl });
  }

  expr(kind: ast.ExprKind): ast.Expr {
    return mkExpr(this.span, kind);
  }

  pathExpr(path: ast.Path): ast.Expr {
    return this.expr({ kind: 'Path', qself: undefined, path });
  }

  variable(name: Name): ast.Expr {
    return this.pathExpr(this.path(name));
  }

  call(path: ast.Path, ...args: ast.Expr[]): ast.Expr {
    return this.expr({ kind: 'Call', callee: this.pathExpr(path), args });
  }

  libraryCall(path: string, ...args: ast.Expr[]): ast.Expr {
    return this.call(this.libraryPath(path), ...args);
  }

  macroCall(path: ast.Path, stream: Delimited['stream']): ast.Expr {
    return this.expr({
      kind: 'MacCall',
      mac: { path, args: new Delimited('Parenthesis', this.span, this.span, stream) },
    });
  }

  lit(lit: TokenLit): ast.Expr {
    return this.expr({ kind: 'Lit', lit });
  }

  str(text: string): ast.Expr {
    return this.lit(strLit(text));
  }

  bool(value: boolean): ast.Expr {
    return this.lit(tokenLit('Bool', String(value)));
  }

  int(value: number, suffix: string): ast.Expr {
    return this.lit(tokenLit('Integer', String(value), suffix));
  }

  ref(expr: ast.Expr): ast.Expr {
    return this.expr({ kind: 'AddrOf', borrowKind: 'Ref', mutbl: 'Not', expr });
  }

  deref(expr: ast.Expr): ast.Expr {
    return this.expr({ kind: 'Unary', op: '*', expr });
  }

  binary(lhs: ast.Expr, op: ast.BinOp, rhs: ast.Expr): ast.Expr {
    return this.expr({ kind: 'Binary', op, opSpan: this.span, lhs, rhs });
  }

  sliceRef(elems: ast.Expr[]): ast.Expr {
    return this.ref(this.expr({ kind: 'Array', elems }));
  }

  field(name: Name, expr: ast.Expr): ast.ExprField {
    return { id: DUMMY_NODE_ID, span: this.span, attrs: [], ident: this.ident(name), expr, isShorthand: false };
  }

  struct(path: ast.Path, fields: ast.ExprField[]): ast.Expr {
    return this.expr({ kind: 'Struct', qself: undefined, path, fields, rest: undefined });
  }

  match(scrutinee: ast.Expr, arms: (readonly [ast.Pat, ast.Expr])[]): ast.Expr {
    return this.expr({
      kind: 'Match',
      scrutinee,
      arms: arms.map(([pat, body]) => ({ id: DUMMY_NODE_ID, span: this.span, attrs: [], pat, guard: undefined, body })),
      isPostfix: false,
    });
  }

  block(stmts: ast.Stmt[], value?: ast.Expr): ast.Block {
    return mkBlock(this.span, value ? [...stmts, mkStmt(value.span, { kind: 'Expr', expr: value })] : stmts);
  }

  blockExpr(stmts: ast.Stmt[], value?: ast.Expr): ast.Expr {
    return this.expr({ kind: 'Block', block: this.block(stmts, value), label: undefined });
  }

  semi(expr: ast.Expr): ast.Stmt {
    return mkStmt(expr.span, { kind: 'Semi', expr });
  }

  let(pat: ast.Pat, ty: ast.Ty | undefined, init?: ast.Expr): ast.Stmt {
    const { span } = this;
    const local = {
      id: DUMMY_NODE_ID,
      span,
      attrs: [],
      superSpan: undefined,
      pat,
      colonSpan: undefined,
      ty,
      init,
      elseBlock: undefined,
    };
    return mkStmt(span, { kind: 'Let', local });
  }

  pat(kind: ast.PatKind): ast.Pat {
    return mkPat(this.span, kind);
  }

  binding(name: Name): ast.Pat {
    return identPat(this.ident(name));
  }

  param(name: Name, ty: ast.Ty): ast.Param {
    return { id: DUMMY_NODE_ID, span: this.span, attrs: [], pat: this.binding(name), ty };
  }

  fnDecl(inputs: ast.Param[], output: ast.Ty | undefined): ast.FnDecl {
    return { inputs, output: output ? { kind: 'Ty', ty: output } : { kind: 'Default', span: this.span } };
  }

  fn(
    name: Name,
    inputs: ast.Param[],
    output: ast.Ty | undefined,
    body: ast.Block,
    attrs: ast.Attribute[],
  ): ast.ItemOf<'Fn'> {
    const header = { constness: undefined, coroutineKind: undefined, safety: undefined, ext: undefined };
    const sig = { header, decl: this.fnDecl(inputs, output), span: this.span };
    const generics = emptyGenerics(this.span);
    return this.item(
      { kind: 'Fn', ident: this.ident(name), defaultness: undefined, generics, sig, body },
      attrs,
    ) as ast.ItemOf<'Fn'>;
  }

  const(name: Name, ty: ast.Ty, expr: ast.Expr, attrs: ast.Attribute[]): ast.Item {
    return this.item(
      { kind: 'Const', ident: this.ident(name), defaultness: undefined, generics: emptyGenerics(this.span), ty, expr },
      attrs,
    );
  }

  item(kind: ast.ItemKind, attrs: ast.Attribute[] = []): ast.Item {
    return mkItem(this.span, kind, { kind: 'Inherited', span: this.span.shrinkToLo() }, attrs);
  }

  attr(name: string, args: ast.AttrArgs = { kind: 'Empty' }): ast.Attribute {
    const { span } = this;
    return { kind: 'Normal', style: 'Outer', span, item: { unsafety: undefined, path: this.path(name), args, span } };
  }

  /** `#[name(word)]` */
  listAttr(name: string, word: string): ast.Attribute {
    return this.attr(name, new Delimited('Parenthesis', this.span, this.span, [Token.ident(word, this.span, 2015)]));
  }
}
