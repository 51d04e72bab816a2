// Casts that are not allowed, and those that are not needed.

import type { Diag, Edit } from '../../diagnostics/diagnostic.ts';
import { pluralOf, quoted, serialList, wrap } from '../../diagnostics/wording.ts';
import { needsParensAsReceiver } from '../../hir/inspect/exprs.ts';
import { derefChain } from '../../traits/autoderef.ts';
import { boxedTy, isEnum, isFn, isIntegral, isNumeric, peelRefs } from '../../types/classify.ts';
import { mkRef, RE_ERASED, TYPES } from '../../types/make.ts';
import { defPathStr } from '../../types/print.ts';
import type { DynamicTy, Ty } from '../../types/ty.ts';
import type { Cast, CastError } from '../cast.ts';
import { mayCoerce } from '../coerce.ts';
import type { FnCtxt } from '../context.ts';
import { addedAutoTraits, pointerKind } from '../pointers.ts';
import { noteCapturingClosure } from './mismatch/wrappers.ts';
import { patch, prefixEdits } from './wording.ts';

const THROUGH: Partial<Record<CastError, string>> = {
  NeedViaPtr: 'a raw pointer',
  NeedViaThinPtr: 'a thin pointer',
  NeedViaInt: 'an integer',
};

export function reportCast(fcx: FnCtxt, cast: Cast, error: CastError): void {
  const diag = castError(fcx, cast, error);
  if (cast.to === TYPES.bool && error !== 'ToBool') suggestIsEmpty(fcx, diag, cast);
  diag.emit();
}

function castError(fcx: FnCtxt, cast: Cast, error: CastError): Diag {
  const { expr } = cast;
  const { span } = expr;
  const [from, to] = [quoted(fcx.show(cast.from)), quoted(fcx.show(cast.to))];
  const invalid = (): Diag => fcx.error(span, `casting ${from} as ${to} is invalid`, 'E0606');
  switch (error) {
    case 'NonScalar':
      return explainNonPrimitive(fcx, fcx.error(span, `non-primitive cast: ${from} as ${to}`, 'E0605'), cast);
    case 'ToBool': {
      const diag = fcx.error(span, `cannot cast ${from} as \`bool\``, 'E0054');
      if (!isNumeric(cast.from)) return diag.label(span, 'unsupported cast');
      return diag.suggest(
        span.withLo(expr.expr.span.hi),
        'compare with zero instead',
        ' != 0',
        'MachineApplicable',
        'verbose',
      );
    }
    case 'ToChar':
      return explainCastToChar(
        fcx.error(span, `only \`u8\` can be cast as \`char\`, not ${from}`, 'E0604').label(span, 'invalid cast'),
        cast,
      );
    case 'NeedDeref': {
      const operand = expr.expr;
      const diag = invalid();
      if (operand.kind === 'AddrOf')
        patch(diag, 'remove the unneeded borrow', [[operand.span.until(operand.expr.span), '']], 'MachineApplicable');
      else patch(diag, 'dereference the expression', [[operand.span.shrinkToLo(), '*']], 'MachineApplicable');
      return diag;
    }
    case 'DifferingKinds':
      return invalid().note(describeMetadata(fcx, cast));
    case 'ThinToWide':
      return fcx.error(span, `cannot cast thin pointer ${from} to wide pointer ${to}`, 'E0607');
    case 'IntToWide':
      return intToWideError(fcx, cast);
    case 'UnknownSourceKind':
    case 'UnknownTargetKind': {
      const isTarget = error === 'UnknownTargetKind';
      const at = isTarget ? expr.ty.span : span;
      const diag = fcx.error(at, `cannot cast ${isTarget ? 'to' : 'from'} a pointer of an unknown kind`, 'E0641');
      const why = 'the type information given here is insufficient to check whether the pointer cast is valid';
      return isTarget ? diag.label(at, 'needs more type information').note(why) : diag.label(at, why);
    }
    case 'ForeignNonExhaustive':
      return invalid().note("cannot cast an enum with a non-exhaustive variant when it's defined in another crate");
    case 'EnumWithDrop':
      return fcx.error(span, `cannot cast enum ${from} into integer ${to} because it implements \`Drop\``);
    case 'AddsAutoTraits':
      return addedAutoTraitsError(fcx, cast);
    default: {
      const isHelpful = error === 'NeedViaInt' || (THROUGH[error] && isIntegral(cast.to));
      return isHelpful ? invalid().help(`cast through ${THROUGH[error]} first`) : invalid();
    }
  }
}

const isObject = (kind: ReturnType<typeof pointerKind>): kind is DynamicTy =>
  typeof kind === 'object' && kind.kind === 'Dynamic';

const kindsOf = (fcx: FnCtxt, { from, to }: Cast) =>
  [from, to].map((ty) => (ty.kind === 'RawPtr' ? pointerKind(fcx, ty.pointee) : undefined));

function describeMetadata(fcx: FnCtxt, cast: Cast): string {
  const kinds = kindsOf(fcx, cast);
  if (kinds.every(isObject)) return 'the trait objects may have different vtables';
  return `the pointers ${kinds.every((kind) => kind === 'Length' || isObject(kind)) ? '' : 'may '}have different metadata`;
}

function addedAutoTraitsError(fcx: FnCtxt, cast: Cast): Diag {
  const { span } = cast.expr;
  const [source, target] = kindsOf(fcx, cast);
  const added = isObject(source) && isObject(target) ? addedAutoTraits(fcx.tcx, source, target) : [];
  const names = added.map((def) => quoted(defPathStr(fcx.tcx, def))).sort();
  return fcx
    .error(
      span,
      `cannot add auto ${pluralOf(names.length, 'trait')} ${serialList(names)} to dyn bound via pointer cast`,
      'E0804',
    )
    .label(span, 'unsupported cast')
    .note('this could allow UB elsewhere')
    .help("use `transmute` if you're sure this is sound");
}

function intToWideError(fcx: FnCtxt, { expr, from, to }: Cast): Diag {
  const kind = to.kind === 'RawPtr' ? pointerKind(fcx, to.pointee) : undefined;
  const metadata =
    kind === 'Length' ? 'a length' : typeof kind === 'object' && kind.kind === 'Dynamic' ? 'a vtable' : undefined;
  const message = `cannot cast \`${fcx.show(from)}\` to a pointer that ${metadata ? 'is' : 'may be'} wide`;
  const diag = fcx.error(expr.ty.span, message, 'E0606');
  diag.label(
    expr.ty.span,
    `creating a \`${fcx.show(to)}\` requires both an address and ${metadata ?? 'type-specific metadata'}`,
  );
  if (typeof kind === 'object' && kind.kind === 'Param')
    diag.note(`the type parameter \`${kind.name}\` is not known to be \`Sized\`, so this pointer may be wide`);
  return fcx.tcx.sess.isNightly
    ? diag.label(
        expr.expr.span.findAncestorInside(expr.span) ?? expr.expr.span,
        'consider casting this expression to `*const ()`, then using `core::ptr::from_raw_parts`',
      )
    : diag;
}

function explainCastToChar(diag: Diag, { expr, from }: Cast): Diag {
  if (from === TYPES.u32) {
    const edits: Edit[] = [
      [expr.expr.span.shrinkToLo(), 'char::from_u32('],
      [expr.span.withLo(expr.expr.span.hi), ')'],
    ];
    patch(diag, 'consider using `char::from_u32` instead', edits, 'MachineApplicable');
  } else if (from === TYPES.i8) diag.help('consider casting from `u8` instead', expr.span);
  else if (isNumeric(from)) diag.help('consider using `char::from_u32` instead (via a `u32`)', expr.span);
  return diag;
}

function explainNonPrimitive(fcx: FnCtxt, diag: Diag, cast: Cast): Diag {
  const { expr, to } = cast;
  const operand = expr.expr;
  if (operand.kind === 'AddrOf' && operand.span.lo === expr.span.lo && !fcx.snippet(operand.span)?.startsWith('('))
    diag.note(`casting reference expression \`${fcx.snippet(operand.span)}\` because \`&\` binds tighter than \`as\``);
  noteCapturingClosure(fcx, diag, { expr: operand, found: cast.from, expected: to });
  if (isFn(to) || explainBorrowing(fcx, diag, cast)) return diag.label(expr.span, 'invalid cast');
  suggestFrom(fcx, diag, cast);
  if (!isEnum(cast.from) || !isNumeric(to))
    return diag.label(
      expr.span,
      'an `as` expression can only be used to convert between primitive types or to coerce to a specific trait object',
    );
  return diag
    .label(
      expr.span,
      'an `as` expression can be used to convert enum types to numeric types only if the enum type is unit-only or field-less',
    )
    .note('see https://doc.rust-lang.org/reference/items/enumerations.html#casting for more information');
}

/** Whether a borrow, or a mutable one, is all that the cast lacks. */
function explainBorrowing(fcx: FnCtxt, diag: Diag, { expr, from, to }: Cast): boolean {
  if (to.kind !== 'Ref' && to.kind !== 'RawPtr') return false;
  const fits = (pointee: Ty): boolean => mayCoerce(fcx, mkRef(RE_ERASED, pointee, to.mutable), to);
  if (to.kind === 'Ref' && to.mutable && from.kind === 'Ref' && !from.mutable && fits(from.pointee)) {
    diag
      .note('this reference is immutable', expr.expr.span)
      .note('trying to cast to a mutable reference type', expr.ty.span);
    return true;
  }
  const pointee = to.kind === 'Ref' && from.kind === 'RawPtr' && fits(from.pointee) ? from.pointee : undefined;
  if (!pointee && !fits(from)) return false;
  const edits = prefixEdits(expr.expr, `${to.mutable ? '&mut ' : '&'}${pointee ? '*' : ''}`);
  if (pointee === to.pointee) edits.push([expr.span.withLo(expr.expr.span.hi), '']);
  return patch(diag, 'consider borrowing the value', edits, 'MachineApplicable');
}

function suggestFrom(fcx: FnCtxt, diag: Diag, { expr: { span, expr: operand, ty }, from, to }: Cast): void {
  const target = fcx.snippet(ty.span);
  if (!target || !fcx.implements(fcx.tcx.getDiagnosticItem('From'), to, from)) return;
  const path = to.kind === 'Adt' ? target.replace(/(?<!::)</, '::<') : target;
  patch(diag, 'consider using the `From` trait instead', [
    [operand.span.shrinkToLo(), `${path}::from(`],
    [span.withLo(operand.span.hi), ')'],
  ]);
}

export function reportCastToUnsized(fcx: FnCtxt, { expr, from, to }: Cast): void {
  const diag = fcx.error(expr.span, `cast to unsized type: \`${fcx.show(from)}\` as \`${fcx.show(to)}\``, 'E0620');
  const { span } = expr.ty;
  if (from.kind === 'Ref')
    patch(
      diag,
      'consider casting to a reference instead',
      [[span.shrinkToLo(), from.mutable ? '&mut ' : '&']],
      'MachineApplicable',
    );
  else if (boxedTy(fcx.tcx, from))
    patch(diag, 'you can cast to a `Box` instead', wrap(span, 'Box<', '>'), 'MachineApplicable');
  else diag.help('consider using a box or reference as appropriate', expr.expr.span);
  diag.emit();
}

export function lintTrivialCast(fcx: FnCtxt, { expr, from, to }: Cast): void {
  const isNumber = isNumeric(from) && isNumeric(to);
  fcx.tcx.lint(isNumber ? 'trivial_numeric_casts' : 'trivial_casts', expr, expr.span, '', (diag) => {
    diag.message = `trivial ${isNumber ? 'numeric ' : ''}cast: \`${fcx.show(from)}\` as \`${fcx.show(to)}\``;
    diag.help('cast can be replaced by coercion; this might require a temporary variable');
  });
}

export function lintProvenance(fcx: FnCtxt, { expr, from, to }: Cast): void {
  const { tcx } = fcx;
  const operand = expr.expr.span;
  const tail = expr.ty.span.withLo(operand.hi);
  const cannotComply = "if you can't comply with strict provenance and";
  if (from.kind === 'RawPtr' && isIntegral(to)) {
    tcx.lint('lossy_provenance_casts', expr, expr.span, '', (diag) => {
      diag.message = `under strict provenance it is considered bad style to cast pointer \`${fcx.show(from)}\` to integer \`${fcx.show(to)}\``;
      const needsParens = needsParensAsReceiver(expr.expr);
      const call = `${needsParens ? ')' : ''}.addr()`;
      const cast = to === TYPES.usize ? '' : ` as ${fcx.show(to)}`;
      const edits: Edit[] = needsParens && cast ? [[operand.shrinkToHi(), call]] : [[tail, call + cast]];
      if (needsParens) edits.unshift([operand.shrinkToLo(), '(']);
      diag
        .suggestEdits('use `.addr()` to obtain the address of a pointer', edits, 'MaybeIncorrect')
        .help(`${cannotComply} need to expose the pointer provenance you can use \`.expose_provenance()\` instead`);
    });
  } else if (isIntegral(from) && to.kind === 'RawPtr') {
    tcx.lint('fuzzy_provenance_casts', expr, expr.span, '', (diag) => {
      diag.message = `strict provenance disallows casting integer \`${fcx.show(from)}\` to pointer \`${fcx.show(to)}\``;
      const edits: Edit[] = [
        [operand.shrinkToLo(), '(...).with_addr('],
        [tail, ')'],
      ];
      diag
        .suggestEdits(
          'use `.with_addr()` to adjust a valid pointer in the same allocation, to this address',
          edits,
          'HasPlaceholders',
        )
        .help(
          `${cannotComply} don't have a pointer with the correct provenance you can use \`std::ptr::with_exposed_provenance()\` instead`,
        );
    });
  }
}

function suggestIsEmpty(fcx: FnCtxt, diag: Diag, { expr, from }: Cast): void {
  const sequence = derefChain(fcx, from).find((ty) => ty.kind === 'Str' || ty.kind === 'Slice');
  if (!sequence) return;
  if (sequence !== peelRefs(from))
    diag.note(`this expression \`Deref\`s to \`${fcx.show(sequence)}\` which implements \`is_empty\``, expr.expr.span);
  patch(diag, `consider using the \`is_empty\` method on \`${fcx.show(from)}\` to determine if it contains anything`, [
    [expr.span.shrinkToLo(), '!'],
    [expr.span.withLo(expr.expr.span.hi), '.is_empty()'],
  ]);
}
