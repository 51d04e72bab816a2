// Advice for an enum that stands where one of its variants belongs.

import type { Edit } from '../../../diagnostics/diagnostic.ts';
import type { DefId } from '../../../span/def-id.ts';
import type { LateResolver } from '../../late/late-resolver.ts';
import { callOf, parentExprOf } from '../../late/path-source.ts';
import type { Module } from '../../model.ts';
import { resDef } from '../../res.ts';
import type { PathError } from './bad-path.ts';

interface Constructor {
  readonly name: string;
  readonly path: string;
  /** `undefined` for a unit variant. */
  readonly arity: number | undefined;
}

/** The first path to the enum that a search from the crate root meets, imports included. */
function pathToEnum({ r }: LateResolver, target: DefId): string | undefined {
  const seen = new Set<DefId>();
  const pending: [Module, string][] = [[r.root, '']];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [module, prefix] = next;
    for (const { ident, best } of r.entriesOf(module)) {
      const def = resDef(best?.res);
      if (!def || (best?.vis !== 'Public' && !best?.vis.isLocal)) continue;
      if (def === target) return `${prefix}${ident.name}`;
      if (def.kind === 'Mod' && !seen.has(def)) pending.push([r.module(def), `${prefix}${ident.name}::`]);
      seen.add(def);
    }
  }
  return undefined;
}

function constructorsOf({ l, text }: PathError, def: DefId): Constructor[] {
  const { r } = l;
  const prefix = pathToEnum(l, def) ?? text;
  return r.entriesOf(r.module(def)).flatMap(({ best }) => {
    const ctor = resDef(best?.res);
    if (ctor?.kind !== 'Ctor' || !ctor.parent) return [];
    return {
      name: ctor.name,
      path: `${prefix}::${ctor.name}`,
      arity: ctor.ctorKind === 'Fn' ? r.facts(ctor.parent).fields?.length : undefined,
    };
  });
}

export function suggestVariants(e: PathError, def: DefId): boolean {
  const { diag, source } = e;
  if (source.kind !== 'Expr' && source.kind !== 'TupleStruct') return false;
  const constructors = constructorsOf(e, def);
  if (source.kind === 'TupleStruct' || callOf(source)) {
    suggestTupleVariants(e, constructors);
  } else if (!suggestVariantAfterDot(e, constructors)) {
    suggestAnyVariant(e, constructors);
  }
  if (def.isLocal) diag.note('the enum is defined here', def.span);
  return true;
}

function offer({ diag, span }: PathError, message: string, paths: readonly string[]): void {
  const alternatives = paths.toSorted().map((path): Edit[] => [[span, path]]);
  if (paths.length > 0) diag.suggestAlternatives(message, alternatives, 'MaybeIncorrect');
}

function suggestTupleVariants(e: PathError, constructors: readonly Constructor[]): void {
  const verb = e.source.kind === 'TupleStruct' ? 'match against' : 'construct';
  const tuples = constructors.filter(({ arity }) => arity !== undefined).map(({ path }) => path);
  const others = constructors.length - tuples.length;
  offer(
    e,
    `try to ${verb} ${others === 0 && tuples.length === 1 ? "the enum's variant" : "one of the enum's variants"}`,
    tuples,
  );
  if (tuples.length === 0) e.diag.help(`the enum has no tuple variants to ${verb}`);
  if (others > 0)
    e.diag.help(
      `you might have meant to ${verb} ${others === 1 ? "the enum's non-tuple variant" : "one of the enum's non-tuple variants"}`,
    );
}

function suggestVariantAfterDot({ diag, source, span }: PathError, constructors: readonly Constructor[]): boolean {
  const parent = parentExprOf(source);
  const member = parent?.kind === 'MethodCall' ? parent.seg.ident : parent?.kind === 'Field' ? parent.ident : undefined;
  const isCalled = parent?.kind === 'MethodCall';
  if (!member || !constructors.some(({ name, arity }) => name === member.name && (arity !== undefined) === isCalled))
    return false;
  diag.suggest(
    span.between(member.span),
    'use the path separator to refer to a variant',
    '::',
    'MaybeIncorrect',
    'verbose',
  );
  return true;
}

function suggestAnyVariant(e: PathError, constructors: readonly Constructor[]): void {
  const plain = constructors
    .filter(({ arity }) => !arity)
    .map(({ path, arity }) => (arity === 0 ? `(${path}())` : path));
  const withFields = constructors.filter(({ arity }) => arity).map(({ path }) => `(${path}(/* fields */))`);
  offer(
    e,
    `you might have meant to use ${plain.length === 1 ? 'the following enum variant' : 'one of the following enum variants'}`,
    plain,
  );
  const subject = withFields.length === 1 ? 'variant is' : `variants are${plain.length > 0 ? ' also' : ''}`;
  offer(e, `${plain.length > 0 ? 'alternatively, ' : ''}the following enum ${subject} available`, withFields);
}
