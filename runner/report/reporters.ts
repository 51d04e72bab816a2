// The reporters that `--reporter NAME[=FILE]` can name.

import { UsageError } from '../support/errors.ts';
import { didYouMean } from '../support/nearest.ts';
import { print } from '../support/print.ts';
import { writeWhole } from '../support/write.ts';
import type { Report, Reporter } from './report.ts';

/** A reporter that renders one document, to its file or else to standard output. */
function document(load: () => Promise<(report: Report) => string>, defaultFile?: string): Reporter {
  return async (report, file = defaultFile) => {
    const text = (await load())(report);
    if (file === undefined) print(text);
    else writeWhole(file, text, 'report');
  };
}

const REPORTERS: Readonly<Record<string, Reporter>> = {
  json: document(async () => (await import('./json.ts')).renderJson),
  junit: document(async () => (await import('./junit.ts')).renderJunit),
  html: document(async () => (await import('./html/page.ts')).renderHtml, 'gilt-report.html'),
  github: async (report, file) => (await import('./github.ts')).reportToGithub(report, file),
};

/** Checks the names now, and returns what writes the reports after the run. */
export function chooseReporters(specs: readonly string[]): (report: Report) => Promise<void> {
  const chosen = specs.map((spec) => {
    const [name, ...rest] = spec.split('=');
    if (!Object.hasOwn(REPORTERS, name))
      throw new UsageError(`unknown reporter \`${name}\`${didYouMean(name, Object.keys(REPORTERS))}`);
    return { reporter: REPORTERS[name], file: rest.join('=') || undefined };
  });
  return async (report) => {
    for (const { reporter, file } of chosen) await reporter(report, file);
  };
}
