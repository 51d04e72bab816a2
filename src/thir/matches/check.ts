// Checks the patterns of one body: that matches are exhaustive, bindings irrefutable, and each arm reachable.

import type * as hir from '../../hir/hir.ts';
import { walk } from '../../hir/visit.ts';
import type { DefId } from '../../span/def-id.ts';
import { paramEnv } from '../../traits/param-env.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { TypeckResults } from '../../types/typeck-results.ts';
import { Constructors } from './constructors.ts';
import { lintIrrefutable, lintUnreachable, lintVariantName, reportNonExhaustive, reportRefutable } from './errors.ts';
import { type Pattern, PatternLowerer } from './pattern.ts';
import { intersects, Matcher, type Place, type Row } from './usefulness.ts';

export function checkMatches(tcx: TyCtxt, owner: DefId, body: hir.Body, findUnreachable: boolean): void {
  const checker = new MatchChecker(tcx, tcx.typeck(owner), owner, findUnreachable);
  for (const root of [body.value, ...body.params]) {
    walk(root, (node) => {
      checker.visit(node);
      return node.node !== 'AnonConst';
    });
  }
}

class MatchChecker {
  private readonly constructors: Constructors;
  private readonly matcher: Matcher;
  private readonly unreachable = new Set<Pattern>();

  constructor(
    private readonly tcx: TyCtxt,
    private readonly results: TypeckResults,
    owner: DefId,
    private readonly findUnreachable: boolean,
  ) {
    this.constructors = new Constructors(tcx, () => paramEnv(tcx, owner), owner.parentModule);
    this.matcher = new Matcher(this.constructors);
  }

  visit(node: hir.Node): void {
    if (node.node === 'Pat' && node.kind === 'Binding') this.checkBindingName(node);
    else if (node.node === 'Param')
      this.checkIrrefutable(
        node.pat,
        undefined,
        node.parent?.node === 'Expr' ? 'closure argument' : 'function argument',
      );
    else if (node.node === 'LetStmt' && !node.els) this.checkIrrefutable(node.pat, node.init, 'local binding');
    else if (node.node === 'LetStmt' && node.init && this.witnessesOf(node.pat, node.init)?.length === 0) {
      lintIrrefutable(this.tcx, node, node.span.withHi(node.init.span.hi), 'let...else');
    } else if (node.node === 'Expr' && node.kind === 'Let') this.checkCondition(node);
    else if (node.node === 'Expr' && node.kind === 'Match') this.checkMatch(node);
  }

  private checkBindingName(binding: hir.PatOf<'Binding'>): void {
    if (!/^\p{Lu}/u.test(binding.ident.name) || binding.mutbl === 'Mut' || binding.byRef || binding.sub) return;
    let ty = this.results.nodeType(binding);
    while (ty.kind === 'Ref') ty = ty.pointee;
    const variants = ty.kind === 'Adt' && ty.def.kind === 'Enum' ? this.tcx.adtDef(ty.def).variants : [];
    const twin = variants.find(({ name, ctorKind }) => name === binding.ident.name && ctorKind === 'Const');
    if (twin?.def.parent) lintVariantName(this.tcx, binding, twin.def.parent);
  }

  private placeOf(pattern: Pattern | undefined, scrutinee: hir.Expr | undefined): Place | undefined {
    const ty = pattern?.ty ?? (scrutinee && this.results.nodeType(scrutinee));
    return ty && { ty, isValid: !scrutinee || !this.isBehindPointer(scrutinee) };
  }

  private isBehindPointer(place: hir.Expr): boolean {
    if (place.kind !== 'Field' && place.kind !== 'Index') return place.kind === 'Unary' && place.op === '*';
    const base = this.results.nodeType(place.base);
    return (
      this.results.adjustments.has(place.base) ||
      (base.kind === 'Adt' && base.def.kind === 'Union') ||
      this.isBehindPointer(place.base)
    );
  }

  /** Undefined where gilt cannot tell. */
  private witnessesOf(pat: hir.Pat, scrutinee: hir.Expr | undefined): Pattern[] | undefined {
    const lowerer = new PatternLowerer(this.tcx, this.results);
    const pattern = lowerer.lower(pat);
    const place = this.placeOf(pattern, scrutinee);
    return place && !lowerer.isIncomplete ? this.matcher.witnesses([rowOf(pattern)], [place], true).flat() : undefined;
  }

  private checkIrrefutable(pat: hir.Pat, scrutinee: hir.Expr | undefined, origin: string): void {
    if (pat.kind === 'Wild' || (pat.kind === 'Binding' && !pat.sub)) return;
    const witnesses = this.witnessesOf(pat, scrutinee);
    if (witnesses?.length)
      reportRefutable(this.tcx, pat, origin, witnesses[0].ty ?? this.results.nodeType(pat), witnesses);
  }

  private checkCondition(condition: hir.ExprOf<'Let'>): void {
    const { parent, pat, init, span } = condition;
    const isWhole = parent?.node === 'Arm' || (parent?.node === 'Expr' && parent.kind === 'If');
    if (!isWhole || this.witnessesOf(pat, init)?.length !== 0) return;
    const loop = parent.parent?.parent;
    const isWhile = loop?.node === 'Expr' && loop.kind === 'Loop' && loop.source === 'While';
    lintIrrefutable(
      this.tcx,
      condition,
      span,
      parent.node === 'Arm' ? 'if let guard' : isWhile ? 'while let' : 'if let',
    );
  }

  private checkMatch(match: hir.ExprOf<'Match'>): void {
    const { arms, scrutinee, source } = match;
    const some = source === 'ForLoopDesugar' && arms.length === 2 ? arms[1].pat : undefined;
    const item = some?.kind === 'Struct' ? some.fields[0].pat : some?.kind === 'TupleStruct' ? some.pats[0] : undefined;
    if (item) this.checkIrrefutable(item, undefined, '`for` loop binding');
    if (source !== 'Normal' && source !== 'Postfix') return;
    const lowerer = new PatternLowerer(this.tcx, this.results);
    const rows = arms.map(({ pat, guard }): Row => ({ patterns: [lowerer.lower(pat)], hasGuard: guard !== undefined }));
    const place = this.placeOf(rows.find(({ patterns }) => patterns[0].ctor.kind !== 'Wild')?.patterns[0], scrutinee);
    if (!place || lowerer.isIncomplete) return;
    if (this.findUnreachable) {
      rows.forEach(({ patterns: [pattern] }, index) => {
        this.checkReachable(
          rows.slice(0, index).filter(({ hasGuard }) => !hasGuard),
          pattern,
          place,
          rows[index].hasGuard,
        );
      });
    }
    const witnesses = this.matcher.witnesses(rows, [place], true).flat();
    const { ty } = place;
    // An empty match on a type that an error or an opaque type hides proves nothing.
    if (witnesses.length === 0 || (arms.length === 0 && (ty.kind === 'Alias' || ty.kind === 'Error'))) return;
    reportNonExhaustive(
      this.tcx,
      match,
      ty,
      witnesses,
      ty.kind === 'Ref' && this.constructors.isUninhabited(ty.pointee),
    );
  }

  private checkReachable(earlier: readonly Row[], pattern: Pattern, place: Place, hasGuard: boolean): void {
    if (pattern.node && !this.matcher.isUseful(earlier, rowOf(pattern), [place])) {
      const covering = earlier
        .map(({ patterns }) => patterns[0])
        .filter((other) => !this.unreachable.has(other) && intersects(other, pattern));
      this.unreachable.add(pattern);
      if (covering.length > 0) lintUnreachable(this.tcx, pattern.node, covering);
    } else if (pattern.ctor.kind === 'Or') {
      pattern.fields.forEach((alternative, index) => {
        this.checkReachable(
          [...earlier, ...pattern.fields.slice(0, hasGuard ? 0 : index).map(rowOf)],
          alternative,
          place,
          hasGuard,
        );
      });
    }
  }
}

function rowOf(pattern: Pattern): Row {
  return { patterns: [pattern], hasGuard: false };
}
