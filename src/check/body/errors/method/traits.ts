// The traits that would provide a missing method.

import type { Diag } from '../../../../diagnostics/diagnostic.ts';
import type { DefId } from '../../../../span/def-id.ts';
import type { FnCtxt } from '../../context.ts';
import type { MethodUse } from './report.ts';

export function suggestImportingTraits(fcx: FnCtxt, diag: Diag, _use: MethodUse, traits: readonly DefId[]): void {
  if (traits.length > 0 && fcx) diag.help('items from traits can only be used if the trait is in scope');
}
