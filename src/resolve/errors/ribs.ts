// Errors about variables and generic parameters that are in scope, but may not be used from here.

import type { Diag, Edit } from '../../diagnostics/diagnostic.ts';
import type { Ident, Span } from '../../span/span.ts';
import { describeItem } from '../../syntax/describe.ts';
import type { LateResolver } from '../late/late-resolver.ts';
import type { ConcreteConst, ConstItem, RibKind } from '../late/ribs.ts';
import type { Res } from '../res.ts';

export function reportCaptureInItem({ r }: LateResolver, span: Span): void {
  const diag = r.dcx.error(span, "can't capture dynamic environment in a fn item").code('E0434');
  diag.help('use the `|| { ... }` closure form instead').emit();
}

/** Either the variable should be a constant, or the constant a variable. */
export function reportVariableInConstant(
  { r }: LateResolver,
  span: Span,
  variable: Ident,
  item: ConstItem | undefined,
): void {
  const diag = r.dcx.error(span, 'attempt to use a non-constant value in a constant');
  if (variable.name === 'self' && !item) {
    diag.suggest(span, 'try using `Self`', 'Self', 'MaybeIncorrect', 'short').emit();
    return;
  }
  const { sourceMap } = r.sess;
  const { span: declared } = item?.ident ?? variable;
  const [current, wanted] = item ? [item.keyword, 'let'] : ['let', 'const'];
  const keyword = new RegExp(`\\b${current} (?!.*\\b${current} ).*$`).exec(sourceMap.textBefore(declared));
  if (keyword) {
    const edits: Edit[] = [[declared.shrinkToLo().withLo(declared.lo - keyword[0].length), `${wanted} `]];
    if (!item && !sourceMap.textAfter(declared).trimStart().startsWith(':'))
      edits.push([declared.shrinkToHi(), ': /* Type */']);
    diag.label(span, 'non-constant value');
    diag.suggestEdits(`consider using \`${wanted}\` instead of \`${current}\``, edits, 'HasPlaceholders', 'verbose');
  } else {
    diag.label(declared, `this would need to be a \`${wanted}\``);
  }
  diag.code('E0435').emit();
}

export function reportForwardReference(
  { r }: LateResolver,
  span: Span,
  { name }: Ident,
  place: 'Default' | 'ConstParamTy',
): void {
  if (name === 'Self') {
    const isDefault = place === 'Default';
    const diag = r.dcx.error(
      span,
      isDefault
        ? 'generic parameters cannot use `Self` in their defaults'
        : 'cannot use `Self` in const parameter type',
    );
    (isDefault ? diag.code('E0735') : diag).emit();
    return;
  }
  const subject = place === 'Default' ? 'generic parameter defaults' : 'const parameter types';
  const diag = r.dcx.error(span, `${subject} cannot reference parameters before they are declared`);
  if (place === 'Default') diag.code('E0128');
  diag.label(
    span,
    place === 'Default'
      ? `cannot reference \`${name}\` before it is declared`
      : `const parameter type cannot reference \`${name}\` before it is declared`,
  );
  diag.emit();
}

export function reportParamInConstParamTy({ r }: LateResolver, span: Span, name: string): void {
  const diag = r.dcx
    .error(span, 'the type of const parameters must not depend on other generic parameters')
    .code('E0770');
  diag.label(span, `the type must not depend on the parameter \`${name}\``).emit();
}

export function reportParamInConstant(
  { r }: LateResolver,
  span: Span,
  name: string,
  kind: 'type' | 'const' | 'lifetime',
  place: ConcreteConst,
): void {
  const isDiscriminant = place === 'EnumDiscriminant';
  const diag = r.dcx.error(
    span,
    `generic parameters may not be used in ${isDiscriminant ? 'enum discriminant values' : 'const operations'}`,
  );
  diag.label(span, `cannot perform const operation using \`${name}\``);
  if (kind === 'const' && !isDiscriminant)
    diag.help(`const parameters may only be used as standalone arguments here, i.e. \`${name}\``);
  else
    diag.note(
      `${kind} parameters may not be used in ${isDiscriminant ? 'enum discriminant values' : 'const expressions'}`,
    );
  if (!isDiscriminant && r.sess.isNightly)
    diag.help('add `#![feature(generic_const_exprs)]` to allow generic const expressions');
  diag.emit();
}

export function reportRepeatedParam(l: LateResolver, first: Ident, ident: Ident): void {
  const name = l.r.show(ident);
  const diag = l.r.dcx.error(
    ident.span,
    `the name \`${name}\` is already used for a generic parameter in this item's generic parameters`,
  );
  l.emit(diag.code('E0403').label(ident.span, 'already used').label(first.span, `first use of \`${name}\``));
}

export function reportOuterGenericParam(
  l: LateResolver,
  span: Span,
  res: Res,
  inner: Extract<RibKind, { kind: 'Item' }>,
): void {
  const { r, at } = l;
  const { sourceMap } = r.sess;
  const isSelf = res.kind !== 'Def';
  const what = isSelf ? '`Self`' : 'generic parameter';
  const diag = r.dcx.error(span, `can't use ${isSelf ? what : 'generic parameters'} from outer item`).code('E0401');
  diag.label(span, `use of ${what} from outer item`);
  diag.note(
    'nested items are independent from their parent item for everything except for privacy and name resolution',
  );
  if (res.kind === 'SelfTyParam') {
    diag.label(span, "can't use `Self` here");
  } else if (res.kind === 'SelfTyAlias') {
    const keyword = sourceMap.takeWhile(sourceMap.untilChar(res.aliasTo.span, '<'), (char) => !/\s/.test(char));
    diag.label(keyword, '`Self` type implicitly declared here, by this `impl`');
    const selfTy = at.impl && sourceMap.snippet(at.impl.selfTy.span);
    if (selfTy) diag.suggest(span, 'refer to the type directly here instead', selfTy, 'MaybeIncorrect', 'verbose');
  } else if (res.kind === 'Def') {
    diag.label(res.def.span, `${res.def.kind === 'TyParam' ? 'type' : 'const'} parameter from outer item`);
    if (inner.generics) suggestLocalParam(diag, res.def.name, inner.generics);
  }
  if (at.item)
    diag.label(
      'ident' in at.item ? at.item.ident.span : at.item.span,
      `${what} used in this inner ${describeItem(at.item)}`,
    );
  if (inner.defKind === 'Static' || inner.defKind === 'Const') {
    diag.note(`a \`${inner.defKind.toLowerCase()}\` is a separate item from the item that contains it`);
  }
  diag.emit();
}

function suggestLocalParam(diag: Diag, name: string, generics: Span): void {
  const [span, text] = generics.isEmpty
    ? [generics, `<${name}>`]
    : [generics.withLo(generics.lo + 1).shrinkToLo(), `${name}, `];
  diag.suggest(span, 'try introducing a local generic parameter here', text, 'MaybeIncorrect', 'verbose');
}
