// `prove`: asks the solver about a goal. The goal is written into the item's where clause, so that its names
// resolve as they would there, and taken out again before any query can assume it.

import { ItemLowerer } from '../collect/item-lowerer.ts';
import { lowerWherePredicate } from '../collect/predicates-of.ts';
import { FatalError } from '../diagnostics/abort.ts';
import { type Proof, proofLines, proveClauses } from '../dump/proof.ts';
import type * as hir from '../hir/hir.ts';
import { present } from '../span/bug.ts';
import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { InferCtxt } from '../traits/infer/context.ts';
import { EMPTY_ENV, paramEnv } from '../traits/param-env.ts';
import { ownerNode } from '../types/hir-nodes.ts';
import { tyToString } from '../types/print.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Const, Term, Ty } from '../types/ty.ts';
import type { Compilation } from './compilation.ts';
import { namedItem, usageError } from './inspect.ts';
import type { CompilerResult, Invocation, ProveRequest } from './invocation.ts';
import { compile, type Product, Status } from './outcome.ts';

/** A goal with no item is the where clause of a function added for it. */
const GOAL_FUNCTION = '__goal';

class GoalLowerer extends ItemLowerer {
  override readonly infers = true;
  readonly variables: Term[] = [];

  constructor(
    private readonly infcx: InferCtxt,
    item: DefId,
  ) {
    super(infcx.tcx, item);
  }

  override tyInfer(span: Span): Ty {
    return this.remember(this.infcx.nextTyVar(span));
  }

  override ctInfer(span: Span): Const {
    return this.remember(this.infcx.nextConstVar(span));
  }

  private remember<T extends Term>(variable: T): T {
    this.variables.push(variable);
    return variable;
  }
}

interface Insertion {
  readonly path: string;
  readonly text: string;
  /** The positions of what was added. */
  readonly lo: number;
  readonly hi: number;
}

function insertGoal(compilation: Compilation, product: Product, { goal, item }: ProveRequest): Insertion {
  const { sourceMap } = compilation.sess;
  const tcx = compilation.lower(compilation.parse());
  const oneLine = goal.replace(/\s+/g, ' ');
  let at = present(compilation.file, 'root file').end;
  let added = `\nfn ${GOAL_FUNCTION}() where ${oneLine} {}`;
  if (item !== undefined) {
    const owner = ownerNode(tcx, namedItem(compilation, product, item));
    const canBeGeneric = ['Fn', 'Impl', 'Trait', 'Struct', 'Enum', 'Union'].includes(owner?.kind ?? '');
    if (!owner || !canBeGeneric || owner.span.fromExpansion) {
      usageError(compilation, product, `\`${item}\` is not a function, impl, trait or type that is written out`);
    }
    const { whereClauseSpan } = owner.generics;
    const written = sourceMap.snippet(whereClauseSpan)?.trim() ?? '';
    at = whereClauseSpan.hi;
    added = `${written === '' ? ' where' : /(,|^where)$/.test(written) ? '' : ','} ${oneLine}`;
  }
  const { text, start, info } = sourceMap.fileAt(at);
  const path = compilation.host.absolute(info.path ?? info.name);
  return { path, text: text.slice(0, at - start) + added + text.slice(at - start), lo: at, hi: at + added.length };
}

function takeGoal(owner: hir.OwnerNode, { lo, hi }: Insertion): hir.WherePredicate[] {
  const all = owner.generics.predicates as hir.WherePredicate[];
  const goals = all.filter(({ span }) => lo <= span.lo && span.hi <= hi);
  all.splice(0, all.length, ...all.filter((predicate) => !goals.includes(predicate)));
  return goals;
}

function prove(
  tcx: TyCtxt,
  owner: hir.OwnerNode,
  goals: hir.WherePredicate[],
  request: ProveRequest,
): Proof & { values: string[] } {
  const infcx = new InferCtxt(tcx, { revealAll: request.revealAll });
  const lowerer = new GoalLowerer(infcx, owner.def);
  const errorsBefore = tcx.dcx.errorCount;
  const clauses = goals.flatMap((goal) => lowerWherePredicate(lowerer, goal)).map(({ clause }) => clause);
  if (tcx.dcx.errorCount > errorsBefore) throw new FatalError();
  const item = request.item === undefined ? undefined : owner.def;
  const proof = proveClauses(infcx, item ? paramEnv(tcx, item) : EMPTY_ENV, item, clauses);
  const values = proof.answer === 'yes' ? lowerer.variables.map((variable) => infcx.resolve(variable)) : [];
  return { ...proof, values: values.map((value) => tyToString(tcx, value)) };
}

export function runProve(request: ProveRequest, invocation: Invocation): CompilerResult {
  let insertion: Insertion | undefined;
  const located = compile(invocation, 'check', (compilation, product) => {
    insertion = insertGoal(compilation, product, request);
  });
  const goal = insertion;
  if (!goal) return located;
  const files = new Map([...(invocation.files ?? []), [goal.path, goal.text]]);
  return compile({ ...invocation, files }, 'check', (compilation, product) => {
    // Whatever stops the compilation from here on is the goal's fault.
    product.status = Status.Usage;
    const tcx = compilation.lower(compilation.parse());
    const owner = present(ownerNode(tcx, namedItem(compilation, product, request.item ?? GOAL_FUNCTION)), 'item');
    const goals = takeGoal(owner, goal);
    const isInGoal = ({ lo }: Span): boolean => goal.lo <= lo && lo <= goal.hi;
    if (tcx.dcx.emitted.some(({ level, span }) => level === 'error' && span.primary.some(isInGoal))) return;
    if (goals.length === 0)
      usageError(compilation, product, 'the goal is empty: write it as a where clause, such as `u8: Copy`');
    const { answer, values, tree } = prove(tcx, owner, goals, request);
    product.stdout = [answer, ...values.map((value) => `_ = ${value}`), ...proofLines(tree), ''].join('\n');
    product.status = answer === 'yes' ? Status.Accepted : Status.Rejected;
  });
}
