// The reporters that `--reporter NAME[=FILE]` can name.

import { UsageError } from '../support/errors.ts';
import { didYouMean } from '../support/nearest.ts';
import { realPath } from '../support/paths.ts';
import { print } from '../support/print.ts';
import { withdraw, writeWhole } from '../support/write.ts';
import type { Report, Reporter } from './report.ts';

const HTML_FILE = 'gilt-report.html';

/** A reporter that renders one document, to its file or else to standard output. */
function document(load: () => Promise<(report: Report) => string>): Reporter {
  return async (report, file) => {
    const text = (await load())(report);
    if (file === undefined) print(text);
    else writeWhole(file, text, 'report');
  };
}

const REPORTERS: Readonly<Record<string, Reporter>> = {
  json: document(async () => (await import('./json.ts')).renderJson),
  junit: document(async () => (await import('./junit.ts')).renderJunit),
  html: document(async () => (await import('./html/page.ts')).renderHtml),
  github: async (report, file) => (await import('./github.ts')).reportToGithub(report, file),
};

function parseSpec(spec: string): { name: string; file: string | undefined } {
  const [name, ...rest] = spec.split('=');
  return { name, file: rest.join('=') || (name === 'html' ? HTML_FILE : undefined) };
}

/** Removes earlier reports, so that none is taken for that of a run that aborts. One of its `inputs` stays until replaced. */
export function withdrawReports(specs: readonly string[], inputs: readonly string[] = []): void {
  const kept = inputs.map(realPath);
  for (const { name, file } of specs.map(parseSpec)) {
    if (Object.hasOwn(REPORTERS, name) && file !== undefined && !kept.includes(realPath(file)))
      withdraw(file, 'report');
  }
}

/** Checks the names now, and returns what writes the reports after the run. */
export function chooseReporters(specs: readonly string[]): (report: Report) => Promise<void> {
  const chosen = specs.map(parseSpec);
  const unknown = chosen.find(({ name }) => !Object.hasOwn(REPORTERS, name))?.name;
  if (unknown !== undefined)
    throw new UsageError(`unknown reporter \`${unknown}\`${didYouMean(unknown, Object.keys(REPORTERS))}`);
  return async (report) => {
    for (const { name, file } of chosen) await REPORTERS[name](report, file);
  };
}
