// `unused_doc_comments`: documentation where rustdoc does not look.

import type { Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import { hasName } from '../../syntax/attr.ts';
import type { LintScope } from '../scope.ts';
import type { AttributedNode } from './scoped-visitor.ts';

export function lintUnusedDocComments(scope: LintScope, { kind, node }: AttributedNode): void {
  if (node.attrs.length === 0) return;
  if (kind === 'Local') check(scope, node.attrs, node.span, 'statements');
  else if (kind === 'Expr') check(scope, node.attrs, node.span, 'expressions');
  else if (kind === 'Arm' && node.body) check(scope, node.attrs, node.pat.span.withHi(node.body.span.hi), 'match arms');
  else if (kind === 'GenericParam') check(scope, node.attrs, node.ident.span, 'generic parameters');
  else if (kind === 'Item' && node.kind === 'ForeignMod') check(scope, node.attrs, node.span, 'extern blocks');
  else if (kind === 'Field' && !('vis' in node))
    check(scope, node.attrs, node.span, 'pat' in node ? 'pattern fields' : 'expression fields');
}

function check(scope: LintScope, attrs: readonly ast.Attribute[], target: Span, what: string): void {
  let run: Span | undefined;
  attrs.forEach((attr, index) => {
    if (attr.kind === 'DocComment') {
      run = (run ?? attr.span).withHi(attr.span.hi);
      if (attrs[index + 1]?.kind === 'DocComment') return;
    } else if (!hasName(attr, 'doc')) return;
    const span = run ?? attr.span;
    run = undefined;
    scope.lint('unused_doc_comments', span, 'unused doc comment', (diag) => {
      const plain = attr.kind === 'DocComment' && attr.commentKind === 'Block' ? '/* */' : '//';
      diag
        .label(target, `rustdoc does not generate documentation for ${what}`)
        .help(`use \`${plain}\` for a plain comment`);
    });
  });
}
