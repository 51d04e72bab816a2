// Splits a command line into flags and free arguments, by the conventions of rustc's.

import { MultiSpan, type SubDiagnostic } from '../diagnostics/diagnostic.ts';

/** A command line that cannot be used. */
export class UsageError extends Error {
  readonly children: SubDiagnostic[] = [];

  help(message: string): this {
    this.children.push({ level: 'help', message, span: new MultiSpan() });
    return this;
  }
}

export interface FlagSpec {
  readonly name: string;
  readonly short?: string;
  /** What the value is called in the help; a switch has none. */
  readonly value?: string;
  readonly repeats?: boolean;
  readonly summary: string;
}

export class Matches {
  /** In the order given. */
  readonly flags: (readonly [name: string, value: string])[] = [];
  readonly free: string[] = [];

  all(name: string): string[] {
    return this.flags.filter(([flag]) => flag === name).map(([, value]) => value);
  }

  one(name: string): string | undefined {
    return this.flags.find(([flag]) => flag === name)?.[1];
  }

  has(name: string): boolean {
    return this.one(name) !== undefined;
  }
}

export function getopts(specs: readonly FlagSpec[], args: readonly string[]): Matches {
  const matches = new Matches();
  let next = 0;
  const take = (written: string, attached: string | undefined): FlagSpec => {
    const spec = specs.find(({ name, short }) => written === name || written === short);
    if (!spec) throw new UsageError(`Unrecognized option: '${written}'`);
    if (!spec.repeats && matches.has(spec.name)) throw new UsageError(`Option '${spec.name}' given more than once`);
    const value = spec.value ? (attached ?? args[next++]) : '';
    if (value === undefined) throw new UsageError(`Argument to option '${written}' missing`);
    matches.flags.push([spec.name, value]);
    return spec;
  };
  while (next < args.length) {
    const arg = args[next++];
    if (arg === '--') {
      matches.free.push(...args.slice(next));
      break;
    }
    if (arg.startsWith('--')) {
      const [name, value] = splitOnce(arg.slice(2), '=');
      if (!take(name, value).value && value !== undefined)
        throw new UsageError(`Option '${name}' does not take an argument`);
    } else if (arg.startsWith('-') && arg !== '-') {
      // Switches may be run together, and the first flag that takes a value takes the rest.
      const letters = [...arg];
      let at = 1;
      while (at < letters.length && !take(letters[at], letters.slice(at + 1).join('') || undefined).value) at++;
    } else {
      matches.free.push(arg);
    }
  }
  return matches;
}

export function splitOnce(text: string, separator: string): [head: string, rest: string | undefined] {
  const at = text.indexOf(separator);
  return at < 0 ? [text, undefined] : [text.slice(0, at), text.slice(at + separator.length)];
}
