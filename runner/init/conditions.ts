// Reads the attributes on a test function and its statements as conditions for `gilt.toml`.

import type { Sketch } from '../../src/index.ts';

type Attributes = Sketch['attrs'];

const SELECTOR = /^rustversion::(stable|beta|nightly|since|before|not|any|all)$/;
const IGNORES = /^(.*?),\s*ignore\b/s;
/** Where a test is ignored for lack of these, its cases cannot work. Any other `ignore` is a matter of habit. */
const ABOUT_THE_BUILD = /\b(feature|target_\w+|unix|windows)\b/;

export const oneLine = (text: string): string => text.replace(/\s+/g, ' ').replace(/(?<=\d) ?- ?(?=\d)/g, '-');

export const negated = (condition: string): string => `not(${condition})`;

export function conjunction(conditions: readonly string[]): string | undefined {
  // These hold wherever gilt runs.
  const open = [...new Set(conditions)].filter((condition) => !['test', 'not(miri)'].includes(condition));
  return open.length > 1 ? `all(${open.join(', ')})` : open[0];
}

export function conditionsIn(attrs: Attributes): string[] {
  return attrs.flatMap(({ name, args }) => {
    if (name === 'cfg') return oneLine(args);
    const selector = SELECTOR.exec(name)?.[1];
    if (selector) return `rustversion(${selector}${args === '' ? '' : `(${oneLine(args)})`})`;
    const ignored = name === 'cfg_attr' ? IGNORES.exec(args)?.[1] : undefined;
    return ignored && ABOUT_THE_BUILD.test(ignored) ? negated(oneLine(ignored)) : [];
  });
}

/** The attribute for which a plain `cargo test` may pass a function over, though gilt runs its cases. */
export function ignoringAttribute(attrs: Attributes): string | undefined {
  const found = attrs.find(({ name, args }) => {
    const when = name === 'cfg_attr' || name === 'rustversion::attr' ? IGNORES.exec(args)?.[1] : undefined;
    return name === 'ignore' || (when !== undefined && when !== 'miri' && !ABOUT_THE_BUILD.test(when));
  });
  return found && (found.name === 'ignore' ? '#[ignore]' : `#[${found.name}(${oneLine(found.args)})]`);
}
