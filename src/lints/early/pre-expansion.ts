// The lints that see a file before its macros are expanded: identifiers that later editions reserve.

import type { Session } from '../../options/session.ts';
import type { Ident } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import type { TokenStream } from '../../syntax/token.ts';
import { crateScope } from '../levels.ts';
import { type AttributedNode, ScopedVisitor } from './scoped-visitor.ts';

const RESERVED_IN = new Map<string, 2018 | 2024>([
  ['async', 2018],
  ['await', 2018],
  ['try', 2018],
  ['dyn', 2018],
  ['gen', 2024],
]);

/** For the crate root, and for each module as its file is loaded. */
export function preExpansionLints(sess: Session, { attrs, items }: Pick<ast.Crate, 'attrs' | 'items'>): void {
  const visitor = new KeywordIdents(crateScope(sess, attrs, 'preExpansion'), 'preExpansion');
  for (const item of items) visitor.visitItem(item, 'Free');
}

class KeywordIdents extends ScopedVisitor {
  protected override check({ kind, node }: AttributedNode): void {
    if (kind === 'Item' && node.kind === 'MacroDef') this.checkTokens(node.body.stream);
  }

  override visitMacCall(mac: ast.MacCall): void {
    this.checkTokens(mac.args.stream);
    super.visitMacCall(mac);
  }

  override visitIdent({ name, span }: Ident): void {
    const quote = name[0] === "'" ? "'" : '';
    const word = quote ? name.slice(1) : name;
    const edition = RESERVED_IN.get(word);
    const { sess } = this.scope;
    if (edition === undefined || sess.edition >= edition || sess.sourceMap.snippet(span)?.includes('r#')) return;
    this.scope.lint(`keyword_idents_${edition}`, span, `\`${word}\` is a keyword in the ${edition} edition`, (diag) =>
      diag.suggest(span, 'you can use a raw identifier to stay compatible', `${quote}r#${word}`, 'MachineApplicable'),
    );
  }

  private checkTokens(stream: TokenStream): void {
    if (!this.scope.wants('keyword_idents_2018') && !this.scope.wants('keyword_idents_2024')) return;
    stream.forEach((tree, index) => {
      if (tree.kind === 'Delimited') this.checkTokens(tree.stream);
      // In a macro, `dyn` may well end up as the keyword.
      else if (
        tree.kind === 'Lifetime' ||
        (tree.kind === 'Ident' && tree.text !== 'dyn' && stream[index - 1]?.kind !== '$')
      ) {
        this.visitIdent(tree.ident);
      }
    });
  }
}
