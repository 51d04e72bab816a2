// The reasons for a coercion that the reports of a body tell apart.

import type * as hir from '../hir/hir.ts';
import type { Span } from '../span/span.ts';
import type { Cause, CauseCode } from '../traits/obligation.ts';
import type { FnCtxt } from './context.ts';

export type Site =
  | { readonly kind: 'ReturnValue'; readonly returnExpr: hir.Expr }
  | { readonly kind: 'ReturnNoExpression' }
  | { readonly kind: 'BlockTail'; readonly block: hir.Block | hir.Expr }
  | { readonly kind: 'Branch' };

export type Wording = Omit<Extract<CauseCode, { kind: 'Custom' }>, 'kind' | 'data'>;

export function siteCause(fcx: FnCtxt, span: Span, site: Site, wording?: Wording): Cause {
  return fcx.cause(span, { kind: 'Custom', data: site, ...wording });
}

export function siteOf({ code }: Cause): Site | undefined {
  return code.kind === 'Custom' ? (code.data as Site | undefined) : undefined;
}
