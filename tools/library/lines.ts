// Marks a declaration with the line that it has in std, which diagnostics print in place of its own.

export const atLine = (text: string, line: number | undefined): string => (line ? `${text} // :${line}` : text);

export const withoutLine = (text: string): string => text.replace(/ \/\/ :\d+$/, '');
