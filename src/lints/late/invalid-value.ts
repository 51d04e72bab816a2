// `invalid_value`: zeroed or uninitialized memory, taken for a type that has no such value.

import type * as hir from '../../hir/hir.ts';
import { isUninhabited, isVariantUninhabited } from '../../layout/inhabited.ts';
import { knownLayout } from '../../layout/layout.ts';
import { invalidValueCount, isValidValue } from '../../layout/shape.ts';
import type { Span } from '../../span/span.ts';
import { normalizeErasingRegions } from '../../traits/queries.ts';
import { declaredFieldTy, structFields } from '../../types/adt.ts';
import { isLangAdt } from '../../types/classify.ts';
import { hasFlags } from '../../types/fold.ts';
import type { VariantDef } from '../../types/items.ts';
import { tyToString } from '../../types/print.ts';
import { type AdtTy, Flags, type Ty } from '../../types/ty.ts';
import type { LateContext, LateLint } from './context.ts';
import { callAt, inherentOwner, isIntegerZero } from './inspect.ts';

type Contents = 'Zeroed' | 'Uninit';

/** Why a type has no such value, from the outside in. */
interface Reason {
  readonly message: string;
  readonly span?: Span;
  readonly nested?: Reason;
  /** It explains why the type around it has invalid values too. */
  readonly isAboutRange?: boolean;
}

const isAllZero = (expr: hir.Expr): boolean =>
  expr.kind === 'Tup' ? expr.elems.every(isAllZero) : isIntegerZero(expr);

function contentsOf(cx: LateContext): Contents | undefined {
  const call = callAt(cx, cx.node);
  if (!call || call.def.isLocal) return undefined;
  const { def, args } = call;
  if (cx.tcx.isDiagnosticItem(def, 'mem_zeroed')) return 'Zeroed';
  if (cx.tcx.isDiagnosticItem(def, 'mem_uninitialized')) return 'Uninit';
  if (cx.tcx.isDiagnosticItem(def, 'transmute')) return isAllZero(args[0]) ? 'Zeroed' : undefined;
  const owner = def.name === 'assume_init' && call.callee.kind === 'MethodCall' && inherentOwner(cx.tcx, def);
  if (!owner || !isLangAdt(cx.tcx, owner, 'maybe_uninit')) return undefined;
  const maker = callAt(cx, args[0])?.def;
  const made = maker && inherentOwner(cx.tcx, maker);
  if (!made || !isLangAdt(cx.tcx, made, 'maybe_uninit')) return undefined;
  if (maker.name === 'zeroed') return 'Zeroed';
  return maker.name === 'uninit' ? 'Uninit' : undefined;
}

const NEVER_ZERO: Partial<Record<Ty['kind'], string>> = {
  Ref: 'references must be non-null',
  FnPtr: 'function pointers must be non-null',
  Never: 'the `!` type has no valid value',
};

const NEVER_UNINIT: Partial<Record<Ty['kind'], string>> = {
  Bool: 'booleans must be either `true` or `false`',
  Char: 'characters must be a valid Unicode codepoint',
  Int: 'integers must be initialized',
  Uint: 'integers must be initialized',
  Float: 'floats must be initialized',
  RawPtr: 'raw pointers must be initialized',
};

function reasonAgainst(cx: LateContext, written: Ty, contents: Contents): Reason | undefined {
  const ty = hasFlags(written, Flags.Projection) ? normalizeErasingRegions(cx.tcx, cx.paramEnv, written) : written;
  if (isLangAdt(cx.tcx, ty, 'owned_box')) return { message: '`Box` must be non-null', isAboutRange: true };
  if (ty.kind === 'RawPtr' && ty.pointee.kind === 'Dynamic')
    return { message: 'the vtable of a wide raw pointer must be non-null', isAboutRange: true };
  const message = NEVER_ZERO[ty.kind] ?? (contents === 'Uninit' ? NEVER_UNINIT[ty.kind] : undefined);
  if (message) return { message, isAboutRange: ty.kind === 'Ref' || ty.kind === 'FnPtr' };
  if (ty.kind === 'Tuple') return ty.elements.map((element) => reasonAgainst(cx, element, contents)).find(Boolean);
  if (ty.kind === 'Array')
    return ty.length.kind === 'ConstValue' && ty.length.value > 0n
      ? reasonAgainst(cx, ty.element, contents)
      : undefined;
  if (ty.kind !== 'Adt' || ty.def.kind === 'Union') return undefined;
  if (ty.def.kind === 'Enum') return reasonAgainstEnum(cx, ty, contents);
  return reasonAgainstVariant(cx, ty, cx.tcx.adtDef(ty.def).variants[0], 'struct field', contents);
}

function reasonAgainstEnum(cx: LateContext, ty: AdtTy, contents: Contents): Reason | undefined {
  const { tcx } = cx;
  const viewer = { env: cx.paramEnv, module: undefined };
  const span = tcx.defSpan(ty.def);
  const possible = tcx.adtDef(ty.def).variants.filter((variant) => !isVariantUninhabited(tcx, viewer, ty, variant));
  if (possible.length === 0) return { message: 'enums with no inhabited variants have no valid value', span };
  if (possible.length === 1)
    return reasonAgainstVariant(cx, ty, possible[0], 'field of the only potentially inhabited enum variant', contents);
  const certain = possible.filter(({ fields }) =>
    fields.every((field) => !hasFlags(declaredFieldTy(tcx, field, ty.args), Flags.TyParam)),
  );
  if (contents === 'Zeroed' || certain.length < 2) return undefined;
  return { message: 'enums with multiple inhabited variants have to be initialized to a variant', span };
}

function reasonAgainstVariant(
  cx: LateContext,
  ty: AdtTy,
  variant: VariantDef,
  place: string,
  contents: Contents,
): Reason | undefined {
  const { tcx } = cx;
  let ofField: Reason | undefined;
  for (const field of variant.fields) {
    const found = reasonAgainst(cx, declaredFieldTy(tcx, field, ty.args), contents);
    if (!found) continue;
    const span = tcx.defSpan(field.def);
    if (!field.def.isLocal) ofField = found;
    else if (found.span) ofField = { message: `in this ${place}`, span, nested: found };
    else ofField = { ...found, message: `${found.message} (in this ${place})`, span };
    break;
  }
  const scalar = knownLayout(tcx, cx.paramEnv, ty)?.scalars[0]?.scalar;
  if (!scalar || invalidValueCount(scalar) === 0n) return ofField;
  const name = `\`${tyToString(tcx, ty, { paths: 'full' })}\``;
  let message: string;
  if (!isValidValue(scalar, 0n)) message = `${name} must be non-null`;
  else if (contents === 'Uninit') message = `${name} must be initialized inside its custom valid range`;
  else return ofField;
  const nested = ofField?.isAboutRange ? { ...ofField, message: `because ${ofField.message}` } : ofField;
  return { message, nested, isAboutRange: true };
}

/** rustc cannot tell whether such a type has values. */
function holdsProjection(cx: LateContext, ty: Ty): boolean {
  if (ty.kind === 'Tuple') return ty.elements.some((element) => holdsProjection(cx, element));
  if (ty.kind !== 'Adt') return ty.kind === 'Alias';
  return structFields(cx.tcx, ty).some((field) => holdsProjection(cx, declaredFieldTy(cx.tcx, field, ty.args)));
}

export const invalidValue: LateLint = {
  names: ['invalid_value'],
  check(cx) {
    const { tcx, node } = cx;
    const contents = contentsOf(cx);
    const first = contents && reasonAgainst(cx, cx.typeOf(node), contents);
    if (!first) return;
    const ty = cx.typeOf(node);
    const what = contents === 'Zeroed' ? 'zero-initialization' : 'being left uninitialized';
    cx.lint('invalid_value', node.span, `the type \`${tyToString(tcx, ty)}\` does not permit ${what}`, (diag) => {
      diag.label(node.span, 'this code causes undefined behavior when executed');
      if (!isUninhabited(tcx, { env: cx.paramEnv, module: undefined }, ty) && !holdsProjection(cx, ty))
        diag.label(
          node.span,
          'help: use `MaybeUninit<T>` instead, and only call `assume_init` after initialization is done',
        );
      for (let reason: Reason | undefined = first; reason; reason = reason.nested)
        diag.note(reason.message, reason.span);
    });
  },
};
