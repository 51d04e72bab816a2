// Finds what a test expects that the bundled front end declares it cannot produce.

import type { Annotation } from './annotations.ts';
import type { Failure, Mismatch } from './failure.ts';

const CODE_IN_HEADER = /^(?:.*: )?(?:error|warning)\[(E\d{4})\]|"code":\s*"(\w+)"/gm;
const LINT_IN_ATTRIBUTE = /\b(?:warn|deny|forbid|expect)\(([\w\s,:]+)/g;
const LINT_IN_FLAG = /`(?:-[WDF]|--force-warn) ([\w-]+)`/g;
/** A plain word is far more often prose than a lint. */
const NAME_IN_ANNOTATION = /\bE\d{4}\b|\b[a-z\d]+(?:_[a-z\d]+)+\b/g;

function namedInOutput(output: string): string[] {
  return [
    ...[...output.matchAll(CODE_IN_HEADER)].map(([, header, json]) => header ?? json),
    ...[...output.matchAll(LINT_IN_ATTRIBUTE)].flatMap(([, list]) => list.split(/[\s,]+/)),
    ...[...output.matchAll(LINT_IN_FLAG)].map(([, name]) => name.replaceAll('-', '_')),
  ];
}

/** The error codes and lints that snapshots and unmet annotations name, and the output does not. */
export function namesLost(mismatches: readonly Mismatch[], unmet: readonly Annotation[]): string[] {
  const fromSnapshots = mismatches.flatMap(({ expected, actual }) => {
    const kept = new Set(namedInOutput(actual));
    return namedInOutput(expected).filter((name) => !kept.has(name));
  });
  return [...fromSnapshots, ...unmet.flatMap(({ text }) => text.match(NAME_IN_ANNOTATION) ?? [])];
}

export function gapAmong(lost: readonly string[], missing: ReadonlySet<string>): Failure | undefined {
  const name = lost.find((one) => missing.has(one));
  if (name === undefined) return undefined;
  const what = /^E\d+$/.test(name) ? `the error ${name}` : `the lint \`${name}\``;
  return { kind: 'unsupported', message: `the test expects ${what}, which the bundled compiler cannot produce` };
}
