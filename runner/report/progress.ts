// A progress bar on a terminal, and an occasional plain line in a pipe.

import { print } from '../support/print.ts';
import { hasFailed, type ReportedCase } from './report.ts';

const REDRAW_MS = 100;
const PIPE_INTERVAL_MS = 15_000;
const BAR_WIDTH = 24;
const ERASE_LINE = '\r\u001b[K';

function duration(seconds: number): string {
  return seconds < 90 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`;
}

/** A line that is redrawn in place on a terminal, and printed anew in a pipe. */
export class StatusLine {
  readonly isLive = process.stdout.isTTY === true && process.env.TERM !== 'dumb';

  show(text: string): void {
    this.print(this.isLive ? text.slice(0, (process.stdout.columns || 80) - 1) : `${text}\n`);
  }

  /** Takes the place of the line. */
  print(text: string): void {
    print(this.isLive ? ERASE_LINE + text : text);
  }
}

export class Progress extends StatusLine {
  private readonly start = performance.now();
  private readonly timer: NodeJS.Timeout;
  private done = 0;
  private failed = 0;
  private skipped = 0;

  constructor(private readonly total: number) {
    super();
    this.timer = setInterval(() => this.draw(), this.isLive ? REDRAW_MS : PIPE_INTERVAL_MS).unref();
    if (this.isLive) this.draw();
  }

  count(reported: ReportedCase): void {
    this.done++;
    if (hasFailed(reported)) this.failed++;
    if (reported.outcome === 'skipped') this.skipped++;
  }

  stop(): void {
    clearInterval(this.timer);
    this.print('');
  }

  private draw(): void {
    const { done, total, failed, skipped } = this;
    const secondsLeft = ((performance.now() - this.start) / 1000 / done) * (total - done);
    const counts = `${done}/${total}: ${done - failed - skipped} ok, ${failed} failing${done > 0 ? `, ${duration(secondsLeft)} left` : ''}`;
    const filled = Math.round((BAR_WIDTH * done) / Math.max(total, 1));
    this.show(this.isLive ? `${'█'.repeat(filled)}${'░'.repeat(BAR_WIDTH - filled)} ${counts}` : counts);
  }
}
