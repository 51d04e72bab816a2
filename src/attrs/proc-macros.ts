// Where procedural macros may be defined, and what else their crate may export.

import type { Session } from '../options/session.ts';
import type { Span } from '../span/span.ts';
import type * as ast from '../syntax/ast.ts';
import { attrName, hasAttr, procMacroAttrs } from '../syntax/attr.ts';
import { type ItemContext, Visitor } from '../syntax/visit.ts';

/** Follows the validation of the AST. */
export function checkProcMacros(sess: Session, crate: ast.Crate): void {
  if (!sess.opts.test) new ProcMacroChecker(sess, crate).visitCrate(crate);
}

class ProcMacroChecker extends Visitor {
  constructor(
    private readonly sess: Session,
    private readonly crate: ast.Crate,
  ) {
    super();
  }

  override visitItem(item: ast.Item, context: ItemContext): void {
    const problem = context === 'Free' ? this.problemOf(item) : undefined;
    if (problem) this.sess.dcx.error(problem[0], problem[1]).emit();
    super.visitItem(item, context);
  }

  private reportSecondKind(first: ast.Attribute, second: ast.Attribute): void {
    const [earlier, later] = [first, second].map((attr) => `\`#[${attrName(attr)}]\``);
    const message =
      earlier === later
        ? `only one ${later} attribute is allowed on a particular function`
        : `${later} and ${earlier} attributes cannot both be applied\n${' '.repeat(28)}to the same function`;
    this.sess.dcx.error(second.span, message).label(first.span, 'previous attribute here').emit();
  }

  private problemOf(item: ast.Item): readonly [span: Span, message: string] | undefined {
    const isMacroCrate = this.sess.crateTypes.includes('proc-macro');
    if (item.attrs.length === 0 && !isMacroCrate) return undefined;
    const head = this.sess.sourceMap.guessHeadSpan(item.span);
    const isExported = item.vis.kind === 'Public' && this.crate.items.includes(item);
    if (item.kind === 'MacroDef' && isMacroCrate && hasAttr(item.attrs, 'macro_export')) {
      return [head, 'cannot export macro_rules! macros from a `proc-macro` crate type currently'];
    }
    const [attr, second] = procMacroAttrs(item.attrs);
    if (second) return void this.reportSecondKind(attr, second);
    if (!attr) {
      const message =
        '`proc-macro` crate types currently cannot export any items other than functions tagged with `#[proc_macro]`, `#[proc_macro_derive]`, or `#[proc_macro_attribute]`';
      return isMacroCrate && isExported ? [head, message] : undefined;
    }
    const name = `\`#[${attrName(attr)}]\``;
    if (item.kind !== 'Fn') return undefined;
    if (!isMacroCrate)
      return [attr.span, `the ${name} attribute is only usable with crates of the \`proc-macro\` crate type`];
    if (isExported) return undefined;
    return [
      head,
      `functions tagged with ${name} must ${this.crate.items.includes(item) ? 'be `pub`' : 'currently reside in the root of the crate'}`,
    ];
  }
}
