// An impl holds for some lifetime, where it is needed for all.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import { closureAsFnPtr } from '../../../types/closures.ts';
import { walk } from '../../../types/fold.ts';
import { defPathStr, type PrintOptions, traitRefToString, tyToString } from '../../../types/print.ts';
import type { GenericArg, Region, TraitPredicate, Ty } from '../../../types/ty.ts';
import type { InferCtxt } from '../../infer/context.ts';
import { asNode } from '../../infer/relatable.ts';
import type { RegionError } from '../lexical.ts';

export function notGeneralEnough(
  infcx: InferCtxt,
  error: Exclude<RegionError, { kind: 'TypeTest' }>,
): Diag | undefined {
  const { tcx } = infcx;
  const origin = (error.kind === 'Conflict' ? [error.origin, error.supOrigin] : [error.origin]).find(
    ({ values }) => values,
  );
  const placeholders: GenericArg[] = [error.sub, error.sup].filter(({ kind }) => kind === 'RePlaceholder');
  if (!origin?.values || placeholders.length === 0) return undefined;
  const [expected, actual] = [origin.values.expected, origin.values.found].map((value) => infcx.resolve(asNode(value)));
  if (expected.kind !== 'Trait' || actual.kind !== 'Trait' || expected.def !== actual.def) return undefined;

  const message = `implementation of \`${defPathStr(tcx, expected.def)}\` is not general enough`;
  const { span, code } = origin.cause;
  const diag = tcx.dcx.error(span, message);
  const requirer = code.kind === 'WhereClause' && !code.node && code.def.kind !== 'Trait' ? code.def : undefined;
  if (!requirer) diag.label(span, message);
  else {
    diag.label(span, "doesn't satisfy where-clause");
    diag.label(tcx.defSpan(requirer), `due to a where-clause on \`${defPathStr(tcx, requirer)}\`...`);
  }
  const variable =
    error.kind === 'Conflict' ? error.variable : [error.sub, error.sup].find(({ kind }) => kind === 'ReVar');
  const [wanted, given] = contrast(infcx, expected, actual, placeholders, variable);
  return diag.note(`${requirer ? '...' : ''}${wanted}`).note(`...but ${given}`);
}

/** What is needed and what there is. The regions that matter are numbered in the order in which they appear. */
function contrast(
  { tcx }: InferCtxt,
  expected: TraitPredicate,
  actual: TraitPredicate,
  placeholders: readonly GenericArg[],
  variable: Region | undefined,
): [string, string] {
  const hasVariable = (value: unknown) => variable !== undefined && walk(value).includes(variable);
  const numbered = walk(expected.args).filter((arg) => arg === variable || placeholders.includes(arg));
  const numberOf = (region: GenericArg) => (numbered.includes(region) ? `'${numbered.indexOf(region)}` : undefined);
  const forAll = numbered.filter((region) => region !== variable).map((region) => `\`${numberOf(region)}\``);
  const specific = hasVariable(actual.args) ? `'${numbered.length}` : undefined;
  const inExpected = forAll.length === 0 && variable ? numberOf(variable) : undefined;
  const naming = (variableName: string | undefined, namesPlaceholders: boolean): PrintOptions => ({
    nameRegion(region) {
      if (region === variable) return variableName;
      return namesPlaceholders ? numberOf(region) : undefined;
    },
  });
  const ty = (of: Ty, options: PrintOptions) => `\`${tyToString(tcx, of, options)}\``;
  const trait = ({ def, args }: TraitPredicate, options: PrintOptions) =>
    `\`${traitRefToString(tcx, { def, args }, options)}\``;

  const isSameSelf = expected.selfTy === actual.selfTy;
  const selfHasVariable = hasVariable([expected.selfTy, actual.selfTy]);
  const asExpected = naming(inExpected, true);
  const asSelf = isSameSelf ? naming(specific ?? inExpected, true) : asExpected;
  let wanted = `${ty(expected.selfTy, asSelf)} must implement ${trait(expected, asExpected)}`;
  if (isSameSelf && expected.selfTy.kind === 'Closure' && tcx.traitDef(expected.def).parenSugar) {
    wanted = `closure with signature ${ty(closureAsFnPtr(expected.selfTy), asSelf)} must implement ${trait(expected, asExpected)}`;
  } else if (!isSameSelf && (selfHasVariable || inExpected)) {
    wanted = `${trait(expected, asExpected)} would have to be implemented for the type ${ty(expected.selfTy, asExpected)}`;
  }
  if (forAll.length === 2) wanted += `, for any two lifetimes ${forAll[0]} and ${forAll[1]}...`;
  else if (forAll.length === 1) wanted += `, for any lifetime ${forAll[0]}...`;
  else if (inExpected) wanted += `, for some specific lifetime \`${inExpected}\`...`;

  const asActual = naming(specific, false);
  let given = `${ty(actual.selfTy, asActual)} actually implements ${trait(actual, asActual)}`;
  if (isSameSelf) given = `it actually implements ${trait(actual, asActual)}`;
  else if (!specific || selfHasVariable)
    given = `${trait(actual, asActual)} is actually implemented for the type ${ty(actual.selfTy, asActual)}`;
  return [wanted, specific ? `${given}, for some specific lifetime \`${specific}\`` : given];
}
