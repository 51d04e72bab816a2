// Prints expressions, statements and blocks, adding the parentheses that their structure needs.

import type { Ident } from '../../span/span.ts';
import type * as ast from '../ast.ts';
import { escapeDefault } from '../literal.ts';
import { exprPrecedence, isComparison, opPrecedence, Precedence, requiresSemiToBeStmt } from '../precedence.ts';
import {
  attrLines,
  COROUTINE_KEYWORDS,
  inlineAttrs,
  macroCallDoc,
  mutabilityDoc,
  qualifiedPathDoc,
  segmentDoc,
} from './common.ts';
import { box, braced, commaList, consistentBox, type Doc, INDENT, join, lineBreak, SPACE } from './layout.ts';
import type { Printers } from './printers.ts';
import { identToString, litToString } from './tokens.ts';
import { binderDoc, fnDeclDoc, tupleDoc } from './ty.ts';

const labelDoc = (label: Ident | undefined): Doc => label && [identToString(label), ':', SPACE];

export function exprDoc(pr: Printers, expr: ast.Expr): Doc {
  return [inlineAttrs(pr, expr.attrs), box(INDENT, exprContent(pr, expr))];
}

function parenthesized(pr: Printers, expr: ast.Expr, isNeeded: boolean): Doc {
  return isNeeded ? ['(', exprDoc(pr, expr), ')'] : exprDoc(pr, expr);
}

/** The operand of an operator that binds with `precedence`. */
function operand(pr: Printers, expr: ast.Expr, precedence: number): Doc {
  return parenthesized(pr, expr, exprPrecedence(expr) < precedence);
}

/** An operand that ends its expression, where one that starts with a keyword or a bar needs no parentheses. */
function lastOperand(pr: Printers, expr: ast.Expr, precedence: number): Doc {
  return exprPrecedence(expr) === Precedence.Jump ? exprDoc(pr, expr) : operand(pr, expr, precedence);
}

/** Whether a struct literal's brace would be taken for the block that follows a condition. */
function exposesStruct(expr: ast.Expr): boolean {
  if ('lhs' in expr) return exposesStruct(expr.lhs) || exposesStruct(expr.rhs);
  if (expr.kind === 'MethodCall') return exposesStruct(expr.receiver);
  return (
    expr.kind === 'Struct' ||
    (expr.kind !== 'Paren' && 'expr' in expr && expr.expr !== undefined && exposesStruct(expr.expr))
  );
}

const condition = (pr: Printers, expr: ast.Expr): Doc => [parenthesized(pr, expr, exposesStruct(expr)), SPACE];

function binaryDoc(pr: Printers, { op, lhs, rhs }: ast.ExprOf<'Binary'>): Doc {
  const precedence = opPrecedence(op);
  const opensGenerics = lhs.kind === 'Cast' && (op === '<' || op === '<<');
  const left = opensGenerics
    ? parenthesized(pr, lhs, true)
    : operand(pr, lhs, isComparison(op) ? precedence + 1 : precedence);
  return [left, SPACE, op, SPACE, lastOperand(pr, rhs, precedence + 1)];
}

function exprContent(pr: Printers, expr: ast.Expr): Doc {
  const all = (exprs: readonly ast.Expr[]): Doc[] => exprs.map((each) => exprDoc(pr, each));
  const receiver = (base: ast.Expr): Doc => operand(pr, base, Precedence.Unambiguous);
  const optional = (value: ast.Expr | undefined): Doc => value && [' ', exprDoc(pr, value)];
  switch (expr.kind) {
    case 'Lit':
      return litToString(expr.lit);
    case 'Path':
      return qualifiedPathDoc(pr, expr, true);
    case 'Array':
      return box(INDENT, '[', commaList(all(expr.elems)), ']');
    case 'Repeat':
      return box(INDENT, '[', exprDoc(pr, expr.elem), ';', SPACE, exprDoc(pr, expr.count.value), ']');
    case 'Tup':
      return tupleDoc(all(expr.elems));
    case 'Call':
      return [
        expr.callee.kind === 'Field' ? parenthesized(pr, expr.callee, true) : receiver(expr.callee),
        '(',
        commaList(all(expr.args)),
        ')',
      ];
    case 'MethodCall':
      return [receiver(expr.receiver), '.', segmentDoc(pr, expr.seg, true), '(', commaList(all(expr.args)), ')'];
    case 'Binary':
      return binaryDoc(pr, expr);
    case 'Unary':
      return [expr.op, lastOperand(pr, expr.expr, Precedence.Prefix)];
    case 'AddrOf': {
      const mutability =
        expr.borrowKind === 'Ref'
          ? mutabilityDoc(expr.mutbl)
          : [`${expr.borrowKind.toLowerCase()} `, mutabilityDoc(expr.mutbl, 'const ')];
      return ['&', mutability, lastOperand(pr, expr.expr, Precedence.Prefix)];
    }
    case 'Cast':
      return [operand(pr, expr.expr, Precedence.Cast), SPACE, 'as', SPACE, pr.ty(pr, expr.ty)];
    case 'Type':
      return ['builtin # type_ascribe(', commaList([exprDoc(pr, expr.expr), pr.ty(pr, expr.ty)]), ')'];
    case 'OffsetOf':
      return [
        'builtin # offset_of(',
        commaList([pr.ty(pr, expr.container), join(expr.fields.map(identToString), '.')]),
        ')',
      ];
    case 'Let':
      return ['let ', pr.pat(pr, expr.pat), SPACE, '=', SPACE, operand(pr, expr.expr, Precedence.LAnd + 1)];
    case 'Assign':
    case 'AssignOp':
      return [
        operand(pr, expr.lhs, Precedence.Range + 1),
        SPACE,
        expr.kind === 'Assign' ? '=' : `${expr.op}=`,
        SPACE,
        lastOperand(pr, expr.rhs, Precedence.Assign),
      ];
    case 'Field':
      return [receiver(expr.expr), '.', identToString(expr.ident)];
    case 'Index':
      return [receiver(expr.expr), '[', exprDoc(pr, expr.index), ']'];
    case 'Range':
      return [
        expr.start && operand(pr, expr.start, Precedence.LOr),
        expr.limits === 'Closed' ? '..=' : '..',
        expr.end && lastOperand(pr, expr.end, Precedence.LOr),
      ];
    case 'Break':
      return ['break', expr.label && ` ${identToString(expr.label)}`, optional(expr.expr)];
    case 'Continue':
      return ['continue', expr.label && ` ${identToString(expr.label)}`];
    case 'Yield':
      return expr.isPostfix && expr.expr ? [receiver(expr.expr), '.yield'] : ['yield', optional(expr.expr)];
    case 'Ret':
    case 'Yeet':
    case 'Become':
      return [{ Ret: 'return', Yeet: 'do yeet', Become: 'become' }[expr.kind], optional(expr.expr)];
    case 'Await':
    case 'Use':
    case 'Try':
      return [receiver(expr.expr), { Await: '.await', Use: '.use', Try: '?' }[expr.kind]];
    case 'Paren':
      return parenthesized(pr, expr.expr, true);
    case 'Struct':
      return structDoc(pr, expr);
    case 'MacCall':
      return macroCallDoc(pr, expr.mac);
    case 'FormatArgs':
      return [
        'format_args!(',
        commaList([`"${expr.template.map(formatPieceToString).join('')}"`, ...all(expr.args.map((arg) => arg.expr))]),
        ')',
      ];
    case 'IncludedBytes':
      return `b"${[...expr.bytes].map((byte) => `\\x${byte.toString(16).padStart(2, '0')}`).join('')}"`;
    case 'Underscore':
      return '_';
    case 'Err':
      return '(/*ERROR*/)';
    default:
      return blockLikeDoc(pr, expr);
  }
}

type BlockLike = ast.ExprOf<
  'If' | 'While' | 'ForLoop' | 'Loop' | 'Match' | 'Closure' | 'Block' | 'Gen' | 'TryBlock' | 'ConstBlock'
>;

function blockLikeDoc(pr: Printers, expr: BlockLike): Doc {
  const withBlock = (head: Doc, block: ast.Block): Doc => blockDoc(pr, head, block, expr.attrs, 0);
  switch (expr.kind) {
    case 'If':
      return [
        withBlock(['if ', condition(pr, expr.cond)], expr.thenBlock),
        expr.elseExpr && [' else ', exprContent(pr, expr.elseExpr)],
      ];
    case 'While':
      return withBlock([labelDoc(expr.label), 'while ', condition(pr, expr.cond)], expr.body);
    case 'ForLoop':
      return withBlock(
        [
          labelDoc(expr.label),
          expr.isAwait ? 'for await ' : 'for ',
          pr.pat(pr, expr.pat),
          SPACE,
          'in',
          SPACE,
          condition(pr, expr.iter),
        ],
        expr.body,
      );
    case 'Loop':
      return withBlock([labelDoc(expr.label), 'loop '], expr.body);
    case 'Block':
      return withBlock(labelDoc(expr.label), expr.block);
    case 'Gen':
      return withBlock([COROUTINE_KEYWORDS[expr.genKind], captureDoc(expr.captureClause)], expr.block);
    case 'TryBlock':
      return withBlock('try ', expr.block);
    case 'ConstBlock':
      return ['const ', exprContent(pr, expr.value.value)];
    case 'Match': {
      const head = expr.isPostfix
        ? [operand(pr, expr.scrutinee, Precedence.Unambiguous), '.match ']
        : ['match ', condition(pr, expr.scrutinee)];
      return braced(
        head,
        expr.arms.map((arm) => armDoc(pr, arm)),
        0,
      );
    }
    case 'Closure': {
      const { binder, constness, isStatic, coroutineKind } = expr;
      const keywords = [
        constness && 'const ',
        isStatic && 'static ',
        coroutineKind && COROUTINE_KEYWORDS[coroutineKind.kind],
        captureDoc(expr.captureClause),
      ];
      return [
        binder && (binderDoc(pr, binder.genericParams) || 'for<> '),
        keywords,
        fnDeclDoc(pr, expr.decl, '||'),
        SPACE,
        exprDoc(pr, expr.body),
      ];
    }
  }
}

const captureDoc = (capture: ast.CaptureBy | undefined): Doc =>
  capture && (capture.kind === 'Value' ? 'move ' : 'use ');

function armDoc(pr: Printers, { attrs, pat, guard, body }: ast.Arm): Doc {
  const head = [attrLines(pr, attrs), pr.pat(pr, pat), guard && [SPACE, 'if', SPACE, exprDoc(pr, guard)]];
  if (!body) return [SPACE, box(INDENT, head, ',')];
  if (body.kind === 'Block')
    return [
      SPACE,
      blockDoc(pr, [head, SPACE, '=>', SPACE, labelDoc(body.label)], body.block, []),
      body.block.rules === 'Unsafe' && ',',
    ];
  return [SPACE, consistentBox(INDENT, box(0, head, SPACE, '=>'), SPACE, exprDoc(pr, body), ',')];
}

function structDoc(pr: Printers, expr: ast.ExprOf<'Struct'>): Doc {
  const { rest } = expr;
  const fields: Doc[] = expr.fields.map((field) => [
    inlineAttrs(pr, field.attrs),
    !field.isShorthand && `${identToString(field.ident)}: `,
    exprDoc(pr, field.expr),
  ]);
  if (rest && rest.kind !== 'NoneWithError') fields.push(['..', rest.kind === 'Base' && exprDoc(pr, rest.expr)]);
  const content = consistentBox(0, SPACE, join(fields, [',', SPACE]), lineBreak(1, -INDENT, rest ? '' : ','));
  return [qualifiedPathDoc(pr, expr, true), ' {', fields.length > 0 && content, '}'];
}

function formatPieceToString(piece: ast.FormatArgsPiece): string {
  if (piece.kind === 'Literal') return escapeDefault(piece.text).replace(/[{}]/g, '$&$&');
  const count = (value: ast.FormatCount | undefined, prefix: string): string =>
    value ? `${prefix}${value.value}${value.kind === 'Argument' ? '$' : ''}` : '';
  const spec =
    piece.flags + count(piece.width, '') + count(piece.precision, '.') + (FORMAT_TYPES.get(piece.formatTrait) ?? '');
  return `{${piece.argument}${spec && `:${spec}`}}`;
}

const FORMAT_TYPES = new Map(
  Object.entries({
    Debug: '?',
    LowerExp: 'e',
    UpperExp: 'E',
    Octal: 'o',
    Pointer: 'p',
    Binary: 'b',
    LowerHex: 'x',
    UpperHex: 'X',
  }),
);

function stmtDoc(pr: Printers, stmt: ast.Stmt, isLast: boolean): Doc {
  switch (stmt.kind) {
    case 'Let': {
      const { attrs, superSpan, pat, ty, init, elseBlock } = stmt.local;
      const declaration = box(INDENT, pr.pat(pr, pat), ty && [':', SPACE, pr.ty(pr, ty)]);
      const value = [init && [' =', SPACE, exprDoc(pr, init)], elseBlock && blockDoc(pr, ' else ', elseBlock, [])];
      return [attrLines(pr, attrs), SPACE, box(INDENT, superSpan && 'super ', 'let ', declaration, value, ';')];
    }
    case 'Item':
      return pr.item(pr, stmt.item);
    case 'Expr':
    case 'Semi': {
      const hasSemi = stmt.kind === 'Semi' || (!isLast && requiresSemiToBeStmt(stmt.expr));
      return [SPACE, attrLines(pr, stmt.expr.attrs), box(INDENT, exprContent(pr, stmt.expr)), hasSemi && ';'];
    }
    case 'Empty':
      return [SPACE, ';'];
    case 'MacCall':
      return [SPACE, attrLines(pr, stmt.attrs), macroCallDoc(pr, stmt.mac), stmt.style === 'Semicolon' && ';'];
  }
}

/** The inner ones of `attrs` go inside. */
export function blockDoc(
  pr: Printers,
  head: Doc,
  { stmts, rules }: ast.Block,
  attrs: readonly ast.Attribute[],
  indent = INDENT,
): Doc {
  const content = [
    ...attrLines(pr, attrs, 'Inner'),
    ...stmts.map((stmt, index) => stmtDoc(pr, stmt, index === stmts.length - 1)),
  ];
  return braced([head, rules !== 'Default' && 'unsafe '], content, indent);
}
