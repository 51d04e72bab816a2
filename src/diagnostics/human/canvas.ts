// A grid of styled characters that the human renderer draws on.

import { eastAsianWidth } from 'get-east-asian-width';

/** ANSI escape sequences. */
export const STYLE = {
  plain: '',
  bold: '\x1b[1m',
  gutter: '\x1b[1m\x1b[94m',
  error: '\x1b[1m\x1b[91m',
  warning: '\x1b[1m\x1b[33m',
  note: '\x1b[1m\x1b[92m',
  help: '\x1b[1m\x1b[96m',
  addition: '\x1b[92m',
  removal: '\x1b[91m',
} as const;
export type Style = (typeof STYLE)[keyof typeof STYLE];

const RESET = '\x1b[0m';
const SURROGATE = /[\ud800-\udfff]/;

interface Run {
  readonly from: number;
  readonly to: number;
  readonly style: Style;
}

/** A column holds one character, however wide it is on the screen. */
export class Row {
  private text = '';
  /** Later runs win. */
  private runs: Run[] = [];

  get length(): number {
    return charCount(this.text);
  }

  put(column: number, text: string, style: Style = STYLE.plain): this {
    const { length } = this;
    const to = column + charCount(text);
    if (column >= length) this.text += ' '.repeat(column - length) + text;
    else this.text = sliceChars(this.text, 0, column) + text + sliceChars(this.text, to);
    return this.restyle(column, to, style);
  }

  append(text: string, style: Style = STYLE.plain): this {
    return this.put(this.length, text, style);
  }

  restyle(from: number, to: number, style: Style): this {
    this.runs.push({ from, to, style });
    return this;
  }

  /** Replaces the columns from `from` to `to` with an ellipsis. */
  elide(from: number, to: number): void {
    if (to > this.length) return;
    this.text = `${sliceChars(this.text, 0, from)}...${sliceChars(this.text, to)}`;
    const move = (column: number) => (column <= from ? column : Math.max(from, column - (to - from) + 3));
    this.runs = this.runs.map((run) => ({ from: move(run.from), to: move(run.to), style: run.style }));
    this.restyle(from, from + 3, STYLE.gutter);
  }

  render(color: boolean): string {
    if (!color) return this.text;
    const chars = [...this.text];
    const styles = chars.map((): Style => STYLE.plain);
    for (const { from, to, style } of this.runs) styles.fill(style, from, to);
    let out = '';
    for (let from = 0, to = 0; from < chars.length; from = to) {
      while (styles[to] === styles[from]) to++;
      const text = chars.slice(from, to).join('');
      out += styles[from] ? styles[from] + text + RESET : text;
    }
    return out;
  }
}

export class Canvas {
  readonly rows: Row[] = [];

  /** `gutter` is the width of a line number. */
  constructor(
    readonly gutter: number,
    private readonly anonymize: boolean,
  ) {}

  addRow(): Row {
    const row = new Row();
    this.rows.push(row);
    return row;
  }

  /** A row with only the bar that separates line numbers from code. */
  addBar(): Row {
    return this.addRow().put(this.gutter + 1, '|', STYLE.gutter);
  }

  addNumbered(line: number): Row {
    return this.addRow().put(0, this.anonymize ? 'LL' : String(line).padStart(this.gutter), STYLE.gutter);
  }

  render(color: boolean): string {
    let out = '';
    for (const row of this.rows) out += `${row.render(color)}\n`;
    return out;
  }
}

export function charCount(text: string): number {
  return SURROGATE.test(text) ? [...text].length : text.length;
}

function sliceChars(text: string, from: number, to?: number): string {
  return SURROGATE.test(text) ? [...text].slice(from, to).join('') : text.slice(from, to);
}

const NOT_PRINTABLE_ASCII = /[^ -~]/;
const NEEDS_PICTURE = /[^\n -~\u0080-\u200c\u200e-\u2029\u202f-\u2065\u206a-\uffff]/g;

/** Expands tabs, and replaces the characters that would disturb a terminal with visible ones. */
export function visible(text: string): string {
  if (!NOT_PRINTABLE_ASCII.test(text)) return text;
  return text.replace(NEEDS_PICTURE, (char) => {
    if (char === '\t') return '    ';
    if (char === '\u200d') return '';
    if (char === '\x7f') return '\u2421';
    return char < ' ' ? String.fromCharCode(0x2400 + char.charCodeAt(0)) : '\ufffd';
  });
}

/** The columns that the text takes on a screen, once made visible. */
export function displayWidth(text: string): number {
  if (!NOT_PRINTABLE_ASCII.test(text)) return text.length;
  let width = 0;
  for (const char of visible(text)) {
    if (!/[\p{Grapheme_Extend}\p{Default_Ignorable_Code_Point}]/u.test(char)) {
      width += eastAsianWidth(char.codePointAt(0) ?? 0);
    }
  }
  return width;
}
