// Lowers patterns.

import type { Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import { checkedLitValue } from '../../syntax/checked-literal.ts';
import type * as hir from '../hir.ts';
import { singlePath } from './build.ts';
import { IN_PATH, type LoweringCtxt } from './context.ts';
import { reportBoundRestInTuple, reportExprInPattern, reportExtraRest, reportMisplacedRest } from './errors/bodies.ts';
import { lowerQPath } from './paths.ts';

export function lowerPat(lcx: LoweringCtxt, pat: ast.Pat): hir.Pat {
  const { span, id } = pat;
  switch (pat.kind) {
    case 'Missing':
    case 'Wild':
      return lcx.pat(span, { kind: 'Wild' });
    case 'Never':
      return lcx.pat(span, { kind: 'Never' });
    case 'Ident':
      return lowerIdentPat(lcx, pat, () => pat.sub && lowerPat(lcx, pat.sub));
    case 'Expr':
      return lowerPatExpr(lcx, pat.expr, false, span);
    case 'Path':
      return lcx.withTraits(id, lcx.pat(span, { kind: 'Path', qpath: lowerQPath(lcx, id, pat, 'Optional', IN_PATH) }));
    case 'TupleStruct': {
      const qpath = lowerQPath(lcx, id, pat, 'Optional', IN_PATH);
      return lcx.withTraits(
        id,
        lcx.pat(span, { kind: 'TupleStruct', qpath, ...lowerTupleElems(lcx, pat.elems, 'tuple struct') }),
      );
    }
    case 'Struct': {
      const qpath = lowerQPath(lcx, id, pat, 'Optional', IN_PATH);
      const fields = pat.fields.map(({ attrs, ident, isShorthand, ...field }) =>
        lcx.node('PatField', field.span, { attrs, ident, pat: lowerPat(lcx, field.pat), isShorthand }),
      );
      return lcx.pat(span, {
        kind: 'Struct',
        qpath,
        fields,
        restSpan: pat.rest && (pat.rest.kind === 'Rest' ? pat.rest.span : span.shrinkToHi()),
      });
    }
    case 'Or':
      return lcx.pat(span, { kind: 'Or', pats: pat.alternatives.map((each) => lowerPat(lcx, each)) });
    case 'Tuple':
      return lcx.pat(span, { kind: 'Tuple', ...lowerTupleElems(lcx, pat.elems, 'tuple') });
    case 'Box':
      return lcx.pat(span, { kind: 'Box', pat: lowerPat(lcx, pat.pat) });
    case 'Ref':
      return lcx.pat(span, { kind: 'Ref', pat: lowerPat(lcx, pat.pat), mutbl: pat.mutbl });
    case 'Range': {
      const [lo, hi] = [pat.start, pat.end].map((end) => end && lowerPatExpr(lcx, end, true, end.span));
      return lcx.pat(span, { kind: 'Range', lo, hi, inclusive: pat.limits !== '..' && hi !== undefined });
    }
    case 'Slice':
      return lowerSlicePat(lcx, pat);
    case 'Rest':
      reportMisplacedRest(lcx, span);
      return lcx.pat(span, { kind: 'Wild' });
    case 'Paren':
      return lowerPat(lcx, pat.pat);
    case 'Guard':
      lcx.rejectUnmodelled('guard_patterns', span, 'guard patterns');
      return lowerPat(lcx, pat.pat);
    case 'Deref':
      lcx.rejectUnmodelled('deref_patterns', span, 'deref patterns');
      return lcx.pat(span, { kind: 'Err' });
    default:
      return lcx.pat(span, { kind: 'Err' });
  }
}

function lowerIdentPat(
  lcx: LoweringCtxt,
  { id, span, ident, mode }: ast.PatOf<'Ident'>,
  lowerSub: () => hir.Pat | undefined,
): hir.Pat {
  const res = lcx.resolutions.partialResMap.get(id)?.baseRes;
  if (res && res.kind !== 'Local') return lcx.pat(span, { kind: 'Path', qpath: singlePath(lcx, ident, res) });
  const first = res?.id ?? id;
  const canonical = first === id ? undefined : lcx.bindings.get(first);
  const binding = lcx.pat(span, {
    kind: 'Binding',
    byRef: mode.byRef,
    mutbl: mode.mutbl,
    ident,
    sub: lowerSub(),
    canonical,
  });
  if (!canonical) lcx.bindings.set(first, binding as hir.PatOf<'Binding'>);
  return binding;
}

function lowerPatExpr(lcx: LoweringCtxt, expr: ast.Expr, allowsPath: boolean, span: Span): hir.Pat {
  const negated = expr.kind === 'Unary' && expr.op === '-';
  const operand = negated ? expr.expr : expr;
  if (operand.kind === 'Lit')
    return lcx.pat(span, { kind: 'Lit', lit: checkedLitValue(lcx.sess, operand.lit, operand.span), negated });
  if (expr.kind === 'IncludedBytes')
    return lcx.pat(span, { kind: 'Lit', lit: { kind: 'ByteStr', value: expr.bytes }, negated });
  if (expr.kind === 'Path' && allowsPath) {
    return lcx.withTraits(
      expr.id,
      lcx.pat(span, { kind: 'Path', qpath: lowerQPath(lcx, expr.id, expr, 'Optional', IN_PATH) }),
    );
  }
  if (expr.kind !== 'Err')
    reportExprInPattern(lcx, expr, expr.kind === 'Path' || expr.kind === 'Call' || expr.kind === 'Tup');
  return lcx.pat(span, { kind: 'Err' });
}

const isBoundRest = (pat: ast.Pat): pat is ast.PatOf<'Ident'> & { sub: ast.Pat } =>
  pat.kind === 'Ident' && pat.sub?.kind === 'Rest';

function lowerTupleElems(
  lcx: LoweringCtxt,
  elems: readonly ast.Pat[],
  what: string,
): { pats: hir.Pat[]; dotDotPos: number | undefined } {
  const pats: hir.Pat[] = [];
  let dotDotPos: number | undefined;
  for (const elem of elems) {
    if (elem.kind !== 'Rest') {
      if (dotDotPos === undefined && isBoundRest(elem)) reportBoundRestInTuple(lcx, elem.span, elem.ident, what);
      pats.push(lowerPat(lcx, elem));
    } else if (dotDotPos === undefined) dotDotPos = pats.length;
    else reportExtraRest(lcx, elem.span, elems[dotDotPos].span, what);
  }
  return { pats, dotDotPos };
}

function lowerSlicePat(lcx: LoweringCtxt, { span, elems }: ast.PatOf<'Slice'>): hir.Pat {
  const before: hir.Pat[] = [];
  const after: hir.Pat[] = [];
  let slice: hir.Pat | undefined;
  let restSpan: Span | undefined;
  for (const elem of elems) {
    const rest = isBoundRest(elem) ? elem.sub : elem;
    if (rest.kind !== 'Rest') {
      (slice ? after : before).push(lowerPat(lcx, elem));
      continue;
    }
    const wild = lcx.pat(rest.span, { kind: 'Wild' });
    const lowered = elem.kind === 'Ident' ? lowerIdentPat(lcx, elem, () => wild) : wild;
    if (restSpan) {
      if (lowered !== wild) after.push(lowered);
      reportExtraRest(lcx, rest.span, restSpan, 'slice');
    } else [slice, restSpan] = [lowered, rest.span];
  }
  return lcx.pat(span, { kind: 'Slice', before, slice, after });
}
