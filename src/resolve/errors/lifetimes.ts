// Errors about lifetimes that are undeclared, declared wrongly, or elided where they may not be.

import type { Diag, Edit } from '../../diagnostics/diagnostic.ts';
import { plural } from '../../diagnostics/wording.ts';
import { editDistance } from '../../span/edit-distance.ts';
import type { Ident, Span } from '../../span/span.ts';
import type { NodeId } from '../../syntax/ast.ts';
import type { LateResolver } from '../late/late-resolver.ts';
import type { Binder, MissingLifetime } from '../late/ribs.ts';

const HIGHER_RANKED: Partial<Record<Binder['of'], string>> = { FnPtr: 'type', PolyTrait: 'bound', WhereBound: 'bound' };

/** The edit that writes `name` for an elided lifetime. */
export function nameLifetime({ span, kind, count }: MissingLifetime, name: string): Edit {
  if (kind === 'Underscore') return [span, name];
  if (kind === 'Ampersand') return [span.shrinkToHi(), `${name} `];
  const names = Array(count).fill(name).join(', ');
  return [span.shrinkToHi(), kind === 'Comma' ? `${names}, ` : `<${names}>`];
}

/** Offers to declare a lifetime at each binder outwards. A new one, `'a`, goes no further than the first item. */
export function suggestDeclaringLifetime(
  l: LateResolver,
  diag: Diag,
  name: string | undefined,
  uses: readonly Edit[],
): void {
  let hasNotedMacro = false;
  for (const { of: binder } of l.lifetimeRibs.toReversed()) {
    if (binder.kind === 'Item' || binder.kind === 'ConstParamTy') return;
    if (binder.kind !== 'Generics' || (binder.of === 'ConstItem' && !l.r.sess.features.enabled('generic_const_items')))
      continue;
    // An associated type has the parameters that the trait gives it.
    if (l.at.impl?.ofTrait && l.at.implItem?.kind === 'TyAlias' && binder.id === l.at.implItem.id) continue;
    if (name && !binder.span.canBeUsedForSuggestions && !hasNotedMacro) {
      hasNotedMacro = true;
      diag.label(binder.span, `lifetime \`${name}\` is missing in item created through this procedural macro`);
      continue;
    }
    const ranked = HIGHER_RANKED[binder.of];
    let message = name
      ? `consider introducing lifetime \`${name}\` here`
      : 'consider introducing a named lifetime parameter';
    if (ranked) message = `consider making the ${ranked} lifetime-generic with a new \`${name ?? "'a"}\` lifetime`;
    diag.suggestEdits(message, [...declareLifetime(l, binder, name ?? "'a"), ...uses], 'MaybeIncorrect', 'verbose');
    if (ranked) {
      const note =
        'for more information on higher-ranked polymorphism, visit https://doc.rust-lang.org/nomicon/hrtb.html';
      diag.child('note', note, undefined, true);
    } else if (!name) {
      return;
    }
  }
}

function declareLifetime({ r, at }: LateResolver, { span, of }: Binder, name: string): Edit[] {
  if (!span.isEmpty) {
    const open = r.sess.sourceMap.snippet(span)?.indexOf('<') ?? -1;
    return [[(open < 0 ? span : span.withHi(span.lo + open + 1)).shrinkToHi(), `${name}, `]];
  }
  if (!HIGHER_RANKED[of]) return [[span, `<${name}>`]];
  // A predicate and its bounds cannot both have a `for<..>`, so those of the bounds move out.
  const bounds = of === 'WhereBound' && at.wherePredicate?.kind === 'BoundPredicate' ? at.wherePredicate.bounds : [];
  const ranked = bounds.flatMap((bound) =>
    bound.kind === 'Trait' && bound.boundGenericParams.length > 0 ? bound : [],
  );
  const names = new Set([name, ...ranked.flatMap((bound) => bound.boundGenericParams.map(({ ident }) => ident.name))]);
  return [
    [span, `for<${[...names].join(', ')}> `],
    ...ranked.map((bound): Edit => [bound.span.until(bound.traitRef.path.span), '']),
  ];
}

export function reportUndeclaredLifetime(l: LateResolver, ident: Ident, outer: Ident | undefined): void {
  const { span } = ident;
  const name = l.r.show(ident);
  const diag = l.r.dcx.error(
    span,
    outer ? "can't use generic parameters from outer item" : `use of undeclared lifetime name \`${name}\``,
  );
  if (outer)
    diag
      .code('E0401')
      .label(span, 'use of generic parameter from outer item')
      .label(outer.span, 'lifetime parameter from outer item');
  else diag.code('E0261').label(span, 'undeclared lifetime');
  if (editDistance(name, "'static", 2) === undefined) suggestDeclaringLifetime(l, diag, name, []);
  else diag.suggest(span, "you may have misspelled the `'static` lifetime", "'static", 'MachineApplicable', 'verbose');
  diag.emit();
}

export function reportShadowedLifetime({ r }: LateResolver, first: Ident, { name, span }: Ident): void {
  const diag = r.dcx
    .error(span, `lifetime name \`${name}\` shadows a lifetime name that is already in scope`)
    .code('E0496');
  diag.label(first.span, 'first declared here').label(span, `lifetime \`${name}\` already in scope`).emit();
}

function reservedUnderscore({ r }: LateResolver, span: Span): Diag {
  return r.dcx.error(span, "`'_` cannot be used here").code('E0637').label(span, "`'_` is a reserved lifetime name");
}

export function reportReservedLifetime(l: LateResolver, { name, span }: Ident): void {
  // The lexer has refused `'r#_` and `'r#static`.
  if (l.r.sess.sourceMap.snippet(span)?.startsWith("'r#")) return;
  if (name === "'_") reservedUnderscore(l, span).help('use another lifetime specifier').emit();
  else
    l.r.dcx
      .error(span, "invalid lifetime parameter name: `'static`")
      .code('E0262')
      .label(span, "'static is a reserved lifetime name")
      .emit();
}

/** `ribIndex` is that of the rib that forbids it. */
export function reportForbiddenElision(l: LateResolver, missing: MissingLifetime, ribIndex: number): void {
  const { span } = missing;
  const { r, at } = l;
  if (missing.kind === 'Underscore') {
    reservedUnderscore(l, span).emit();
    return;
  }
  if (
    !at.isInBody &&
    at.impl &&
    at.implementedTrait &&
    at.implItem?.kind === 'TyAlias' &&
    at.implItem.generics.params.length === 0
  ) {
    reportBorrowInAssociatedType(l, missing);
    return;
  }
  const diag = r.dcx.error(span, '`&` without an explicit lifetime name cannot be used here').code('E0637');
  const bound = l.lifetimeRibs
    .slice(ribIndex)
    .findLast(({ of }) => of.kind === 'Generics' && (of.of === 'PolyTrait' || of.of === 'WhereBound'))?.of;
  if (bound?.kind === 'Generics') {
    const edits: Edit[] = [[bound.span.shrinkToLo(), "for<'a> "], nameLifetime(missing, "'a")];
    diag.suggestEdits('consider introducing a higher-ranked lifetime here', edits, 'MachineApplicable');
  }
  diag.label(span, 'explicit lifetime name needed here').emit();
}

function reportBorrowInAssociatedType({ r, at, extraLifetimeParamsMap }: LateResolver, missing: MissingLifetime): void {
  const { impl, implementedTrait } = at;
  if (!impl) return;
  const { span } = missing;
  const trait = implementedTrait?.def;
  if (r.isDiagnosticItem(trait, 'Iterator')) {
    const message =
      'associated type `Iterator::Item` is declared without lifetime parameters, so using a borrowed type for them requires that lifetime to come from the implemented type';
    const note =
      "you can't create an `Iterator` that borrows each `Item` from itself, but you can instead create a new type that borrows your existing type and implement `Iterator` for that new type";
    r.dcx.error(span, message).note(note, impl.selfTy.span).emit();
    return;
  }
  const name = at.implItem?.kind === 'TyAlias' ? at.implItem.ident.name : '';
  const declaration = implementedTrait?.names.type.get(name)?.best;
  const diag = r.dcx.error(span, 'missing lifetime in associated type');
  diag.label(span, 'this lifetime must come from the implemented type');
  diag.note(
    'in the trait the associated type is declared without lifetime parameters, so using a borrowed type for them requires that lifetime to come from the implemented type',
    declaration && !trait?.isLocal ? r.bindingSpan(declaration) : undefined,
  );
  const { selfTy, generics } = impl;
  const [named, second] = generics.params.filter(({ kind }) => kind === 'Lifetime');
  const elided = extraLifetimeParamsMap.get(impl.id) ?? [];
  if (second) {
    diag.label(generics.span, 'there are named lifetimes specified on the impl block you could use');
  } else if (named) {
    diag.label(generics.span, 'there is a named lifetime specified on the impl block you could use');
    diag.suggestEdits(
      'consider using the lifetime from the impl block',
      [nameLifetime(missing, named.ident.name)],
      'MaybeIncorrect',
      'verbose',
    );
  } else if (elided.length > 0) {
    const param: Edit = generics.span.isEmpty
      ? [generics.span, "<'a>"]
      : [generics.span.withLo(generics.span.lo + 1).shrinkToLo(), "'a, "];
    const uses = elided.map((fresh) => nameLifetime({ span: fresh.param.span, kind: fresh.missing, count: 1 }, "'a"));
    const place = selfTy.span.contains(elided[0].param.span) ? 'self type' : 'trait';
    const message = `add a lifetime to the impl block and use it in the ${place} and associated type`;
    diag.suggestEdits(message, [param, ...uses, nameLifetime(missing, "'a")], 'MaybeIncorrect', 'verbose');
  } else {
    diag.label(
      generics.span,
      'you could add a lifetime on the impl block, if the trait or the self type could have one',
    );
  }
  diag.emit();
}

function explainHiddenLifetimes(diag: Diag, pathSpan: Span, missing: MissingLifetime): void {
  diag.label(pathSpan, `expected lifetime parameter${plural(missing.count)}`);
  diag.suggestEdits(
    `indicate the anonymous lifetime${plural(missing.count)}`,
    [nameLifetime(missing, "'_")],
    'MachineApplicable',
    'verbose',
  );
}

export function reportHiddenLifetimes({ r }: LateResolver, pathSpan: Span, missing: MissingLifetime): void {
  const diag = r.dcx.error(pathSpan, 'implicit elided lifetime not allowed here').code('E0726');
  explainHiddenLifetimes(diag, pathSpan, missing);
  diag.emit();
}

export function lintHiddenLifetimes({ r }: LateResolver, id: NodeId, pathSpan: Span, missing: MissingLifetime): void {
  const message = 'hidden lifetime parameters in types are deprecated';
  r.sess.bufferLint('elided_lifetimes_in_paths', id, missing.span, message, (diag) =>
    explainHiddenLifetimes(diag, pathSpan, missing),
  );
}

export function lintElidedInAssociatedConst(
  { r }: LateResolver,
  id: NodeId,
  missing: MissingLifetime,
  inScope: Span[],
): void {
  const message =
    missing.kind === 'Ampersand'
      ? '`&` without an explicit lifetime name cannot be used here'
      : "`'_` cannot be used here";
  r.sess.bufferLint('elided_lifetimes_in_associated_constant', id, missing.span, message, (diag) => {
    diag.note("cannot automatically infer `'static` because of other lifetimes in scope", inScope);
    diag.suggestEdits("use the `'static` lifetime", [nameLifetime(missing, "'static")], 'MachineApplicable', 'verbose');
  });
}
