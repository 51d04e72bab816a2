// What a value gives when it is called, and the suggestion to call one whose result has the missing trait.

import type { Edit } from '../../diagnostics/diagnostic.ts';
import type { DefId } from '../../span/def-id.ts';
import { withSelfTy } from '../../types/dynamic.ts';
import { typeAt } from '../../types/generics.ts';
import { mkBinder } from '../../types/make.ts';
import { defDescr } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Binder, Clause, ParamEnv, Ty } from '../../types/ty.ts';
import { Autoderef } from '../autoderef.ts';
import type { InferCtxt } from '../infer/context.ts';
import { isTyVar } from '../infer/relate.ts';
import { aliasBounds } from '../rules/assumptions.ts';
import { type CallSig, callResult, callSigOf } from '../rules/callable.ts';
import { isSuggestable, prefixString, show } from './text.ts';
import { holdsFor, type Unmet } from './unmet.ts';

export interface Callable {
  /** Absent for a pointer, an object or a parameter. */
  readonly def: DefId | undefined;
  readonly description: string;
  readonly inputs: readonly Ty[];
  readonly output: Ty;
}

function signatureInBounds(tcx: TyCtxt, bounds: readonly Clause[], selfTy: Ty): Binder<CallSig> | undefined {
  for (const bound of bounds) {
    if (bound.kind !== 'Projection' || !tcx.isLangItem(bound.alias.def.parent, 'fn_once')) continue;
    const { alias, term, boundVars } = bound;
    if (alias.args[0] === selfTy && term.sort === 'Ty')
      return mkBinder({ inputs: typeAt(alias.args, 1), output: term }, boundVars);
  }
  return undefined;
}

function signatureOf(tcx: TyCtxt, env: ParamEnv, ty: Ty): Binder<CallSig> | undefined {
  switch (ty.kind) {
    case 'Alias':
      return ty.aliasKind === 'Opaque' ? signatureInBounds(tcx, aliasBounds(tcx, ty), ty) : undefined;
    case 'Dynamic':
      return signatureInBounds(
        tcx,
        ty.predicates.map((bound) => withSelfTy(bound, ty)),
        ty,
      );
    case 'Param':
      return signatureInBounds(tcx, env, ty);
    default:
      return callSigOf(tcx, ty);
  }
}

/** The first type that can be called among `found` and what it dereferences to, if its result is known. */
export function callableOf(infcx: InferCtxt, env: ParamEnv, found: Ty): Callable | undefined {
  const { tcx } = infcx;
  const cause = infcx.dummyCause();
  for (const ty of new Autoderef({ infcx, paramEnv: env, body: cause.body }, cause.span, found, { silent: true })) {
    const sig = signatureOf(tcx, env, ty);
    if (!sig) continue;
    const { inputs, output: returned } = infcx.instantiateWithFresh(cause.span, sig);
    const output = infcx.resolve(infcx.normalize(cause, env, callResult(tcx, ty, { inputs, output: returned })).value);
    if (inputs.kind !== 'Tuple' || isTyVar(output)) return undefined;
    const def = ty.kind === 'FnDef' || ty.kind === 'Closure' || ty.kind === 'CoroutineClosure' ? ty.def : undefined;
    const description = def ? defDescr(tcx, def) : ty.kind === 'FnPtr' ? 'function pointer' : prefixString(tcx, ty);
    return { def, description, inputs: inputs.elements, output };
  }
  return undefined;
}

export function placeholderArguments(infcx: InferCtxt, inputs: readonly Ty[]): string {
  return infcx
    .resolve(inputs)
    .map((ty) => `/* ${isSuggestable(infcx.tcx, ty) ? show(infcx, ty) : 'value'} */`)
    .join(', ');
}

export function suggestCallingForBound(unmet: Unmet): boolean {
  const { infcx, diag, obligation, predicate } = unmet;
  const { tcx } = infcx;
  const { span, code } = obligation.cause;
  if (tcx.isLangItem(predicate.def, 'sized')) return false;
  const callable = callableOf(infcx, obligation.paramEnv, infcx.instantiateWithFresh(span, predicate).selfTy);
  if (!callable || !holdsFor(unmet, callable.output)) return false;
  const { def, description, inputs } = callable;
  const message = `use parentheses to ${def?.kind === 'Ctor' ? 'construct' : 'call'} this ${description}`;
  const args = `(${placeholderArguments(infcx, inputs)})`;
  if (code.kind === 'FunctionArg' && span.canBeUsedForSuggestions) {
    const isLiteral = code.arg.kind === 'Closure' && predicate.selfTy.kind === 'Closure';
    const edit: Edit = isLiteral ? [span, `(${tcx.sourceMap.snippet(span)})${args}`] : [span.shrinkToHi(), args];
    diag.suggestEdits(message, [edit], 'HasPlaceholders', 'verbose');
    return true;
  }
  if (!def) return true;
  const node = tcx.hirNode(def);
  const holder = node?.parent?.node === 'LetStmt' ? node.parent.pat : undefined;
  const name = holder?.kind === 'Binding' ? holder.ident.name : def.name;
  if (!node || !name || node.node === 'ImplItem' || node.node === 'TraitItem') return false;
  const what = def.kind === 'Ctor' ? 'the constructor' : `this ${description}`;
  diag.label(def.kind === 'Fn' ? (def.identSpan ?? def.span) : tcx.defSpan(def), `consider calling ${what}`);
  diag.help(`${message}: \`${name}${args}\``);
  return true;
}
