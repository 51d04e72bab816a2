// The errors of `#[derive(CoercePointee)]`.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import type { Ident, Span } from '../../span/span.ts';
import type { ExtCtxt } from '../context.ts';

const error = ({ dcx }: ExtCtxt, span: Span, message: string): Diag => dcx.error(span, message).code('E0802');

const NEEDED = {
  NotStruct: 'with `#[repr(transparent)]`',
  NoField: 'with at least one field',
  NotGeneric: 'that are generic over at least one type',
};

export function reportUnfitType(cx: ExtCtxt, span: Span, fault: keyof typeof NEEDED): void {
  error(cx, span, `\`CoercePointee\` can only be derived on \`struct\`s ${NEEDED[fault]}`).emit();
}

export function reportNoPointee(cx: ExtCtxt, span: Span): void {
  const message = 'exactly one generic type parameter must be marked as `#[pointee]` to derive `CoercePointee` traits';
  error(cx, span, message).emit();
}

export function reportSeveralPointees(cx: ExtCtxt, first: Span, second: Span): void {
  error(cx, first, 'only one type parameter can be marked as `#[pointee]` when deriving `CoercePointee` traits')
    .label(second, 'here another type parameter is marked as `#[pointee]`')
    .emit();
}

export function reportSizedPointee(cx: ExtCtxt, { span, name }: Ident): void {
  error(cx, span, `\`derive(CoercePointee)\` requires \`${name}\` to be marked \`?Sized\``).emit();
}

export function reportNotTransparent(cx: ExtCtxt, span: Span): void {
  error(cx, span, '`derive(CoercePointee)` is only applicable to `struct` with `repr(transparent)` layout').emit();
}

export function reportMisplacedPointee({ dcx }: ExtCtxt, span: Span): void {
  dcx.error(span, 'the `#[pointee]` attribute may only be used on generic parameters').emit();
}
