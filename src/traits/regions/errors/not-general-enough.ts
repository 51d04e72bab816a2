// An impl holds for some lifetime, where it is needed for all.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import { walk } from '../../../types/fold.ts';
import { defPathStr, traitRefToString, tyToString } from '../../../types/print.ts';
import type { Region, TraitRef } from '../../../types/ty.ts';
import type { InferCtxt } from '../../infer/context.ts';
import { asNode } from '../../infer/relatable.ts';
import type { RegionError } from '../lexical.ts';

export function notGeneralEnough(
  infcx: InferCtxt,
  error: Exclude<RegionError, { kind: 'TypeTest' }>,
): Diag | undefined {
  const { tcx } = infcx;
  const origins = error.kind === 'Conflict' ? [error.origin, error.supOrigin] : [error.origin];
  const origin = origins.find(({ values }) => values);
  const placeholders = [error.sub, error.sup].filter(({ kind }) => kind === 'RePlaceholder');
  if (!origin?.values || placeholders.length === 0) return undefined;
  const [expected, actual] = [origin.values.expected, origin.values.found].map((value) => infcx.resolve(asNode(value)));
  if (expected.kind !== 'Trait' || actual.kind !== 'Trait' || expected.def !== actual.def) return undefined;
  const variable =
    error.kind === 'Conflict' ? error.variable : [error.sub, error.sup].find(({ kind }) => kind === 'ReVar');

  // The regions that matter are numbered in the order in which they appear.
  const numbered = walk(expected.args).filter(
    (arg): arg is Region => arg.sort === 'Region' && placeholders.includes(arg),
  );
  const forAll = numbered.map((_, at) => `\`'${at}\``);
  const hasVariable = (value: unknown) => variable !== undefined && walk(value).includes(variable);
  const specific = variable && hasVariable(actual.args) ? `\`'${numbered.push(variable) - 1}\`` : undefined;
  const print = (showVariable: boolean) => {
    const nameRegion = (region: Region) =>
      numbered.includes(region) && (showVariable || region !== variable) ? `'${numbered.indexOf(region)}` : undefined;
    return {
      selfTy: ({ args }: TraitRef) => `\`${tyToString(tcx, args[0], { nameRegion })}\``,
      trait: (traitRef: TraitRef) => `\`${traitRefToString(tcx, traitRef, { nameRegion })}\``,
    };
  };
  const message = `implementation of \`${defPathStr(tcx, expected.def)}\` is not general enough`;
  const { span, code } = origin.cause;
  const diag = tcx.dcx.error(span, message);
  let lead = '';
  if (code.kind === 'WhereClause' && code.def.parent) {
    diag.label(span, "doesn't satisfy where-clause");
    diag.label(tcx.defSpan(code.def), `due to a where-clause on \`${defPathStr(tcx, code.def)}\`...`);
    lead = '...';
  } else diag.label(span, message);

  const selfHasVariable = hasVariable(expected.args[0]);
  const isPassive = forAll.length > 0 ? selfHasVariable || specific !== undefined : false;
  const sameSelf = expected.args[0] === actual.args[0];
  const plain = print(false);
  const wanted =
    !sameSelf && isPassive
      ? `${plain.trait(expected)} would have to be implemented for the type ${plain.selfTy(expected)}`
      : `${plain.selfTy(expected)} must implement ${plain.trait(expected)}`;
  const range = ['', `, for any lifetime ${forAll[0]}...`, `, for any two lifetimes ${forAll[0]} and ${forAll[1]}...`][
    forAll.length
  ];
  diag.note(`${lead}${wanted}${range}`);
  const marked = print(true);
  let given = `${marked.selfTy(actual)} actually implements ${marked.trait(actual)}`;
  if (sameSelf) given = `it actually implements ${marked.trait(actual)}`;
  else if (!specific || hasVariable(actual.args[0]))
    given = `${marked.trait(actual)} is actually implemented for the type ${marked.selfTy(actual)}`;
  return diag.note(`...but ${given}${specific ? `, for some specific lifetime ${specific}` : ''}`);
}
