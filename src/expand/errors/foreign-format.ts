// Recognizes the directives of `printf` and of shells in a format string, and translates them.

import type { Diag, Edit } from '../../diagnostics/diagnostic.ts';
import type { Template } from '../builtin/format/template.ts';

const PRINTF =
  /%%|%(?:([1-9]\d*)\$)?([-+ #0']+(?![-+ #0']|\d{5}))?(\d{1,4}(?!\d)|\*(?:\d+\$)?)?(?:\.(\d*|\*(?:\d+\$)?)(?=[a-zA-Z]))?(?:hh|ll|I32|I64|[hlLzjtIq])?(.)/gs;
const SHELL = /\$\$|\$(\d|[A-Za-z_]\w*)/g;

const PRINTF_TYPES: Readonly<Record<string, string | undefined>> = {
  ...Object.fromEntries([...'diusfFc'].map((type) => [type, ''])),
  ...Object.fromEntries([...'eExXop'].map((type) => [type, type])),
  g: 'e',
  G: 'E',
};

/** A replacement, or why there is none. */
type Translation = { readonly text: string } | { readonly reason: string };

function translateCount(count: string): string {
  return count.length > 1 && count[0] === '*' ? `${Number.parseInt(count.slice(1), 10) - 1}$` : count;
}

function translatePrintf([, parameter, flags = '', width, precision, type]: RegExpExecArray): Translation {
  const unknownFlag = /[ ']/.exec(flags);
  if (unknownFlag) return { reason: `the flag \`${unknownFlag[0]}\` is unknown or unsupported` };
  if (width === '*') return { reason: 'you have to use a positional or named parameter for the width' };
  const trait = PRINTF_TYPES[type];
  if (trait === undefined) return { reason: `the conversion specifier \`${type}\` is unknown or unsupported` };
  const has = (flag: string): boolean => flags.includes(flag);
  const isNumber = !'scp'.includes(type);
  const padsWithZeros = has('0') && isNumber && !has('-');
  const align =
    width === undefined || padsWithZeros || (isNumber && !has('-'))
      ? ''
      : `${has('0') ? '0' : ''}${has('-') ? '<' : '>'}`;
  const spec = [
    align,
    has('+') ? '+' : '',
    has('#') && 'xXo'.includes(type) ? '#' : '',
    padsWithZeros ? '0' : '',
    translateCount(width ?? ''),
    precision === undefined ? '' : `.${translateCount(precision)}`,
    trait,
  ].join('');
  return { text: `{${parameter ? Number(parameter) - 1 : ''}${spec && `:${spec}`}}` };
}

/** Returns whether the string has any. */
export function explainForeignDirectives(diag: Diag, template: Template): boolean {
  const explain = (pattern: RegExp, name: string, translate: (match: RegExpExecArray) => Translation): boolean => {
    const matches = [...template.text.matchAll(pattern)].filter(([text]) => text !== '%%' && text !== '$$');
    const edits: Edit[] = [];
    let isExplained = false;
    for (const match of matches.filter(([text], index) => matches.findIndex(([other]) => other === text) === index)) {
      const span = template.spanOf([match.index, match.index + match[0].length]);
      const translation = translate(match);
      if ('text' in translation) edits.push([span, translation.text]);
      else if (!isExplained) {
        diag.note(`format specifiers use curly braces, and ${translation.reason}`, span);
        isExplained = true;
      }
    }
    if (matches.length > 0) diag.note(`${name} formatting is not supported; see the documentation for \`std::fmt\``);
    if (edits.length > 0)
      diag.suggestEdits('format specifiers use curly braces', edits, 'MachineApplicable', 'verbose');
    return matches.length > 0;
  };
  return explain(PRINTF, 'printf', translatePrintf) || explain(SHELL, 'shell', ([, name]) => ({ text: `{${name}}` }));
}
