// Errors of the expansion loop.

import type { Session } from '../../options/session.ts';
import type { ExpnData } from '../../span/hygiene.ts';
import type { Span } from '../../span/span.ts';
import { pathToString } from '../../syntax/print.ts';
import type { BangInvocation, ExtCtxt } from '../context.ts';
import type { FragmentKind } from '../fragment.ts';

const FRAGMENT_NAMES: Partial<Record<FragmentKind, string>> = {
  Items: 'item',
  TraitItems: 'trait item',
  ImplItems: 'impl item',
  TraitImplItems: 'impl item',
  ForeignItems: 'foreign item',
  Stmts: 'statement',
  Pat: 'pattern',
  Ty: 'type',
};

export function fragmentName(kind: FragmentKind): string {
  return FRAGMENT_NAMES[kind] ?? 'expression';
}

export function reportRemovedExpression({ dcx }: ExtCtxt, span: Span): void {
  dcx.error(span, 'removing an expression is not supported in this position').emit();
}

export function reportWrongPosition({ dcx }: ExtCtxt, { fragmentKind, span, mac }: BangInvocation): void {
  const kind = fragmentName(fragmentKind);
  dcx.error(span, `non-${kind} macro in ${kind} position: ${pathToString(mac.path)}`).emit();
}

function describeExpansion({ kind }: ExpnData): string {
  if (kind.kind !== 'Macro') return 'a macro';
  if (kind.macroKind === 'Bang') return `${kind.name}!`;
  return kind.macroKind === 'Attr' ? `#[${kind.name}]` : `#[derive(${kind.name})]`;
}

export function reportRecursionLimit({ dcx, sess }: ExtCtxt, data: ExpnData): void {
  const attribute = `#![recursion_limit = "${Math.max(2, sess.recursionLimit * 2)}"]`;
  dcx
    .error(data.callSite, `recursion limit reached while expanding \`${describeExpansion(data)}\``)
    .help(
      `consider increasing the recursion limit by adding a \`${attribute}\` attribute to your crate (\`${sess.krate.name}\`)`,
    )
    .emit();
}

export function reportLimit({ dcx }: Session, span: Span, what: string): never {
  return dcx.fatal(
    dcx
      .error(span.sourceCallsite(), `expansion is too large: ${what}`)
      .note("this is a limit of gilt's, not of Rust's"),
  );
}
