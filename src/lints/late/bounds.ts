// Lints about bounds that do not do what they seem to.

import { isReachable } from '../../attrs/stability/reachable.ts';
import type { Edit } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { walk } from '../../hir/visit.ts';
import { resDef } from '../../resolve/res.ts';
import type { DefId } from '../../span/def-id.ts';
import { desugarAsyncFn } from '../../traits/errors/async-fn.ts';
import { isGenericExpr } from '../../types/abstract-consts.ts';
import { eraseRegions } from '../../types/binder.ts';
import { hasFlags, walk as walkArgs } from '../../types/fold.ts';
import { isLazyAlias } from '../../types/free-aliases.ts';
import { predicateToString, traitRefToString, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { HAS_LOCAL_NAMES, type TraitPredicate } from '../../types/ty.ts';
import type { LateLint } from './context.ts';

export const typeAliasBounds: LateLint = {
  names: ['type_alias_bounds'],
  check(cx) {
    const { node, tcx } = cx;
    if (node.node !== 'Item' || node.kind !== 'TyAlias' || node.generics.predicates.length === 0) return;
    const { predicates, whereClauseSpan } = node.generics;
    // A generic constant expression inherits the bounds, and they must hold wherever it is used.
    const parts = walkArgs(tcx.typeOf(node.def).instantiateIdentity());
    let isEnforced =
      isLazyAlias(tcx, node.def) || parts.some((arg) => arg.kind === 'ConstUnevaluated' && isGenericExpr(tcx, arg.def));
    const shorthands: hir.Ty[] = [];
    walk(node.ty, (inner) => {
      if (inner.node !== 'Ty') return;
      // Outlives bounds set the default lifetime of trait objects.
      if (
        inner.kind === 'TraitObject' &&
        predicates.some(({ bounds }) => bounds.some(({ kind }) => kind === 'Outlives'))
      )
        isEnforced = true;
      const base = inner.kind === 'Path' && inner.qpath.kind === 'TypeRelative' ? inner.qpath.qself : undefined;
      if (base?.kind === 'Path' && base.qpath.kind === 'Resolved' && resDef(base.qpath.path.res)?.kind === 'TyParam')
        shorthands.push(base);
    });
    if (isEnforced) return;
    const inWhere = predicates.filter(({ origin }) => origin === 'WhereClause');
    const inline = predicates.filter(({ origin }) => origin !== 'WhereClause');
    const spans =
      inWhere.length > 0
        ? inWhere.map(({ span }) => span)
        : inline.flatMap(({ bounds }) => bounds.map(({ span }) => span));
    const edits = (
      inWhere.length > 0 ? [whereClauseSpan, ...inline.map(({ span }) => span)] : inline.map(({ span }) => span)
    ).map((span): Edit => [span, '']);
    const message =
      inWhere.length > 0
        ? 'where clauses on type aliases are not enforced'
        : 'bounds on generic parameters in type aliases are not enforced';
    cx.lint('type_alias_bounds', spans, message, (diag) => {
      diag.label(spans[spans.length - 1], 'will not be checked at usage sites of the type alias');
      diag.note(
        'this is a known limitation of the type checker that may be lifted in a future edition.\nsee issue #112792 <https://github.com/rust-lang/rust/issues/112792> for more information',
      );
      if (tcx.sess.isNightly)
        diag.help('add `#![feature(lazy_type_alias)]` to the crate attributes to enable the desired semantics');
      const what = inWhere.length > 0 ? 'this where clause' : edits.length > 1 ? 'these bounds' : 'this bound';
      diag.suggestEdits(
        `remove ${what}`,
        edits,
        shorthands.length > 0 ? 'MaybeIncorrect' : 'MachineApplicable',
        'verbose',
      );
      for (const { span } of shorthands) {
        diag.suggestEdits(
          'fully qualify this associated type',
          [
            [span.shrinkToLo(), '<'],
            [span.shrinkToHi(), ' as /* Trait */>'],
          ],
          'HasPlaceholders',
        );
      }
    });
  },
};

export const trivialBounds: LateLint = {
  names: ['trivial_bounds'],
  check(cx) {
    const { node, tcx } = cx;
    if (node.node !== 'Item' || node.generics.predicates.length === 0 || !tcx.sess.features.enabled('trivial_bounds'))
      return;
    for (const { clause, span } of tcx.predicatesOf(node.def).predicates) {
      const kind =
        clause.kind === 'Trait'
          ? 'trait'
          : clause.kind === 'TypeOutlives' || clause.kind === 'RegionOutlives'
            ? 'lifetime'
            : undefined;
      if (!kind || hasFlags(clause, HAS_LOCAL_NAMES)) continue;
      cx.lint(
        'trivial_bounds',
        span,
        `${kind} bound ${predicateToString(tcx, clause)} does not depend on any type or lifetime parameters`,
      );
    }
  },
};

export const dropBounds: LateLint = {
  names: ['drop_bounds', 'dyn_drop'],
  check(cx) {
    const { node, tcx } = cx;
    const isDrop = (bound: hir.GenericBound) =>
      bound.kind === 'Trait' && bound.polarity !== 'Maybe' && tcx.isLangItem(resDef(bound.traitRef.path.res), 'drop');
    const advice = '`std::mem::needs_drop` to detect whether a type';
    if (node.node === 'Ty' && node.kind === 'TraitObject') {
      for (const { span } of node.bounds.filter(isDrop)) {
        cx.lint(
          'dyn_drop',
          span,
          `types that do not implement \`Drop\` can still have drop glue, consider instead using ${advice} is trivially dropped`,
        );
      }
    }
    if (node.node !== 'Item') return;
    const supertraits = node.kind === 'Trait' ? node.bounds : [];
    if (!supertraits.some(isDrop) && !node.generics.predicates.some(({ bounds }) => bounds.some(isDrop))) return;
    for (const { clause, span } of tcx.explicitPredicatesOf(node.def).predicates) {
      if (clause.kind !== 'Trait' || !tcx.isLangItem(clause.def, 'drop')) continue;
      cx.lint(
        'drop_bounds',
        span,
        `bounds on \`${predicateToString(tcx, clause)}\` are most likely incorrect, consider instead using ${advice} can be trivially dropped`,
      );
    }
  },
};

function findSupertrait(tcx: TyCtxt, trait: DefId, wanted: DefId): TraitPredicate | undefined {
  const direct = tcx.explicitSuperPredicatesOf(trait).flatMap(({ clause }) => (clause.kind === 'Trait' ? clause : []));
  return (
    direct.find(({ def }) => def === wanted) ?? direct.map(({ def }) => findSupertrait(tcx, def, wanted)).find(Boolean)
  );
}

export const derefIntoDynSupertrait: LateLint = {
  names: ['deref_into_dyn_supertrait'],
  check(cx) {
    const { node, tcx } = cx;
    if (
      node.node !== 'Item' ||
      node.kind !== 'Impl' ||
      !tcx.isLangItem(resDef(node.ofTrait?.traitRef.path.res), 'deref')
    )
      return;
    const item = node.items.find(({ ident }) => ident.name === 'Target');
    const [self, target] = [node, item].map((typed) => typed && tcx.typeOf(typed.def).instantiateIdentity());
    if (!item || self?.kind !== 'Dynamic' || target?.kind !== 'Dynamic' || !self.principal || !target.principal) return;
    const supertrait = findSupertrait(tcx, self.principal.def, target.principal.def);
    if (!supertrait) return;
    const [sub, sup] = [self, target].map((ty) => tyToString(tcx, eraseRegions(ty)));
    const span = tcx.defSpan(node.def);
    cx.lint(
      'deref_into_dyn_supertrait',
      span,
      'this `Deref` implementation is covered by an implicit supertrait coercion',
      (diag) =>
        diag
          .label(
            span,
            `\`${sub}\` implements \`Deref<Target = ${sup}>\` which conflicts with supertrait \`${traitRefToString(tcx, eraseRegions(supertrait))}\``,
          )
          .label(tcx.defSpan(item.def), `target type is a supertrait of \`${sub}\``),
    );
  },
};

export const asyncFnInTrait: LateLint = {
  names: ['async_fn_in_trait'],
  check(cx) {
    const { node, tcx } = cx;
    const asyncSpan = node.node === 'TraitItem' && node.kind === 'Fn' ? node.sig.header.asyncSpan : undefined;
    if (
      !asyncSpan ||
      node.node !== 'TraitItem' ||
      node.kind !== 'Fn' ||
      tcx.sess.features.enabled('return_type_notation') ||
      !isReachable(tcx, node.def)
    )
      return;
    const edits = desugarAsyncFn(tcx, node, 'Send');
    cx.lint(
      'async_fn_in_trait',
      asyncSpan,
      'use of `async fn` in public traits is discouraged as auto trait bounds cannot be specified',
      (diag) =>
        diag
          .note(
            'you can suppress this lint if you plan to use the trait only in your own code, or do not care about auto traits like `Send` on the `Future`',
          )
          .suggestEdits(
            'you can alternatively desugar to a normal `fn` that returns `impl Future` and add any desired bounds such as `Send`, but these cannot be relaxed without a breaking API change',
            edits,
            'MaybeIncorrect',
          ),
    );
  },
};
