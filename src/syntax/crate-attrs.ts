// The attributes that `-Zcrate-attr` adds to the crate.

import type { Session } from '../options/session.ts';
import type { Attribute } from './ast.ts';
import { lexFile, newParser } from './parse.ts';
import { parseAttrItem } from './parser/fragment.ts';
import { attempt, ParseError } from './parser/parse-error.ts';
import { tokenDescr } from './print.ts';

export function commandLineAttrs(sess: Session): Attribute[] {
  return sess.opts.crateAttrs.flatMap((text) => {
    const file = sess.sourceMap.addFile({ name: '<crate attribute>', edition: sess.edition }, `#![${text}]`);
    const p = newParser(sess, lexFile(sess, file));
    const attr = attempt((): Attribute => {
      const start = p.token.span;
      for (const kind of ['#', '!', '['] as const) p.expect(kind);
      const item = parseAttrItem(p);
      p.expect(']');
      const span = start.to(p.prevToken.span);
      if (p.token.kind !== 'Eof') {
        const { token } = p;
        throw new ParseError(
          sess.dcx
            .error(token.span, `unexpected token: ${tokenDescr(token)}`)
            .label(token.span, 'unexpected token after this'),
        );
      }
      return { kind: 'Normal', style: 'Inner', span, item };
    });
    if (!(attr instanceof ParseError)) return attr;
    attr.diag.emit();
    return [];
  });
}
