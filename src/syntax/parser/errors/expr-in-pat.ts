// Suggestions for an expression written as a pattern, which need the statement around it.

import type { Diag, Edit } from '../../../diagnostics/diagnostic.ts';
import type { Span } from '../../../span/span.ts';
import type * as ast from '../../ast.ts';
import { exprPrecedence, Precedence } from '../../precedence.ts';
import { Visitor } from '../../visit.ts';
import type { Parser } from '../parser.ts';
import { after, before, guess, sketch, wrap } from './suggest.ts';

class Suggester extends Visitor {
  private arm: ast.Arm | undefined;
  private field: ast.PatField | undefined;

  constructor(
    private readonly p: Parser,
    private readonly stmt: ast.Stmt,
  ) {
    super();
  }

  override visitArm(arm: ast.Arm): void {
    this.arm = arm;
    super.visitArm(arm);
    this.arm = undefined;
  }

  override visitPatField(field: ast.PatField): void {
    this.field = field;
    super.visitPatField(field);
    this.field = undefined;
  }

  override visitPat(pat: ast.Pat): void {
    if (pat.kind === 'Err' || pat.kind === 'Expr') this.improve(pat.span, false);
    else if (pat.kind === 'Range') for (const bound of [pat.start, pat.end]) bound && this.improve(bound.span, true);
    else super.visitPat(pat);
  }

  private improve(span: Span, isBound: boolean): void {
    const { p } = this;
    const index = p.exprsInPatterns.findLastIndex((expr) => span.contains(expr.span));
    if (index < 0) return;
    const [expr] = p.exprsInPatterns.splice(index, 1);
    const diag = p.sess.dcx.steal('ExprInPat', expr.span);
    const text = p.snippet(span);
    if (!diag) return;
    if (text !== undefined && (this.stmt.kind !== 'Let' || this.stmt.local.elseBlock)) {
      if (this.arm && !isBound)
        this.suggestGuard(diag, this.arm, span, exprPrecedence(expr) <= Precedence.Compare ? `(${text})` : text);
      const { sourceMap } = p.sess;
      const line = sourceMap.extendPrevWhile(this.stmt.span, (char) => char !== '\n');
      const constant = `${sourceMap.indentationBefore(this.stmt.span)}const VAL: /* Type */ = ${text};\n`;
      sketch(diag, 'consider extracting the expression into a `const`', before(line, constant), [span, 'VAL']);
    }
    diag.emit();
  }

  private suggestGuard(diag: Diag, arm: ast.Arm, span: Span, text: string): void {
    const name = this.field?.ident.name ?? 'val';
    const binding: Edit = [this.field ? this.field.ident.span.to(span) : span, name];
    if (!arm.guard) {
      guess(
        diag,
        'consider moving the expression to a match arm guard',
        binding,
        after(arm.pat.span, ` if ${name} == ${text}`),
      );
      return;
    }
    const test = ` && ${name} == ${text}`;
    const edits =
      exprPrecedence(arm.guard) <= Precedence.LAnd
        ? wrap(arm.guard.span, '(', `)${test}`)
        : [after(arm.guard.span, test)];
    guess(diag, 'consider moving the expression to the match arm guard', binding, ...edits);
  }
}

export function suggestForExprsInPatterns(p: Parser, stmt: ast.Stmt): void {
  new Suggester(p, stmt).visitStmt(stmt);
}
