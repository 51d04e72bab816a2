// `non_camel_case_types`.

import type { Ident } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import { attrMetaList, hasName, metaName } from '../../syntax/attr.ts';
import { isCamelCase, toCamelCase } from '../case.ts';
import type { LintScope } from '../scope.ts';
import type { AttributedNode } from './scoped-visitor.ts';

export function lintCamelCase(scope: LintScope, attributed: AttributedNode): void {
  const { kind, node } = attributed;
  if (kind === 'Variant') checkName(scope, 'variant', node.ident);
  else if (kind === 'GenericParam' && node.kind === 'Type') checkName(scope, 'type parameter', node.ident);
  else if (kind === 'Item' && attributed.context === 'Free') checkItem(scope, node);
  else if (kind === 'Item' && attributed.context === 'Trait' && node.kind === 'TyAlias') {
    checkName(scope, 'associated type', node.ident);
  }
}

function checkItem(scope: LintScope, item: ast.Item): void {
  switch (item.kind) {
    case 'TyAlias':
    case 'Enum':
    case 'Struct':
    case 'Union':
      // Types that mirror C keep C's names.
      if (
        !item.attrs.some((attr) => hasName(attr, 'repr') && attrMetaList(attr)?.some((hint) => metaName(hint) === 'C'))
      ) {
        checkName(scope, 'type', item.ident);
      }
      break;
    case 'Trait':
      checkName(scope, 'trait', item.ident);
      break;
    case 'TraitAlias':
      checkName(scope, 'trait alias', item.ident);
      break;
    case 'Impl':
      for (const member of item.ofTrait ? [] : item.items) {
        if (member.kind === 'TyAlias') checkName(scope, 'associated type', member.ident);
      }
      break;
  }
}

function checkName(scope: LintScope, sort: string, { name, span }: Ident): void {
  if (isCamelCase(name)) return;
  scope.lint('non_camel_case_types', span, `${sort} \`${name}\` should have an upper camel case name`, (diag) => {
    const fixed = toCamelCase(name);
    if (fixed === name) diag.label(span, 'should have an UpperCamelCase name');
    else diag.suggest(span, 'convert the identifier to upper camel case', fixed, 'MaybeIncorrect');
  });
}
