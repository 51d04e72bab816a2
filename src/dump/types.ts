// The dump `types`: what type checking recorded about each expression and variable.

import type * as hir from '../hir/hir.ts';
import { forEachChild } from '../hir/visit.ts';
import { mkFnDef } from '../types/make.ts';
import { tyToString } from '../types/print.ts';
import { type TyCtxt, typeckRoot } from '../types/tcx.ts';
import type { GenericArg } from '../types/ty.ts';
import type { Adjustment, TypeckResults } from '../types/typeck-results.ts';
import { hirPlaceToString } from '../types/upvars.ts';
import { pathOf, perDefinition, placeOf, unlessStopped } from './dump.ts';
import { type Tree, treeEntry } from './tree.ts';

/** A function item is shown with its generic arguments, and a closure by its path. */
export function showType(tcx: TyCtxt, arg: GenericArg): string {
  if (arg.kind === 'Closure' || arg.kind === 'Coroutine' || arg.kind === 'CoroutineClosure')
    return `${arg.kind}(${pathOf(tcx, arg.def)})`;
  if (arg.kind === 'Ref') return `&${arg.mutable ? 'mut ' : ''}${showType(tcx, arg.pointee)}`;
  if (arg.kind === 'FnDef') return `FnDef(${pathOf(tcx, arg.def)}, ${showArgs(tcx, arg.args)})`;
  return arg.sort === 'Region' ? "'_" : tyToString(tcx, arg);
}

export const showArgs = (tcx: TyCtxt, args: readonly GenericArg[]): string =>
  `[${args.map((arg) => showType(tcx, arg)).join(', ')}]`;

const fact = (role: string, kind: string, text?: string): Tree => ({ role, kind, text, children: [] });

function adjustmentName({ kind, isMutable, isTwoPhase, target }: Adjustment): string {
  if (isMutable) return 'OverloadedDerefMut';
  return isTwoPhase && target.kind === 'Ref' && target.mutable ? 'TwoPhaseBorrow' : kind;
}

function factsAbout(tcx: TyCtxt, results: TypeckResults, expr: hir.Expr): Tree[] {
  const facts: Tree[] = [];
  const callee = expr.kind === 'Path' || expr.kind === 'Struct' ? undefined : results.typeDependentDef(expr);
  const args = results.argsOf(expr);
  if (callee) facts.push(fact('callee', showType(tcx, mkFnDef(callee, args))));
  else if (args.length > 0 && results.nodeType(expr).kind !== 'FnDef') facts.push(fact('args', showArgs(tcx, args)));
  for (const { kind, place } of expr.kind === 'Closure' ? (results.closureCaptures.get(expr.def) ?? []) : [])
    facts.push(fact('capture', kind, `\`${hirPlaceToString(tcx, place)}\``));
  for (const step of results.adjustments.get(expr) ?? [])
    facts.push(fact('adjust', adjustmentName(step), `-> ${showType(tcx, step.target)}`));
  return facts;
}

function typedNodes(tcx: TyCtxt, results: TypeckResults, node: hir.Node): Tree[] {
  const children: Tree[] = [];
  if (node.node !== 'AnonConst') forEachChild(node, (child) => void children.push(...typedNodes(tcx, results, child)));
  const isVariable = node.node === 'Pat' && node.kind === 'Binding';
  if (node.node !== 'Expr' && !isVariable) return children;
  const kind = node.node === 'Pat' ? `Binding \`${node.ident.name}\`` : node.kind;
  const facts = node.node === 'Expr' ? factsAbout(tcx, results, node) : [];
  const text = `: ${showType(tcx, results.nodeType(node))}`;
  return [{ kind, text, at: placeOf(tcx.sess, node.span), children: [...facts, ...children] }];
}

export const dumpTypes = perDefinition((tcx, def, { item }) => {
  const body = item !== undefined || typeckRoot(def) === def ? tcx.hir.bodyOf(def) : undefined;
  const results = body && unlessStopped(() => tcx.typeck(def));
  if (!results || !body) return undefined;
  const children = [...body.params, body.value].flatMap((node) => typedNodes(tcx, results, node));
  return treeEntry({ kind: pathOf(tcx, def), children });
});
