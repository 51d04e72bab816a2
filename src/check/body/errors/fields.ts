// Accesses of fields that are private, missing, or really methods.

import type { Diag, Edit } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import type { DefId } from '../../../span/def-id.ts';
import { findBestMatchForName } from '../../../span/edit-distance.ts';
import type { Ident } from '../../../span/span.ts';
import { derefChain } from '../../../traits/autoderef.ts';
import { peelRefs } from '../../../traits/errors/text.ts';
import { typeAt } from '../../../types/generics.ts';
import { TYPES } from '../../../types/make.ts';
import { defDescr, defPathStr } from '../../../types/print.ts';
import type { Ty } from '../../../types/ty.ts';
import type { FnCtxt } from '../context.ts';
import { isAccessible } from '../hygiene.ts';
import { findMethod, probe } from '../method/probe.ts';
import { asExpr, callOf } from '../syntax.ts';
import { awaitedTy, declaredFieldTy, isDiagnosticAdt, isIntVar, isPrimitive, structFields } from '../types.ts';
import { suggestCalling } from './calling.ts';
import { nameSeries, patch, quoted, wrap } from './wording.ts';

type Access = hir.ExprOf<'Field'>;

export function reportFieldAccess(
  fcx: FnCtxt,
  expr: Access,
  ty: Ty,
  privateIn: DefId | undefined,
  expected: Ty | undefined,
): void {
  const { ident } = expr;
  if (ident.name === '') return void fcx.infcx.setTainted();
  const outcome = probe(fcx, {
    mode: 'MethodCall',
    name: ident,
    span: ident.span,
    selfTy: ty,
    node: expr,
    isSuggestion: true,
    allTraits: true,
    returnTy: privateIn && expected,
  });
  const isMethod = outcome.kind === 'Pick' || outcome.kind === 'Ambiguity';
  let diag: Diag;
  if (privateIn) {
    diag = privateFieldError(fcx, ident, privateIn);
    if (isMethod && !isAssignedTo(expr))
      suggestMethodCall(fcx, diag, `a method \`${ident.name}\` also exists, call it with parentheses`, expr, ty);
  } else if (isMethod) diag = methodAsValueError(fcx, expr, ty);
  else diag = isPrimitive(ty) ? primitiveFieldError(fcx, expr, ty) : missingFieldError(fcx, expr, ty);
  const turbofish = fcx.tcx.dcx.steal('GenericInFieldExpr', ident.span);
  // For a method, the missing parentheses explain the generic arguments too.
  if (!isMethod) turbofish?.emit();
  diag.emit();
}

const isAssignedTo = (expr: hir.Expr): boolean =>
  (asExpr(expr.parent, 'Assign') ?? asExpr(expr.parent, 'AssignOp'))?.lhs === expr;

export function privateFieldError(fcx: FnCtxt, { name, span }: Ident, adt: DefId): Diag {
  const message = `field \`${name}\` of ${defDescr(fcx.tcx, adt)} \`${defPathStr(fcx.tcx, adt)}\` is private`;
  return fcx.error(span, message, 'E0616').label(span, 'private field');
}

function suggestMethodCall(fcx: FnCtxt, diag: Diag, message: string, expr: Access, ty: Ty): void {
  const pick = findMethod(fcx, expr.ident, ty, expr, { allTraits: true });
  const count = pick && fcx.tcx.fnSig(pick.item.def).instantiateIdentity().value.inputs.length - 1;
  const args = count === undefined ? '...' : Array.from({ length: count }, () => '_').join(', ');
  patch(
    diag,
    message,
    [[expr.ident.span.shrinkToHi(), `(${args})`]],
    count === 0 ? 'MachineApplicable' : 'HasPlaceholders',
  );
}

function methodAsValueError(fcx: FnCtxt, expr: Access, ty: Ty): Diag {
  const { name, span } = expr.ident;
  const diag = fcx.error(span, `attempted to take value of method \`${name}\` on type \`${fcx.show(ty)}\``, 'E0615');
  diag.label(span, 'method, not a field');
  const text = fcx.snippet(expr.span) ?? '';
  if (callOf(expr) && text.startsWith('(') && text.endsWith(')')) {
    const edits: Edit[] = [
      [expr.span.withHi(expr.span.lo + 1), ''],
      [expr.span.withLo(expr.span.hi - 1), ''],
    ];
    patch(diag, 'remove wrapping parentheses to call the method', edits, 'MachineApplicable');
  } else if (ty.kind === 'RawPtr' && structFields(fcx.tcx, ty.pointee).some((field) => field.name === name)) {
    patch(diag, 'to access the field, dereference first', wrap(expr.base.span, '(*', ')'));
  } else if (isAssignedTo(expr)) diag.help('methods are immutable and cannot be assigned to');
  else suggestMethodCall(fcx, diag, 'use parentheses to call the method', expr, ty);
  return diag;
}

function primitiveFieldError(fcx: FnCtxt, { base, ident }: Access, ty: Ty): Diag {
  const { name, span } = ident;
  const diag = fcx.error(span, `\`${fcx.show(ty)}\` is a primitive type and therefore doesn't have fields`, 'E0610');
  if (!isIntVar(ty) || base.kind !== 'Lit' || base.span.fromExpansion) return diag;
  const message = 'if intended to be a floating point literal, consider adding a `0` after the period';
  const suffix = /^(f|F|l|L)\d*$/.test(name) ? (/^[fF]/.test(name) && !name.includes('6') ? 'f32' : 'f64') : undefined;
  if (/^(f32|f64|[eE]\d*(f32|f64)?)$/.test(name)) patch(diag, message, [[span.shrinkToLo(), '0']]);
  else if (suffix) patch(diag, `${message} and a \`${suffix}\` suffix`, [[span, `0${suffix}`]]);
  return diag;
}

export function unknownFieldError(fcx: FnCtxt, { name, span }: Ident, ty: Ty, expr: hir.Expr): Diag {
  const diag = fcx.error(span, `no field \`${name}\` on type \`${fcx.show(ty)}\``, 'E0609');
  if (expr.span.fromExpansion && expr.span.ctxt !== span.ctxt && expr.kind === 'Field') {
    const text = fcx.snippet(expr.span) ?? '';
    const variable = /\$\w+$/.exec(text)?.[0];
    if (variable) diag.label(expr.span.withLo(expr.span.hi - variable.length), 'due to this macro variable');
  }
  return diag;
}

function visibleFields(fcx: FnCtxt, ty: Ty): { name: string; ty: Ty }[] {
  if (ty.kind === 'Tuple') return ty.elements.map((element, index) => ({ name: String(index), ty: element }));
  if (ty.kind !== 'Adt') return [];
  const fields = structFields(fcx.tcx, ty).filter((field) => isAccessible(fcx, field.vis));
  return fields.map((field) => ({ name: field.name, ty: declaredFieldTy(fcx.tcx, field, ty.args) }));
}

const MAX_FIELD_DEPTH = 3;

/** The paths such as `a.b` to the nested fields that `accept` takes. */
export function nestedFieldPaths(
  fcx: FnCtxt,
  ty: Ty,
  accept: (name: string, ty: Ty) => boolean,
  depth = 0,
): string[][] {
  if (depth > MAX_FIELD_DEPTH) return [];
  return fieldSets(fcx, ty)
    .flat()
    .flatMap((field) => {
      if (accept(field.name, field.ty)) return [[field.name]];
      return nestedFieldPaths(fcx, field.ty, accept, depth + 1)
        .slice(0, depth === 0 ? undefined : 1)
        .map((path) => [field.name, ...path]);
    });
}

/** The visible fields of the type and of each that it dereferences to. */
function fieldSets(fcx: FnCtxt, ty: Ty): { name: string; ty: Ty }[][] {
  const steps = derefChain(fcx, ty);
  return steps.map((step) => visibleFields(fcx, step)).filter((fields) => fields.length > 0);
}

function missingFieldError(fcx: FnCtxt, expr: Access, baseTy: Ty): Diag {
  const { base, ident } = expr;
  const { name, span } = ident;
  const diag = unknownFieldError(fcx, ident, baseTy, expr);
  const ty = peelRefs(baseTy);
  const hasField = (owner: Ty): boolean => visibleFields(fcx, owner).some((field) => field.name === name);
  diag.label(span, 'unknown field');
  if (ty.kind === 'Array' && /^\d+$/.test(name)) {
    patch(diag, 'instead of using tuple indexing, use array indexing', [
      [base.span.between(span), '['],
      [span.shrinkToHi(), ']'],
    ]);
  } else if (ty.kind === 'RawPtr') {
    patch(
      diag,
      `${quoted(fcx.snippet(base.span) ?? 'the value')} is a raw pointer; try dereferencing it`,
      wrap(base.span, '(*', ')'),
    );
  } else if (ty.kind === 'Param' && ty.name !== 'Self')
    diag.label(fcx.tcx.defSpan(ty.def), `type parameter '${ty.name}' declared here`);
  else if (ty.kind === 'Alias' && hasField(awaitedTy(fcx, ty) ?? TYPES.error)) {
    diag.span.labels.pop();
    diag.label(span, 'field not available in `impl Future`, but it is available in its `Output`');
    patch(diag, 'consider `await`ing on the `Future` to access the field', [[base.span.shrinkToHi(), '.await']]);
  }
  suggestCalling(fcx, diag, base, baseTy, hasField);
  suggestOtherFields(fcx, diag, expr, baseTy);
  return diag;
}

function suggestOtherFields(fcx: FnCtxt, diag: Diag, { ident, span }: Access, baseTy: Ty): void {
  const isWrapper = ['Option', 'Result'].some((name) => isDiagnosticAdt(fcx.tcx, baseTy, name));
  const ty = isWrapper && baseTy.kind === 'Adt' ? typeAt(baseTy.args, 0) : baseTy;
  const prefix = isWrapper ? 'unwrap().' : '';
  const paths = nestedFieldPaths(fcx, ty, (name) => name === ident.name).map(
    (path) =>
      prefix +
      path
        .slice(0, -1)
        .map((name) => `${name}.`)
        .join(''),
  );
  if (paths.length > 0 && span.ctxt === ident.span.ctxt) {
    const message = `${paths.length > 1 ? 'some' : 'one'} of the expressions' fields ${paths.length > 1 ? 'have' : 'has'} a field of the same name`;
    diag.suggestAlternatives(
      message,
      paths.sort().map((path) => [[ident.span.shrinkToLo(), path]]),
      'MaybeIncorrect',
      'verbose',
    );
    return;
  }
  for (const fields of fieldSets(fcx, ty)) {
    const names = fields.map(({ name }) => name);
    const similar =
      /^\d/.test(ident.name) && /^\d/.test(names[0]) ? undefined : findBestMatchForName(names, ident.name);
    if (similar) patch(diag, 'a field with a similar name exists', [[ident.span, prefix + similar]]);
    else diag.note(`available ${names.length === 1 ? 'field is' : 'fields are'}: ${nameSeries(names)}`);
  }
}
