// The report on standard output. Cases are printed in their order, however many run at once.

import { randomUUID } from 'node:crypto';
import type { Change } from '../checks/bless.ts';
import { showName } from '../support/markup.ts';
import { displayPath } from '../support/paths.ts';
import { compareText, counted } from '../support/text.ts';
import { describeProblems, nextSteps, terminalColours } from './describe.ts';
import { groupLines } from './groups.ts';
import { Progress } from './progress.ts';
import { blocks, compilerLines, hasFailed, type Report, type ReportedCase, titleOf, totalsLine } from './report.ts';

export interface TerminalOptions {
  /** What is being done with the cases; the default is "running". */
  readonly verb?: string;
  /** Names the case at an index, while it is waited for. */
  nameOf?(index: number): string;
  readonly verbose?: boolean;
  readonly groupFailures?: boolean;
  readonly bless?: boolean;
}

const RECAP_LIMIT = 20;

/** GitHub reads commands out of a step's log, so there they are switched off around other people's text. */
function inert(text: string): string {
  if (!/^\s*::|##\[/m.test(text)) return text;
  if (process.env.GITHUB_ACTIONS !== 'true')
    return text.replace(/^(\s*):(?=:)/gm, '$1:\u200b').replaceAll('##[', '##\u200b[');
  const token = randomUUID();
  return `::stop-commands::${token}\n${text}::${token}::\n`;
}

export class TerminalReport {
  private readonly colours = terminalColours();
  private readonly progress: Progress;
  private readonly waiting = new Map<number, ReportedCase>();
  private readonly warned = new Set<string>();
  private next = 0;

  constructor(
    total: number,
    private readonly head: Pick<Report, 'rerun' | 'compilers'>,
    private readonly options: TerminalOptions,
  ) {
    this.progress = new Progress(total, () => options.nameOf?.(this.next));
    this.print([
      `${options.verb ?? 'running'} ${counted(total, 'case')}`,
      ...compilerLines(head.compilers).map(showName),
    ]);
  }

  add(reported: ReportedCase, index: number): void {
    this.progress.count(reported);
    this.waiting.set(index, reported);
    for (let ready = this.waiting.get(this.next); ready; ready = this.waiting.get(this.next)) {
      this.waiting.delete(this.next++);
      this.print([...this.warningLines(ready), ...this.caseLines(ready)]);
    }
  }

  /** Everything but the last line, which `printTotals` adds once the other reporters have spoken. */
  summarize(cases: readonly ReportedCase[], changes: readonly Change[], notes: readonly string[]): void {
    this.progress.stop();
    const count = (test: (reported: ReportedCase) => unknown, what: string): string[] => {
      const matching = cases.filter(test).length;
      return matching > 0 ? [`${counted(matching, 'case')} ${what}`] : [];
    };
    this.print([
      ...this.recap(cases),
      ...this.blessLines(changes),
      ...count((one) => one.cached, 'passed from the cache'),
      ...count((one) => one.outcome === 'unsupported', 'failed as unsupported'),
      ...count((one) => one.listed && hasFailed(one), 'failed as the baseline expects'),
      ...count(
        (one) => one.allowed && !one.listed && hasFailed(one),
        'failed in a suite with allow-failure, which --strict would refuse',
      ),
      ...notes,
    ]);
  }

  printTotals(cases: readonly ReportedCase[], isIdle: boolean): void {
    const { red, green, bold } = this.colours;
    this.print([bold((isIdle || cases.some(blocks) ? red : green)(totalsLine(cases)))]);
  }

  abort(): void {
    this.progress.stop();
  }

  private print(lines: readonly string[]): void {
    if (lines.length > 0) this.progress.print(inert(`${lines.join('\n')}\n`));
  }

  private warningLines({ path, warnings = [] }: ReportedCase): string[] {
    return warnings
      .map(({ line, message }) => `${this.colours.yellow('warning')} ${showName(`${path}:${line}: ${message}`)}`)
      .filter((warning) => this.warned.size < this.warned.add(warning).size);
  }

  private caseLines(reported: ReportedCase): string[] {
    const { red, green, yellow, bold, dim } = this.colours;
    const { verbose, groupFailures, bless } = this.options;
    if (reported.outcome === 'passed' && !verbose && !reported.listed) return [];
    const label = showName(titleOf(reported));
    if (reported.outcome === 'skipped') {
      const untouched = bless ? '; its snapshots are untouched' : '';
      return groupFailures && !bless
        ? []
        : [`${yellow('skipped')} ${label}: ${showName(reported.reason ?? '')}${untouched}`];
    }
    if (!hasFailed(reported)) {
      if (blocks(reported))
        return [`${bold(red('NOW PASSES'))} ${label}: the baseline lists it; run with --update-baseline`];
      return verbose ? [`${green('ok')} ${label}${reported.cached ? dim(' (cached)') : ''}`] : [];
    }
    if (groupFailures || (reported.listed && !verbose)) return [];
    if (reported.allowed && !verbose) return [`${yellow('allowed to fail')} ${label}`];
    const body = [...describeProblems(reported, this.colours), ...nextSteps(reported, this.head.rerun).map(dim)];
    return [`${bold(red('FAILED'))} ${bold(label)}`, ...body.map((line) => (line ? `  ${line}` : line)), ''];
  }

  private recap(cases: readonly ReportedCase[]): string[] {
    const failed = cases.filter(hasFailed);
    if (this.options.groupFailures && failed.length > 0) {
      const fresh = failed.filter(blocks);
      const hasKnown = fresh.length > 0 && fresh.length < failed.length;
      return hasKnown ? [...groupLines(failed), 'of which new:', ...groupLines(fresh)] : groupLines(failed);
    }
    const blocking = failed.filter(blocks);
    if (blocking.length < 2) return [];
    const more =
      blocking.length > RECAP_LIMIT
        ? [`  and ${blocking.length - RECAP_LIMIT} more; --group-failures sorts them by cause`]
        : [];
    return ['failed:', ...blocking.slice(0, RECAP_LIMIT).map((one) => `  ${showName(titleOf(one))}`), ...more];
  }

  private blessLines(changes: readonly Change[]): string[] {
    if (!this.options.bless) return [];
    if (changes.length === 0) return ['no snapshot changed'];
    return changes
      .toSorted((a, b) => compareText(a.path, b.path))
      .map(({ action, path }) => `${action} ${showName(displayPath(path))}`);
  }
}
