// Errors in the shape of a `use` item.

import type { Ident } from '../../span/span.ts';
import { PATH_ROOT } from '../../syntax/keywords.ts';
import type { Resolver } from '../resolver.ts';

export function reportSelfOutsideList(r: Resolver, parent: Ident, self: Ident, rename: Ident | undefined): void {
  const span = parent.span.shrinkToHi().to(self.span);
  const diag = r.dcx.error(span, '`self` imports are only allowed within a { } list').code('E0429');
  if (parent.name !== PATH_ROOT) {
    const whole = rename ? self.span.to(rename.span) : self.span;
    diag.suggest(span, 'consider importing the module directly', '', 'MachineApplicable');
    diag.suggestEdits(
      'alternatively, use the multi-path `use` syntax to import `self`',
      [
        [whole.shrinkToLo(), '{'],
        [whole.shrinkToHi(), '}'],
      ],
      'MachineApplicable',
    );
  }
  diag.emit();
}

export function reportUnnamedImport(r: Resolver, { name, span }: Ident, canRename: boolean): void {
  const diag = r.dcx.error(span, 'imports need to be explicitly named');
  if (canRename) diag.suggest(span, 'try renaming it with a name', `${name} as name`, 'MaybeIncorrect', 'verbose');
  diag.emit();
}
