// Asks rustc when a type has each auto trait, and whether an impl or its fields decide that.

import { type Adt, missingBound, typeOf, WITH_DEPENDENCIES } from './fields.ts';
import { type Answer, askEach, errorsIn, probeFn } from './rustc.ts';

export const AUTO_TRAITS = [
  'core::marker::Send',
  'core::marker::Sync',
  'core::marker::Unpin',
  'core::marker::Freeze',
  'core::panic::UnwindSafe',
  'core::panic::RefUnwindSafe',
];

export interface AutoTraitFact {
  readonly trait: string;
  /** Absent if no bounds on the parameters would do. */
  readonly bounds: readonly string[] | undefined;
  /** `unknown` is a negative impl, or several impls for particular arguments. */
  readonly decidedBy: 'fields' | 'impl' | 'unknown';
}

const NEEDS = AUTO_TRAITS.map((trait, index) => `fn need${index}<T: ?Sized + ${trait}>() {}`).join(' ');
const BATCH = { prelude: `${WITH_DEPENDENCIES.prelude} ${NEEDS}` };

function deciderOf(errors: readonly Answer[], fieldErrors: readonly Answer[]): AutoTraitFact['decidedBy'] {
  if (errors.length === 0) return fieldErrors.length === 0 ? 'fields' : 'impl';
  // The notes lead outwards, so the last is about the type itself.
  const outermost = errors[0].notes.findLast(({ message }) => /^required (for|because)/.test(message));
  if (!outermost) return 'unknown';
  return outermost.message.startsWith('required for') ? 'impl' : 'fields';
}

export function probeAutoTraits(adts: readonly Adt[]): Map<Adt, AutoTraitFact[]> {
  const probesOf = (adt: Adt): string[] => {
    const fields = (adt.variants ?? []).flatMap((variant) => variant.fields.map(({ type }) => type));
    return AUTO_TRAITS.flatMap((_, index) =>
      [[typeOf(adt)], fields].map((types) =>
        probeFn(adt.generics, '', types.map((type) => `need${index}::<${type}>();`).join(' ')),
      ),
    );
  };
  const factsFrom = (answers: readonly Answer[][]): AutoTraitFact[] =>
    AUTO_TRAITS.map((trait, index) => {
      const [errors, fieldErrors] = [0, 1].map((which) =>
        errorsIn(answers[2 * index + which]).filter(({ code }) => code === 'E0277'),
      );
      const bounds = errors.flatMap((error) => missingBound(error) ?? []);
      const isPossible = bounds.length === errors.length;
      return {
        trait,
        bounds: isPossible ? [...new Set(bounds)] : undefined,
        decidedBy: deciderOf(errors, fieldErrors),
      };
    });
  return new Map(askEach(adts, probesOf, BATCH).map(([adt, answers]) => [adt, factsFrom(answers)]));
}
