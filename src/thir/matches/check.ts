// The `check_match` query: that matches are exhaustive, bindings irrefutable, and each arm reachable.

import type * as hir from '../../hir/hir.ts';
import { asExpr } from '../../hir/inspect/nodes.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { defQuery } from '../../types/define-query.ts';
import { nodeOf } from '../../types/hir-nodes.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';
import { thirBody } from '../build/index.ts';
import { reportNonExhaustive, reportRefutable } from '../errors/exhaustiveness.ts';
import { reportMixedDeref } from '../errors/patterns.ts';
import { lintIrrefutable, lintRangeEnds, lintUnreachable } from '../errors/reachability.ts';
import type { Block, Expr, ExprOf, Pat } from '../nodes.ts';
import { type Visitor, walkExpr, walkPat, walkStmt } from '../visit.ts';
import { checkBindings } from './bindings.ts';
import { Constructors } from './constructors.ts';
import { deconstruct, type Witness } from './pattern.ts';
import { computeUsefulness, type MatchArm } from './usefulness.ts';

const CHECK_MATCH = defQuery('match-checking `$`', (tcx, def) => {
  const thir = thirBody(tcx, def);
  if (!thir) return false;
  const checker = new MatchChecker(tcx, def);
  checker.expr(thir.value);
  const origin = def.kind === 'Closure' ? 'closure argument' : 'function argument';
  for (const { pat } of thir.params) if (pat) checker.checkIrrefutable(pat, origin, undefined, undefined);
  return checker.isValid;
});

/** False after an error that leaves no MIR to build. Closures and inline constants are checked apart. */
export const checkMatch = (tcx: TyCtxt, def: DefId): boolean => tcx.run(CHECK_MATCH, def);

/** Behind a pointer or in a union, a place may hold what is no value of its type. */
function isKnownValid(place: Expr): boolean {
  switch (place.kind) {
    case 'Deref':
      return false;
    case 'Field':
      return !(place.lhs.ty.kind === 'Adt' && place.lhs.ty.def.kind === 'Union') && isKnownValid(place.lhs);
    case 'Index':
      return isKnownValid(place.lhs);
    case 'Scope':
      return isKnownValid(place.value);
    case 'NeverToAny':
    case 'Cast':
    case 'Use':
    case 'PointerCoercion':
    case 'PlaceTypeAscription':
    case 'ValueTypeAscription':
      return isKnownValid(place.source);
    default:
      return true;
  }
}

interface WrittenArm {
  readonly pattern: Pat;
  readonly hasGuard: boolean;
  /** Whose lint levels apply. */
  readonly node: hir.Node;
}

class MatchChecker implements Visitor {
  isValid = true;
  private readonly constructors: Constructors;
  private lintNode: hir.Node;

  constructor(
    private readonly tcx: TyCtxt,
    def: DefId,
  ) {
    this.constructors = new Constructors(tcx, def);
    this.lintNode = nodeOf(tcx, def);
  }

  expr(expr: Expr): void {
    const outer = this.lintNode;
    if (expr.kind === 'Scope') this.lintNode = expr.node;
    else if (expr.kind === 'Match') this.checkArms(expr);
    else if (expr.kind === 'Let') this.checkCondition(expr);
    walkExpr(expr, this);
    this.lintNode = outer;
  }

  block(block: Block): void {
    const outer = this.lintNode;
    for (const stmt of block.stmts) {
      if (stmt.kind === 'Let') {
        const { pattern, initializer, node, span } = stmt;
        this.lintNode = node;
        if (!stmt.elseBlock) this.checkIrrefutable(pattern, 'local binding', initializer, span);
        else if (this.alwaysMatches(pattern, initializer)) lintIrrefutable(this.tcx, node, span, 'let...else');
      }
      walkStmt(stmt, this);
      this.lintNode = outer;
    }
    if (block.expr) this.expr(block.expr);
  }

  pat(): void {}

  /** The values that no arm matches; undefined if a pattern has an error. */
  private analyze(
    written: readonly WrittenArm[],
    ty: Ty,
    scrutinee: Expr | undefined,
    isRefutable: boolean,
  ): readonly Witness[] | undefined {
    const { tcx, constructors } = this;
    const arms: MatchArm[] = [];
    for (const { pattern, hasGuard, node } of written) {
      let isErroneous = false;
      walkPat(pattern, ({ kind }) => {
        isErroneous ||= kind === 'Error';
      });
      if (isErroneous || !checkBindings(constructors, pattern, node, isRefutable)) {
        this.isValid = false;
        return undefined;
      }
      arms.push({ pattern: deconstruct(pattern), hasGuard });
    }
    // One pattern that takes everything is by far the commonest case.
    if (arms.length === 1 && arms[0].pattern.ctor.kind === 'Wild' && !arms[0].hasGuard && !isRefutable) return [];
    const report = computeUsefulness(constructors, arms, ty, !scrutinee || isKnownValid(scrutinee));
    if (report.mixed) {
      reportMixedDeref(tcx, report.mixed[0].source, report.mixed[1].source);
      this.isValid = false;
      return undefined;
    }
    lintRangeEnds(tcx, this.lintNode, report);
    if (report.redundant.size === 0) return report.witnesses;
    for (const [at, { pattern }] of arms.entries()) {
      if (!report.redundant.has(pattern)) lintUnreachable(constructors, written[at].node, pattern, report.redundant);
    }
    for (const [at, { pattern }] of isRefutable ? arms.entries() : []) {
      if (report.redundant.has(pattern)) lintUnreachable(constructors, written[at].node, pattern, report.redundant);
    }
    return report.witnesses;
  }

  private analyzeBinding(
    pattern: Pat,
    scrutinee: Expr | undefined,
    isRefutable: boolean,
  ): readonly Witness[] | undefined {
    return this.analyze([{ pattern, hasGuard: false, node: this.lintNode }], pattern.ty, scrutinee, isRefutable);
  }

  private alwaysMatches(pattern: Pat, scrutinee: Expr | undefined): boolean {
    return this.analyzeBinding(pattern, scrutinee, true)?.length === 0;
  }

  /** `statement` is the span of a `let`. */
  checkIrrefutable(pattern: Pat, origin: string, scrutinee: Expr | undefined, statement: Span | undefined): void {
    const witnesses = this.analyzeBinding(pattern, scrutinee, false);
    if (!witnesses?.length) return;
    this.isValid = false;
    reportRefutable(this.constructors, { pattern, origin, statement, hasValue: scrutinee !== undefined }, witnesses);
  }

  /** A link of a chain may well be irrefutable: it names a value for the next. */
  private checkCondition({ pat, expr, span }: ExprOf<'Let'>): void {
    const { parent } = this.lintNode;
    if (!this.alwaysMatches(pat, expr)) return;
    if (parent?.node === 'Arm') lintIrrefutable(this.tcx, this.lintNode, span, 'if let guard');
    else if (asExpr(parent, 'If')) {
      const isWhile = asExpr(parent?.parent?.parent, 'Loop')?.source === 'While';
      lintIrrefutable(this.tcx, this.lintNode, span, isWhile ? 'while let' : 'if let');
    }
  }

  private checkArms(match: ExprOf<'Match'>): void {
    const { arms, scrutinee, source } = match;
    if (source === 'TryDesugar' || source === 'AwaitDesugar') return;
    const isLoopStep = source === 'ForLoopDesugar' && arms.length === 2;
    if (source === 'ForLoopDesugar' && !isLoopStep) return;
    const written = arms.map(({ pattern, guard, node }) => ({ pattern, hasGuard: guard !== undefined, node }));
    const witnesses = this.analyze(written, scrutinee.ty, scrutinee, true);
    if (!witnesses?.length) return;
    this.isValid = false;
    const some = isLoopStep ? arms[1].pattern : undefined;
    if (some?.kind === 'Variant')
      this.checkIrrefutable(some.subpatterns[0].pattern, '`for` loop binding', undefined, undefined);
    else reportNonExhaustive(this.constructors, match, witnesses);
  }
}
