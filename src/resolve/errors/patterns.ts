// Errors about the variables that a pattern binds.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import type { DefId } from '../../span/def-id.ts';
import { findBestMatchForName } from '../../span/edit-distance.ts';
import type { Ident, Span } from '../../span/span.ts';
import type { PatOf } from '../../syntax/ast.ts';
import type { LateResolver } from '../late/late-resolver.ts';
import { isExpected } from '../late/path-source.ts';
import type { Binding } from '../model.ts';
import { articleFor, describeDef, describeRes, type Res } from '../res.ts';
import { importCandidates } from './candidates.ts';
import { showCandidates } from './show-candidates.ts';
import { closestName, nearInScopes } from './typos.ts';

export type PatternSource = 'let binding' | 'match binding' | 'for binding' | 'function parameter';

export function reportRepeatedBinding(l: LateResolver, ident: Ident, source: PatternSource): void {
  const isParam = source === 'function parameter';
  const place = isParam ? 'this parameter list' : 'the same pattern';
  const diag = l.r.dcx.error(ident.span, `identifier \`${l.r.show(ident)}\` is bound more than once in ${place}`);
  l.emit(
    diag
      .code(isParam ? 'E0415' : 'E0416')
      .label(ident.span, `used ${isParam ? 'as parameter' : 'in a pattern'} more than once`),
  );
}

export function reportShadowedItem(
  l: LateResolver,
  ident: Ident,
  source: PatternSource,
  def: DefId,
  binding?: Binding,
): void {
  const { r } = l;
  const what = describeDef(def);
  const name = r.show(ident);
  const diag = r.dcx.error(ident.span, `${source}s cannot shadow ${what}s`).code('E0530');
  diag.label(ident.span, `cannot be named the same as ${articleFor(what)} ${what}`);
  if (source === 'match binding' && def.ctorKind === 'Fn')
    diag.suggest(ident.span, 'try specify the pattern arguments', `${name}(..)`, 'Unspecified');
  diag.label(
    binding ? r.bindingSpan(binding) : def.span,
    `the ${what} \`${name}\` is ${binding?.via ? 'imported' : 'defined'} here`,
  );
  l.emit(diag);
}

export function reportBindingInNeverPattern(l: LateResolver, { span }: Ident): void {
  const diag = l.r.dcx.error(span, 'never patterns cannot contain variable bindings');
  l.emit(diag.suggest(span, 'use a wildcard `_` instead', '_', 'MachineApplicable', 'short'));
}

export function reportInconsistentBinding(l: LateResolver, first: Ident, other: Ident): void {
  const message = `variable \`${l.r.show(first)}\` is bound inconsistently across alternatives separated by \`|\``;
  l.emit(
    l.r.dcx
      .error(other.span, message)
      .code('E0409')
      .label(other.span, 'bound in different ways')
      .label(first.span, 'first binding'),
  );
}

/** `others` are the names in the `lacking` alternatives. */
export function reportUnboundVariable(
  l: LateResolver,
  bindings: readonly PatOf<'Ident'>[],
  lacking: Span[],
  others: readonly Ident[],
): void {
  const { ident } = bindings[0];
  const name = l.r.show(ident);
  const diag = l.r.dcx.error(lacking, `variable \`${name}\` is not bound in all patterns`).code('E0408');
  for (const span of lacking) diag.label(span, `pattern doesn't bind \`${name}\``);
  for (const binding of bindings) diag.label(binding.ident.span, 'variable not in all patterns');
  const similar =
    bindings.length === 1 ? findBestMatchForName(others.map((other) => other.name).sort(), ident.name) : undefined;
  if (similar) {
    diag.suggest(
      ident.span,
      `you might have meant to use the similarly named previously used binding \`${similar}\``,
      similar,
      'MaybeIncorrect',
      'verbose',
    );
  }
  if (/^\p{Lu}/u.test(ident.name)) suggestPathPattern(l, diag, ident, similar !== undefined);
  l.emit(diag);
}

function suggestPathPattern({ r, scope }: LateResolver, diag: Diag, ident: Ident, hasSuggestion: boolean): void {
  const accepts = (res: Res) => isExpected({ kind: 'Pat' }, res);
  const candidates = importCandidates(r, { ident, ns: 'value', scope, accepts });
  if (candidates.length > 0 || hasSuggestion) {
    showCandidates(r, diag, candidates, { mode: 'Pattern', span: ident.span, instead: false });
    return;
  }
  const typo = closestName(
    nearInScopes(r, { kind: 'All', ns: 'value' }, scope, { ident, accepts: ({ res }) => accepts(res) }),
    ident.name,
  );
  if (typo) {
    diag.suggest(
      ident.span,
      `you might have meant to use the similarly named ${describeRes(typo.res)} \`${typo.name}\``,
      typo.name,
      'MaybeIncorrect',
      'verbose',
    );
  } else {
    const advice = `consider making the path in the pattern qualified: \`path::to::ModOrType::${ident.name}\``;
    diag.help(`if you meant to match on a unit struct, unit variant or a \`const\` item, ${advice}`, ident.span);
  }
}
