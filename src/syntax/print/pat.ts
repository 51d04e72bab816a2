// Prints patterns.

import type * as ast from '../ast.ts';
import { macroCallDoc, mutabilityDoc, qualifiedPathDoc } from './common.ts';
import { box, commaList, consistentBox, type Doc, INDENT, join, SPACE } from './layout.ts';
import type { Printers } from './printers.ts';
import { identToString } from './tokens.ts';
import { tupleDoc } from './ty.ts';

export function patDoc(pr: Printers, pat: ast.Pat): Doc {
  const all = (pats: readonly ast.Pat[]): Doc[] => pats.map((each) => patDoc(pr, each));
  switch (pat.kind) {
    case 'Ident': {
      const { byRef, mutbl } = pat.mode;
      return [
        mutabilityDoc(mutbl),
        byRef && ['ref ', mutabilityDoc(byRef)],
        identToString(pat.ident),
        pat.sub && [SPACE, '@', SPACE, patDoc(pr, pat.sub)],
      ];
    }
    case 'Struct': {
      const fields = pat.fields.map((field) =>
        consistentBox(INDENT, !field.isShorthand && `${identToString(field.ident)}: `, patDoc(pr, field.pat)),
      );
      if (pat.rest) fields.push('..');
      return [
        qualifiedPathDoc(pr, pat, true),
        ' {',
        fields.length > 0 && [SPACE, consistentBox(0, join(fields, [',', SPACE])), SPACE],
        '}',
      ];
    }
    case 'TupleStruct':
      return [qualifiedPathDoc(pr, pat, true), '(', commaList(all(pat.elems)), ')'];
    case 'Or':
      return box(0, join(all(pat.alternatives), [SPACE, '|', SPACE]));
    case 'Path':
      return qualifiedPathDoc(pr, pat, true);
    case 'Tuple':
      return tupleDoc(all(pat.elems));
    case 'Box':
      return ['box ', patDoc(pr, pat.pat)];
    case 'Deref':
      return ['deref!(', patDoc(pr, pat.pat), ')'];
    case 'Ref': {
      const isMutBinding = pat.pat.kind === 'Ident' && pat.pat.mode.mutbl === 'Mut';
      return ['&', mutabilityDoc(pat.mutbl), isMutBinding ? ['(', patDoc(pr, pat.pat), ')'] : patDoc(pr, pat.pat)];
    }
    case 'Expr':
      return pr.expr(pr, pat.expr);
    case 'Range':
      return [pat.start && pr.expr(pr, pat.start), pat.limits, pat.end && pr.expr(pr, pat.end)];
    case 'Slice':
      return ['[', commaList(all(pat.elems)), ']'];
    case 'Guard':
      return [patDoc(pr, pat.pat), SPACE, 'if', SPACE, pr.expr(pr, pat.cond)];
    case 'Paren':
      return ['(', patDoc(pr, pat.pat), ')'];
    case 'MacCall':
      return macroCallDoc(pr, pat.mac);
    default:
      return { Missing: '', Wild: '_', Rest: '..', Never: '!', Err: '(/*ERROR*/)' }[pat.kind];
  }
}
