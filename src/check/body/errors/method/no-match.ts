// E0599: no method or associated item of that name.

import type { Diag } from '../../../../diagnostics/diagnostic.ts';
import { prefixString } from '../../../../traits/errors/text.ts';
import type { FnCtxt } from '../../context.ts';
import type { NoMatch } from '../../method/probe.ts';
import type { MethodUse } from './report.ts';

export function noMatchError(fcx: FnCtxt, use: MethodUse, _error: NoMatch): Diag {
  const { name, span } = use.name;
  const { selfTy } = use;
  const what = use.mode === 'MethodCall' ? 'method' : 'function or associated item';
  const message = `no ${what} named \`${name}\` found for ${prefixString(fcx.tcx, selfTy)} \`${fcx.show(selfTy)}\` in the current scope`;
  return fcx.error(span, message, 'E0599').label(span, `${what} not found in \`${fcx.show(selfTy)}\``);
}
