// The conventions for names, and how to convert a name to each.

const isUpper = (char: string) => /\p{Uppercase}/u.test(char);
const isLower = (char: string) => /\p{Lowercase}/u.test(char);
const hasCase = (char: string | undefined) => char !== undefined && char.toLowerCase() !== char.toUpperCase();

function trimUnderscores(name: string): string {
  return name.replace(/^_+|_+$/g, '');
}

export function isCamelCase(name: string): boolean {
  if (/^[A-Z][A-Za-z0-9]*$/.test(name)) return true;
  const chars = [...trimUnderscores(name)];
  if (chars.length > 0 && isLower(chars[0]) && hasCase(chars[0])) return false;
  // An underscore may only separate characters that have no case.
  return chars.every(
    (char, at) => char !== '_' || !(chars[at + 1] === '_' || hasCase(chars[at - 1]) || hasCase(chars[at + 1])),
  );
}

export function toCamelCase(name: string): string {
  let result = '';
  for (const word of name.split('_').filter(Boolean)) {
    const chars = [...word];
    if (result && !hasCase([...result].at(-1)) && !hasCase(chars[0])) result += '_';
    chars.forEach((char, at) => {
      result += at === 0 || (isLower(chars[at - 1]) && isUpper(char)) ? char.toUpperCase() : char.toLowerCase();
    });
  }
  return result;
}

export function isSnakeCase(name: string): boolean {
  const bare = trimUnderscores(name.replace(/^'/, ''));
  return !bare.includes('__') && bare === bare.toLowerCase();
}

export function toSnakeCase(name: string): string {
  const words: string[] = [];
  for (const part of name.split('_').filter(Boolean)) {
    let word = '';
    let wasUpper = false;
    for (const char of part) {
      if (word && word !== "'" && isUpper(char) && !wasUpper) {
        words.push(word);
        word = '';
      }
      wasUpper = isUpper(char);
      word += char.toLowerCase();
    }
    words.push(word);
  }
  return (/^_*/.exec(name)?.[0] ?? '') + words.join('_');
}

export function isUpperCase(name: string): boolean {
  return name === name.toUpperCase();
}
