// The built-in derives, one function for each trait.

import type { Ident } from '../../../span/span.ts';
import type * as ast from '../../../syntax/ast.ts';
import { DUMMY_NODE_ID } from '../../../syntax/ast.ts';
import { hasName } from '../../../syntax/attr.ts';
import { errExpr, mkTy, traitBound } from '../../../syntax/build.ts';
import { tyToString } from '../../../syntax/print.ts';
import { Visitor } from '../../../syntax/visit.ts';
import { Builder } from '../../builder.ts';
import { atCallSite, type DeriveExpander } from '../../context.ts';
import { defaultVariantOf, reportMisplacedDefault, reportUnionDerive } from '../../errors/derive.ts';
import { cloneAst } from '../../fragment.ts';
import { deriveCoercePointee } from './coerce-pointee.ts';
import { construct, type Field, overFields, type Shape, structShape, variantShape } from './fields.ts';
import { Derivation } from './impl.ts';

const SELF = ['self'] as const;
const BOTH = ['self', 'other'] as const;
const READS_FIELDS = { copiesPackedFields: true };

/** A method that takes `&self` before `params`. */
function method(
  d: Derivation,
  name: string,
  params: ast.Param[],
  output: ast.Ty | undefined,
  body: ast.Block,
): ast.ItemOf<'Fn'> {
  const { b } = d;
  const receiver = b.param('self', b.refTy(mkTy(b.span, { kind: 'ImplicitSelf' })));
  return b.fn(methodName(d, name), [receiver, ...params], output, body, [b.attr('inline')]);
}

const methodName = (d: Derivation, name: string): Ident => new Builder(atCallSite(d.cx, d.b.span)).ident(name);
const otherParam = (d: Derivation): ast.Param[] => [d.b.param('other', d.b.refTy(d.selfTy()))];
const hasTypeParams = (d: Derivation): boolean => d.item.generics.params.some((param) => param.kind === 'Type');
const hasDiscriminant = ({ item }: Derivation): boolean => item.kind === 'Enum' && item.variants.length > 1;
const discriminant = ({ b }: Derivation, operand: string): ast.Expr =>
  b.libraryCall('intrinsics::discriminant_value', b.variable(operand));

/** `let _: Assertion<FieldType>;` for each field. A plain type that repeats is asserted once. */
function assertFieldTypes(d: Derivation, assertion: string): ast.Stmt[] {
  const seen = new Set<string>();
  return d.fields.flatMap(({ ty, span }) => {
    if (ty.kind === 'Path' && !ty.qself && ty.path.segments.length === 1 && !ty.path.segments[0].args) {
      if (seen.has(tyToString(ty))) return [];
      seen.add(tyToString(ty));
    }
    const b = d.b.at(span);
    return [b.let(b.pat({ kind: 'Wild' }), b.ty(b.libraryPath(assertion), cloneAst(ty)))];
  });
}

function deriveClone(d: Derivation): ast.Item[] {
  const { b } = d;
  const isUnion = d.item.kind === 'Union';
  let body: ast.Block;
  if (isUnion) {
    const assertion = b.let(b.pat({ kind: 'Wild' }), b.ty(b.libraryPath('clone::AssertParamIsCopy'), d.selfTy()));
    body = b.block([assertion], b.deref(b.variable('self')));
  } else if (d.siblings.has('Copy') && !hasTypeParams(d)) {
    body = b.block(assertFieldTypes(d, 'clone::AssertParamIsClone'), b.deref(b.variable('self')));
  } else {
    body = b.block(
      [],
      overFields(d, SELF, (shape) =>
        construct(b, shape, (field) => field.b.libraryCall('clone::Clone::clone', ...field.refs)),
      ),
    );
  }
  const options = isUnion ? { bounds: ['marker::Copy', 'clone::Clone'] } : READS_FIELDS;
  return [d.impl('clone::Clone', [method(d, 'clone', [], d.selfTy(), body)], options)];
}

function deriveDebug(d: Derivation): ast.Item[] {
  const { b } = d;
  const write = ({ name, data, fields }: Shape): ast.Expr => {
    const start = [b.variable('f'), b.str(name.name)];
    if (fields.length === 0) return b.libraryCall('fmt::Formatter::write_str', ...start);
    // The last field may be unsized, so it needs a second reference to become a `&dyn Debug`.
    const values = b.sliceRef(
      fields.map(({ b: at, refs: [ref] }, index) => (index === fields.length - 1 ? at.ref(ref) : ref)),
    );
    if (data.kind === 'Tuple') return b.libraryCall('fmt::Formatter::debug_tuple_fields_finish', ...start, values);
    const names = b.sliceRef(fields.map(({ def }) => b.str(def.ident?.name ?? '')));
    return b.libraryCall('fmt::Formatter::debug_struct_fields_finish', ...start, names, values);
  };
  const formatter = b.param('f', b.refTy(b.ty(b.libraryPath('fmt::Formatter')), 'Mut'));
  const fmt = method(
    d,
    'fmt',
    [formatter],
    b.ty(b.libraryPath('fmt::Result')),
    b.block([], overFields(d, SELF, write)),
  );
  return [d.impl('fmt::Debug', [fmt], READS_FIELDS)];
}

/** Reports each `#[default]` but those on the variants themselves. */
class MisplacedDefaultFinder extends Visitor {
  constructor(private readonly d: Derivation) {
    super();
  }

  override visitAttribute(attr: ast.Attribute): void {
    if (hasName(attr, 'default')) reportMisplacedDefault(this.d.cx, attr.span);
  }

  override visitVariant(variant: ast.Variant): void {
    super.visitVariant({ ...variant, attrs: [] });
  }
}

function deriveDefault(d: Derivation): ast.Item[] {
  const { b, item } = d;
  const value = (field: Field): ast.Expr =>
    cloneAst(field.def.default?.value) ?? field.b.libraryCall('default::Default::default');
  new MisplacedDefaultFinder(d).visitItem(item, 'Free');
  let body: ast.Expr;
  if (item.kind === 'Enum') {
    const variant = defaultVariantOf(d.cx, b.span, item);
    body = variant ? construct(b.at(variant.span), variantShape(d, variant, []), value) : errExpr(b.span);
  } else body = construct(b, structShape(d, item.data, []), value);
  const fn = b.fn(methodName(d, 'default'), [], d.selfTy(), b.block([], body), [b.attr('inline')]);
  return [d.impl('default::Default', [fn], item.kind === 'Enum' ? { bounds: [] } : {})];
}

function deriveHash(d: Derivation): ast.Item[] {
  const { b } = d;
  const hash = (at: Builder, value: ast.Expr): ast.Stmt =>
    at.semi(at.libraryCall('hash::Hash::hash', value, b.variable('state')));
  const hashFields = ({ fields }: Shape): ast.Expr => b.blockExpr(fields.map((field) => hash(field.b, field.refs[0])));
  const body = b.block(
    hasDiscriminant(d) ? [hash(b, b.ref(discriminant(d, 'self')))] : [],
    overFields(d, SELF, hashFields, () => b.blockExpr([])),
  );
  const fn = method(d, 'hash', [b.param('state', b.refTy(b.ty(b.path('__H')), 'Mut'))], undefined, body);
  const bounds = [traitBound(b.libraryPath('hash::Hasher'))];
  fn.generics.params.push({
    id: DUMMY_NODE_ID,
    span: b.span,
    ident: b.ident('__H'),
    attrs: [],
    bounds,
    colonSpan: undefined,
    kind: 'Type',
    default: undefined,
  });
  return [d.impl('hash::Hash', [fn], READS_FIELDS)];
}

function derivePartialEq(d: Derivation): ast.Item[] {
  const { b } = d;
  const operand = (at: Builder, ref: ast.Expr): ast.Expr => {
    if (ref.kind !== 'AddrOf') return ref;
    return ref.expr.kind === 'Block' ? at.expr({ kind: 'Paren', expr: ref.expr }) : ref.expr;
  };
  const compare = ({ fields }: Shape): ast.Expr => {
    const tests = fields.map(({ b: at, refs }) => at.binary(operand(at, refs[0]), '==', operand(at, refs[1])));
    return tests.length === 0 ? b.bool(true) : tests.reduce((all, test) => b.at(test.span).binary(all, '&&', test));
  };
  let body = overFields(d, BOTH, compare, () => b.bool(true));
  if (hasDiscriminant(d))
    body = b.binary(b.binary(discriminant(d, 'self'), '==', discriminant(d, 'other')), '&&', body);
  const eq = method(d, 'eq', otherParam(d), b.ty(b.path('bool')), b.block([], body));
  return [d.impl('marker::StructuralPartialEq', [], { bounds: [] }), d.impl('cmp::PartialEq', [eq], READS_FIELDS)];
}

function deriveEq(d: Derivation): ast.Item[] {
  const assertion = method(
    d,
    'assert_fields_are_eq',
    [],
    undefined,
    d.b.block(assertFieldTypes(d, 'cmp::AssertParamIsEq')),
  );
  return [d.impl('cmp::Eq', [assertion], READS_FIELDS)];
}

/** `Ord` and `PartialOrd`: the first field that differs decides. */
function deriveOrdering(d: Derivation, trait: string, name: string, isPartial: boolean): ast.Item[] {
  const { b } = d;
  const equal = (): ast.Path => b.libraryPath('cmp::Ordering::Equal');
  const equalValue = (): ast.Expr =>
    isPartial ? b.libraryCall('option::Option::Some', b.pathExpr(equal())) : b.pathExpr(equal());
  const equalPattern = (): ast.Pat => {
    const pat = b.pat({ kind: 'Path', qself: undefined, path: equal() });
    return isPartial
      ? b.pat({ kind: 'TupleStruct', qself: undefined, path: b.libraryPath('option::Option::Some'), elems: [pat] })
      : pat;
  };
  const compare = ({ fields }: Shape): ast.Expr => {
    const tests = fields.map((field) => field.b.libraryCall(`${trait}::${name}`, ...field.refs));
    if (tests.length === 0) return equalValue();
    return tests.reduceRight((rest, test) =>
      b.at(test.span).match(test, [
        [equalPattern(), rest],
        [b.binding('cmp'), b.variable('cmp')],
      ]),
    );
  };
  const otherwise = (): ast.Expr =>
    b.libraryCall(`${trait}::${name}`, ...BOTH.map((operand) => b.ref(discriminant(d, operand))));
  const ordering = b.ty(b.libraryPath('cmp::Ordering'));
  const output = isPartial ? b.ty(b.libraryPath('option::Option'), ordering) : ordering;
  return [
    d.impl(
      trait,
      [method(d, name, otherParam(d), output, b.block([], overFields(d, BOTH, compare, otherwise)))],
      READS_FIELDS,
    ),
  ];
}

function expander(derive: (d: Derivation) => ast.Item[], supportsUnions = false): DeriveExpander {
  return (cx, invocation) => {
    const d = new Derivation(cx, invocation);
    if (supportsUnions || d.item.kind !== 'Union') return derive(d);
    reportUnionDerive(cx, invocation.path.span);
    return [];
  };
}

export const DERIVES: ReadonlyMap<string, DeriveExpander> = new Map([
  ['Clone', expander(deriveClone, true)],
  ['CoercePointee', expander(deriveCoercePointee, true)],
  [
    'ConstParamTy',
    expander((d) => [d.impl('marker::ConstParamTy_', [], { bounds: ['cmp::Eq', 'marker::ConstParamTy_'] })]),
  ],
  ['Copy', expander((d) => [d.impl('marker::Copy', [])], true)],
  ['Debug', expander(deriveDebug)],
  ['Default', expander(deriveDefault)],
  ['Eq', expander(deriveEq, true)],
  ['Hash', expander(deriveHash)],
  ['Ord', expander((d) => deriveOrdering(d, 'cmp::Ord', 'cmp', false))],
  ['PartialEq', expander(derivePartialEq)],
  ['PartialOrd', expander((d) => deriveOrdering(d, 'cmp::PartialOrd', 'partial_cmp', true))],
]);
