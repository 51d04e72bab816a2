// `mismatched_lifetime_syntaxes`: a lifetime that flows from input to output should look the same in both.

import type { Diag, Edit } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { walk } from '../../hir/visit.ts';
import type { DefId } from '../../span/def-id.ts';
import type { LateContext, LateLint } from './context.ts';

type Category = 'hidden' | 'elided' | 'named';
const CATEGORIES: readonly Category[] = ['hidden', 'elided', 'named'];

export const mismatchedLifetimeSyntaxes: LateLint = {
  names: ['mismatched_lifetime_syntaxes'],
  check(cx) {
    const { node } = cx;
    const decl =
      'sig' in node ? node.sig.decl : node.node === 'Expr' && node.kind === 'Closure' ? node.decl : undefined;
    if (!decl?.output) return;
    const outputs = lifetimesIn([decl.output]);
    if (outputs.size === 0) return;
    for (const [param, inputs] of lifetimesIn(decl.inputs)) {
      const flowed = outputs.get(param);
      if (flowed && new Set([...inputs, ...flowed].map(categoryOf)).size > 1) report(cx, inputs, flowed);
    }
  },
};

function lifetimesIn(types: readonly hir.Ty[]): Map<DefId | 'Static', hir.Lifetime[]> {
  const byParam = new Map<DefId | 'Static', hir.Lifetime[]>();
  for (const ty of types) {
    walk(ty, (node) => {
      if (node.node !== 'Lifetime' || node.source === 'Other') return;
      const key = node.res.kind === 'Param' ? node.res.def : node.res.kind === 'Static' ? node.res.kind : undefined;
      if (key) byParam.set(key, [...(byParam.get(key) ?? []), node]);
    });
  }
  return byParam;
}

const isInPath = ({ source }: hir.Lifetime) => source.startsWith('Path');

function categoryOf(lifetime: hir.Lifetime): Category {
  if (lifetime.syntax === 'ExplicitBound') return 'named';
  return lifetime.syntax === 'Implicit' && isInPath(lifetime) ? 'hidden' : 'elided';
}

function enclosingType(lifetime: hir.Lifetime): hir.Node {
  let node: hir.Node = lifetime;
  while (node.node !== 'Ty' && node.parent) node = node.parent;
  return node;
}

function shownSpan(lifetime: hir.Lifetime) {
  return lifetime.syntax === 'Implicit' ? enclosingType(lifetime).span : lifetime.ident.span;
}

/** Writes `name` where the lifetime stands or is left out. */
function spell({ syntax, source, ident: { span } }: hir.Lifetime, name: string): Edit {
  if (syntax !== 'Implicit') return [span, name];
  if (source === 'PathMissingBrackets') return [span.shrinkToHi(), `<${name}>`];
  return [span, source === 'PathFullBrackets' ? `${name}, ` : source === 'PathEmptyBrackets' ? name : `${name} `];
}

function describe(inputs: readonly Category[], outputs: readonly Category[]): string {
  const has = (category: Category) => inputs.includes(category) || outputs.includes(category);
  if (has('hidden') && has('elided') && has('named'))
    return "hiding or eliding a lifetime that's named elsewhere is confusing";
  if (!has('named')) return "hiding a lifetime that's elided elsewhere is confusing";
  return `${has('hidden') ? 'hiding' : 'eliding'} a lifetime that's named elsewhere is confusing`;
}

function report(cx: LateContext, inputs: readonly hir.Lifetime[], outputs: readonly hir.Lifetime[]): void {
  const byCategory = (lifetimes: readonly hir.Lifetime[]) =>
    lifetimes.toSorted((a, b) => CATEGORIES.indexOf(categoryOf(a)) - CATEGORIES.indexOf(categoryOf(b)));
  const all = [...inputs, ...outputs];
  const spans = [...byCategory(inputs), ...byCategory(outputs)]
    .filter((lifetime) => categoryOf(lifetime) !== 'named')
    .map(shownSpan);
  cx.lint('mismatched_lifetime_syntaxes', spans, describe(inputs.map(categoryOf), outputs.map(categoryOf)), (diag) => {
    for (const input of byCategory(inputs)) diag.label(shownSpan(input), `the lifetime is ${categoryOf(input)} here`);
    for (const output of byCategory(outputs))
      diag.label(shownSpan(output), `the same lifetime is ${categoryOf(output)} here`);
    diag.help('the same lifetime is referred to in inconsistent ways, making the signature confusing');
    suggest(diag, all);
  });
}

function suggest(diag: Diag, all: readonly hir.Lifetime[]): void {
  const named = all.find(({ syntax }) => syntax === 'ExplicitBound');
  const offer = (message: string, edits: readonly Edit[]) =>
    diag.suggestEdits(message, edits, 'MaybeIncorrect', 'verbose');
  if (named) {
    const { name } = named.ident;
    offer(
      `consistently use \`${name}\``,
      all.filter(({ syntax }) => syntax !== 'ExplicitBound').map((lifetime) => spell(lifetime, name)),
    );
    return;
  }
  const hidden = all.filter((lifetime) => categoryOf(lifetime) === 'hidden').map((lifetime) => spell(lifetime, "'_"));
  offer(all.some(({ source }) => source === 'Reference') ? "use `'_` for type paths" : "consistently use `'_`", hidden);
}
