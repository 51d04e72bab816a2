// An impl holds for some lifetime, where it is needed for all.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import { closureParts } from '../../../types/closures.ts';
import { walk } from '../../../types/fold.ts';
import { mkFnPtr } from '../../../types/make.ts';
import { defPathStr, traitRefToString, tyToString } from '../../../types/print.ts';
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
  const forAll = numbered.flatMap((region, at) => (region === variable ? [] : `\`'${at}\``));
  const specific = hasVariable(actual.args) ? `'${numbered.length}` : undefined;
  const namer = (variableName: string | undefined) => ({
    nameRegion: (region: Region) =>
      region === variable ? variableName : numbered.includes(region) ? `'${numbered.indexOf(region)}` : undefined,
  });
  const ty = (of: Ty, name?: string) => `\`${tyToString(tcx, of, namer(name))}\``;
  const trait = ({ def, args }: TraitPredicate, name?: string) =>
    `\`${traitRefToString(tcx, { def, args }, namer(name))}\``;

  const isSameSelf = expected.selfTy === actual.selfTy;
  const selfHasVariable = hasVariable([expected.selfTy, actual.selfTy]);
  const inExpected =
    forAll.length === 0 && variable && hasVariable(expected.args) ? `'${numbered.indexOf(variable)}` : undefined;
  let wanted = `${ty(expected.selfTy, isSameSelf ? specific : inExpected)} must implement ${trait(expected, inExpected)}`;
  if (isSameSelf && expected.selfTy.kind === 'Closure') {
    wanted = `closure with signature ${ty(untupled(closureParts(expected.selfTy).sig), specific)} must implement ${trait(expected, inExpected)}`;
  } else if (!isSameSelf && (selfHasVariable || inExpected)) {
    wanted = `${trait(expected, inExpected)} would have to be implemented for the type ${ty(expected.selfTy, inExpected)}`;
  }
  if (forAll.length === 2) wanted += `, for any two lifetimes ${forAll[0]} and ${forAll[1]}...`;
  else if (forAll.length === 1) wanted += `, for any lifetime ${forAll[0]}...`;
  else if (inExpected) wanted += `, for some specific lifetime \`${inExpected}\`...`;

  let given = `${ty(actual.selfTy, specific)} actually implements ${trait(actual, specific)}`;
  if (isSameSelf) given = `it actually implements ${trait(actual, specific)}`;
  else if (!specific || selfHasVariable)
    given = `${trait(actual, specific)} is actually implemented for the type ${ty(actual.selfTy, specific)}`;
  return [wanted, specific ? `${given}, for some specific lifetime \`${specific}\`` : given];
}

/** A closure's signature has its parameters as one tuple. */
function untupled(pointer: Ty): Ty {
  if (pointer.kind !== 'FnPtr') return pointer;
  const { value, boundVars } = pointer.sig;
  const [tuple] = value.inputs;
  return mkFnPtr({
    value: { ...value, inputs: tuple.kind === 'Tuple' ? tuple.elements : [tuple], abi: 'Rust' },
    boundVars,
  });
}
