// The grammar of format strings. Ranges index the string's value.

export type Range = readonly [start: number, end: number];

/** How a placeholder names an argument: `{}`, `{0}` or `{name}`. */
export type Reference =
  | { readonly kind: 'Next' | 'Index'; readonly index: number; readonly range: Range }
  | { readonly kind: 'Name'; readonly name: string; readonly range: Range };

export type Count = { readonly range: Range } & ({ readonly value: number } | { readonly reference: Reference });

export interface Placeholder {
  readonly range: Range;
  readonly argument: Reference;
  readonly flags: string;
  readonly width: Count | undefined;
  readonly precision: Count | undefined;
  readonly type: string;
  readonly typeRange: Range;
}

export type Piece = string | Placeholder;

export class FormatError {
  note: string | undefined = undefined;
  secondary: readonly [Range, string] | undefined = undefined;
  /** A whole placeholder that is an expression, or a part of one to replace. */
  fix:
    | {
        readonly kind: 'Positional' | 'RemoveRaw' | 'Reorder' | 'AddColon';
        readonly range: Range;
        readonly text: string;
      }
    | undefined = undefined;

  constructor(
    readonly range: Range,
    readonly description: string,
    readonly label: string,
  ) {}

  with(details: Partial<Pick<FormatError, 'note' | 'secondary' | 'fix'>>): this {
    return Object.assign(this, details);
  }
}

const WORD = /[\p{XID_Start}_]\p{XID_Continue}*/uy;
const INTEGER = /[0-9]+/y;
const SPACE = /\s*/y;
const FLAGS = /(?:.?[<^>])?[+-]?#?(?:0(?!\$))?/suy;
const TEXT = /(?:[^{}]|\{\{|\}\})+/y;
const ESCAPE_NOTE = 'if you intended to print `{`, you can escape it using `{{`';
const SHORT_ESCAPE_NOTE = 'to print `{`, you can escape it using `{{`';
const MAX_COUNT = 65535;

export function parseFormatString(text: string): Piece[] | FormatError {
  try {
    return new FormatParser(text).pieces();
  } catch (error) {
    if (error instanceof FormatError) return error;
    throw error;
  }
}

class FormatParser {
  private at = 0;
  private nextArgument = 0;

  constructor(private readonly text: string) {}

  pieces(): Piece[] {
    const pieces: Piece[] = [];
    while (this.at < this.text.length) {
      const literal = this.take(TEXT);
      if (literal) pieces.push(literal.replace(/([{}])\1/g, '$1'));
      else if (this.text[this.at] === '{') pieces.push(this.placeholder());
      else {
        const note = 'if you intended to print `}`, you can escape it using `}}`';
        throw new FormatError([this.at, this.at + 1], 'unmatched `}` found', 'unmatched `}`').with({ note });
      }
    }
    return pieces;
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text)?.[0] ?? '';
    this.at += match.length;
    return match;
  }

  private eat(expected: string): boolean {
    const found = this.text.startsWith(expected, this.at);
    if (found) this.at += expected.length;
    return found;
  }

  private placeholder(): Placeholder {
    const start = this.at++;
    const written = this.reference(true);
    this.take(SPACE);
    const positionEnd = this.at;
    const hasSpec = this.eat(':');
    const flags = hasSpec ? this.take(FLAGS) : '';
    const width = hasSpec ? this.count(this.at) : undefined;
    let precision: Count | undefined;
    if (hasSpec && this.eat('.')) {
      const dot = this.at - 1;
      const range: Range = [dot, dot + 2];
      precision = this.eat('*')
        ? { range, reference: { kind: 'Next', index: this.nextArgument++, range } }
        : this.count(dot);
    }
    const typeStart = this.at;
    const type = hasSpec ? this.take(/[xX]?\?/y) || this.word() : '';
    const typeRange: Range = [typeStart, this.at];
    const argument = written ?? { kind: 'Next', index: this.nextArgument++, range: [start + 1, positionEnd] };
    this.take(SPACE);
    if (!this.eat('}')) throw this.unclosed(start, written, hasSpec);
    return { range: [start, this.at], argument, flags, width, precision, type, typeRange };
  }

  private reference(isArgument: boolean): Reference | undefined {
    const start = this.at;
    const index = this.integer();
    if (index !== undefined) return { kind: 'Index', index, range: [start, this.at] };
    const name = this.word();
    if (isArgument && name === 'r' && this.eat('#') && this.word()) {
      throw new FormatError([start, this.at], 'raw identifiers are not supported', 'raw identifier used here').with({
        note: "identifiers in format strings can be keywords and don't need to be prefixed with `r#`",
        fix: { kind: 'RemoveRaw', range: [start, start + 2], text: '' },
      });
    }
    this.at = start + name.length;
    return name ? { kind: 'Name', name, range: [start, this.at] } : undefined;
  }

  private count(rangeStart: number): Count | undefined {
    const start = this.at;
    const reference = this.reference(false);
    if (reference && this.eat('$')) return { range: [rangeStart, this.at], reference };
    if (reference?.kind === 'Index') return { range: [rangeStart, this.at], value: reference.index };
    this.at = start;
    return undefined;
  }

  private integer(): number | undefined {
    const digits = this.take(INTEGER);
    if (Number(digits) <= MAX_COUNT) return digits ? Number(digits) : undefined;
    const description = `integer \`${digits}\` does not fit into the type \`u16\` whose range is \`0..=${MAX_COUNT}\``;
    throw new FormatError([this.at - digits.length, this.at + 1], description, 'integer out of range for `u16`');
  }

  private word(): string {
    const word = this.take(WORD);
    if (word !== '_') return word;
    throw new FormatError([this.at - 1, this.at], 'invalid argument name `_`', 'invalid argument name').with({
      note: 'argument name cannot be a single underscore',
    });
  }

  private unclosed(brace: number, argument: Reference | undefined, hasSpec: boolean): FormatError {
    const { at, text } = this;
    const secondary = [[brace, brace + 1], 'because of this opening brace'] as const;
    const here: Range = [at, at + 1];
    if (at >= text.length) {
      const error = new FormatError(here, 'expected `}` but string was terminated', 'expected `}`');
      const colon = text.indexOf(':', brace);
      if (!hasSpec || text[colon + 1] !== '}') return error.with({ note: ESCAPE_NOTE, secondary });
      return error.with({
        note: 'the character `}` is interpreted as a fill character because of the `:` that precedes it',
        secondary: [[colon + 1, colon + 2], 'this is not interpreted as a formatting closing brace'],
      });
    }
    const rest = text.slice(at);
    const field =
      !hasSpec && argument?.kind === 'Name' ? /^\.(\d+|[\p{XID_Start}_]\p{XID_Continue}*)/u.exec(rest) : null;
    if (field && /^[:}]/.test(rest.slice(field[0].length))) {
      const range: Range = [brace + 1, at + field[0].length];
      const what = /^\d/.test(field[1]) ? 'tuple index' : 'field';
      return new FormatError(range, `${what} access isn't supported`, 'not supported').with({
        note: 'consider moving this expression to a local variable and then using the local here instead',
        fix: { kind: 'Positional', range, text: text.slice(...range) },
      });
    }
    if (!hasSpec && rest.startsWith('?:')) {
      const word = /^\?:(\w*)/.exec(rest)?.[1] ?? '';
      return new FormatError(
        here,
        'expected format parameter to occur after `:`',
        'expected `?` to occur after `:`',
      ).with({
        note: `\`?\` comes after \`:\`, try \`${word}:?\` instead`,
      });
    }
    if (hasSpec && /^[#xX]/.test(rest) && text[at - 1] === '?') {
      return new FormatError(here, `expected \`}\`, found \`${rest[0]}\``, "expected `'}'`").with({
        fix: { kind: 'Reorder', range: [at - 1, at + 1], text: `${rest[0]}?` },
      });
    }
    if (hasSpec && /^[<^>]/.test(rest)) {
      return new FormatError(
        here,
        'expected alignment specifier after `:`; example: `{:>?}`',
        `expected \`${rest[0]}\` to occur after \`:\``,
      );
    }
    if (!hasSpec && rest[0] === '?') {
      return new FormatError(here, 'expected `}`, found `?`', 'expected `:` before `?` to format with `Debug`').with({
        note: SHORT_ESCAPE_NOTE,
        fix: { kind: 'AddColon', range: here, text: ':?' },
      });
    }
    const [char] = rest;
    const python = {
      '=': 'f-string debug `=` is not supported in rust, use `dbg(x)` instead',
      ',': 'numeric grouping `,` is not supported in rust format strings',
    }[char];
    if (python)
      return new FormatError(here, `python's ${python}`, 'expected `}`').with({ note: SHORT_ESCAPE_NOTE, secondary });
    const shown = /['"\\]/.test(char) ? `\\${char}` : char;
    return new FormatError([at, at + char.length], `expected \`}\`, found \`${shown}\``, 'expected `}`').with({
      note: ESCAPE_NOTE,
      secondary,
    });
  }
}
