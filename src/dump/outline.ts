// The parts of a program that can be cut out of its text, for a tool that shrinks programs.

import type { Session } from '../options/session.ts';
import type { SourceFile } from '../span/source-map.ts';
import type { Span } from '../span/span.ts';
import type * as ast from '../syntax/ast.ts';
import { lexFile, parseModFile } from '../syntax/parse.ts';
import type { TokenStream } from '../syntax/token.ts';
import { type BoundContext, type ItemContext, Visitor } from '../syntax/visit.ts';
import { readInSomeEdition } from './read-text.ts';

/** Offsets into a text that has LF line ends and no byte-order mark. */
export interface TextRange {
  readonly start: number;
  readonly end: number;
}

export interface Outline {
  /** Items, attributes, statements and the members of lists, with their separators. Absent if the text does not parse. */
  readonly syntax: readonly TextRange[] | undefined;
  /** Each token tree, and each pair of neighbours within a group. */
  readonly tokenTrees: readonly TextRange[];
}

const rangeOf = (file: SourceFile, span: Span): TextRange => ({
  start: span.lo - file.start,
  end: span.hi - file.start,
});

class Parts extends Visitor {
  readonly ranges: TextRange[] = [];

  constructor(private readonly file: SourceFile) {
    super();
  }

  override visitAttribute(attr: ast.Attribute): void {
    this.add(attr);
  }

  override visitItem(item: ast.Item, context: ItemContext): void {
    this.add(item);
    super.visitItem(item, context);
  }

  override visitStmt(stmt: ast.Stmt): void {
    this.add(stmt);
    super.visitStmt(stmt);
  }

  override visitVariant(variant: ast.Variant): void {
    this.add(variant);
    super.visitVariant(variant);
  }

  override visitFieldDef(field: ast.FieldDef): void {
    this.add(field);
    super.visitFieldDef(field);
  }

  override visitParam(param: ast.Param): void {
    this.add(param);
    super.visitParam(param);
  }

  override visitGenericParam(param: ast.GenericParam): void {
    this.add({ span: param.ident.span.withHi((param.bounds.at(-1) ?? param.ident).span.hi) });
    super.visitGenericParam(param);
  }

  override visitWherePredicate(predicate: ast.WherePredicate): void {
    this.add(predicate);
    super.visitWherePredicate(predicate);
  }

  override visitParamBound(bound: ast.GenericBound, context: BoundContext): void {
    this.add(bound, /\s*\+ */y);
    super.visitParamBound(bound, context);
  }

  override visitArm(arm: ast.Arm): void {
    this.add(arm);
    super.visitArm(arm);
  }

  override visitExprField(field: ast.ExprField): void {
    this.add(field);
    super.visitExprField(field);
  }

  override visitExpr(expr: ast.Expr): void {
    if (expr.kind === 'Call' || expr.kind === 'MethodCall') for (const arg of expr.args) this.add(arg);
    super.visitExpr(expr);
  }

  private add({ span, attrs = [] }: { span: Span; attrs?: readonly ast.Attribute[] }, separator = /\s*, */y): void {
    const { start, end } = rangeOf(this.file, span.withLo(Math.min(span.lo, attrs[0]?.span.lo ?? span.lo)));
    separator.lastIndex = end;
    this.ranges.push({ start, end: separator.test(this.file.text) ? separator.lastIndex : end });
  }
}

function treesIn(file: SourceFile, stream: TokenStream): TextRange[] {
  return stream.flatMap((tree, index) => {
    const own = rangeOf(file, tree.span);
    const next = index % 2 === 0 ? stream[index + 1] : undefined;
    const pair = next ? [{ start: own.start, end: rangeOf(file, next.span).end }] : [];
    return [...pair, own, ...(tree.kind === 'Delimited' ? treesIn(file, tree.stream) : [])];
  });
}

function partsOf(sess: Session, file: SourceFile): TextRange[] | undefined {
  const module = parseModFile(sess, file);
  if (!module) return undefined;
  const parts = new Parts(file);
  parts.visitAttributes(module.attrs);
  for (const item of module.items) parts.visitItem(item, 'Free');
  return parts.ranges;
}

export function outline(text: string): Outline {
  return {
    syntax: readInSomeEdition(text, partsOf),
    tokenTrees: readInSomeEdition(text, (sess, file) => treesIn(file, lexFile(sess, file))) ?? [],
  };
}
