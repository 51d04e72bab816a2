// Reads the escapes in the body of a character or string literal.

export type QuoteMode = 'Char' | 'Byte' | 'Str' | 'StrRaw' | 'ByteStr' | 'ByteStrRaw' | 'CStr' | 'CStrRaw';

export type EscapeError =
  | 'ZeroChars'
  | 'MoreThanOneChar'
  | 'LoneSlash'
  | 'InvalidEscape'
  | 'BareCarriageReturn'
  | 'BareCarriageReturnInRawString'
  | 'EscapeOnlyChar'
  | 'TooShortHexEscape'
  | 'InvalidCharInHexEscape'
  | 'OutOfRangeHexEscape'
  | 'NoBraceInUnicodeEscape'
  | 'InvalidCharInUnicodeEscape'
  | 'EmptyUnicodeEscape'
  | 'UnclosedUnicodeEscape'
  | 'LeadingUnderscoreUnicodeEscape'
  | 'OverlongUnicodeEscape'
  | 'LoneSurrogateUnicodeEscape'
  | 'OutOfRangeUnicodeEscape'
  | 'UnicodeEscapeInByte'
  | 'NonAsciiCharInByte'
  | 'NulInCStr'
  | 'UnskippedWhitespaceWarning'
  | 'MultipleSkippedLinesWarning';

/** `unit` is a code point, or a byte where `isByte`. Offsets are into the body. */
export type UnitCallback = (unit: number | EscapeError, start: number, end: number, isByte: boolean) => void;

const SIMPLE_ESCAPES: Record<string, number> = { '"': 34, n: 10, r: 13, t: 9, '\\': 92, "'": 39, '0': 0 };

export function isByteMode(mode: QuoteMode): boolean {
  return mode === 'Byte' || mode === 'ByteStr' || mode === 'ByteStrRaw';
}

class BodyReader {
  at = 0;
  wasHexEscape = false;

  constructor(
    private readonly body: string,
    private readonly mode: QuoteMode,
  ) {}

  next(): string {
    const code = this.body.codePointAt(this.at);
    if (code === undefined) return '';
    const char = String.fromCodePoint(code);
    this.at += char.length;
    return char;
  }

  unit(): number | EscapeError {
    const { mode } = this;
    const isRaw = mode.endsWith('Raw');
    const char = this.next();
    this.wasHexEscape = false;
    if (char === '\\' && !isRaw) return this.escape();
    if (char === '\r') return isRaw ? 'BareCarriageReturnInRawString' : 'BareCarriageReturn';
    if ((mode === 'Char' || mode === 'Byte') && "\n\t'".includes(char)) return 'EscapeOnlyChar';
    const code = char.codePointAt(0) ?? 0;
    return code > 0x7f && isByteMode(mode) ? 'NonAsciiCharInByte' : code;
  }

  /** Skips a backslash, its line break and the white space after them. */
  skipContinuation(callback: UnitCallback): void {
    const start = this.at;
    this.at += 2;
    while (this.at < this.body.length && ' \t\n\r'.includes(this.body[this.at])) this.at++;
    if (this.body.slice(start + 2, this.at).includes('\n')) {
      callback('MultipleSkippedLinesWarning', start, this.at, false);
    }
    if (/\p{White_Space}/u.test(this.body.charAt(this.at))) {
      callback('UnskippedWhitespaceWarning', start, this.at + 1, false);
    }
  }

  private escape(): number | EscapeError {
    const char = this.next();
    if (char === '') return 'LoneSlash';
    if (char === 'x') return this.hexEscape();
    if (char === 'u') return this.unicodeEscape();
    return SIMPLE_ESCAPES[char] ?? 'InvalidEscape';
  }

  private hexEscape(): number | EscapeError {
    let value = 0;
    for (let count = 0; count < 2; count++) {
      const char = this.next();
      if (char === '') return 'TooShortHexEscape';
      const digit = Number.parseInt(char, 16);
      if (Number.isNaN(digit)) return 'InvalidCharInHexEscape';
      value = value * 16 + digit;
    }
    this.wasHexEscape = true;
    return value > 0x7f && (this.mode === 'Char' || this.mode === 'Str') ? 'OutOfRangeHexEscape' : value;
  }

  private unicodeEscape(): number | EscapeError {
    if (this.next() !== '{') return 'NoBraceInUnicodeEscape';
    let value = 0;
    let digits = 0;
    for (let char = this.next(); char !== '}'; char = this.next()) {
      if (char === '') return 'UnclosedUnicodeEscape';
      if (char === '_') {
        if (digits === 0) return 'LeadingUnderscoreUnicodeEscape';
        continue;
      }
      const digit = Number.parseInt(char, 16);
      if (Number.isNaN(digit)) return 'InvalidCharInUnicodeEscape';
      value = value * 16 + digit;
      digits++;
    }
    if (digits === 0) return 'EmptyUnicodeEscape';
    if (digits > 6) return 'OverlongUnicodeEscape';
    if (isByteMode(this.mode)) return 'UnicodeEscapeInByte';
    if (value > 0x10ffff) return 'OutOfRangeUnicodeEscape';
    return value >= 0xd800 && value <= 0xdfff ? 'LoneSurrogateUnicodeEscape' : value;
  }
}

export function forEachUnit(body: string, mode: QuoteMode, callback: UnitCallback): void {
  const reader = new BodyReader(body, mode);
  if (mode === 'Char' || mode === 'Byte') {
    const unit = body === '' ? 'ZeroChars' : reader.unit();
    const hasMore = typeof unit === 'number' && reader.at < body.length;
    if (hasMore) reader.next();
    callback(hasMore ? 'MoreThanOneChar' : unit, 0, reader.at, mode === 'Byte');
    return;
  }
  const isC = mode === 'CStr' || mode === 'CStrRaw';
  while (reader.at < body.length) {
    const start = reader.at;
    if (!mode.endsWith('Raw') && body.startsWith('\\\n', start)) reader.skipContinuation(callback);
    else {
      const unit = reader.unit();
      callback(isC && unit === 0 ? 'NulInCStr' : unit, start, reader.at, reader.wasHexEscape);
    }
  }
}
