// The arguments of a call or a method call, against the callee's parameters.

import type * as hir from '../hir/hir.ts';
import { isCoroutine } from '../hir/inspect/nodes.ts';
import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { isTypeError, type TypeError } from '../traits/infer/type-error.ts';
import { mkFnPtr, TYPES } from '../types/make.ts';
import type { FnSig, Ty } from '../types/ty.ts';
import { coerce } from './coerce.ts';
import type { FnCtxt } from './context.ts';
import { reportArguments } from './errors/arguments.ts';
import { type Expectation, expectedInputs, onlyHasType, rvalueHint } from './expectation.ts';

export interface CallSite {
  readonly call: hir.ExprOf<'Call' | 'MethodCall'>;
  /** The whole call, or the method's name. */
  readonly span: Span;
  /** Without a method's receiver. */
  readonly sig: FnSig;
  readonly def: DefId | undefined;
  /** The one parameter is the tuple of the arguments, as for the `Fn` traits. */
  readonly isTupled: boolean;
}

/** A parameter's declared type, and that which the call's expected result suggests. */
export interface Parameter {
  readonly formal: Ty;
  readonly expected: Ty;
}

export function checkArguments(fcx: FnCtxt, site: CallSite, expected: Expectation): void {
  const { call, sig } = site;
  const { args } = call;
  const params = parametersOf(fcx, site, expected);
  const errors: (TypeError | undefined)[] = args.map(() => undefined);
  let allFit = sig.cVariadic ? args.length >= params.length : args.length === params.length;

  // Closures go last, when the other arguments have told most about their parameters.
  for (const closures of [false, true]) {
    if (closures) fcx.selectWherePossible();
    for (const [index, arg] of args.entries()) {
      if (!closures) fcx.warnIfUnreachable(arg, arg.span, 'expression');
      if (index >= params.length) break;
      if ((arg.kind === 'Closure' && !isCoroutine(arg)) !== closures) continue;
      errors[index] = checkArgument(fcx, arg, params[index]);
      allFit &&= !errors[index];
    }
  }
  for (const arg of args.slice(params.length)) {
    const ty = fcx.checkExpr(arg);
    if (sig.cVariadic) checkVariadicArgument(fcx, arg, fcx.structurallyResolve(arg.span, ty));
  }
  if (!allFit) reportArguments(fcx, site, params, errors);
}

function parametersOf(fcx: FnCtxt, { call, span, sig, isTupled }: CallSite, expected: Expectation): Parameter[] {
  let formal = sig.inputs;
  let hinted = expectedInputs(fcx, span, expected, sig.output, formal);
  for (const [index, arg] of call.args.slice(0, formal.length).entries())
    fcx.requireWellFormed(formal[index], arg.span);
  if (isTupled) {
    const tuple = fcx.structurallyResolve(span, formal[0]);
    if (tuple.kind !== 'Tuple') {
      const message =
        'cannot use call notation; the first type parameter for the function trait is neither a tuple nor unit';
      fcx.error(span, message, 'E0059').emit();
    }
    formal = tuple.kind === 'Tuple' ? tuple.elements : call.args.map(() => TYPES.error);
    hinted = hinted?.[0].kind === 'Tuple' ? hinted[0].elements : undefined;
  }
  return formal.map((ty, index) => ({ formal: ty, expected: hinted?.[index] ?? ty }));
}

function checkArgument(fcx: FnCtxt, arg: hir.Expr, { formal, expected }: Parameter): TypeError | undefined {
  const hint = rvalueHint(fcx, expected);
  const found = fcx.checkExpr(arg, hint);
  const target = fcx.resolveWithObligations(onlyHasType(fcx, hint) ?? formal);
  const coerced = coerce(fcx, arg, found, target);
  if (isTypeError(coerced)) return coerced;
  allowTwoPhaseBorrow(fcx, arg);
  if (expected === formal) return undefined;
  const related = fcx.infcx.commitIfOk(() => fcx.infcx.eq(fcx.cause(arg.span), fcx.paramEnv, formal, target));
  return isTypeError(related) ? related : void fcx.register(related);
}

/** A `&mut` that is reborrowed for a call may still be read by the later arguments. */
function allowTwoPhaseBorrow({ results }: FnCtxt, arg: hir.Expr): void {
  const steps = results.adjustments.get(arg);
  const last = steps?.at(-1);
  if (steps && last?.kind === 'Borrow' && last.target.kind === 'Ref' && last.target.mutable)
    results.adjustments.set(arg, steps.with(-1, { ...last, isTwoPhase: true }));
}

const PROMOTIONS = new Map([
  [TYPES.f32, 'c_double'],
  [TYPES.i8, 'c_int'],
  [TYPES.i16, 'c_int'],
  [TYPES.bool, 'c_int'],
  [TYPES.u8, 'c_uint'],
  [TYPES.u16, 'c_uint'],
]);

/** C would widen these silently, so Rust asks for a cast. */
function checkVariadicArgument(fcx: FnCtxt, { span }: hir.Expr, ty: Ty): void {
  const promoted = PROMOTIONS.get(ty);
  if (promoted) {
    fcx
      .error(span, `can't pass \`${fcx.show(ty)}\` to variadic function`, 'E0617')
      .suggest(
        span.shrinkToHi(),
        `cast the value to \`${promoted}\``,
        ` as ${promoted}`,
        'MachineApplicable',
        'verbose',
      )
      .emit();
  } else if (ty.kind === 'FnDef') {
    const pointer = fcx.show(mkFnPtr(fcx.tcx.fnSig(ty.def).instantiate(ty.args)));
    fcx
      .error(span, "can't pass a function item to a variadic function", 'E0617')
      .help('a function item is zero-sized and needs to be cast into a function pointer to be used in FFI')
      .note(
        'for more information on function items, visit https://doc.rust-lang.org/reference/types/function-item.html',
      )
      .suggest(span.shrinkToHi(), 'use a function pointer instead', ` as ${pointer}`, 'MachineApplicable', 'verbose')
      .emit();
  }
}
