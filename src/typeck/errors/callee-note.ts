// The "function defined here" note of a failed call, and labels for arguments that must share a generic type.

import { type Diag, MultiSpan } from '../../diagnostics/diagnostic.ts';
import { listify, quoted } from '../../diagnostics/wording.ts';
import type * as hir from '../../hir/hir.ts';
import { callOf } from '../../hir/inspect/exprs.ts';
import { asExpr } from '../../hir/inspect/nodes.ts';
import { localOf, namedTypeParam } from '../../hir/inspect/paths.ts';
import { simpleIdent } from '../../hir/inspect/patterns.ts';
import { present } from '../../span/bug.ts';
import type { DefId } from '../../span/def-id.ts';
import { DUMMY_SP, type Span } from '../../span/span.ts';
import { sortString } from '../../traits/errors/text.ts';
import { eraseRegions } from '../../types/binder.ts';
import { peelRefs } from '../../types/classify.ts';
import { instantiatePredicates, isSyntheticParam } from '../../types/generics.ts';
import { ownerNode } from '../../types/hir-nodes.ts';
import { mkTraitPredicate, TYPES } from '../../types/make.ts';
import { defDescr } from '../../types/print.ts';
import type { Clause, Ty } from '../../types/ty.ts';
import type { CallSite } from '../arguments.ts';
import type { FnCtxt } from '../context.ts';
import { usesOf } from './mismatch/origins.ts';

type Matched = readonly (number | undefined)[];

interface DeclaredParam {
  readonly span: Span;
  readonly name: string;
  /** The type parameter that is this parameter's whole type. */
  readonly generic: hir.GenericParam | undefined;
}

function declaredParams({ tcx }: FnCtxt, { call, def }: CallSite): DeclaredParam[] {
  const node = ownerNode(tcx, def);
  if (node?.kind !== 'Fn') return [];
  const body = 'body' in node ? node.body : undefined;
  const idents = 'paramIdents' in node ? node.paramIdents : [];
  const params = node.sig.decl.inputs.map((ty, index) => {
    const param = body?.params[index];
    const ident = param ? simpleIdent(param.pat) : idents[index];
    const generic = node.generics.params.find((each) => each.def === namedTypeParam(ty));
    return {
      span: param?.span ?? ident?.span ?? ty.span,
      name: ident && ident.name !== '_' ? quoted(ident.name) : `parameter #${index + 1}`,
      generic,
    };
  });
  return call.kind === 'MethodCall' ? params.slice(1) : params;
}

/** The other parameters of the same generic type whose arguments fit, if this one's does not, and the reverse. */
function counterparts(params: readonly DeclaredParam[], matched: Matched, at: number): number[] {
  const { generic } = params[at];
  const fits = (index: number): boolean => matched[index] !== undefined;
  return [...params.keys()].filter((index) => generic && params[index].generic === generic && fits(index) !== fits(at));
}

const typeName = (fcx: FnCtxt, ty: Ty): string => sortString(fcx.tcx, eraseRegions(ty), {});

export function labelGenericMismatches(fcx: FnCtxt, diag: Diag, site: CallSite, matched: Matched): void {
  const params = declaredParams(fcx, site);
  if (params.length !== matched.length) return;
  for (const [index, argIndex] of matched.entries()) {
    const failing = argIndex === undefined ? [] : counterparts(params, matched, index);
    const arg = site.call.args[argIndex ?? -1];
    if (failing.length === 0 || !arg) continue;
    const ty = typeName(fcx, fcx.resolve(fcx.results.exprTyAdjusted(arg)));
    const label =
      params.every(({ generic }) => generic === params[index].generic) && failing.length === params.length - 1
        ? `expected all arguments to be this ${ty} type because they need to match the type of this parameter`
        : `expected some other arguments to be ${/^`?[aeiou&]/.test(ty) ? 'an' : 'a'} ${ty} type to match the type of this parameter`;
    diag.label(arg.span, label);
  }
}

/** `param` is the one parameter at fault, if there is just one. */
export function noteCallee(
  fcx: FnCtxt,
  diag: Diag,
  site: CallSite,
  { param, matched }: { param?: number; matched?: Matched },
): void {
  const { tcx } = fcx;
  const { call } = site;
  let { def } = site;
  if (def?.kind === 'AssocFn' && call.kind === 'Call' && site.isTupled) {
    const callee = peelRefs(fcx.tyOf(call.callee) ?? TYPES.error);
    const isImplTrait = callee.kind === 'Param' && isSyntheticParam(fcx.tcx, callee.def);
    if (callee.kind === 'Closure' || callee.kind === 'FnDef' || callee.kind === 'Alias' || isImplTrait)
      def = callee.def;
    else {
      noteCallImpl(fcx, diag, callee, def);
      return;
    }
  }
  if (!def) return;
  const closure = asExpr(tcx.hirNode(def), 'Closure');
  if (closure) {
    const written = param === undefined ? undefined : closure.body.params[param];
    diag.note(written ? 'closure parameter defined here' : 'closure defined here', written?.span ?? tcx.defSpan(def));
    return;
  }
  const span = (def.kind === 'Ctor' ? def.parent : def)?.identSpan ?? tcx.defSpan(def);
  const spans = new MultiSpan([span]);
  const params = declaredParams(fcx, { ...site, def });
  const fitted = matched && params.length === matched.length ? matched : undefined;
  for (const [index, declared] of params.entries()) {
    const others = fitted ? counterparts(params, fitted, index) : [];
    if (fitted && others.length > 0) spans.label(declared.span, genericLabel(fcx, site, params, fitted, index, others));
    else if (param === undefined ? fitted?.[index] === undefined : param === index) spans.label(declared.span, '');
  }
  for (const generic of new Set(
    params.flatMap((each, index) => (fitted && counterparts(params, fitted, index).length > 0 && each.generic) || []),
  )) {
    const names = params.filter((each) => each.generic === generic).map(({ name }) => name);
    spans.label(
      generic.span,
      `${listify(names)} ${names.length === 2 ? 'both' : 'all'} reference this parameter \`${generic.ident.name}\``,
    );
  }
  diag.note(`${defDescr(tcx, def)} defined here`, spans);
}

function genericLabel(
  fcx: FnCtxt,
  { sig }: CallSite,
  params: readonly DeclaredParam[],
  matched: Matched,
  index: number,
  others: readonly number[],
): string {
  const ty = typeName(fcx, fcx.resolve(sig.inputs[index]));
  const names = listify(others.map((other) => params[other].name));
  if (matched[index] === undefined) return `this parameter needs to match the ${ty} type of ${names}`;
  return `${names} ${others.length === 1 ? 'needs' : 'need'} to match the ${ty} type of this parameter`;
}

function noteCallImpl(fcx: FnCtxt, diag: Diag, callee: Ty, method: DefId): void {
  const { tcx } = fcx;
  const trait = present(method.parent, 'trait');
  if (callee.kind === 'Param') {
    const isCallBound = (clause: Clause): boolean =>
      clause.kind === 'Trait' && clause.selfTy === callee && tcx.traitDef(clause.def).parenSugar;
    const bound = instantiatePredicates(tcx, tcx.predicatesOf(fcx.root.def)).find(({ clause }) => isCallBound(clause));
    if (bound) diag.note('callable defined here', bound.span);
    return;
  }
  const selection = fcx.infcx.probe(() =>
    fcx.infcx.select(fcx.obligation(mkTraitPredicate(trait, [callee, fcx.infcx.nextTyVar(DUMMY_SP)]), DUMMY_SP)),
  );
  const impl = typeof selection === 'object' && 'nested' in selection ? selection.candidate.impl : undefined;
  if (impl) diag.note('implementation defined here', tcx.defSpan(impl));
}

/** A closure is not generic: its first call settled the parameter's type. */
export function noteEarlierClosureCall(
  fcx: FnCtxt,
  diag: Diag,
  call: hir.ExprOf<'Call'>,
  index: number,
  expected: Ty,
): void {
  const local = localOf(call.callee);
  if (!local || fcx.tyOf(call.callee)?.kind !== 'Closure') return;
  const isSettling = ({ args, span }: hir.ExprOf<'Call'>): boolean =>
    span.hi <= call.span.lo && args[index] && eraseRegions(fcx.tyOf(args[index])) === eraseRegions(expected);
  const earlier = usesOf(fcx, local)
    .map(callOf)
    .find((other) => other && isSettling(other));
  if (!earlier) return;
  const { span } = earlier.args[index];
  const ty = quoted(fcx.show(expected));
  const spans = new MultiSpan([span])
    .label(span, `expected because this argument is of type ${ty}`)
    .label(earlier.callee.span, 'in this closure call');
  diag.note(`expected because the closure was earlier called with an argument of type ${ty}`, spans);
}
