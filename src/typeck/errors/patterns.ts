// Patterns that do not fit the type that they match.

import type { Diag, Edit } from '../../diagnostics/diagnostic.ts';
import { counted, wrap } from '../../diagnostics/wording.ts';
import type * as hir from '../../hir/hir.ts';
import { isRangeLiteral } from '../../hir/inspect/exprs.ts';
import { ancestors, asExpr } from '../../hir/inspect/nodes.ts';
import { qpathSegment, qpathSpan } from '../../hir/inspect/paths.ts';
import type { Binding } from '../../hir/inspect/patterns.ts';
import { articleFor, describeDef, resDef } from '../../resolve/res.ts';
import { present } from '../../span/bug.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { declaredFieldTy, variantOf } from '../../types/adt.ts';
import { boxedTy, elementTy, isDiagnosticAdt, peelRefs } from '../../types/classify.ts';
import { referencesError } from '../../types/fold.ts';
import type { Ty } from '../../types/ty.ts';
import type { FnCtxt } from '../context.ts';
import type { PatCtxt } from '../pat/context.ts';
import { patch } from './wording.ts';

export function explainInconsistentBinding(fcx: FnCtxt, diag: Diag, pat: Binding, firstTy: Ty, ty: Ty): void {
  const first = present(pat.canonical, 'first alternative');
  const [expected, found] = fcx.resolve([firstTy, ty]);
  diag.label(first.span, `first introduced with type \`${fcx.show(expected)}\` here`);
  const inArm = [...ancestors(pat)].some((node) => asExpr(node, 'Match')?.source === 'Normal');
  diag.note(`${inArm ? 'in the same arm, ' : ''}a binding must have the same type in all alternatives`);
  if (expected.kind === 'Ref' && !pat.byRef && fcx.canEq(expected.pointee, found))
    patch(diag, 'consider adding `ref`', [[pat.span.shrinkToLo(), 'ref ']]);
  else if (found.kind === 'Ref' && pat.byRef === 'Not' && fcx.canEq(expected, found.pointee)) {
    patch(diag, 'consider removing `ref`', [[pat.span.withHi(pat.span.lo + 'ref '.length), '']]);
  }
}

export function explainConstantPattern(fcx: FnCtxt, diag: Diag, pat: hir.PatOf<'Path'>, res: hir.Res, ty: Ty): void {
  const def = resDef(res);
  if (!def?.isLocal) return;
  const what = describeDef(def);
  diag.label(fcx.tcx.defSpan(def.kind === 'Ctor' ? present(def.parent, 'parent') : def), `${what} defined here`);
  if (pat.qpath.kind === 'Resolved' && pat.qpath.path.segments.length !== 1) return;
  const { name, span } = qpathSegment(pat.qpath).ident;
  diag.label(pat.span, `\`${name}\` is interpreted as ${articleFor(what)} ${what}, not a new binding`);
  const fresh = `other_${name.toLowerCase()}`;
  if (pat.parent?.node === 'PatField')
    patch(
      diag,
      'bind the struct field to a different name instead',
      [[span.shrinkToHi(), `: ${fresh}`]],
      'HasPlaceholders',
    );
  else if (ty.kind === 'Adt' && fcx.tcx.langItemName(ty.def)?.startsWith('Range')) {
    const value = fcx.tcx.hir.bodyOf(def)?.value;
    const range = value && isRangeLiteral(value) && fcx.snippet(value.span);
    if (range) patch(diag, 'you may want to move the range into the match block', [[span, range]], 'MachineApplicable');
    else
      diag.note(
        'constants only support matching by type, if you meant to match against a range of values, consider using a range pattern like `min ..= max` in the match block',
      );
  } else diag.suggest(span, 'introduce a new binding instead', fresh, 'HasPlaceholders');
}

export function suggestRemovingReferencePattern(diag: Diag, pat: hir.PatOf<'Ref'>): void {
  const { parent, pat: inner } = pat;
  const ampersand = pat.mutbl === 'Mut' ? '&mut ' : '&';
  const removal: Edit = [pat.span.until(inner.span), ''];
  const closing: Edit[] = inner.span.hi < pat.span.hi ? [[pat.span.withLo(inner.span.hi), '']] : [];
  if (inner.kind !== 'Binding' || !parent) return;
  const { name } = inner.ident;
  const role =
    parent.node === 'Param'
      ? 'parameter'
      : parent.node === 'LetStmt'
        ? 'variable'
        : parent.node === 'Arm'
          ? 'binding'
          : undefined;
  const mutableRole =
    pat.mutbl === 'Mut'
      ? (role ?? (parent.node === 'Pat' && parent.kind === 'Ref' ? undefined : 'binding'))
      : undefined;
  const declare = `to declare a mutable ${mutableRole} use`;
  if (parent.node === 'Param' && !parent.tySpan.equals(pat.span) && !inner.byRef) {
    const edits: Edit[] = [removal, ...closing, [parent.tySpan.shrinkToLo(), ampersand]];
    patch(
      diag,
      `to take parameter \`${name}\` by reference, move \`${ampersand.trim()}\` to the type`,
      edits,
      'MachineApplicable',
    );
  } else if (parent.node === 'LetStmt' && mutableRole) {
    diag.suggest(pat.span, declare, `mut ${name}`, 'MachineApplicable');
    return;
  } else if (parent.node !== 'LetStmt' && parent.node !== 'PatField') {
    patch(diag, `consider removing \`${ampersand.trim()}\` from the pattern`, [removal, ...closing]);
  }
  if (mutableRole) diag.note(`${declare}: \`mut ${name}\``, pat.span);
}

export function reportRangePatternType(
  fcx: FnCtxt,
  span: Span,
  ends: readonly { span: Span; ty: Ty }[],
  isFine: (ty: Ty) => boolean,
): void {
  if (referencesError(ends.map(({ ty }) => ty))) return;
  const bad = ends.filter(({ ty }) => !isFine(ty));
  const diag = fcx.error(
    bad.length === 1 ? bad[0].span : span,
    'only `char` and numeric types are allowed in range patterns',
    'E0029',
  );
  for (const end of [...bad, ...ends.filter((each) => !bad.includes(each))]) {
    diag.label(
      end.span,
      `this is of type \`${fcx.show(end.ty)}\`${bad.includes(end) ? ' but it should be `char` or numeric' : ''}`,
    );
  }
  diag.emit();
}

export function reportNotASlice({ fcx, span, scrutinee, rootTy }: PatCtxt, pat: hir.Pat, ty: Ty): void {
  const { tcx } = fcx;
  const shown = fcx.show(ty);
  const diag = fcx.error(pat.span, `expected an array or slice, found \`${shown}\``, 'E0529');
  diag.label(pat.span, `pattern cannot match with input type \`${shown}\``);
  const root = fcx.resolve(rootTy);
  const isSliceable = (each: Ty): boolean =>
    elementTy(boxedTy(tcx, each) ?? peelRefs(each)) !== undefined || isDiagnosticAdt(tcx, peelRefs(each), 'Vec');
  if (span && scrutinee && isSliceable(ty)) {
    if ((['Option', 'Result'] as const).some((name) => isDiagnosticAdt(tcx, peelRefs(root), name)))
      patch(diag, 'consider using `as_deref` here', [[span.shrinkToHi(), '.as_deref()']]);
    else if (isSliceable(root) && peelRefs(root) === peelRefs(ty) && pat.parent?.node !== 'PatField')
      patch(diag, 'consider slicing here', [[span.shrinkToHi(), '[..]']], 'MachineApplicable');
  }
  diag.emit();
}

export function reportFieldCount(
  fcx: FnCtxt,
  pat: hir.PatOf<'TupleStruct'>,
  ctor: DefId,
  expected: Ty,
  typesAgree: boolean,
): void {
  const { tcx } = fcx;
  const { pats, span } = pat;
  const { fields, def } = variantOf(tcx, ctor);
  const what = describeDef(ctor);
  const [has, wanted] = [counted(pats.length, 'field'), counted(fields.length, 'field')];
  const spans = pats.length > 0 ? pats.map((sub) => sub.span) : [span];
  const diag = fcx.error(spans, `this pattern has ${has}, but the corresponding ${what} has ${wanted}`, 'E0023');
  diag.label(spans[spans.length - 1], `expected ${wanted}, found ${pats.length}`);
  const path = qpathSpan(pat.qpath);
  if (tcx.sourceMap.isMultiline(path.between(spans[spans.length - 1]))) diag.label(path, '');
  const fieldSpans =
    fields.length > 0 ? fields.map((field) => field.def.identSpan ?? field.def.span) : [tcx.defSpan(def)];
  const last = fieldSpans[fieldSpans.length - 1];
  if (def.identSpan && tcx.sourceMap.isMultiline(def.identSpan.between(last)))
    diag.label(def.identSpan, `${what} defined here`);
  for (const each of fieldSpans) diag.label(each, each === last ? `${what} has ${wanted}` : '');

  const matched = fcx.resolve(expected);
  const only =
    typesAgree && fields.length === 1 && matched.kind === 'Adt'
      ? declaredFieldTy(tcx, fields[0], matched.args)
      : undefined;
  if (only?.kind === 'Tuple' && only.elements.length === pats.length) {
    const edits: Edit[] =
      pats.length === 0 ? wrap(span.withLo(path.hi), '(', ')') : wrap(spans[0].to(spans[spans.length - 1]), '(', ')');
    patch(diag, 'missing parentheses', edits, 'MachineApplicable');
  } else if (fields.length > pats.length) suggestIgnoringFields(diag, pat, fields.length - pats.length);
  diag.emit();
}

function suggestIgnoringFields(diag: Diag, { pats, span }: hir.PatOf<'TupleStruct'>, missing: number): void {
  const end = pats.at(-1)?.span.shrinkToHi() ?? span.withHi(span.hi - 1).shrinkToHi();
  patch(diag, 'use `_` to explicitly ignore each field', [
    [end, (pats.length > 0 ? ', ' : '') + Array(missing).fill('_').join(', ')],
  ]);
  const kept = pats.findLastIndex(({ kind }) => kind !== 'Wild') + 1;
  const wildcards = kept < pats.length ? pats[kept].span.to(end) : end;
  if (missing === 1 && kept > 0) return;
  if (kept === 0) patch(diag, 'use `..` to ignore all fields', [[wildcards, '..']]);
  else patch(diag, 'use `..` to ignore the rest of the fields', [[wildcards, kept < pats.length ? '..' : ', ..']]);
}

export function reportFieldBoundTwice(fcx: FnCtxt, { ident: { name }, span }: hir.PatField, earlier: Span): void {
  fcx
    .error(span, `field \`${name}\` bound multiple times in the pattern`, 'E0025')
    .label(span, `multiple uses of \`${name}\` in pattern`)
    .label(earlier, `first use of \`${name}\``)
    .emit();
}

/** The `&` or `&mut`, unless a macro hides where it ends. */
function referencePrefix({ span, pat }: hir.PatOf<'Ref'>): Span | undefined {
  const inner = pat.span.findAncestorInside(span);
  return inner && span.until(inner);
}

export function reportInheritedMismatch(fcx: FnCtxt, pat: hir.PatOf<'Ref'>): void {
  const prefix = referencePrefix(pat);
  const diag = fcx
    .error(prefix ?? pat.span, 'mismatched types', 'E0308')
    .note('cannot match inherited `&` with `&mut` pattern');
  if (prefix) diag.suggest(prefix, 'replace this `&mut` pattern with `&`', '&', 'MachineApplicable', 'verbose');
  diag.emit();
}

export function reportMutableInsideShared(fcx: FnCtxt, binding: hir.PatOf<'Binding'>, shared: hir.PatOf<'Ref'>): void {
  const diag = fcx.error(binding.ident.span, 'cannot borrow as mutable inside an `&` pattern', 'E0596');
  const prefix = referencePrefix(shared);
  if (prefix) diag.suggest(prefix, 'replace this `&` with `&mut`', '&mut ', 'MachineApplicable');
  diag.emit();
}
