// Suggestions to change an item so that a trait is implemented: a derive, or another return type.

import type { Edit } from '../../diagnostics/diagnostic.ts';
import { wrap } from '../../diagnostics/wording.ts';
import { returnedExprs } from '../../hir/inspect/exprs.ts';
import type { DiagnosticItem } from '../../options/tables/known-items.ts';
import { eraseRegions } from '../../types/binder.ts';
import { hasFlags } from '../../types/fold.ts';
import { bodyOf, boxedExpr, ownerNode } from '../../types/hir-nodes.ts';
import { TYPES } from '../../types/make.ts';
import { HAS_NON_REGION_INFER } from '../../types/ty.ts';
import { show } from './text.ts';
import type { Unmet } from './unmet.ts';

export const DERIVABLE: readonly DiagnosticItem[] = [
  'Default',
  'Eq',
  'PartialEq',
  'Ord',
  'PartialOrd',
  'Clone',
  'Copy',
  'Hash',
  'Debug',
];

export function canDerive({ infcx, obligation, predicate }: Omit<Unmet, 'diag'>): boolean {
  const { tcx } = infcx;
  const { def, selfTy } = predicate;
  const name = DERIVABLE.find((item) => tcx.isDiagnosticItem(def, item));
  if (!name || predicate.negative || selfTy.kind !== 'Adt' || !selfTy.def.isLocal) return false;
  if (name === 'Default' && selfTy.def.kind === 'Enum') return false;
  // A derived comparison is with the type itself.
  if (predicate.args.some((arg) => arg.kind !== 'Infer' && eraseRegions(arg) !== eraseRegions(selfTy))) return false;
  const fields = tcx.adtDef(selfTy.def).variants.flatMap((variant) => variant.fields);
  return fields.every((field) => {
    const ty = tcx.typeOf(field.def).instantiate(selfTy.args);
    return (
      !hasFlags(infcx.resolve(ty), HAS_NON_REGION_INFER) &&
      infcx.implementsTrait(
        obligation.paramEnv,
        def,
        predicate.args.map(() => ty),
      ) === 'Yes'
    );
  });
}

export function suggestDerive(unmet: Unmet): void {
  const { infcx, diag, predicate } = unmet;
  const { def, selfTy } = predicate;
  if (selfTy.kind !== 'Adt' || !canDerive(unmet)) return;
  const attribute = `#[derive(${def.name})]`;
  const span = infcx.tcx.defSpan(selfTy.def).shrinkToLo();
  diag.suggest(
    span,
    `consider annotating \`${show(infcx, selfTy)}\` with \`${attribute}\``,
    `${attribute}\n`,
    'MaybeIncorrect',
    'verbose',
  );
}

/** Turns the error for an unsized return type into E0746, if that type is a `dyn` one. */
export function explainReturnedObject({ infcx, diag, obligation, predicate }: Unmet): boolean {
  const { tcx } = infcx;
  const { span, code, body } = obligation.cause;
  if (code.kind !== 'SizedReturnType' || predicate.selfTy.kind !== 'Dynamic') return false;
  const node = ownerNode(tcx, body);
  const output = node?.kind === 'Fn' ? node.sig.decl.output : undefined;
  const aliased = output?.kind === 'Path' && output.qpath.kind === 'Resolved' ? output.qpath.path.res : undefined;
  const isAlias = aliased?.kind === 'Def' && aliased.def.kind === 'TyAlias';
  const written = tcx.sourceMap.snippet(span) ?? '';
  const hasDyn = written.startsWith('dyn ');
  if (isAlias) diag.note('this type alias is unsized', tcx.defSpan(aliased.def));
  else {
    diag.code('E0746').message = 'return type cannot be a trait object without pointer indirection';
    diag.children = [];
    const keyword = hasDyn ? span.withHi(span.lo + 'dyn '.length) : span.shrinkToLo();
    diag.suggest(
      keyword,
      'consider returning an `impl Trait` instead of a `dyn Trait`',
      'impl ',
      'MaybeIncorrect',
      'verbose',
    );
  }
  const value = bodyOf(tcx, body);
  const boxed = (value ? returnedExprs(value) : []).flatMap((expr): Edit[] => {
    const at = expr.span.findAncestorInSameCtxt(span) ?? expr.span;
    return boxedExpr(tcx, expr) ? [] : wrap(at, 'Box::new(', ')');
  });
  const message = isAlias
    ? 'consider boxing the return type, and wrapping all of the returned values in `Box::new`'
    : 'alternatively, box the return type, and wrap all of the returned values in `Box::new`';
  diag.suggestEdits(message, [...wrap(span, hasDyn || isAlias ? 'Box<' : 'Box<dyn ', '>'), ...boxed], 'MaybeIncorrect');
  return true;
}

/** `?` in a function that returns nothing. */
export function suggestReturningResult({ infcx: { tcx }, diag, obligation, predicate }: Unmet): void {
  const { body } = obligation.cause;
  const [selfTy, residual] = predicate.args;
  if (!tcx.isDiagnosticItem(predicate.def, 'FromResidual') || selfTy !== TYPES.unit) return;
  const node = ownerNode(tcx, body);
  const value = bodyOf(tcx, body)?.value;
  if (residual.kind !== 'Adt' || !tcx.isDiagnosticItem(residual.def, 'Result') || node?.kind !== 'Fn') return;
  if (node.sig.decl.output || value?.kind !== 'Block' || (node.node === 'ImplItem' && node.traitItem)) return;
  const edits: Edit[] = [[node.sig.decl.outputSpan, ' -> Result<(), Box<dyn std::error::Error>>']];
  if (!value.block.expr) {
    const brace = tcx.sourceMap.endPoint(value.span);
    edits.push([brace.shrinkToLo(), `    Ok(())\n${tcx.sourceMap.indentationBefore(brace)}`]);
  }
  diag.suggestEdits('consider adding return type', edits, 'MaybeIncorrect', 'verbose');
}
