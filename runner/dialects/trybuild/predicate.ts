// The conditions under which a test function lists a case: `cfg` predicates, and rustversion's selectors within them.

import { channelOf, nightlyDate } from '../../compilers/toolchain.ts';
import { compareText } from '../../support/text.ts';

export interface Facts {
  /** Such as `unix` and `feature="std"`. */
  readonly cfgs: ReadonlySet<string>;
  /** Such as `1.97.0-nightly`. */
  readonly release: string;
  readonly commitDate: string | undefined;
}

type Predicate = (facts: Facts) => boolean;

const TOKEN = /"[^"]*"|[\w.-]+|\S/g;
const CHANNELS = ['stable', 'beta', 'nightly'];

/** Negative if the compiler is older. A release is past any date. */
function compareWith(bound: string, { release, commitDate }: Facts): number {
  if (bound.includes('-')) {
    const built = nightlyDate(commitDate);
    return channelOf(release) === 'nightly' && built ? compareText(built, bound) : 1;
  }
  const own = release.split('.').map((part) => Number.parseInt(part, 10));
  return bound.split('.').reduce((difference, part, index) => difference || own[index] - Number(part), 0);
}

class Reader {
  private readonly tokens: string[];

  constructor(text: string) {
    this.tokens = text.match(TOKEN) ?? [];
  }

  whole(): Predicate {
    const predicate = this.predicate(false);
    if (this.tokens.length > 0) throw new SyntaxError(`unexpected \`${this.tokens[0]}\``);
    return predicate;
  }

  private eat(token: string): boolean {
    return this.tokens[0] === token && this.tokens.shift() !== undefined;
  }

  private take(pattern: RegExp, expectation: string): string {
    const token = this.tokens.shift();
    if (token !== undefined && pattern.test(token)) return token;
    throw new SyntaxError(`expected ${expectation}, not ${token === undefined ? 'the end' : `\`${token}\``}`);
  }

  private list(isSelector: boolean): Predicate[] {
    const items: Predicate[] = [];
    while (!this.eat(')')) {
      items.push(this.predicate(isSelector));
      if (this.tokens[0] !== ')') this.take(/^,$/, '`,` or `)`');
    }
    return items;
  }

  private predicate(isSelector: boolean): Predicate {
    const name = this.take(/^[A-Za-z_]\w*$/, 'a name');
    if (['all', 'any', 'not', 'rustversion'].includes(name) && this.eat('(')) {
      const items = this.list(isSelector || name === 'rustversion');
      if (name === 'any') return (facts) => items.some((item) => item(facts));
      if (name === 'all') return (facts) => items.every((item) => item(facts));
      if (items.length !== 1) throw new SyntaxError(`\`${name}\` takes one condition`);
      return name === 'not' ? (facts) => !items[0](facts) : items[0];
    }
    if (isSelector) return this.selector(name);
    const cfg = this.eat('=') ? `${name}=${this.take(/^".*"$/, 'a string')}` : name;
    return ({ cfgs }) => cfg === 'true' || cfgs.has(cfg);
  }

  private selector(name: string): Predicate {
    const isChannel = CHANNELS.includes(name);
    if (!isChannel && name !== 'since' && name !== 'before') {
      throw new SyntaxError(`expected stable, beta, nightly, since or before, not \`${name}\``);
    }
    if (isChannel && this.tokens[0] !== '(') return ({ release }) => channelOf(release) === name;
    this.take(/^\($/, '`(`');
    const bound = this.take(/^(\d+\.\d+(\.\d+)?|\d{4}-\d\d-\d\d)$/, 'a version or a date');
    this.take(/^\)$/, '`)`');
    if (isChannel) return (facts) => channelOf(facts.release) === name && compareWith(bound, facts) === 0;
    return (facts) => compareWith(bound, facts) >= 0 === (name === 'since');
  }
}

/** Throws a `SyntaxError` whose message is one line. */
export const parsePredicate = (text: string): Predicate => new Reader(text).whole();
