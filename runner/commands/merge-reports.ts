// `gilt merge-reports`: joins the shards of a run into one report and one exit status.

import { globSync } from 'glob';
import { defineCommand } from '../cli/define.ts';
import { REPORT_OPTIONS } from '../cli/report-options.ts';
import { mergeReports } from '../report/merge.ts';
import { blocks, NOTHING_RAN, ranNothing } from '../report/report.ts';
import { chooseReporters, withdrawReports } from '../report/reporters.ts';
import { TerminalReport } from '../report/terminal.ts';
import { UsageError } from '../support/errors.ts';
import { displayPath, isFolder } from '../support/paths.ts';

function reportsAt(operand: string): string[] {
  return isFolder(operand)
    ? globSync('**/*.json', { cwd: operand, absolute: true, nodir: true }).sort().map(displayPath)
    : [operand];
}

export const command = defineCommand({
  usage: 'FILE|FOLDER ... [options]',
  examples: [['reports --reporter html=report.html', 'join every JSON report in a folder']],
  options: {
    ...REPORT_OPTIONS,
    'allow-empty': { type: 'boolean', describe: 'pass when the reports hold no case' },
    strict: { type: 'boolean', describe: 'fail when every case was skipped' },
  },
  async run(operands, values) {
    const files = operands.flatMap(reportsAt);
    withdrawReports(values.reporter ?? [], files);
    const writeReports = chooseReporters(values.reporter ?? []);
    if (files.length === 0)
      throw new UsageError(`no JSON report ${operands.length > 0 ? `in ${operands.join(', ')}` : 'is named'}`);
    const report = mergeReports(files, values['allow-empty']);
    const terminal = new TerminalReport(report.cases.length, report, {
      verb: 'merging',
      verbose: values.verbose,
      groupFailures: values['group-failures'],
    });
    for (const [index, reported] of report.cases.entries()) terminal.add(reported, index);
    const isIdle = values.strict === true && report.cases.length > 0 && ranNothing(report.cases);
    terminal.summarize(report.cases, [], isIdle ? [NOTHING_RAN] : []);
    await writeReports(report);
    terminal.printTotals(report.cases, isIdle);
    return isIdle || report.cases.some(blocks) ? 1 : 0;
  },
});
