// A file's syntax, cut down to what a tool needs to follow simple code: names, strings, calls and branches.

import type { Session } from '../options/session.ts';
import type { Span } from '../span/span.ts';
import type * as ast from '../syntax/ast.ts';
import { litValue } from '../syntax/literal.ts';
import { newParser, parseModFile } from '../syntax/parse.ts';
import { parseExpr } from '../syntax/parser/expr.ts';
import { streamToString } from '../syntax/print.ts';
import { Visitor } from '../syntax/visit.ts';
import { readInSomeEdition } from './read-text.ts';

/** An attribute or a macro call. `args` is the text between its delimiters, or the string after its `=`. */
export interface Invoked {
  readonly name: string;
  readonly args: string;
}

type Shape =
  | { readonly kind: 'string'; readonly value: string }
  | { readonly kind: 'path'; readonly name: string }
  /** The parts are the arguments, after the receiver of a method; or the value, if there is one. */
  | { readonly kind: 'call' | 'method' | 'let' | 'const'; readonly name: string }
  /** The parts are the arguments, if they are expressions. */
  | ({ readonly kind: 'macro' } & Invoked)
  /** The parts are what is iterated and the body. */
  | { readonly kind: 'for'; readonly name: string }
  | { readonly kind: 'fn'; readonly name: string; readonly params: readonly string[] }
  | { readonly kind: 'mod'; readonly name: string; readonly isInline: boolean }
  /** The parts of `if` and `match` are the condition and the arms. */
  | { readonly kind: 'block' | 'if' | 'match' | 'list' | 'not' | '&&' | '||' | 'return' | 'other' };

export type Sketch = Shape & {
  readonly line: number;
  readonly attrs: readonly Invoked[];
  readonly parts: readonly Sketch[];
};

const nameOf = ({ segments }: ast.Path): string => segments.map(({ ident }) => ident.name).join('::');
const boundBy = (pat: ast.Pat): string => (pat.kind === 'Ident' ? pat.ident.name : '');

function stringIn(expr: ast.Expr): string | undefined {
  const literal = expr.kind === 'Lit' ? litValue(expr.lit) : undefined;
  return literal?.kind === 'Str' ? literal.value : undefined;
}

function invokedBy(attr: ast.Attribute): Invoked[] {
  if (attr.kind !== 'Normal') return [];
  const { path, args } = attr.item;
  if (args.kind === 'Delimited') return [{ name: nameOf(path), args: streamToString(args.stream) }];
  return [{ name: nameOf(path), args: (args.kind === 'Eq' && stringIn(args.expr)) || '' }];
}

function shapeOfExpr(expr: ast.Expr): Shape {
  const value = stringIn(expr);
  if (value !== undefined) return { kind: 'string', value };
  switch (expr.kind) {
    case 'Path':
      return { kind: 'path', name: nameOf(expr.path) };
    case 'MethodCall':
      return { kind: 'method', name: expr.seg.ident.name };
    case 'ForLoop':
      return { kind: 'for', name: boundBy(expr.pat) };
    case 'Array':
      return { kind: 'list' };
    case 'Unary':
      return { kind: expr.op === '!' ? 'not' : 'other' };
    case 'Binary':
      return { kind: expr.op === '&&' || expr.op === '||' ? expr.op : 'other' };
    case 'If':
      return { kind: 'if' };
    case 'Match':
      return { kind: 'match' };
    case 'Ret':
      return { kind: 'return' };
    default:
      return { kind: 'other' };
  }
}

function shapeOfItem(item: ast.Item): Shape {
  switch (item.kind) {
    case 'Fn':
      return { kind: 'fn', name: item.ident.name, params: item.sig.decl.inputs.map(({ pat }) => boundBy(pat)) };
    case 'Mod':
      return { kind: 'mod', name: item.ident.name, isInline: item.state === 'Inline' };
    case 'Const':
    case 'Static':
      return { kind: 'const', name: item.ident.name };
    case 'MacroDef':
      return { kind: 'macro', name: 'macro_rules', args: streamToString(item.body.stream) };
    default:
      return { kind: 'other' };
  }
}

class Sketcher extends Visitor {
  parts: Sketch[] = [];

  constructor(private readonly sess: Session) {
    super();
  }

  override visitAttribute(): void {}
  override visitTy(): void {}
  override visitPat(): void {}

  override visitItem(item: ast.Item): void {
    this.add(shapeOfItem(item), item, () => super.visitItem(item, 'Free'));
  }

  override visitBlock(block: ast.Block): void {
    this.add({ kind: 'block' }, block, () => super.visitBlock(block));
  }

  override visitStmt(stmt: ast.Stmt): void {
    if (stmt.kind === 'MacCall') this.addMacro(stmt.mac, stmt);
    else super.visitStmt(stmt);
  }

  override visitLocal(local: ast.Local): void {
    this.add({ kind: 'let', name: boundBy(local.pat) }, local, () => super.visitLocal(local));
  }

  override visitArm(arm: ast.Arm): void {
    this.add({ kind: 'block' }, arm, () => super.visitArm(arm));
  }

  override visitMacCall(mac: ast.MacCall): void {
    this.addMacro(mac, mac.path);
  }

  override visitExpr(expr: ast.Expr): void {
    if (expr.kind === 'MacCall') {
      this.addMacro(expr.mac, expr);
    } else if (expr.kind === 'Call' && expr.callee.kind === 'Path') {
      this.add({ kind: 'call', name: nameOf(expr.callee.path) }, expr, () => this.visitAll(expr.args));
    } else {
      // To such a tool these are the value within them, as a block is its last one.
      const isTransparent = expr.kind === 'Paren' || expr.kind === 'AddrOf' || expr.kind === 'Block';
      this.add(isTransparent ? { kind: 'block' } : shapeOfExpr(expr), expr, () => super.visitExpr(expr));
    }
  }

  private visitAll(exprs: readonly ast.Expr[]): void {
    for (const expr of exprs) this.visitExpr(expr);
  }

  private addMacro({ path, args }: ast.MacCall, node: { span: Span; attrs?: readonly ast.Attribute[] }): void {
    const parser = newParser(this.sess, args.stream);
    const exprs = parser.probe(() =>
      parser.withRecovery(false, () => {
        const list: ast.Expr[] = [];
        while (!parser.atEnd && (list.length === 0 || parser.eat(','))) {
          if (!parser.atEnd) list.push(parseExpr(parser));
        }
        return parser.atEnd ? list : undefined;
      }),
    );
    this.add({ kind: 'macro', name: nameOf(path), args: streamToString(args.stream) }, node, () =>
      this.visitAll(exprs ?? []),
    );
  }

  private add(shape: Shape, node: { span: Span; attrs?: readonly ast.Attribute[] }, visitParts: () => void): void {
    const siblings = this.parts;
    this.parts = [];
    visitParts();
    const line = this.sess.sourceMap.lookup(node.span.lo).line;
    siblings.push({ ...shape, line, attrs: (node.attrs ?? []).flatMap(invokedBy), parts: this.parts });
    this.parts = siblings;
  }
}

/** The file as an inline module without a name. Nothing, if it does not parse. */
export function sketch(text: string): Sketch | undefined {
  const parsed = readInSomeEdition(text, (sess, file) => ({ sess, module: parseModFile(sess, file) }));
  if (!parsed?.module) return undefined;
  const sketcher = new Sketcher(parsed.sess);
  for (const item of parsed.module.items) sketcher.visitItem(item);
  const attrs = parsed.module.attrs.flatMap(invokedBy);
  return { kind: 'mod', name: '', isInline: true, line: 1, attrs, parts: sketcher.parts };
}
