// Character classes of Rust's lexical grammar, by code point.

const XID_START = /\p{XID_Start}/u;
const XID_CONTINUE = /\p{XID_Continue}/u;
const EMOJI = /\p{Emoji}/u;

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export function isIdStart(code: number): boolean {
  if (code < 128) return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
  return XID_START.test(String.fromCodePoint(code));
}

export function isIdContinue(code: number): boolean {
  return code < 128 ? isIdStart(code) || isDigit(code) : XID_CONTINUE.test(String.fromCodePoint(code));
}

export function isEmoji(code: number): boolean {
  return code >= 128 && EMOJI.test(String.fromCodePoint(code));
}

export function isWhitespace(code: number): boolean {
  if (code < 128) return code === 32 || (code >= 9 && code <= 13);
  return code === 0x85 || code === 0x200e || code === 0x200f || code === 0x2028 || code === 0x2029;
}

export const TEXT_FLOW_CONTROL = /[\u202a-\u202e\u2066-\u2069]/;
