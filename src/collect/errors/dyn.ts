// Errors in the bounds of a `dyn` type.

import type { Edit } from '../../diagnostics/diagnostic.ts';
import { listify, plural, quoted } from '../../diagnostics/wording.ts';
import type * as hir from '../../hir/hir.ts';
import { lastSegment, writtenArgsSpan } from '../../hir/inspect/paths.ts';
import type { DefId } from '../../span/def-id.ts';
import { parentOf } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { itemViolations } from '../../traits/dyn-compatibility.ts';
import { reportDynIncompatible } from '../../traits/errors/dyn-incompatible.ts';
import type { AssocItem, GenericParamDef, SpannedClause } from '../../types/items.ts';
import { mkProjectionPredicate, TYPES } from '../../types/make.ts';
import { defPathStr, traitRefToString, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { ProjectionPredicate, TraitPredicate, Ty } from '../../types/ty.ts';
import { errorTermFor } from '../../types/type-consts.ts';
import { ASSOC_KIND_NAMES, findAssocItem } from '../assoc-items.ts';

/** A trait of an object type. `spans` lead from the written bound, through trait aliases, to the trait. */
export interface ExpandedBound {
  readonly clause: TraitPredicate;
  readonly spans: readonly Span[];
}

export interface MissingAssocTy {
  readonly item: AssocItem;
  readonly bound: TraitPredicate;
}

export interface Binding {
  readonly clause: ProjectionPredicate;
  readonly span: Span;
}

export function reportNoTraits(tcx: TyCtxt, span: Span, written: readonly SpannedClause[]): Ty {
  const diag = tcx.dcx.error(span, 'at least one trait is required for an object type').code('E0224');
  const alias = written.map(({ clause }) => clause).find((clause) => clause.kind === 'Trait');
  if (alias) diag.label(tcx.defSpan(alias.def), 'this alias does not contain a trait');
  diag.emit();
  return TYPES.error;
}

export function reportSeveralPrincipals(tcx: TyCtxt, traits: readonly ExpandedBound[]): Ty {
  const [first, second] = traits;
  const diag = tcx.dcx.error(second.spans[0], 'only auto traits can be used as additional traits in a trait object');
  const describe = ({ spans }: ExpandedBound, label: string, ordinal: string) => {
    diag.label(spans[spans.length - 1], `${label} non-auto trait`);
    for (const span of spans.slice(0, -1).reverse())
      diag.label(span, `${ordinal} non-auto trait comes from this alias`);
  };
  describe(first, 'first', 'first');
  describe(second, 'additional', 'second');
  const names = traits.map(({ clause }) => traitRefToString(tcx, clause)).join(' + ');
  diag
    .code('E0225')
    .help(
      `consider creating a new trait with all of these as supertraits and using that trait here instead: \`trait NewTrait: ${names} {}\``,
    )
    .note(
      'auto-traits like `Send` and `Sync` are traits that have special properties; for more information on them, visit <https://doc.rust-lang.org/reference/special-types-and-traits.html#auto-traits>',
    )
    .emit();
  return TYPES.error;
}

export function reportConflictingBindings(tcx: TyCtxt, span: Span, first: Binding, second: Binding): void {
  const { name } = first.clause.alias.def;
  const diag = tcx.dcx.error(
    span,
    `conflicting associated ${first.clause.term.sort === 'Ty' ? 'type' : 'constant'} bindings for \`${name}\``,
  );
  for (const binding of [first, second]) {
    diag.label(binding.span, `\`${name}\` is specified to be \`${tyToString(tcx, binding.clause.term)}\` here`);
  }
  diag.emit();
}

export function lintUselessBinding(tcx: TyCtxt, node: hir.Node, span: Span): void {
  tcx.lint(
    'unused_associated_type_bounds',
    node,
    span,
    'unnecessary associated type bound for dyn-incompatible associated type',
    (diag) =>
      diag
        .note(
          'this associated type has a `where Self: Sized` bound, and while the associated type can be specified, it cannot be used because trait objects are never `Sized`',
        )
        .suggest(span, 'remove this bound', '', 'MaybeIncorrect'),
  );
}

/** E0191. `surplusArgs` are generic arguments that may have been meant as the missing types. */
export function reportMissingAssocTys(
  tcx: TyCtxt,
  object: hir.TyOf<'TraitObject'>,
  { clause: { def: principal }, spans: [span] }: ExpandedBound,
  missing: readonly MissingAssocTy[],
  surplusArgs: readonly hir.GenericArg[],
): void {
  // A generic associated type cannot be given at all.
  const violations = missing.flatMap(({ item, bound }) => itemViolations(tcx, bound.def, item));
  if (violations.length > 0) {
    reportDynIncompatible(tcx, span, principal, violations).emit();
    return;
  }
  const byTrait = new Map<string, string[]>();
  for (const { item, bound } of missing) {
    const trait = traitRefToString(tcx, bound, { sugared: true });
    byTrait.set(trait, [...(byTrait.get(trait) ?? []), quoted(item.name)]);
  }
  const groups = [...byTrait].map(([trait, names]) => `${listify(names)} in \`${trait}\``).sort();
  const kinds = new Set(missing.map(({ item }) => ASSOC_KIND_NAMES[item.kind]));
  const what = `associated ${kinds.size === 1 ? [...kinds][0] : 'item'}${plural(missing.length)}`;
  const diag = tcx.dcx.error(span, `the value of the ${what} ${groups.join(', ')} must be specified`).code('E0191');
  const isRepeated = ({ name }: AssocItem) => missing.filter(({ item }) => item.name === name).length > 1;
  const bound = object.bounds.find((each) => each.span.equals(span));
  const segment = bound && lastSegment(bound.traitRef.path);
  let isShadowed = false;
  for (const { item } of missing) {
    const path = `${defPathStr(tcx, parentOf(item.def))}::${item.name}`;
    const given = segment?.args?.constraints.find(({ ident }) => ident.name === item.name);
    const shadow = given && findAssocItem(tcx, principal, given.ident, 'Type');
    if (shadow && shadow !== item) {
      isShadowed = true;
      diag.label(
        tcx.defSpan(shadow.def),
        `\`${path}\` shadowed here${shadow.def.isLocal ? ', consider renaming it' : ''}`,
      );
    }
    if (!item.def.isLocal) continue;
    const advice = shadow && shadow !== item ? ', consider renaming it' : '';
    diag.label(tcx.defSpan(item.def), `\`${isRepeated(item) || advice ? path : item.name}\` defined here${advice}`);
  }
  const hasRepeats = missing.some(({ item }) => isRepeated(item));
  if (segment && !hasRepeats && !isShadowed && surplusArgs.length !== missing.length) {
    const edit = appendArgs(
      segment,
      missing.map(({ item }) => `${item.name} = /* ${item.kind === 'Const' ? 'CONST' : 'Type'} */`).join(', '),
    );
    diag.suggestEdits(`specify the ${what}`, [edit], 'HasPlaceholders', 'verbose');
  } else {
    const names = missing.map(({ item, bound: of }) =>
      isRepeated(item) ? `\`${item.name}\` (from trait \`${traitRefToString(tcx, of)}\`)` : quoted(item.name),
    );
    diag.label(span, `${what} ${names.join(', ')} must be specified`);
  }
  if (hasRepeats) {
    diag.help(
      'consider introducing a new type parameter, adding `where` constraints using the fully-qualified path to the associated types',
    );
  }
  diag.emit();
}

/** An edit that puts `text` last among the segment's generic arguments. */
function appendArgs(segment: hir.PathSegment, text: string): Edit {
  const brackets = writtenArgsSpan(segment);
  if (brackets) {
    const isEmpty = !segment.args?.args.length && !segment.args?.constraints.length;
    return [brackets.withLo(brackets.hi - 1).shrinkToLo(), isEmpty ? text : `, ${text}`];
  }
  const user = segment.parent?.parent?.parent;
  const needsTurbofish = user?.node === 'Pat' || (user?.node === 'Expr' && user.kind === 'Path');
  return [segment.ident.span.shrinkToHi(), `${needsTurbofish ? '::' : ''}<${text}>`];
}

export function reportSelfReferencingDefaults(
  tcx: TyCtxt,
  object: hir.TyOf<'TraitObject'>,
  span: Span,
  trait: DefId,
  params: readonly GenericParamDef[],
): void {
  const s = plural(params.length);
  const names = listify(params.map(({ name }) => quoted(name)));
  const kinds = new Set(params.map(({ kind }) => kind.toLowerCase()));
  const what = `${kinds.size === 1 ? [...kinds][0] : 'generic'} parameter${s}`;
  const diag = tcx.dcx.error(span, `the ${what} ${names} must be explicitly specified`).code('E0393');
  diag.label(tcx.defSpan(trait), `${what} ${names} must be specified for this`);
  const bound = object.bounds.find((each) => each.span.equals(span));
  const segment = bound && lastSegment(bound.traitRef.path);
  const verb = params.length === 1 ? 'default references' : 'defaults reference';
  diag.note(`because the parameter ${verb} \`Self\`, the parameter${s} must be specified on the trait object type`);
  if (segment && !writtenArgsSpan(segment)) {
    const edit = appendArgs(segment, params.map(({ name }) => `/* ${name} */`).join(', '));
    diag.suggestEdits(`explicitly specify the ${what}`, [edit], 'HasPlaceholders', 'verbose');
  } else diag.label(span, `missing reference${s} to ${names}`);
  diag.emit();
}

export function reportUndeducedObjectLifetime(tcx: TyCtxt, span: Span, object: hir.Ty): void {
  tcx.dcx
    .error(span, 'cannot deduce the lifetime bound for this trait object type from context')
    .code('E0228')
    .suggest(object.span.shrinkToHi(), 'please supply an explicit bound', " + /* 'a */", 'HasPlaceholders', 'verbose')
    .emit();
}

/** Gives the binding with an error for its value. */
export function reportSelfInBinding(tcx: TyCtxt, { span }: hir.Ty, binding: Binding): ProjectionPredicate {
  tcx.dcx
    .error(
      span,
      `associated ${binding.clause.term.sort === 'Ty' ? 'type' : 'constant'} binding in trait object type mentions \`Self\``,
    )
    .label(span, 'contains a mention of `Self`')
    .label(binding.span, 'this binding mentions `Self`')
    .emit();
  return mkProjectionPredicate(binding.clause.alias, errorTermFor(binding.clause.alias), binding.clause.boundVars);
}
