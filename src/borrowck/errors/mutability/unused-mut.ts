// The lint `unused_mut`.

import { type LocalDecl, lintRootOf } from '../../../mir/body.ts';
import type { BorrowCheck } from '../../context.ts';

export function lintUnusedMut({ tcx, body }: BorrowCheck, decl: LocalDecl): void {
  const { sourceMap } = tcx;
  const isSpace = (char: string) => char.trim() === '';
  const keyword = sourceMap.takeWhile(decl.span, (char) => !isSpace(char));
  const removed = keyword.equals(decl.span) ? keyword : sourceMap.extendWhile(keyword, isSpace);
  tcx.lint('unused_mut', lintRootOf(body, decl), decl.span, 'variable does not need to be mutable', (diag) =>
    diag.suggest(removed, 'remove this `mut`', '', 'MachineApplicable', 'short'),
  );
}
