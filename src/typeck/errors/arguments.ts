// Reports a call whose arguments do not fit the parameters, and suggests one that does.

import type { Diag, Edit, SpanLabel } from '../../diagnostics/diagnostic.ts';
import { counted, listify, pluralOf, quoted, wrap } from '../../diagnostics/wording.ts';
import type * as hir from '../../hir/hir.ts';
import { asExpr } from '../../hir/inspect/nodes.ts';
import { pathDef, writtenArgsSpan } from '../../hir/inspect/paths.ts';
import { simpleIdent } from '../../hir/inspect/patterns.ts';
import { resDef } from '../../resolve/res.ts';
import { DUMMY_SP, type Span } from '../../span/span.ts';
import { noteTypeErr } from '../../traits/errors/mismatch.ts';
import { isSuggestable } from '../../traits/errors/text.ts';
import { isTypeError, type TypeError } from '../../traits/infer/type-error.ts';
import { isTyVar } from '../../types/classify.ts';
import { foldTypes, referencesError } from '../../types/fold.ts';
import { typeAt } from '../../types/generics.ts';
import { mkRef, mkSlice, mkTuple, TYPES } from '../../types/make.ts';
import type { Ty } from '../../types/ty.ts';
import type { CallSite, Parameter } from '../arguments.ts';
import { mayCoerce } from '../coerce.ts';
import type { FnCtxt } from '../context.ts';
import { onlyHasType, rvalueHint } from '../expectation.ts';
import { wrapperName } from '../types.ts';
import { type ArgError, diagnoseArguments } from './arg-matrix.ts';
import { labelGenericMismatches, noteCallee, noteEarlierClosureCall } from './callee-note.ts';
import { suggestMethodForArguments } from './method/confusables.ts';
import { noteWhereInferred } from './mismatch/origins.ts';
import { explainCoercionFailure, mismatch } from './mismatch/report.ts';
import { noteBareRangeArgument } from './mismatch/wrappers.ts';
import { patch } from './wording.ts';

interface FailedCall extends CallSite {
  readonly fcx: FnCtxt;
  readonly params: readonly Parameter[];
  readonly args: readonly { readonly expr: hir.Expr; readonly ty: Ty; readonly span: Span }[];
  /** "function", "method", "struct" or "enum variant". */
  readonly noun: string;
  readonly calleeSpan: Span;
  /** The parentheses and what is between them. */
  readonly argsSpan: Span;
}

export function reportArguments(
  fcx: FnCtxt,
  site: CallSite,
  declared: readonly Parameter[],
  inPlace: readonly (TypeError | undefined)[],
): void {
  fcx.infcx.setTainted();
  const failed = describeCall(fcx, site, fcx.resolve(declared));
  const { args, params } = failed;
  const errorAt = (arg: number, param: number): TypeError | 'Moot' | undefined =>
    arg === param ? inPlace[arg] : incompatibility(fcx, args[arg].ty, params[param]);
  const considered = site.sig.cVariadic ? Math.min(args.length, params.length) : args.length;
  const { errors: all, matched } = diagnoseArguments(considered, params.length, (arg, param) => !errorAt(arg, param));
  if (suggestTupling(failed)) return;
  const errors = all.filter((error) => {
    const reason = error.kind === 'Invalid' ? errorAt(error.provided, error.expected) : undefined;
    if (error.kind !== 'Invalid' || typeof reason !== 'object' || reason.kind !== 'CyclicTy') return true;
    const { ty, span } = args[error.provided];
    mismatch(fcx, fcx.cause(span), params[error.expected].expected, ty, reason).emit();
    return false;
  });
  const [first] = errors;
  if (!first) return;
  if (errors.length === 1 && first.kind === 'Invalid') {
    const reason = errorAt(first.provided, first.expected);
    if (typeof reason === 'object') reportOneMismatch(failed, first.provided, first.expected, reason, matched);
    if (reason !== 'Moot' || args.length === params.length) return;
  }
  const diag = headline(failed);
  const labels = labelErrors(failed, diag, errors, errorAt);
  if (labels.length <= MAX_LABELS) for (const [span, text] of labels) diag.label(span, text);
  labelGenericMismatches(fcx, diag, failed, matched);
  noteCallee(fcx, diag, failed, { matched });
  const { call } = site;
  if (call.kind === 'Call' || !suggestMethodForArguments(fcx, diag, call))
    suggestArguments(failed, diag, errors, matched);
  diag.emit();
}

const MAX_LABELS = 5;

function describeCall(fcx: FnCtxt, site: CallSite, params: readonly Parameter[]): FailedCall {
  const { call } = site;
  const within = (span: Span): Span => span.findAncestorInside(call.span) ?? span;
  const args = call.args.map((expr) => ({
    expr,
    ty: fcx.resolve(fcx.results.exprTyAdjusted(expr)),
    span: within(expr.span),
  }));
  const path = call.kind === 'Call' ? asExpr(call.callee, 'Path') : undefined;
  const named = path && resDef(fcx.results.qpathRes(path.qpath, path));
  const ctorNoun = named?.parent?.kind === 'Variant' ? 'enum variant' : 'struct';
  const noun = call.kind === 'MethodCall' ? 'method' : named?.kind === 'Ctor' ? ctorNoun : 'function';
  const calleeSpan =
    call.kind === 'Call'
      ? call.callee.span
      : call.segment.ident.span.to(writtenArgsSpan(call.segment) ?? call.segment.ident.span);
  const nameEnd = within(calleeSpan);
  return {
    ...site,
    fcx,
    params,
    args,
    noun,
    calleeSpan,
    argsSpan: call.span.withLo(Math.min(nameEnd.hi, call.span.hi)),
  };
}

/** `Moot` where a type is already in error. */
function incompatibility(fcx: FnCtxt, found: Ty, { formal, expected }: Parameter): TypeError | 'Moot' | undefined {
  if (referencesError([formal, expected])) return 'Moot';
  const target = onlyHasType(fcx, rvalueHint(fcx, expected)) ?? formal;
  if (!mayCoerce(fcx, found, target)) return { kind: 'Sorts', expected: target, found };
  const related = fcx.infcx.probe(() => fcx.infcx.sup(fcx.cause(DUMMY_SP), fcx.paramEnv, formal, target));
  return isTypeError(related) ? related : undefined;
}

function headline({ fcx, args, params, noun, calleeSpan, sig, isTupled }: FailedCall): Diag {
  if (args.length === params.length) return fcx.error(calleeSpan, `arguments to this ${noun} are incorrect`, 'E0308');
  const supplied = `${counted(args.length, 'argument')} ${args.length === 1 ? 'was' : 'were'} supplied`;
  const message = `this ${noun} takes ${sig.cVariadic ? 'at least ' : ''}${counted(params.length, 'argument')} but ${supplied}`;
  return fcx.error(calleeSpan, message, isTupled ? 'E0057' : sig.cVariadic ? 'E0060' : 'E0061');
}

/** `f(a, b)` where `f((a, b))` was meant. */
function suggestTupling(failed: FailedCall): boolean {
  const { fcx, args, params } = failed;
  const at = params.findIndex((param, index) => !args[index] || incompatibility(fcx, args[index].ty, param));
  const tuple = params[at]?.expected;
  if (
    tuple?.kind !== 'Tuple' ||
    tuple.elements.length === 0 ||
    args.length !== params.length - 1 + tuple.elements.length
  )
    return false;
  const members = args.slice(at, at + tuple.elements.length);
  const regrouped = [mkTuple(members.map(({ ty }) => ty)), ...args.slice(at + members.length).map(({ ty }) => ty)];
  if (!regrouped.every((ty, index) => mayCoerce(fcx, ty, params[at + index].expected))) return false;
  const span = members[0].span.to(members[members.length - 1].span);
  const isSingle = params.length === 1 && args.length === 1;
  const diag = isSingle
    ? mismatch(fcx, fcx.cause(span), tuple, args[0].ty, { kind: 'Sorts', expected: tuple, found: args[0].ty })
    : headline(failed);
  if (!isSingle) diag.message = diag.message.replace(/^this /, '');
  if (isSingle) diag.label(failed.calleeSpan, `arguments to this ${failed.noun} are incorrect`);
  else
    patch(diag, 'wrap these arguments in parentheses to construct a tuple', wrap(span, '(', ')'), 'MachineApplicable');
  noteCallee(fcx, diag, failed, { param: at });
  diag.emit();
  return true;
}

function reportOneMismatch(
  failed: FailedCall,
  argIndex: number,
  paramIndex: number,
  error: TypeError,
  matched: readonly (number | undefined)[],
): void {
  const { fcx, call, noun, calleeSpan } = failed;
  const { expr, ty, span } = failed.args[argIndex];
  const { formal, expected } = failed.params[paramIndex];
  const diag = mismatch(fcx, fcx.cause(span), expected, ty, error);
  const target = onlyHasType(fcx, rvalueHint(fcx, expected)) ?? formal;
  explainCoercionFailure(fcx, diag, { expr, found: ty, expected: target });
  diag.label(calleeSpan, `arguments to this ${noun} are incorrect`);
  labelGenericMismatches(fcx, diag, failed, matched);
  if (call.kind === 'MethodCall') noteReceiverInferred(fcx, diag, call, target, ty);
  if (call.kind === 'Call') noteEarlierClosureCall(fcx, diag, call, argIndex, expected);
  noteCallee(fcx, diag, failed, { param: paramIndex, matched });
  noteBareRangeArgument(fcx, diag, { expr, found: ty, expected });
  suggestNullMut(fcx, diag, expr, expected);
  if (call.kind === 'MethodCall' && !suggestMethodForArguments(fcx, diag, call)) suggestMapOr(fcx, diag, call, ty);
  diag.emit();
}

/** `v.push(1); v.push("a")`: the first call settled what the second takes. */
function noteReceiverInferred(fcx: FnCtxt, diag: Diag, call: hir.ExprOf<'MethodCall'>, expected: Ty, found: Ty): void {
  const receiverTy = fcx.tyOf(call.receiver);
  const wanted = receiverTy && foldTypes(receiverTy, (ty) => (ty === expected ? found : ty));
  if (wanted && wanted !== receiverTy) noteWhereInferred(fcx, diag, call.receiver, wanted);
}

const isInformative = (ty: Ty): boolean => !referencesError(ty) && !isTyVar(ty);

function labelErrors(
  failed: FailedCall,
  diag: Diag,
  errors: readonly ArgError[],
  errorAt: (arg: number, param: number) => TypeError | 'Moot' | undefined,
): SpanLabel[] {
  const { fcx, args, params } = failed;
  const labels: SpanLabel[] = [];
  const missing = errors.flatMap((error) => (error.kind === 'Missing' ? [error.expected] : []));
  for (const error of errors) {
    if (error.kind === 'Invalid') {
      const { expr, ty, span } = args[error.provided];
      const { formal, expected } = params[error.expected];
      const reason = errorAt(error.provided, error.expected);
      if (typeof reason === 'object')
        noteTypeErr(fcx.infcx, diag, fcx.cause(span), { expected, found: ty }, reason, { preferLabel: true });
      explainCoercionFailure(fcx, diag, {
        expr,
        found: ty,
        expected: onlyHasType(fcx, rvalueHint(fcx, expected)) ?? formal,
      });
    } else if (error.kind === 'Extra') {
      const { ty, span } = args[error.provided];
      const position = args.length === 1 ? '' : ` #${error.provided + 1}`;
      labels.push([span, `unexpected argument${position}${isInformative(ty) ? ` of type \`${fcx.show(ty)}\`` : ''}`]);
    } else if (error.kind === 'Missing') {
      if (missing.includes(error.expected - 1)) continue;
      const run = missing.filter(
        (index, at) => index - error.expected === at - missing.indexOf(error.expected) && index >= error.expected,
      );
      labels.push(missingLabel(failed, run));
    } else {
      for (const [param, arg] of error.moves) {
        const { ty, span } = args[arg];
        labels.push([
          span,
          `expected \`${fcx.show((params[arg] ?? params[param]).expected)}\`${isInformative(ty) ? `, found \`${fcx.show(ty)}\`` : ''}`,
        ]);
      }
    }
  }
  return labels;
}

/** For consecutive parameters that have no argument. */
function missingLabel({ fcx, args, params, argsSpan }: FailedCall, run: readonly number[]): SpanLabel {
  const [first, last] = [args[run[0]], args[run[run.length - 1]]];
  const span = first && last ? first.span.to(last.span) : argsSpan;
  const types = run.map((index) => params[index].expected);
  const names = types.map((ty) => quoted(fcx.show(ty)));
  const listed = names.length === 3 ? `${names[0]}, ${names[1]}, and ${names[2]}` : listify(names);
  const ofType = types.every(isInformative) ? ` of type ${listed}` : '';
  if (run.length === 1) return [span, `argument #${run[0] + 1}${ofType} is missing`];
  return [
    span,
    run.length > 3
      ? 'multiple arguments are missing'
      : `${run.length === 2 ? 'two' : 'three'} arguments${ofType} are missing`,
  ];
}

function suggestArguments(
  failed: FailedCall,
  diag: Diag,
  errors: readonly ArgError[],
  matched: readonly (number | undefined)[],
): void {
  const { fcx, args, params, argsSpan } = failed;
  const { sourceMap } = fcx.tcx;
  const fixes = errors.filter(({ kind }) => kind !== 'Invalid');
  if (fixes.length === 0 || fcx.snippet(argsSpan) === undefined || failed.calleeSpan.ctxt !== argsSpan.ctxt) return;
  const onlyOf = (kind: ArgError['kind']): boolean => fixes.every((error) => error.kind === kind);
  if (onlyOf('Extra') && fixes.length === errors.length) {
    if (argsSpan.fromExpansion) return;
    patch(diag, `remove the extra ${pluralOf(fixes.length, 'argument')}`, removals(failed, matched), 'HasPlaceholders');
    return;
  }
  let message = 'did you mean';
  if (onlyOf('Missing')) message = `provide the ${pluralOf(fixes.length, 'argument')}`;
  else if (onlyOf('Extra')) message = `remove the extra ${pluralOf(fixes.length, 'argument')}`;
  else if (fixes.length === 1) message = `${fixes[0].kind === 'Swap' ? 'swap' : 'reorder'} these arguments`;
  const texts = params.map(({ expected }, index) => {
    const arg = matched[index];
    return (arg !== undefined && fcx.snippet(args[arg].span)) || placeholderFor(failed, expected, index);
  });
  const isVertical =
    args.length > 0 &&
    sourceMap.isMultiline(argsSpan.shrinkToLo().to(args[0].span.shrinkToLo())) &&
    sourceMap.isMultiline(argsSpan);
  const [outer, inner] = [argsSpan.shrinkToHi(), args[0]?.span ?? argsSpan].map((span) =>
    sourceMap.indentationBefore(span),
  );
  const list = isVertical ? `\n${texts.map((text) => `${inner}${text},\n`).join('')}${outer}` : texts.join(', ');
  patch(diag, message, [[argsSpan, `(${list})`]], 'HasPlaceholders');
}

function placeholderFor({ fcx, def, call }: FailedCall, ty: Ty, index: number): string {
  if (ty === TYPES.unit) return '()';
  if (isSuggestable(fcx.tcx, ty)) return `/* ${fcx.show(ty)} */`;
  const name =
    def &&
    (def.kind === 'Fn' || def.kind === 'AssocFn') &&
    fcx.tcx.fnInfo(def).paramNames[index + (call.kind === 'MethodCall' ? 1 : 0)];
  const param = def && asExpr(fcx.tcx.hirNode(def), 'Closure')?.body.params[index];
  const shown = param ? (simpleIdent(param.pat)?.name ?? '_') : name;
  return `/* ${shown && shown !== 'self' ? shown : 'value'} */`;
}

/** Each extra argument goes with the comma before it, or, ahead of all that stay, with the one after it. */
function removals({ args, argsSpan, params }: FailedCall, matched: readonly (number | undefined)[]): Edit[] {
  const firstKept = args.findIndex((_, index) => matched.includes(index));
  return args.flatMap(({ span }, index): Edit[] => {
    if (matched.includes(index)) return [];
    if (index < firstKept) return [[span.until(args[index + 1].span), '']];
    const from = index > 0 ? span.withLo(args[index - 1].span.hi) : span;
    return [
      [params.length === 0 && index === args.length - 1 ? from.withHi(Math.max(from.hi, argsSpan.hi - 1)) : from, ''],
    ];
  });
}

function suggestNullMut(fcx: FnCtxt, diag: Diag, arg: hir.Expr, expected: Ty): void {
  const callee = arg.kind === 'Call' ? pathDef(arg.callee) : undefined;
  if (expected.kind !== 'RawPtr' || !expected.mutable || !fcx.tcx.isDiagnosticItem(callee, 'ptr_null')) return;
  patch(diag, 'consider using `core::ptr::null_mut` instead', [[arg.span, 'core::ptr::null_mut()']]);
}

/** `unwrap_or(&[])` on an `Option<&Vec<T>>`, whose content would have to be dereferenced first. */
function suggestMapOr(fcx: FnCtxt, diag: Diag, { segment, receiver, args }: hir.ExprOf<'MethodCall'>, found: Ty): void {
  const receiverTy = fcx.tyOf(receiver);
  if (segment.ident.name !== 'unwrap_or' || receiverTy?.kind !== 'Adt' || found.kind !== 'Ref') return;
  const name = wrapperName(fcx.tcx, receiverTy);
  const wanted = found.pointee.kind === 'Array' ? mkRef(found.region, mkSlice(found.pointee.element), false) : found;
  if (!name || !mayCoerce(fcx, typeAt(receiverTy.args, 0), wanted)) return;
  const edits: Edit[] = [
    [segment.ident.span, 'map_or'],
    [args[0].span.shrinkToHi(), ', |v| v'],
  ];
  patch(diag, `use \`${name}::map_or\` to deref inner value of \`${name}\``, edits, 'MachineApplicable');
}
