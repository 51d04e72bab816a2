// The forms of a case's output that a release of trybuild accepts, and the one that is blessed.

import type { Snapshot } from '../../checks/snapshot.ts';
import type { Release, Rules } from './versions.ts';

type Forms = Pick<Snapshot, 'actual' | 'isExact' | 'modernize'>;

/** An early release leaves this name in, though no other build has it. */
const withoutLongTypeFile = (text: string): string =>
  text.replace(/(has been written to )'.*\.long-type-\d+\.txt'/g, "$1'$$LONG_TYPE'");

const newestFirst = (last: Rules): Rules[] =>
  Array.from({ length: last.variant + 1 }, (_, index) => ({ ...last, variant: last.variant - index }));

/** A release between two known ones is given the newest variant on which both agree, and so surely accepts it. */
export function formsOf(normalized: (rules: Rules) => string, { bounds: [earlier, later] }: Release): Forms {
  const form = (rules: Rules): string => withoutLongTypeFile(normalized(rules));
  const isAgreed = (rules: Rules): boolean =>
    earlier === later || form(rules) === form({ ...later, variant: rules.variant });
  const actual = form(newestFirst(earlier).find(isAgreed) ?? earlier);
  const accepted = [...new Set([earlier, later])].flatMap(newestFirst);
  return {
    actual,
    isExact: true,
    modernize(stored) {
      const wanted = withoutLongTypeFile(stored);
      return accepted.some((rules) => form(rules) === wanted) ? actual : stored;
    },
  };
}
