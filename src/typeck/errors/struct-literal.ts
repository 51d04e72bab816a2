// Struct literals with fields that are missing, repeated or unknown.

import { isUnstableHere } from '../../attrs/stability/uses.ts';
import { type Diag, type Edit, MultiSpan } from '../../diagnostics/diagnostic.ts';
import { counted, listify, pluralOf, quoted } from '../../diagnostics/wording.ts';
import type * as hir from '../../hir/hir.ts';
import { isRangeLiteral } from '../../hir/inspect/exprs.ts';
import { qpathSpan } from '../../hir/inspect/paths.ts';
import { findBestMatchForName } from '../../span/edit-distance.ts';
import { SyntaxContext } from '../../span/hygiene.ts';
import type { Ident, Span } from '../../span/span.ts';
import { isDocHidden } from '../../syntax/attr.ts';
import { declaredFieldTy, variantDescr } from '../../types/adt.ts';
import { isEnum, isLangAdt } from '../../types/classify.ts';
import type { AssocItem, FieldDef, VariantDef } from '../../types/items.ts';
import { mkTraitPredicate } from '../../types/make.ts';
import type { AdtTy, Ty } from '../../types/ty.ts';
import type { FnCtxt } from '../context.ts';
import { findField, isAccessible } from '../hygiene.ts';
import { freshOutputOf } from '../types.ts';
import { nameSeries, patch } from './wording.ts';

type Literal = hir.ExprOf<'Struct'>;

export function reportRepeatedField(fcx: FnCtxt, { name, span }: Ident, earlier: Span): void {
  fcx
    .error(span, `field \`${name}\` specified more than once`, 'E0062')
    .label(span, 'used more than once')
    .label(earlier, `first use of \`${name}\``)
    .emit();
}

/** Whether code at `span` could, and should, name the field. */
export function isSuggestableField(fcx: FnCtxt, { def, vis }: FieldDef, span: Span): boolean {
  const isHidden = !def.isLocal && isDocHidden(fcx.tcx.attrs(def));
  const isNameable = (def.identSpan?.ctxt.normalizedToMacros2 ?? SyntaxContext.root) === span.ctxt;
  return isNameable && !isHidden && isAccessible(fcx, vis) && !isUnstableHere(fcx.tcx, def, span);
}

export function reportUnknownField(
  fcx: FnCtxt,
  expr: Literal,
  written: hir.ExprField,
  variant: VariantDef,
  ty: Ty,
): void {
  const { name, span } = written.ident;
  const owner = isEnum(ty) ? `${fcx.show(ty)}::${variant.name}` : fcx.show(ty);
  const kind = variantDescr(variant);
  const diag = fcx.error(span, `${kind} \`${owner}\` has no field named \`${name}\``, isEnum(ty) ? 'E0559' : 'E0560');
  if (variant.ctorKind === 'Fn') {
    const fields = variant.fields.map((field) => `/* ${fcx.show(fcx.tcx.typeOf(field.def).instantiateIdentity())} */`);
    diag
      .label(variant.def.identSpan ?? variant.def.span, `\`${owner}\` defined here`)
      .label(span, 'field does not exist');
    const edit: Edit = [expr.span.withLo(qpathSpan(expr.qpath).hi), `(${fields.join(', ')})`];
    patch(diag, `\`${owner}\` is a tuple ${kind}, use the appropriate syntax`, [edit], 'HasPlaceholders');
  } else {
    const unused = variant.fields.filter((field) => !expr.fields.some(({ ident }) => ident.name === field.name));
    const names = unused.filter((field) => isSuggestableField(fcx, field, expr.span)).map((field) => field.name);
    const similar = findBestMatchForName(names, name);
    diag.label(span, similar ? 'unknown field' : `\`${owner}\` does not have this field`);
    if (similar) patch(diag, 'a field with a similar name exists', [[span, similar]]);
    else
      diag.note(
        names.length === 0 ? 'all struct fields are already assigned' : `available fields are: ${nameSeries(names)}`,
      );
  }
  diag.emit();
}

export function reportMissingFields(
  fcx: FnCtxt,
  expr: Literal,
  variant: VariantDef,
  ty: AdtTy,
  missing: readonly FieldDef[],
): void {
  const span = qpathSpan(expr.qpath);
  const hidden = variant.fields.filter((field) => !isAccessible(fcx, field.vis));
  if (hidden.length > 0) {
    reportPrivateFields(fcx, expr, ty, hidden);
    return;
  }
  const names = missing
    .map(({ name }) => name)
    .sort()
    .map(quoted);
  const list =
    names.length <= 3
      ? listify(names)
      : `${names.slice(0, 3).join(', ')} and ${counted(names.length - 3, 'other field')}`;
  const diag = fcx.error(
    span,
    `missing ${pluralOf(names.length, 'field')} ${list} in initializer of \`${fcx.show(ty)}\``,
    'E0063',
  );
  diag.label(span, `missing ${list}`);
  const last = expr.fields.at(-1);
  if (last) suggestUpdateSyntax(fcx, diag, last, variant, ty);
  diag.emit();
}

function reportPrivateFields(fcx: FnCtxt, expr: Literal, ty: AdtTy, hidden: readonly FieldDef[]): void {
  const diag = fcx.error(
    qpathSpan(expr.qpath),
    `cannot construct \`${fcx.show(ty)}\` with struct literal syntax due to private fields`,
  );
  const written = expr.fields.filter(({ ident }) => hidden.some(({ name }) => name === ident.name));
  for (const { span } of written) diag.label(span, 'private field');
  const names = hidden
    .filter(({ name }) => !written.some(({ ident }) => ident.name === name))
    .map(({ name }) => quoted(name));
  if (names.length > 0) {
    const list = names.length > 6 ? '' : `${listify(names)} `;
    diag.note(
      `${expr.fields.length > 0 ? '...and other ' : ''}private ${pluralOf(names.length, 'field')} ${list}that ${names.length === 1 ? 'was' : 'were'} not provided`,
    );
  }
  const builders = constructorsOf(fcx, ty).map(({ def, name }) => {
    const count = fcx.tcx.fnSig(def).instantiateIdentity().value.inputs.length;
    return {
      name,
      edits: [[expr.span.withLo(qpathSpan(expr.qpath).hi), `::${name}(${Array(count).fill('_').join(', ')})`] as const],
    };
  });
  const message =
    builders.length === 1
      ? `you might have meant to use the \`${builders[0].name}\` associated function`
      : 'you might have meant to use an associated function to build this type';
  if (builders.length > 0)
    diag.suggestAlternatives(
      message,
      builders.map(({ edits }) => edits),
      'MaybeIncorrect',
      'verbose',
    );
  const defaultTrait = fcx.tcx.getDiagnosticItem('Default');
  if (defaultTrait && fcx.mayHold(mkTraitPredicate(defaultTrait, [ty]))) {
    const path = qpathSpan(expr.qpath);
    patch(diag, 'consider using the `Default` trait', [
      [path.shrinkToLo(), '<'],
      [expr.span.withLo(path.hi), ' as std::default::Default>::default()'],
    ]);
  }
  diag.emit();
}

/** The functions without `self` that return the type: `new`, then those named like it, then the rest. */
function constructorsOf(fcx: FnCtxt, ty: AdtTy): AssocItem[] {
  const { tcx } = fcx;
  const builds = ({ kind, hasSelf, def, name }: AssocItem): boolean =>
    kind === 'Fn' && !hasSelf && !name.startsWith('_') && fcx.canEq(freshOutputOf(fcx, def), ty);
  const rank = ({ name }: AssocItem): number => (name === 'new' ? 0 : name.startsWith('new') ? 1 : 2);
  return tcx
    .inherentImpls(ty.def)
    .flatMap((impl) => tcx.associatedItems(impl).filter(builds))
    .sort((a, b) => rank(a) - rank(b));
}

/** `S { a: 1 ..base }`, where the missing comma made a range. */
export function suggestUpdateSyntax(
  fcx: FnCtxt,
  diag: Diag,
  last: hir.ExprField,
  variant: VariantDef,
  ty: AdtTy,
): boolean {
  const range = last.expr;
  if (range.kind !== 'Struct' || !isRangeLiteral(range) || range.fields.length !== 2) return false;
  const field = findField(variant, last.ident);
  const fieldTy = field && declaredFieldTy(fcx.tcx, field, ty.args);
  if (fieldTy && isLangAdt(fcx.tcx, fieldTy, 'Range')) return false;
  const [start, end] = range.fields.map((each) => each.expr.span);
  const text = fcx.snippet(end);
  const spans = new MultiSpan([range.span]);
  const rest = end.withLo(end.lo - '..'.length);
  if (start.hi < rest.lo) {
    spans.primary = [start, rest];
    spans.label(start, 'this expression does not end in a comma...');
    spans.label(
      rest,
      '... so this is interpreted as a `..` range expression, instead of functional record update syntax',
    );
  }
  diag.note('this expression may have been misinterpreted as a `..` range expression', spans);
  const source = text && text.length < 25 && !text.includes('\n') ? ` from \`${text}\`` : '';
  return patch(diag, `to set the remaining fields${source}, separate the last named field with a comma`, [
    [start.shrinkToHi(), ', '],
  ]);
}

export function reportMissingBase(fcx: FnCtxt, rest: Span, remaining: readonly FieldDef[]): void {
  const end = rest.shrinkToHi();
  const diag = fcx.error(end, 'base expression required after `..`', 'E0797');
  const hasDefault = ({ def }: FieldDef): boolean => {
    const node = fcx.tcx.hirNode(def);
    return node?.node === 'Field' && node.default !== undefined;
  };
  const { root } = fcx.tcx.hir;
  if (fcx.tcx.sess.isNightly && remaining.length > 0 && remaining.every(hasDefault)) {
    const message =
      'add `#![feature(default_field_values)]` to the crate attributes to enable default values on `struct` fields';
    patch(diag, message, [[root.injectUseSpan.shrinkToLo(), '#![feature(default_field_values)]\n']]);
  }
  patch(diag, 'add a base expression here', [[end, '/* expr */']], 'HasPlaceholders');
  diag.emit();
}
