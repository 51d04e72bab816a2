// Errors about the items of a trait impl that do not match the trait's.

import { findBestMatchForName } from '../../span/edit-distance.ts';
import type { Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import type { LateResolver } from '../late/late-resolver.ts';
import type { Module } from '../model.ts';
import { describeDef, resDefKind } from '../res.ts';
import { pathText } from './names.ts';

type ImplItem = ast.ItemOf<'Const' | 'Fn' | 'TyAlias'>;

const WORDING = {
  Fn: { noun: 'method', missing: 'E0407', wrongKind: 'E0324' },
  TyAlias: { noun: 'type', missing: 'E0437', wrongKind: 'E0325' },
  Const: { noun: 'const', missing: 'E0438', wrongKind: 'E0323' },
};

export function reportNotInTrait(
  l: LateResolver,
  { kind, ident, span, id }: ImplItem,
  trait: Module,
  path: ast.Path,
): void {
  const { r } = l;
  const problem = `not a member of trait \`${pathText(r, path.segments)}\``;
  const diag = r.dcx.error(span, `${WORDING[kind].noun} \`${r.show(ident)}\` is ${problem}`);
  const def = r.defOf(id);
  const names = trait.entries.filter(({ best }) => resDefKind(best?.res) === def.kind).map((entry) => entry.ident.name);
  const similar = findBestMatchForName(names, ident.name);
  if (similar)
    diag.suggest(ident.span, `there is an ${describeDef(def)} with a similar name`, similar, 'MaybeIncorrect');
  l.emit(diag.code(WORDING[kind].missing).label(span, problem));
}

export function reportRepeatedImplItem(l: LateResolver, { ident, span }: ImplItem, earlier: Span, inTrait: Span): void {
  const diag = l.r.dcx.error(span, `duplicate definitions with name \`${l.r.show(ident)}\`:`).code('E0201');
  l.emit(
    diag.label(span, 'duplicate definition').label(earlier, 'previous definition here').label(inTrait, 'item in trait'),
  );
}

export function reportWrongImplItemKind(
  l: LateResolver,
  { kind, ident, span }: ImplItem,
  path: ast.Path,
  inTrait: Span,
): void {
  const { noun, wrongKind } = WORDING[kind];
  const message = `item \`${l.r.show(ident)}\` is an associated ${noun}, which doesn't match its trait \`${pathText(l.r, path.segments)}\``;
  l.emit(
    l.r.dcx.error(span, message).code(wrongKind).label(span, 'does not match trait').label(inTrait, 'item in trait'),
  );
}
