// An enum's discriminants: each must fit its type, and be its own.

import { reprHints } from '../collect/definitions.ts';
import type { Diag } from '../diagnostics/diagnostic.ts';
import type * as hir from '../hir/hir.ts';
import { findAttr } from '../syntax/attr.ts';
import { discriminantsOf } from '../types/discriminants.ts';
import type { TyCtxt } from '../types/tcx.ts';

export function checkEnum(tcx: TyCtxt, item: hir.ItemOf<'Enum'>): void {
  const { def, variants, attrs } = item;
  const values = discriminantsOf(tcx, def);
  checkOverflow(tcx, variants, values);
  const repr = findAttr(attrs, 'repr');
  if (repr && variants.length === 0) {
    const { span } = reprHints(attrs)[0] ?? repr;
    const diag = tcx.dcx.error(span, 'unsupported representation for zero-variant enum').code('E0084');
    diag.label(tcx.defSpan(def), 'zero-variant enum').emit();
  }
  const explicit = variants.find(({ discriminant }) => discriminant);
  const nonUnit = variants.find(({ data }) => data.kind !== 'Unit');
  if (explicit?.discriminant && nonUnit && !tcx.adtDef(def).repr.int) {
    const message = '`#[repr(inttype)]` must be specified for enums with explicit discriminants and non-unit variants';
    const diag = tcx.dcx.error(tcx.defSpan(def), message).code('E0732');
    const both = variants.find(({ data, discriminant }) => data.kind !== 'Unit' && discriminant)?.discriminant;
    if (both) diag.label(both.span, 'explicit discriminant on non-unit variant specified here');
    else {
      diag.label(explicit.discriminant.span, 'explicit discriminant specified here');
      diag.label(tcx.defSpan(nonUnit.def), 'non-unit discriminant declared here');
    }
    diag.emit();
  }
  if (new Set(values).size === values.length) return;
  for (const value of new Set(values)) {
    const sharing = variants.filter((_, at) => values[at] === value);
    if (sharing.length < 2) continue;
    const diag = tcx.dcx
      .error(tcx.defSpan(def), `discriminant value \`${value}\` assigned more than once`)
      .code('E0081');
    for (const variant of sharing) labelAssignment(tcx, diag, variants, variant, value);
    diag.emit();
  }
}

function checkOverflow(tcx: TyCtxt, variants: readonly hir.Variant[], values: readonly bigint[]): void {
  for (const [at, variant] of variants.entries()) {
    const [previous, next] = [values[at - 1] ?? -1n, values[at]];
    if (variant.discriminant || next === previous + 1n) continue;
    const span = tcx.defSpan(variant.def);
    tcx.dcx
      .error(span, 'enum discriminant overflowed')
      .code('E0370')
      .label(span, `overflowed on value after ${previous}`)
      .note(`explicitly set \`${variant.ident.name} = ${next}\` if that is desired outcome`)
      .emit();
  }
}

function labelAssignment(
  tcx: TyCtxt,
  diag: Diag,
  variants: readonly hir.Variant[],
  variant: hir.Variant,
  value: bigint,
): void {
  if (variant.discriminant) {
    const expr = variant.discriminant.body.value;
    const lit = expr.kind === 'Lit' ? expr.lit : undefined;
    const overflow = lit?.kind === 'Int' && lit.value !== value ? ` (overflowed from \`${lit.value}\`)` : '';
    diag.label(variant.discriminant.span, `\`${value}\`${overflow} assigned here`);
    return;
  }
  const position = variants.indexOf(variant);
  const base = Math.max(
    0,
    variants.findLastIndex(({ discriminant }, at) => at < position && discriminant),
  );
  const distance = position - base;
  if (distance > 0) {
    const [from, to] = [variants[base].ident.name, variant.ident.name];
    const sum = `\`${from}\` + ${distance} ${distance > 1 ? 'variants' : 'variant'} later => \`${to}\` = ${value}`;
    diag.label(tcx.defSpan(variants[base].def), `discriminant for \`${to}\` incremented from this startpoint (${sum})`);
  }
  diag.label(tcx.defSpan(variant.def), `\`${value}\` assigned here`);
}
