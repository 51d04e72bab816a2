// A progress bar on a terminal, and an occasional plain line in a pipe.

import { showName } from '../support/markup.ts';
import { print } from '../support/print.ts';
import { announce, PATIENCE_MS } from '../support/waiting.ts';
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
  private readonly stall: NodeJS.Timeout;
  private stalledOn: string | undefined;
  private done = 0;
  private failed = 0;
  private skipped = 0;

  /** `awaited` names the first case that has not ended. */
  constructor(
    private readonly total: number,
    private readonly awaited: () => string | undefined,
  ) {
    super();
    this.stall = setTimeout(() => this.announceStall(), PATIENCE_MS).unref();
    this.timer = setInterval(() => this.draw(), this.isLive ? REDRAW_MS : PIPE_INTERVAL_MS).unref();
    if (this.isLive) this.draw();
  }

  count(reported: ReportedCase): void {
    this.stalledOn = undefined;
    this.stall.refresh();
    this.done++;
    if (hasFailed(reported)) this.failed++;
    if (reported.outcome === 'skipped') this.skipped++;
  }

  stop(): void {
    clearInterval(this.timer);
    clearTimeout(this.stall);
    this.print('');
  }

  private announceStall(): void {
    this.stalledOn = this.done < this.total ? this.awaited() : undefined;
    if (this.stalledOn !== undefined && !this.isLive) announce(this.stalledOn);
  }

  private draw(): void {
    const { done, total, failed, skipped } = this;
    const secondsLeft = ((performance.now() - this.start) / 1000 / done) * (total - done);
    const counts = `${done}/${total}: ${done - failed - skipped} ok, ${failed} failing${done > 0 ? `, ${duration(secondsLeft)} left` : ''}`;
    const filled = Math.round((BAR_WIDTH * done) / Math.max(total, 1));
    const bar = '█'.repeat(filled) + '░'.repeat(BAR_WIDTH - filled);
    const waiting = this.stalledOn === undefined ? bar : `waiting for ${showName(this.stalledOn)};`;
    this.show(this.isLive ? `${waiting} ${counts}` : counts);
  }
}
