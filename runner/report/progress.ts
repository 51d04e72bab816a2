// A progress bar on a terminal, and an occasional plain line in a pipe.

import { hasFailed, type ReportedCase } from './report.ts';

const REDRAW_MS = 100;
const PIPE_INTERVAL_MS = 15_000;
const BAR_WIDTH = 24;
const ERASE_LINE = '\r\u001b[K';

function duration(seconds: number): string {
  return seconds < 90 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`;
}

export class Progress {
  private readonly isLive = process.stdout.isTTY === true && process.env.TERM !== 'dumb';
  private readonly start = performance.now();
  private readonly timer: NodeJS.Timeout;
  private done = 0;
  private failed = 0;
  private skipped = 0;

  constructor(private readonly total: number) {
    this.timer = setInterval(() => this.draw(), this.isLive ? REDRAW_MS : PIPE_INTERVAL_MS).unref();
    if (this.isLive) this.draw();
  }

  count(reported: ReportedCase): void {
    this.done++;
    if (hasFailed(reported)) this.failed++;
    if (reported.outcome === 'skipped') this.skipped++;
  }

  /** Prints above the bar. */
  print(text: string): void {
    process.stdout.write(this.isLive ? ERASE_LINE + text : text);
  }

  stop(): void {
    clearInterval(this.timer);
    this.print('');
  }

  private draw(): void {
    const { done, total, failed, skipped } = this;
    const left =
      done === 0 ? '' : `, ${duration(((performance.now() - this.start) / 1000 / done) * (total - done))} left`;
    const counts = `${done}/${total}: ${done - failed - skipped} ok, ${failed} failing${left}`;
    const filled = Math.round((BAR_WIDTH * done) / Math.max(total, 1));
    const bar = `${'█'.repeat(filled)}${'░'.repeat(BAR_WIDTH - filled)} ${counts}`;
    this.print(this.isLive ? bar.slice(0, (process.stdout.columns || 80) - 1) : `${counts}\n`);
  }
}
