// Gives a derived method the fields of `self`, and of `other`, for a struct and for each variant of an enum.

import type { Ident } from '../../../span/span.ts';
import type * as ast from '../../../syntax/ast.ts';
import { DUMMY_NODE_ID } from '../../../syntax/ast.ts';
import type { Builder } from '../../builder.ts';
import type { Derivation } from './impl.ts';

export interface Field {
  /** At the field's definition, where errors about it belong. */
  readonly b: Builder;
  readonly def: ast.FieldDef;
  /** References to the field in `self` and, for a comparison, in `other`. */
  readonly refs: ast.Expr[];
}

/** A struct, or a variant. */
export interface Shape {
  readonly name: Ident;
  readonly data: ast.VariantData;
  readonly fields: readonly Field[];
  path(): ast.Path;
}

export type Operands = readonly ['self'] | readonly ['self', 'other'] | readonly [];

export function structShape(d: Derivation, data: ast.VariantData, operands: Operands): Shape {
  const fields = data.fields.map((def, index): Field => {
    const b = d.b.at(def.span);
    const refs = operands.map((operand) => {
      const place = b.expr({
        kind: 'Field',
        expr: d.b.variable(operand),
        ident: def.ident ?? { name: String(index), span: def.span },
      });
      return b.ref(d.isPacked ? b.blockExpr([], place) : place);
    });
    return { b, def, refs };
  });
  return { name: d.item.ident, data, fields, path: () => d.b.path(d.nameAt(d.item.ident)) };
}

const bindingName = (operand: number, field: number): string => `${operand === 0 ? '__self' : '__arg1'}_${field}`;

export function variantShape(d: Derivation, { ident, data, span }: ast.Variant, operands: Operands): Shape {
  const fields = data.fields.map((def, index): Field => {
    const b = d.b.at(def.span);
    return { b, def, refs: operands.map((_, operand) => b.variable(bindingName(operand, index))) };
  });
  const at = d.b.at(span);
  return { name: ident, data, fields, path: () => at.path(d.nameAt(d.item.ident, at), d.nameAt(ident, at)) };
}

function variantPattern(b: Builder, { data, fields, path }: Shape, operand: number): ast.Pat {
  const elems = fields.map((field, index) => field.b.binding(bindingName(operand, index)));
  if (data.kind === 'Unit') return b.pat({ kind: 'Path', qself: undefined, path: path() });
  if (data.kind === 'Tuple') return b.pat({ kind: 'TupleStruct', qself: undefined, path: path(), elems });
  const patFields = fields.flatMap(({ def: { ident } }, index) =>
    ident
      ? [{ id: DUMMY_NODE_ID, span: elems[index].span, attrs: [], ident, pat: elems[index], isShorthand: false }]
      : [],
  );
  return b.pat({ kind: 'Struct', qself: undefined, path: path(), fields: patFields, rest: undefined });
}

/** Applies `body` to the struct, or matches on the variants. With `otherwise`, variants without fields get no arm. */
export function overFields(
  d: Derivation,
  operands: Operands,
  body: (shape: Shape) => ast.Expr,
  otherwise?: () => ast.Expr,
): ast.Expr {
  const { b, item } = d;
  if (item.kind !== 'Enum') return body(structShape(d, item.data, operands));
  if (item.variants.length === 0) return b.match(b.deref(b.variable('self')), []);
  const variants = item.variants.filter((variant) => !otherwise || variant.data.fields.length > 0);
  if (otherwise && variants.length === 0) return otherwise();
  const arms = variants.map((variant): [ast.Pat, ast.Expr] => {
    const shape = variantShape(d, variant, operands);
    const pats = operands.map((_, operand) => variantPattern(b, shape, operand));
    return [pats.length === 1 ? pats[0] : b.pat({ kind: 'Tuple', elems: pats }), body(shape)];
  });
  const isExhaustive = variants.length === item.variants.length && (operands.length === 1 || variants.length === 1);
  if (otherwise && !isExhaustive) arms.push([b.pat({ kind: 'Wild' }), otherwise()]);
  const values = operands.map((operand) => b.variable(operand));
  return b.match(values.length === 1 ? values[0] : b.expr({ kind: 'Tup', elems: values }), arms);
}

/** Builds a value of the shape from one expression for each field. */
export function construct(b: Builder, { data, fields, path }: Shape, value: (field: Field) => ast.Expr): ast.Expr {
  if (data.kind === 'Unit') return b.pathExpr(path());
  if (data.kind === 'Tuple') return b.call(path(), ...fields.map(value));
  return b.struct(
    path(),
    fields.flatMap((field) => (field.def.ident ? [field.b.field(field.def.ident, value(field))] : [])),
  );
}
