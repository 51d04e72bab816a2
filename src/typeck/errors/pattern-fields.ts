// Struct patterns that name fields which do not exist, or leave out some that do.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import { pluralOf, quoted } from '../../diagnostics/wording.ts';
import type * as hir from '../../hir/hir.ts';
import { qpathSpan } from '../../hir/inspect/paths.ts';
import { findBestMatchForName } from '../../span/edit-distance.ts';
import type { Span } from '../../span/span.ts';
import { declaredFieldTy, variantDescr } from '../../types/adt.ts';
import type { FieldDef, VariantDef } from '../../types/items.ts';
import { TYPES } from '../../types/make.ts';
import { defPathStr } from '../../types/print.ts';
import type { AdtTy } from '../../types/ty.ts';
import { mayCoerce } from '../coerce.ts';
import type { FnCtxt } from '../context.ts';
import { isSuggestableField } from './struct-literal.ts';
import { patch } from './wording.ts';

export interface PatternFields {
  readonly pat: hir.PatOf<'Struct'>;
  readonly variant: VariantDef;
  readonly ty: AdtTy;
  readonly unknown: readonly hir.PatField[];
  readonly unmentioned: readonly FieldDef[];
}

/** Whether the pattern's fields are right. */
export function checkPatternFields(fcx: FnCtxt, fields: PatternFields): boolean {
  const { pat, variant, ty, unknown } = fields;
  if (variant.recovered) return true;
  const isOpen = variant.nonExhaustive && !variant.def.isLocal;
  if (isOpen && !pat.restSpan) {
    const diag = fcx.error(pat.span, `\`..\` required with ${variantDescr(variant)} marked as non-exhaustive`, 'E0638');
    const [span, comma] = endOfFields(fcx, pat);
    patch(
      diag,
      'add `..` at the end of the field list to ignore all other fields',
      [[span.shrinkToLo(), `${comma}..`]],
      'MachineApplicable',
    );
    diag.emit();
  }
  if (ty.def.kind === 'Union') {
    if (pat.fields.length !== 1) fcx.error(pat.span, 'union patterns should have exactly one field').emit();
    if (pat.restSpan) fcx.error(pat.span, '`..` cannot be used in union patterns').emit();
  }
  const unmentioned = [...fields.unmentioned];
  const unknownError = unknown.length > 0 ? unknownFieldsError(fcx, fields, unmentioned) : undefined;
  const isIncomplete = unmentioned.length > 0 && !pat.restSpan && ty.def.kind !== 'Union';
  if (!unknownError && !isIncomplete) return true;
  const isPositional = pat.fields.length > 0 && pat.fields.every(({ ident }) => /^\d/.test(ident.name));
  if (variant.ctorKind === 'Fn' && isIncomplete && !isPositional) reportTupleAsStruct(fcx, fields);
  else {
    unknownError?.emit();
    if (isIncomplete) unmentionedFieldsError(fcx, pat, unmentioned).emit();
  }
  return false;
}

/** From the last field to the end of the pattern, and the separator that a further field needs. */
function endOfFields(fcx: FnCtxt, pat: hir.PatOf<'Struct'>): [Span, string] {
  const last = pat.fields.at(-1);
  if (last) return [pat.span.withLo(last.span.hi), ', '];
  return [fcx.tcx.sourceMap.endPoint(pat.span), ''];
}

/** A field that is suggested in the place of an unknown one is taken out of `unmentioned`. */
function unknownFieldsError(fcx: FnCtxt, { variant, unknown, ty }: PatternFields, unmentioned: FieldDef[]): Diag {
  const owner = `${variantDescr(variant)} \`${defPathStr(fcx.tcx, variant.def)}\``;
  const names = unknown.map(({ ident }) => quoted(ident.name)).join(', ');
  const spans = unknown.map(({ ident }) => ident.span);
  const isOne = unknown.length === 1;
  const diag = fcx.error(spans, `${owner} does not have ${isOne ? 'a field' : 'fields'} named ${names}`, 'E0026');
  diag.label(spans[spans.length - 1], `${owner} does not have ${isOne ? 'this field' : 'these fields'}`);
  const [field] = unmentioned;
  if (!isOne || unmentioned.length !== 1 || !isSuggestableField(fcx, field, spans[0])) return diag;
  const [{ ident, pat }] = unknown;
  if (findBestMatchForName([field.name], ident.name)) {
    patch(diag, 'a field with a similar name exists', [[ident.span, field.name]]);
    if (!/^\d/.test(field.name)) unmentioned.pop();
  } else if (
    pat.kind !== 'Lit' ||
    mayCoerce(fcx, fcx.tyOf(pat) ?? TYPES.error, declaredFieldTy(fcx.tcx, field, ty.args))
  ) {
    diag.suggest(
      ident.span,
      `\`${defPathStr(fcx.tcx, variant.def)}\` has a field named \`${field.name}\``,
      field.name,
      'MaybeIncorrect',
      'short',
    );
  }
  return diag;
}

function reportTupleAsStruct(fcx: FnCtxt, { pat, variant }: PatternFields): void {
  const path = qpathSpan(pat.qpath);
  const diag = fcx.error(pat.span, `tuple variant \`${fcx.snippet(path)}\` written as struct variant`, 'E0769');
  const isComplete = pat.fields.length === variant.fields.length;
  const parts = isComplete ? pat.fields.map((field) => fcx.snippet(field.pat.span)) : variant.fields.map(() => '_');
  patch(diag, 'use the tuple variant pattern syntax instead', [[pat.span.withLo(path.hi), `(${parts.join(', ')})`]]);
  diag.emit();
}

function unmentionedFieldsError(fcx: FnCtxt, pat: hir.PatOf<'Struct'>, unmentioned: readonly FieldDef[]): Diag {
  const visible = unmentioned.filter((field) => isSuggestableField(fcx, field, pat.span));
  const last = pat.fields.at(-1);
  const tail = pat.span.withLo((last?.span ?? qpathSpan(pat.qpath)).hi);
  if (visible.length === 0) {
    const diag = fcx.error(pat.span, 'pattern requires `..` due to inaccessible fields');
    patch(
      diag,
      'ignore the inaccessible and unused fields',
      [last ? [tail.shrinkToLo(), ', ..'] : [tail, ' { .. }']],
      'MachineApplicable',
    );
    return diag;
  }
  const hasHidden = visible.length < unmentioned.length;
  const what = `${pluralOf(visible.length, 'field')} ${visible.map(({ name }) => quoted(name)).join(', ')}${hasHidden ? ' and inaccessible fields' : ''}`;
  const diag = fcx.error(pat.span, `pattern does not mention ${what}`, 'E0027').label(pat.span, `missing ${what}`);
  const suggest = (message: string, parts: readonly string[], rest: boolean): void => {
    diag.suggest(
      tail,
      message,
      `${last ? ', ' : ' { '}${[...parts, ...(rest ? ['..'] : [])].join(', ')} }`,
      'MachineApplicable',
    );
  };
  const noun = pluralOf(visible.length, 'field');
  const bound = visible.map(({ name }) => (/^\d/.test(name) ? `${name}: _` : name));
  suggest(
    `include the missing ${noun} in the pattern${hasHidden ? ' and ignore the inaccessible fields' : ''}`,
    bound,
    hasHidden,
  );
  const [these, them] = visible.length === 1 ? ['this', 'it'] : ['these', 'them'];
  suggest(
    `if you don't care about ${these} missing ${noun}, you can explicitly ignore ${them}`,
    visible.map(({ name }) => `${name}: _`),
    hasHidden,
  );
  suggest('or always ignore missing fields here', [], true);
  return diag;
}
