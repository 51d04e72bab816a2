// `unsafe_code`.

import type { Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import { attrName } from '../../syntax/attr.ts';
import type { ItemContext } from '../../syntax/visit.ts';
import type { LintScope } from '../scope.ts';
import type { AttributedNode } from './scoped-visitor.ts';

const SYMBOL_CLASH =
  "the linker's behavior with multiple libraries exporting duplicate symbol names is undefined and Rust cannot provide guarantees when you manually override them";
const SECTION_CLASH =
  "the program's behavior with overridden link sections on items is unpredictable and Rust cannot provide guarantees when you manually override them";

export function lintUnsafeCode(scope: LintScope, attributed: AttributedNode): void {
  const { kind, node } = attributed;
  if (kind === 'Expr' && node.kind === 'Block' && node.block.rules === 'Unsafe') {
    report(scope, node.block.span, 'usage of an `unsafe` block');
  } else if (kind === 'Item' && attributed.context !== 'Foreign') {
    checkSymbolAttributes(scope, node, attributed.context);
    const what = describeUnsafeItem(node, attributed.context);
    if (what) report(scope, node.span, what);
  }
}

function describeUnsafeItem(item: ast.Item, context: ItemContext): string | undefined {
  if (item.kind === 'Trait' && item.safety) return 'declaration of an `unsafe` trait';
  if (item.kind === 'Impl' && item.ofTrait?.safety) return 'implementation of an `unsafe` trait';
  if (item.kind === 'ForeignMod' && item.safety) return 'usage of an `unsafe extern` block';
  if (item.kind !== 'Fn' || item.sig.header.safety?.kind !== 'Unsafe') return undefined;
  if (context === 'Free') return 'declaration of an `unsafe` function';
  return `${item.body ? 'implementation' : 'declaration'} of an \`unsafe\` method`;
}

function checkSymbolAttributes(scope: LintScope, item: ast.Item, context: ItemContext): void {
  if ((item.kind !== 'Fn' && item.kind !== 'Static') || context === 'Trait') return;
  const noun = item.kind === 'Static' ? 'static' : context === 'Free' ? 'function' : 'method';
  for (const attr of item.attrs) {
    const name = attrName(attr);
    if (name === 'no_mangle') report(scope, attr.span, `declaration of a \`no_mangle\` ${noun}`, SYMBOL_CLASH);
    else if (name === 'export_name' || (name === 'link_section' && context === 'Free')) {
      report(
        scope,
        attr.span,
        `declaration of a ${noun} with \`${name}\``,
        name === 'export_name' ? SYMBOL_CLASH : SECTION_CLASH,
      );
    }
  }
}

function report(scope: LintScope, span: Span, message: string, note?: string): void {
  if (!span.expnData?.allowInternalUnsafe) scope.lint('unsafe_code', span, message, (diag) => note && diag.note(note));
}
