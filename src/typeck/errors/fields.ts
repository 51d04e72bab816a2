// Accesses of fields that are private, missing, or really methods.

import type { Diag, Edit } from '../../diagnostics/diagnostic.ts';
import { MultiSpan } from '../../diagnostics/diagnostic.ts';
import { quoted, wrap } from '../../diagnostics/wording.ts';
import type * as hir from '../../hir/hir.ts';
import { callOf } from '../../hir/inspect/exprs.ts';
import { asExpr, isCoroutine } from '../../hir/inspect/nodes.ts';
import type { DefId } from '../../span/def-id.ts';
import { findBestMatchForName } from '../../span/edit-distance.ts';
import type { Ident, Span } from '../../span/span.ts';
import { derefChain } from '../../traits/autoderef.ts';
import { declaredFieldTy, structFields } from '../../types/adt.ts';
import { isIntVar, isPrimitive, peelRefs } from '../../types/classify.ts';
import { isSyntheticParam, typeAt } from '../../types/generics.ts';
import { defDescr, defPathStr } from '../../types/print.ts';
import type { Ty } from '../../types/ty.ts';
import type { FnCtxt } from '../context.ts';
import { findMethod, probeForDiagnostic } from '../method/probe.ts';
import { awaitedTy, wrapperName } from '../types.ts';
import { suggestCalling } from './calling.ts';
import { isSuggestableField } from './struct-literal.ts';
import { labelMacroVariable, nameSeries, patch } from './wording.ts';

type Access = hir.ExprOf<'Field'>;

const MAX_QUOTED_BASE = 20;

export function reportFieldAccess(fcx: FnCtxt, expr: Access, ty: Ty, privateIn: DefId | undefined): void {
  const { ident } = expr;
  if (ident.name === '') return void fcx.infcx.setTainted();
  const outcome = probeForDiagnostic(fcx, ident, ty, expr, { allTraits: true });
  const turbofish = fcx.tcx.dcx.steal('GenericInFieldExpr', ident.span);
  const isMethod = outcome.kind === 'Pick' || outcome.kind === 'Ambiguity';
  let diag: Diag;
  if (privateIn) {
    diag = privateFieldError(fcx, ident, privateIn);
    if (isMethod && !isAssignedTo(expr))
      suggestMethodCall(fcx, diag, `a method \`${ident.name}\` also exists, call it with parentheses`, expr, ty);
  } else if (isMethod) diag = methodAsValueError(fcx, expr, ty);
  else diag = isPrimitive(ty) ? primitiveFieldError(fcx, expr, ty) : missingFieldError(fcx, expr, ty);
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

/** After the name, and after the generic arguments that the parser skipped. */
function nameEnd({ tcx }: FnCtxt, { ident, span }: Access): Span {
  const hasTurbofish = tcx.sourceMap.textAfter(ident.span).startsWith('::<') && span.ctxt === ident.span.ctxt;
  return (hasTurbofish ? span : ident.span).shrinkToHi();
}

function suggestMethodCall(fcx: FnCtxt, diag: Diag, message: string, expr: Access, ty: Ty): void {
  const pick = findMethod(fcx, expr.ident, ty, expr, { allTraits: true });
  const count = pick && fcx.tcx.fnSig(pick.item.def).instantiateIdentity().value.inputs.length - 1;
  const args = count === undefined ? '...' : Array.from({ length: count }, () => '_').join(', ');
  patch(diag, message, [[nameEnd(fcx, expr), `(${args})`]], count === 0 ? 'MachineApplicable' : 'HasPlaceholders');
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
  const suffix = /^(f|F|l|L)\d*$/.test(name) ? (/^[fF]/.test(name) ? 'f32' : 'f64') : undefined;
  if (/^(f32|f64|[eE]\d*(f32|f64)?)$/.test(name)) patch(diag, message, [[span.shrinkToLo(), '0']]);
  else if (suffix) patch(diag, `${message} and a \`${suffix}\` suffix`, [[span, `0${suffix}`]]);
  return diag;
}

export function unknownFieldError(fcx: FnCtxt, { name, span }: Ident, ty: Ty, expr: hir.Expr): Diag {
  const diag = fcx.error(span, `no field \`${name}\` on type \`${fcx.show(ty)}\``, 'E0609');
  labelMacroVariable(diag, span, expr.span);
  return diag;
}

interface VisibleField {
  readonly name: string;
  readonly ty: Ty;
}

function visibleFields(fcx: FnCtxt, ty: Ty, at: Span): VisibleField[] {
  if (ty.kind === 'Tuple') return ty.elements.map((element, index) => ({ name: String(index), ty: element }));
  if (ty.kind !== 'Adt') return [];
  const fields = structFields(fcx.tcx, ty).filter((field) => isSuggestableField(fcx, field, at));
  return fields.map((field) => ({ name: field.name, ty: declaredFieldTy(fcx.tcx, field, ty.args) }));
}

/** The visible fields of the type and of each that it dereferences to. */
export function fieldSets(fcx: FnCtxt, ty: Ty, at: Span): VisibleField[][] {
  return derefChain(fcx, ty)
    .map((step) => visibleFields(fcx, step, at))
    .filter((fields) => fields.length > 0);
}

const MAX_FIELD_DEPTH = 3;

/** The first path such as `a.b` that leads from the field to one that `accept` takes. */
export function findNestedField(
  fcx: FnCtxt,
  field: VisibleField,
  at: Span,
  accept: (field: VisibleField) => boolean,
  depth = 0,
): string[] | undefined {
  if (depth > MAX_FIELD_DEPTH) return undefined;
  if (accept(field)) return [field.name];
  for (const inner of fieldSets(fcx, field.ty, at).flat()) {
    const path = findNestedField(fcx, inner, at, accept, depth + 1);
    if (path) return [field.name, ...path];
  }
  return undefined;
}

/** Offers each of `prefixes` before the name of a field or a method. */
export function suggestFieldPrefixes(diag: Diag, name: Span, what: string, prefixes: readonly string[]): void {
  const subject = prefixes.length > 1 ? "some of the expressions' fields have" : "one of the expressions' fields has";
  const edits = prefixes.toSorted().map((prefix): Edit[] => [[name.shrinkToLo(), prefix]]);
  diag.suggestAlternatives(`${subject} a ${what} of the same name`, edits, 'MaybeIncorrect', 'verbose');
}

function missingFieldError(fcx: FnCtxt, expr: Access, baseTy: Ty): Diag {
  const { base, ident } = expr;
  const { name, span } = ident;
  const diag = unknownFieldError(fcx, ident, baseTy, expr);
  const ty = peelRefs(baseTy);
  const hasField = (owner: Ty): boolean => visibleFields(fcx, owner, span).some((field) => field.name === name);
  const output = awaitedTy(fcx, ty);
  const isInOutput = output?.kind === 'Adt' && hasField(output);
  diag.label(
    span,
    isInOutput ? 'field not available in `impl Future`, but it is available in its `Output`' : 'unknown field',
  );
  if (ty.kind === 'Array' && /^\d+$/.test(name)) {
    patch(diag, 'instead of using tuple indexing, use array indexing', [
      [base.span.between(span), '['],
      [span.shrinkToHi(), ']'],
    ]);
  } else if (ty.kind === 'RawPtr') {
    const text = fcx.snippet(base.span);
    const subject = text && text.length < MAX_QUOTED_BASE ? quoted(text) : 'the value';
    patch(diag, `${subject} is a raw pointer; try dereferencing it`, wrap(base.span, '(*', ')'));
  } else if (ty.kind === 'Param' && !isSyntheticParam(fcx.tcx, ty.def))
    diag.label(fcx.tcx.defSpan(ty.def), `type parameter '${ty.name}' declared here`);
  else if (isInOutput) suggestAwaitingBase(fcx, diag, base);
  suggestCalling(fcx, diag, base, baseTy, hasField);
  suggestOtherFields(fcx, diag, expr, baseTy);
  return diag;
}

function suggestAwaitingBase({ tcx, body }: FnCtxt, diag: Diag, base: hir.Expr): void {
  const closure = asExpr(tcx.hirNode(body), 'Closure');
  if (closure && isCoroutine(closure)) {
    patch(diag, 'consider `await`ing on the `Future` to access the field', [[base.span.shrinkToHi(), '.await']]);
    return;
  }
  diag.note(
    'this implements `Future` and its output type has the field, but the future cannot be awaited in a synchronous function',
    new MultiSpan([base.span]).label(tcx.defSpan(body), 'this is not `async`'),
  );
}

function suggestOtherFields(fcx: FnCtxt, diag: Diag, { ident: { name, span }, span: whole }: Access, baseTy: Ty): void {
  const wrapped = baseTy.kind === 'Adt' && wrapperName(fcx.tcx, baseTy) ? typeAt(baseTy.args, 0) : undefined;
  const unwrap = wrapped ? 'unwrap().' : '';
  for (const fields of fieldSets(fcx, wrapped ?? baseTy, span)) {
    const prefixes = fields.flatMap((field) => {
      const path = findNestedField(fcx, field, span, (each) => each.name === name);
      return path
        ? unwrap +
            path
              .slice(0, -1)
              .map((step) => `${step}.`)
              .join('')
        : [];
    });
    const names = fields.map((field) => field.name);
    const similar = /^\d/.test(name) && /^\d/.test(names[0]) ? undefined : findBestMatchForName(names, name);
    if (prefixes.length > 0 && whole.ctxt === span.ctxt) suggestFieldPrefixes(diag, span, 'field', prefixes);
    else if (similar) patch(diag, 'a field with a similar name exists', [[span, unwrap + similar]]);
    else diag.note(`available ${names.length === 1 ? 'field is' : 'fields are'}: ${nameSeries(names)}`);
  }
}
