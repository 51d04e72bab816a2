// Shows changes one by one, and applies those that are accepted.

import type { Change } from '../checks/bless.ts';
import type { Keys } from '../cli/keys.ts';
import { type Colours, terminalColours } from '../report/describe.ts';
import { showName } from '../support/markup.ts';
import { displayPath } from '../support/paths.ts';

export type Verdict = 'accepted' | 'rejected' | 'skipped';

export interface Item {
  readonly title: string;
  /** The same when this very change comes up again. */
  readonly id: string;
  /** Equal for the same change in different files. */
  readonly signature: string;
  lines(colours: Colours): string[];
  apply(): Change[];
}

function show(item: Item, position: string, alike: number): void {
  const colours = terminalColours();
  const meanings = { a: 'accept', r: 'reject', s: 'skip', A: `accept all with the same change (${alike})`, q: 'quit' };
  const keys = Object.entries(meanings).map(([letter, meaning]) => `${colours.bold(`[${letter}]`)} ${meaning}`);
  console.log(
    ['', colours.bold(`${position} ${showName(item.title)}`), ...item.lines(colours), keys.join('  ')].join('\n'),
  );
}

export class Review {
  /** By id. What was never reached is skipped. */
  readonly verdicts = new Map<string, Verdict>();
  hasQuit = false;

  /** Without keys, everything is accepted. */
  constructor(private readonly keys: Keys | undefined) {}

  /** Returns those that were accepted. */
  async stepThrough<T extends Item>(offered: readonly T[]): Promise<T[]> {
    const items = offered.filter(({ id }) => !this.verdicts.has(id));
    const open = new Set(items);
    for (const { id } of items) this.verdicts.set(id, 'skipped');
    for (const [index, item] of items.entries()) {
      if (!open.has(item) || this.hasQuit) continue;
      const alike = [...open].filter(({ signature }) => signature === item.signature);
      if (this.keys) show(item, `${index + 1}/${items.length}`, alike.length);
      const key = this.keys ? ((await this.keys.read('arsAq')) ?? 'q') : 'a';
      this.hasQuit = key === 'q';
      open.delete(item);
      if (key === 'r') this.verdicts.set(item.id, 'rejected');
      for (const accepted of { a: [item], A: alike }[key] ?? []) {
        open.delete(accepted);
        this.accept(accepted);
      }
    }
    return items.filter(({ id }) => this.verdicts.get(id) === 'accepted');
  }

  withVerdict(wanted: Verdict): string[] {
    return [...this.verdicts].flatMap(([id, verdict]) => (verdict === wanted ? id : []));
  }

  totals(): string {
    if (this.verdicts.size === 0) return 'no snapshot to review';
    const verdicts = ['accepted', 'rejected', 'skipped'] as const;
    return verdicts.map((verdict) => `${this.withVerdict(verdict).length} ${verdict}`).join(', ');
  }

  private accept(item: Item): void {
    for (const { action, path } of item.apply()) console.log(`${action} ${showName(displayPath(path))}`);
    this.verdicts.set(item.id, 'accepted');
  }
}
