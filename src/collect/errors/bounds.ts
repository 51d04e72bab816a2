// Errors in how bounds and signatures are written.

import type * as hir from '../../hir/hir.ts';
import { traitOf } from '../../hir/inspect/paths.ts';
import { featureError } from '../../options/feature-error.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { referencesError } from '../../types/fold.ts';
import { expandFreeAliases } from '../../types/free-aliases.ts';
import { defPathStr } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { BoundVar, GenericArg, Ty } from '../../types/ty.ts';
import { lateBoundRegionsIn } from '../lower/lifetimes.ts';

/** `Fn(A) -> B` is the only stable way to name the `Fn` traits, and names no others. */
export function checkFnTraitSyntax(
  tcx: TyCtxt,
  span: Span,
  trait: DefId,
  segment: hir.PathSegment,
  isImpl: boolean,
): void {
  const { sess } = tcx;
  const isSugared = segment.args?.parenthesized === 'ParenSugar';
  const { parenSugar } = tcx.traitDef(trait);
  if ((!isSugared && !parenSugar) || sess.features.allows('unboxed_closures', span)) return;
  if (!parenSugar) {
    featureError(
      sess,
      'unboxed_closures',
      span,
      'parenthetical notation is only stable when used with `Fn`-family traits',
    ).emit();
    return;
  }
  if (!isSugared) {
    const message = "the precise format of `Fn`-family traits' type parameters is subject to change";
    const diag = featureError(sess, 'unboxed_closures', span, message);
    if (!isImpl) diag.suggest(span, 'use parenthetical notation instead', sugaredForm(tcx, segment), 'MaybeIncorrect');
    diag.emit();
  }
  if (!isImpl) return;
  const message = `manual implementations of \`${defPathStr(tcx, trait)}\` are experimental`;
  tcx.dcx
    .error(span, message)
    .code('E0183')
    .label(span, message)
    .help('add `#![feature(unboxed_closures)]` to the crate attributes to enable')
    .emit();
}

function sugaredForm({ sourceMap }: TyCtxt, { ident, args }: hir.PathSegment): string {
  const first = args?.args[0];
  const inputs = first?.node === 'Ty' && first.kind === 'Tup' ? first.elems : first ? [first] : [];
  const output = args?.constraints.find((constraint) => constraint.ident.name === 'Output');
  const params = inputs.map(({ span }) => sourceMap.snippet(span)).join(', ');
  return `${ident.name}(${params}) -> ${output?.kind === 'Equality' ? sourceMap.snippet(output.term.span) : '()'}`;
}

export function checkRelaxedBounds(tcx: TyCtxt, bounds: readonly hir.PolyTraitRef[]): void {
  const relaxed = bounds.filter(({ polarity }) => polarity === 'Maybe');
  if (relaxed.length < 2) return;
  for (const trait of new Set(relaxed.map(({ traitRef }) => traitOf(traitRef)))) {
    const spans = relaxed.filter(({ traitRef }) => traitOf(traitRef) === trait).map(({ span }) => span);
    if (trait && spans.length > 1)
      tcx.dcx.error(spans, `duplicate relaxed \`${trait.name}\` bounds`).code('E0203').emit();
  }
}

interface BoundOutput {
  readonly vars: readonly BoundVar[];
  readonly inputs: readonly GenericArg[];
  readonly output: Ty;
  readonly span: Span;
  /** The associated type that `output` is the value of, if it is not a return type. */
  readonly binding?: string;
}

/** A bound lifetime in a return type (E0581) or an associated type's value (E0582) must follow from the inputs. */
export function checkOutputIsConstrained(tcx: TyCtxt, { vars, inputs, output, span, binding }: BoundOutput): void {
  if (output.outerExclusiveBinder === 0 || (!binding && referencesError(inputs))) return;
  const constrained = new Set(lateBoundRegionsIn(expandFreeAliases(tcx, inputs), vars, true).map(({ index }) => index));
  for (const { index, name } of lateBoundRegionsIn(output, vars, false)) {
    if (constrained.has(index)) continue;
    constrained.add(index);
    const lifetime = name === "'_" ? 'an anonymous lifetime' : `lifetime \`${name}\``;
    const message = binding
      ? `binding for associated type \`${binding}\` references ${lifetime}, which does not appear in the trait input types`
      : `return type references ${lifetime}, which is not constrained by the fn input types`;
    const diag = tcx.dcx.error(span, message).code(binding ? 'E0582' : 'E0581');
    if (name === "'_") {
      diag
        .note('lifetimes appearing in an associated or opaque type are not considered constrained')
        .note('consider introducing a named lifetime parameter');
    }
    diag.emit();
  }
}
