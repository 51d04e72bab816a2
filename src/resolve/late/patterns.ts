// Resolves patterns: tells new bindings from constants, and checks that alternatives bind alike.

import type { Ident } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import { recordUse } from '../define.ts';
import {
  type PatternSource,
  reportBindingInNeverPattern,
  reportInconsistentBinding,
  reportRepeatedBinding,
  reportShadowedItem,
  reportUnboundVariable,
} from '../errors/patterns.ts';
import { Binding, hygienicKey } from '../model.ts';
import type { Res } from '../res.ts';
import type { LateResolver } from './late-resolver.ts';
import { lexicalRes, lookupInRibs } from './lexical.ts';
import { resolveQPath } from './paths.ts';
import type { Declared } from './ribs.ts';

export function localKey({ name, span }: Ident): string {
  return hygienicKey(name, span.ctxt.normalizedToMacroRules);
}

type Bound = Map<string, ast.PatOf<'Ident'>>;

function subpatterns(pat: ast.Pat): readonly ast.Pat[] {
  if (pat.kind === 'Ident') return pat.sub ? [pat.sub] : [];
  if (pat.kind === 'Struct') return pat.fields.map((field) => field.pat);
  if (pat.kind === 'Or') return pat.alternatives;
  if ('elems' in pat) return pat.elems;
  return 'pat' in pat ? [pat.pat] : [];
}

/** The plain names in a pattern, whether they bind or name an item. */
function namesIn(pat: ast.Pat): Ident[] {
  return [...(pat.kind === 'Ident' ? [pat.ident] : []), ...subpatterns(pat).flatMap(namesIn)];
}

class PatternResolver {
  /** Every name bound so far, with its first binding: the later alternatives share that one. */
  readonly variables = new Map<string, Declared<Res>>();
  /** It has alternatives or a `!`, either of which restricts what it may bind. */
  isRestricted = false;

  constructor(
    private readonly l: LateResolver,
    private readonly source: PatternSource,
  ) {}

  /** `taken` has the names that may not be bound again, and gains those of `pat`. */
  resolve(pat: ast.Pat, taken: Set<string>): void {
    const { l } = this;
    this.isRestricted ||= pat.kind === 'Or' || pat.kind === 'Never';
    if (pat.kind === 'Or') {
      const before = [...taken];
      for (const alternative of pat.alternatives) {
        const own = new Set(before);
        this.resolve(alternative, own);
        for (const key of own) taken.add(key);
      }
      return;
    }
    if (pat.kind === 'Ident') {
      l.r.recordRes(pat.id, this.itemNamedBy(pat) ?? this.bind(pat, taken));
      l.r.patternSpans.set(pat.id, pat.span);
    } else if (pat.kind === 'TupleStruct') {
      resolveQPath(l, pat.id, pat, { kind: 'TupleStruct', pat });
    } else if (pat.kind === 'Path') {
      resolveQPath(l, pat.id, pat, { kind: 'Pat' });
    } else if (pat.kind === 'Struct') {
      resolveQPath(l, pat.id, pat, { kind: 'Struct' });
      const rib = l.ribs.value[l.ribs.value.length - 1];
      if (pat.rest) l.restPatterns.set(rib, [...(l.restPatterns.get(rib) ?? []), pat]);
    }
    for (const sub of subpatterns(pat)) this.resolve(sub, taken);
    if (pat.kind === 'Guard') {
      l.withRib('value', { kind: 'Normal' }, (rib) => {
        rib.bindings = new Map(this.variables);
        l.visitExpr(pat.cond);
      });
    }
  }

  private bind({ id, ident }: ast.PatOf<'Ident'>, taken: Set<string>): Res {
    const key = localKey(ident);
    const isRepeat = taken.has(key);
    if (isRepeat) reportRepeatedBinding(this.l, ident, this.source);
    taken.add(key);
    const first = isRepeat ? undefined : this.variables.get(key);
    if (first) return first.res;
    const res: Res = { kind: 'Local', id };
    this.variables.set(key, { ident, res });
    return res;
  }

  /** A plain name that is a constant or a unit struct or variant matches it. Some other items may not be shadowed. */
  private itemNamedBy({ ident, mode, sub }: ast.PatOf<'Ident'>): Res | undefined {
    const { l } = this;
    const found = lookupInRibs(l, ident, 'value');
    const res = lexicalRes(found);
    if (!res || res.kind === 'Local') return undefined;
    const isPlain = !sub && !mode.byRef && mode.mutbl === 'Not';
    const binding = found instanceof Binding ? found : undefined;
    if (binding?.ambiguous && isPlain) {
      recordUse(l.r, ident, binding, 'Other');
      return undefined;
    }
    if (res.kind !== 'Def') return res.kind === 'SelfCtor' && isPlain ? res : undefined;
    const { kind, ctorKind } = res.def;
    if (kind === 'Fn' || kind === 'AssocFn') return undefined;
    if (isPlain && kind !== 'Static' && ctorKind !== 'Fn') {
      if (binding) recordUse(l.r, ident, binding, 'Other');
      return res;
    }
    reportShadowedItem(l, ident, this.source, res.def, binding);
    return undefined;
  }
}

function resolvePatterns(l: LateResolver, pats: readonly ast.Pat[], source: PatternSource): void {
  const resolver = new PatternResolver(l, source);
  const taken = new Set<string>();
  for (const pat of pats) {
    l.visitPat(pat);
    resolver.resolve(pat, taken);
    if (resolver.isRestricted) bindingsOf(l, pat);
  }
  const rib = l.ribs.value[l.ribs.value.length - 1];
  for (const [key, { ident, res }] of resolver.variables) rib.declare(key, ident, res);
}

/** Declares the pattern's variables in the innermost rib. */
export function resolvePattern(l: LateResolver, pat: ast.Pat, source: PatternSource): void {
  resolvePatterns(l, [pat], source);
}

export function resolveParamPatterns(l: LateResolver, params: readonly ast.Param[]): void {
  resolvePatterns(
    l,
    params.map(({ pat }) => pat),
    'function parameter',
  );
}

/** The variables of a pattern, with the differences between its alternatives reported. A never pattern has none. */
function bindingsOf(l: LateResolver, pat: ast.Pat): Bound | 'Never' {
  if (pat.kind === 'Never') return 'Never';
  const parts = subpatterns(pat).map((sub) => ({ pat: sub, bound: bindingsOf(l, sub) }));
  const inhabited = parts.flatMap(({ pat: sub, bound }) => (bound === 'Never' ? [] : { pat: sub, bound }));
  const isNever = pat.kind === 'Or' ? inhabited.length === 0 : inhabited.length < parts.length;
  if (pat.kind === 'Or') checkAlternatives(l, inhabited);
  const all: Bound = new Map(inhabited.flatMap(({ bound }) => [...bound]));
  if (pat.kind === 'Ident' && l.r.partialResMap.get(pat.id)?.baseRes.kind === 'Local')
    all.set(localKey(pat.ident), pat);
  if (!isNever) return all;
  for (const { ident } of all.values()) reportBindingInNeverPattern(l, ident);
  return 'Never';
}

function checkAlternatives(l: LateResolver, alternatives: readonly { pat: ast.Pat; bound: Bound }[]): void {
  const occurrences = new Map<string, ast.PatOf<'Ident'>[]>();
  for (const { bound } of alternatives) {
    for (const [key, binding] of bound) occurrences.set(key, [...(occurrences.get(key) ?? []), binding]);
  }
  // Each variable is reported with the first alternative that lacks it.
  const unbound = new Set(
    alternatives.flatMap(({ bound }) => [...occurrences.keys()].filter((key) => !bound.has(key))),
  );
  for (const key of unbound) {
    const lacking = alternatives.filter(({ bound }) => !bound.has(key));
    const others = lacking.flatMap(({ pat }) => namesIn(pat));
    reportUnboundVariable(
      l,
      occurrences.get(key) ?? [],
      lacking.map(({ pat }) => pat.span),
      others,
    );
  }
  for (const [first, ...rest] of occurrences.values()) {
    const other = rest.find(({ mode }) => mode.byRef !== first.mode.byRef || mode.mutbl !== first.mode.mutbl);
    if (other) reportInconsistentBinding(l, first.ident, other.ident);
  }
}
