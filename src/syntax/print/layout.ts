// Line breaking by Oppen's method: text in nested boxes, with places where a line may end.

interface Break {
  readonly kind: 'Break';
  /** The spaces that it stands for where the line goes on. */
  readonly width: number;
  readonly offset: number;
  /** Written before it where it ends the line. */
  readonly trailer: string;
}

interface Box {
  readonly kind: 'Box';
  readonly indent: number;
  /** If it does not fit, all its breaks end a line, and not only those that must. */
  readonly isConsistent: boolean;
  readonly content: Doc;
}

export type Doc = string | Break | Box | undefined | false | readonly Doc[];

const MARGIN = 78;
/** However deep the indentation, a line has this much room. */
const MIN_ROOM = 60;
const NEVER_FITS = 0xffff;

export const INDENT = 4;
export const lineBreak = (width: number, offset = 0, trailer = ''): Break => ({
  kind: 'Break',
  width,
  offset,
  trailer,
});
export const SPACE = lineBreak(1);
/** Ends the line, unless that has just happened. */
export const LINE = lineBreak(NEVER_FITS);

export const box = (indent: number, ...content: Doc[]): Doc => ({ kind: 'Box', indent, isConsistent: false, content });
export const consistentBox = (indent: number, ...content: Doc[]): Doc => ({
  kind: 'Box',
  indent,
  isConsistent: true,
  content,
});

export function join(docs: readonly Doc[], separator: Doc): Doc {
  return docs.map((doc, index) => (index === 0 ? doc : [separator, doc]));
}

export const commaList = (docs: readonly Doc[]): Doc => box(0, join(docs, [',', SPACE]));

/** `head { content }`, on one line if it fits. The content begins each of its parts with a break. */
export function braced(head: Doc, content: readonly Doc[], indent = INDENT): Doc {
  return consistentBox(indent, box(0, head, '{'), content, content.length > 0 && lineBreak(1, -INDENT), '}');
}

const END = { kind: 'End' } as const;
type Part = string | Break | Box | typeof END;

/** What was written last: nothing, the forced break at this index, or text. */
type Last = 'Nothing' | number | 'Text';

function flatten(doc: Doc, parts: Part[], state: { last: Last }): void {
  if (!doc) return;
  if (typeof doc === 'string') {
    parts.push(doc);
    state.last = 'Text';
  } else if (!('kind' in doc)) for (const each of doc) flatten(each, parts, state);
  else if (doc.kind === 'Box') {
    parts.push(doc);
    flatten(doc.content, parts, state);
    parts.push(END);
  } else if (state.last === 'Text') {
    if (doc.width === NEVER_FITS) state.last = parts.length;
    parts.push(doc);
  } else if (state.last !== 'Nothing' && doc.offset !== 0) parts[state.last] = lineBreak(NEVER_FITS, doc.offset);
}

/** The width from each break to the next one that is not deeper, and from each box to the first break after it. */
function measure(parts: readonly Part[]): number[] {
  const sizes: number[] = [];
  const open: number[] = [];
  let closed: number[] = [];
  let total = 0;
  const lastIsBreak = (): boolean => (parts[open[open.length - 1]] as Break | undefined)?.kind === 'Break';
  const settle = (indices: readonly number[]): void => {
    for (const index of indices) sizes[index] += total;
  };
  for (const [index, part] of parts.entries()) {
    sizes[index] = -total;
    if (typeof part === 'string') total += part.length;
    else if (part.kind === 'Box') open.push(index);
    else if (part.kind === 'End') closed.push(...open.splice(lastIsBreak() ? -2 : -1));
    else {
      settle(lastIsBreak() ? [...closed, ...open.splice(-1)] : closed);
      closed = [];
      open.push(index);
      total += part.width;
    }
  }
  settle([...closed, ...open]);
  return sizes;
}

export function layOut(doc: Doc): string {
  const parts: Part[] = [];
  flatten(doc, parts, { last: 'Nothing' });
  const sizes = measure(parts);
  const frames = [{ indent: 0, fits: false, isConsistent: false }];
  let text = '';
  let pending = 0;
  let room = MARGIN;
  for (const [index, part] of parts.entries()) {
    const frame = frames[frames.length - 1];
    if (typeof part === 'string') {
      text += ' '.repeat(pending) + part;
      pending = 0;
      room -= part.length;
    } else if (part.kind === 'End') frames.pop();
    else if (part.kind === 'Box') {
      const fits = sizes[index] <= room;
      frames.push({ indent: frame.indent + (fits ? 0 : part.indent), fits, isConsistent: part.isConsistent });
    } else if (frame.fits || (!frame.isConsistent && sizes[index] <= room)) {
      pending += part.width;
      room -= part.width;
    } else {
      text += `${part.trailer}\n`;
      pending = Math.max(0, frame.indent + part.offset);
      room = Math.max(MARGIN - pending, MIN_ROOM);
    }
  }
  return text;
}
