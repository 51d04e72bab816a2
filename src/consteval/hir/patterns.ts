// Matches values against patterns at compile time.

import type * as hir from '../../hir/hir.ts';
import { parentOf } from '../../span/def-id.ts';
import { literalValue } from '../../types/literals.ts';
import type { Interpreter } from './interpreter.ts';
import { read, temporary, type Value } from './values.ts';

/** Binds the pattern's variables as it goes. */
export function matches(frame: Interpreter, pat: hir.Pat, value: Value): boolean {
  const known = read(value);
  switch (pat.kind) {
    case 'Wild':
      return true;
    case 'Binding':
      if (frame.results.bindingModes.get(pat) === 'RefMut') frame.giveUp(pat.span);
      frame.locals.set(pat.canonical ?? pat, temporary(value));
      return !pat.sub || matches(frame, pat.sub, value);
    case 'Ref':
      return matches(frame, pat.pat, known);
    case 'Or':
      return pat.pats.some((alternative) => matches(frame, alternative, value));
    case 'Lit':
    case 'Path':
      return known === scalarOf(frame, pat);
    case 'Range': {
      const [lo, hi] = [pat.lo, pat.hi].map((end) => end && scalarOf(frame, end));
      if (typeof known !== 'bigint' || (lo !== undefined && known < lo)) return false;
      return hi === undefined || known < hi || (pat.inclusive && known === hi);
    }
    case 'Tuple':
    case 'TupleStruct':
    case 'Struct': {
      const res = pat.kind === 'Tuple' ? undefined : frame.results.qpathRes(pat.qpath, pat);
      const named = res?.kind === 'Def' ? (res.def.kind === 'Ctor' ? parentOf(res.def) : res.def) : undefined;
      if (typeof known === 'bigint') return named?.kind === 'Variant' && known === frame.discriminant(named);
      if (named?.kind === 'Variant' && known.variant !== named) return false;
      if (pat.kind === 'Struct')
        return pat.fields.every((field) => matches(frame, field.pat, known.parts[frame.fieldIndex(field)]));
      const skipped = known.parts.length - pat.pats.length;
      return pat.pats.every((part, at) =>
        matches(frame, part, known.parts[at < (pat.dotDotPos ?? Infinity) ? at : at + skipped]),
      );
    }
    default:
      return frame.giveUp(pat.span);
  }
}

function scalarOf(frame: Interpreter, pat: hir.Pat): bigint {
  const value =
    pat.kind === 'Lit'
      ? literalValue(pat.lit, frame.typeOf(pat), pat.negated)
      : pat.kind === 'Path' && frame.path(pat, pat.qpath);
  return typeof value === 'bigint' ? value : frame.giveUp(pat.span);
}
