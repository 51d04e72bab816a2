// Structs, unions and enums.

import type { Ident } from '../../span/span.ts';
import type * as ast from '../ast.ts';
import { DUMMY_NODE_ID } from '../ast.ts';
import { anonConst } from '../build.ts';
import { parseOuterAttributes } from './attr.ts';
import * as errors from './errors/adt.ts';
import { stopAtConflictMarker } from './errors/conflict-marker.ts';
import { expectSemi } from './errors/expected.ts';
import { parseVisibility } from './front-matter.ts';
import { parseGenerics, parseWhereClause } from './generics.ts';
import { diagOf, explaining } from './parse-error.ts';
import type { Parser } from './parser.ts';
import { parseDelimitedSeq } from './sequence.ts';
import { parseTy } from './ty.ts';

function variantData(kind: ast.VariantData['kind'], fields: ast.FieldDef[], recovered = false): ast.VariantData {
  return { kind, fields, ctorId: DUMMY_NODE_ID, recovered };
}

function parseFieldSafety(p: Parser): ast.Safety | undefined {
  if (!p.eatKeyword('unsafe')) return undefined;
  p.gate('unsafe_fields', p.prevSpan);
  return { kind: 'Unsafe', span: p.prevSpan };
}

function parseNamedField(p: Parser, adt: string, name: Ident): ast.FieldDef {
  stopAtConflictMarker(p);
  const attrs = parseOuterAttributes(p);
  stopAtConflictMarker(p);
  const lo = p.span;
  const vis = parseVisibility(p);
  const safety = parseFieldSafety(p);
  const ident = p.token.isNonReservedIdent ? p.takeIdent() : errors.recoverFieldName(p, adt, lo);
  if (!p.skip(':')) errors.recoverFieldColon(p, adt);
  const ty = parseTy(p);
  errors.checkAfterFieldType(p);
  const equals = p.span;
  const value = p.skip('=') ? anonConst(p.grammar.expr(p)) : undefined;
  if (value) p.gate('default_field_values', ty.span.shrinkToHi().to(equals).to(value.value.span));
  const field = { id: DUMMY_NODE_ID, span: p.spanFrom(lo), attrs, vis, safety, ident, ty, default: value };
  if (!p.skip(',') && !p.at('}')) errors.recoverFieldSeparator(p, field, adt, name);
  return field;
}

function parseNamedFields(p: Parser, adt: string, name: Ident, hasWhere: boolean): ast.VariantData {
  if (!p.eat('{')) errors.expectedStructBody(p, hasWhere);
  const fields: ast.FieldDef[] = [];
  let recovered = false;
  try {
    while (!p.at('}')) fields.push(parseNamedField(p, adt, name));
  } catch (thrown) {
    errors.recoverFields(p, diagOf(thrown), adt, name);
    recovered = true;
  }
  p.expect('}');
  return variantData('Struct', fields, recovered);
}

function parseTupleField(p: Parser): ast.FieldDef {
  stopAtConflictMarker(p);
  const attrs = parseOuterAttributes(p);
  const lo = p.span;
  const vis = parseVisibility(p, true);
  const ty = parseTy(p);
  const value = p.at('=') ? p.speculate(() => p.skip('=') && anonConst(p.grammar.expr(p))) : undefined;
  if (value) p.gate('default_field_values', ty.span.shrinkToHi().to(value.value.span));
  return {
    id: DUMMY_NODE_ID,
    span: lo.to(ty.span),
    attrs,
    vis,
    safety: undefined,
    ident: undefined,
    ty,
    default: value,
  };
}

function parseTupleFields(p: Parser): ast.VariantData {
  return variantData('Tuple', parseDelimitedSeq(p, '(', parseTupleField).items);
}

export function parseStruct(p: Parser): ast.ItemKind {
  const ident = p.parseIdent();
  const generics = parseGenerics(p);
  let data: ast.VariantData | undefined;
  if (p.atKeyword('where')) {
    generics.whereClause = parseWhereClause(p, (keyword) => {
      data = errors.recoverFieldsAfterWhere(p, ident, generics, keyword, () => parseTupleFields(p));
      return data !== undefined;
    });
    if (data) expectSemi(p);
    else data = p.eat(';') ? variantData('Unit', []) : parseNamedFields(p, 'struct', ident, true);
  } else if (p.eat(';')) data = variantData('Unit', []);
  else if (p.at('{')) data = parseNamedFields(p, 'struct', ident, false);
  else if (p.at('(')) {
    data = parseTupleFields(p);
    generics.whereClause = parseWhereClause(p);
    expectSemi(p);
  } else data = errors.expectedAfterStructName(p);
  return { kind: 'Struct', ident, generics, data };
}

export function parseUnion(p: Parser): ast.ItemKind {
  const ident = p.parseIdent();
  const generics = parseGenerics(p);
  if (!p.atKeyword('where') && !p.at('{')) errors.expectedAfterUnionName(p);
  generics.whereClause = parseWhereClause(p);
  return {
    kind: 'Union',
    ident,
    generics,
    data: parseNamedFields(p, 'union', ident, generics.whereClause.hasWhereToken),
  };
}

function parseVariantData(p: Parser, ident: Ident, enumName: Ident): ast.VariantData {
  if (p.check('{')) return parseNamedFields(p, 'struct', ident, false);
  if (!p.check('(')) return variantData('Unit', []);
  try {
    return parseTupleFields(p);
  } catch (thrown) {
    errors.recoverTupleVariant(p, diagOf(thrown), enumName);
    return variantData('Tuple', []);
  }
}

function parseVariant(p: Parser, enumName: Ident, attrs: ast.Attribute[]): ast.Variant | undefined {
  stopAtConflictMarker(p);
  const lo = p.span;
  const vis = parseVisibility(p);
  if (errors.skipNestedAdt(p, 'enum')) return undefined;
  const ident = p.token.isNonReservedIdent ? p.takeIdent() : errors.recoverFieldName(p, 'enum', lo);
  if (p.at('!')) {
    errors.skipMacroAsVariant(p);
    return undefined;
  }
  const data = parseVariantData(p, ident, enumName);
  const disrExpr = p.eat('=') ? anonConst(p.grammar.expr(p)) : undefined;
  return { id: DUMMY_NODE_ID, span: p.spanFrom(lo), attrs, vis, ident, data, disrExpr };
}

export function parseEnum(p: Parser): ast.ItemKind {
  if (p.atKeyword('struct')) errors.skipStructAfterEnum(p);
  const keyword = p.prevSpan;
  const ident = p.parseIdent();
  const generics = parseGenerics(p);
  generics.whereClause = parseWhereClause(p);
  if (p.at(';')) {
    errors.skipSemiAsBody(p);
    return { kind: 'Enum', ident, generics, variants: [] };
  }
  const parseExplained = () => {
    const attrs = parseOuterAttributes(p);
    return explaining(() => parseVariant(p, ident, attrs), errors.helpVariantForms);
  };
  const { items } = explaining(
    () => parseDelimitedSeq(p, '{', parseExplained),
    (diag) => errors.recoverEnumBody(p, diag, keyword, ident),
  );
  return { kind: 'Enum', ident, generics, variants: items.filter((variant) => variant !== undefined) };
}
