// Draws coloured terminal output as the SVG that compiletest keeps for `--color=always` tests.

import { escapeMarkup } from '../../support/markup.ts';

const HUES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const COLOURS = [...HUES, ...HUES.map((hue) => `bright-${hue}`)];
/** The VGA palette, in the order of `COLOURS`. */
const PALETTE =
  '000000 AA0000 00AA00 AA5500 0000AA AA00AA 00AAAA AAAAAA 555555 FF5555 55FF55 FFFF55 5555FF FF55FF 55FFFF FFFFFF'.split(
    ' ',
  );
const EFFECTS = [
  { code: 1, name: 'bold', rule: 'font-weight: bold;' },
  { code: 3, name: 'italic', rule: 'font-style: italic;' },
  { code: 4, name: 'underline', rule: 'text-decoration-line: underline;' },
];
const LINE_HEIGHT = 18;
const PADDING = 10;
const ESCAPE = '\u001b';
const CONTROL = new RegExp(`(${ESCAPE}\\[[\\d;]*m|${ESCAPE}\\]8;[^${ESCAPE}\u0007]*(?:${ESCAPE}\\\\|\u0007)|\\n)`);

interface Pen {
  colour: string | undefined;
  effects: Set<number>;
  link: string;
}

interface Run {
  readonly classes: string;
  readonly link: string;
  text: string;
}

function applyCodes(pen: Pen, codes: number[]): void {
  for (let code = codes.shift(); code !== undefined; code = codes.shift()) {
    if (code === 0) pen.effects.clear();
    if (code === 0 || code === 39) pen.colour = undefined;
    else if (code === 38) pen.colour = COLOURS[codes.splice(0, 2)[1]];
    else if (code >= 30 && code <= 37) pen.colour = COLOURS[code - 30];
    else if (code >= 90 && code <= 97) pen.colour = COLOURS[code - 82];
    else pen.effects.add(code);
  }
}

function readRuns(ansi: string): Run[][] {
  const lines: Run[][] = [[]];
  const pen: Pen = { colour: undefined, effects: new Set(), link: '' };
  ansi.split(CONTROL).forEach((piece, index) => {
    if (piece === '\n') lines.push([]);
    else if (index % 2 === 1 && piece[1] === '[') applyCodes(pen, piece.slice(2, -1).split(';').map(Number));
    else if (index % 2 === 1) pen.link = piece.slice(piece.indexOf(';', 4) + 1, piece.endsWith('\\') ? -2 : -1);
    else if (piece !== '') {
      const effects = EFFECTS.filter(({ code }) => pen.effects.has(code)).map(({ name }) => name);
      const classes = [...(pen.colour ? [`fg-${pen.colour}`] : []), ...effects].join(' ');
      const line = lines[lines.length - 1];
      const last = line.at(-1);
      if (last?.classes === classes && last.link === pen.link) last.text += piece;
      else line.push({ classes, link: pen.link, text: piece });
    }
  });
  return lines;
}

function drawRun({ classes, link, text }: Run): string {
  const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  const content = link ? `<a href="${escapeMarkup(link)}">${escaped}</a>` : escaped;
  return `<tspan${classes ? ` class="${classes}"` : ''}>${content}</tspan>`;
}

export function renderSvg(ansi: string): string {
  if (ansi === '') return '';
  const lines = readRuns(ansi);
  const used = new Set(lines.flat().flatMap((run) => run.classes.split(' ')));
  const columns = lines.reduce((widest, runs) => Math.max(widest, runs.map((run) => run.text).join('').length), 0);
  const width = Math.max(720, Math.ceil(columns * 8.4)) + 2 * PADDING;
  return [
    `<svg width="${width}px" height="${lines.length * LINE_HEIGHT + 2 * PADDING}px" xmlns="http://www.w3.org/2000/svg">`,
    '  <style>',
    '    .fg { fill: #AAAAAA }',
    '    .bg { fill: #000000 }',
    ...COLOURS.filter((colour) => used.has(`fg-${colour}`))
      .sort()
      .map((colour) => `    .fg-${colour} { fill: #${PALETTE[COLOURS.indexOf(colour)]} }`),
    '    .container {',
    `      padding: 0 ${PADDING}px;`,
    `      line-height: ${LINE_HEIGHT}px;`,
    '    }',
    ...EFFECTS.filter(({ name }) => used.has(name)).map(({ name, rule }) => `    .${name} { ${rule} }`),
    '    tspan {',
    '      font: 14px SFMono-Regular, Consolas, Liberation Mono, Menlo, monospace;',
    '      white-space: pre;',
    `      line-height: ${LINE_HEIGHT}px;`,
    '    }',
    '  </style>',
    '',
    '  <rect width="100%" height="100%" y="0" rx="4.5" class="bg" />',
    '',
    '  <text xml:space="preserve" class="container fg">',
    ...lines.map(
      (runs, index) =>
        `    <tspan x="${PADDING}px" y="${PADDING + LINE_HEIGHT * (index + 1)}px">${runs.map(drawRun).join('')}\n</tspan>`,
    ),
    '  </text>',
    '',
    '</svg>',
    '',
  ].join('\n');
}
