// Chooses the columns of over-long source lines that a snippet shows.

import { displayWidth, type Row, STYLE, visible } from './canvas.ts';
import type { MarkedLine } from './marks.ts';

const CONTEXT = 6;
const ELLIPSIS = '...';
const MAX_INDENT = 20;
const KEPT_INDENT = 16;

export class Window {
  private readonly left: number;
  private readonly right: number;

  constructor(
    lines: readonly MarkedLine[],
    readonly width: number,
  ) {
    let [indent, spanLeft, spanRight, labelRight, longest] = [Infinity, Infinity, 0, 0, 0];
    for (const { text, marks } of lines) {
      longest = Math.max(longest, Buffer.byteLength(text));
      const code = text.search(/\S/);
      if (code >= 0) indent = Math.min(indent, displayWidth(text.slice(0, code)));
      for (const { from, to, label } of marks) {
        spanLeft = Math.min(spanLeft, from, to);
        spanRight = Math.max(spanRight, from, to);
        labelRight = Math.max(labelRight, to + (label === undefined ? 0 : displayWidth(label) + 1));
      }
    }
    indent = indent === Infinity ? 0 : Math.max(0, indent - CONTEXT);
    spanLeft = Math.max(0, spanLeft - CONTEXT);
    spanRight += CONTEXT;
    labelRight += CONTEXT;

    this.left = indent > MAX_INDENT ? indent - KEPT_INDENT : 0;
    this.right = Math.max(longest, this.left);
    if (this.right - this.left <= width) return;
    if (labelRight - indent <= width) {
      this.left = indent;
    } else if (labelRight - spanLeft <= width) {
      this.left = Math.max(0, spanLeft - Math.floor((width - (labelRight - spanLeft)) / 2));
    } else if (spanRight - spanLeft <= width) {
      this.left = Math.max(0, spanLeft - Math.floor((width - (spanRight - spanLeft)) / 5) * 2);
    } else {
      this.left = spanLeft;
    }
    this.right = Math.max(this.left + width, spanRight - spanLeft > width ? spanRight : 0);
  }

  /** Draws the part of a line that is in view, and returns the number of screen columns cut off on its left. */
  draw(row: Row, column: number, source: string): number {
    const text = visible(source);
    const length = displayWidth(text);
    if (this.left === 0 && length <= this.width) {
      if (text) row.put(column, text);
      return 0;
    }
    const chars = [...text];
    const right = length - this.left <= this.width ? length : Math.min(length, this.right);
    const cut = dropColumns(chars, Math.min(this.left, length));
    let count = 0;
    for (let taken = 0; count < chars.length; count++) {
      taken += displayWidth(chars[count]);
      if (taken > right - Math.min(this.left, length)) break;
    }
    const shown = chars.slice(0, count);
    let at = column;
    let extra = 0;
    if (this.left > 0) {
      extra = Math.max(0, dropColumns(shown, ELLIPSIS.length) - ELLIPSIS.length);
      row.put(at, ELLIPSIS, STYLE.gutter);
      at += ELLIPSIS.length;
    }
    const isCutRight = count < chars.length;
    if (isCutRight) {
      dropColumns(shown.reverse(), ELLIPSIS.length);
      shown.reverse();
    }
    row.put(at, shown.join(''));
    if (isCutRight) row.append(ELLIPSIS, STYLE.gutter);
    return cut + extra;
  }
}

/** Removes whole characters from the front until `columns` are gone, and returns how many columns went. */
function dropColumns(chars: string[], columns: number): number {
  let [count, dropped] = [0, 0];
  while (count < chars.length && dropped < columns) dropped += displayWidth(chars[count++]);
  chars.splice(0, count);
  return dropped;
}
