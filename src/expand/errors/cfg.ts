// Errors in the form of `cfg`, `cfg_attr` and `cfg!`.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import type { Session } from '../../options/session.ts';
import type { Span } from '../../span/span.ts';
import type { AttrItem } from '../../syntax/ast.ts';
import { pathToString } from '../../syntax/print.ts';
import type { AttrStyle, Delimited } from '../../syntax/token.ts';

/** The attribute or macro call that holds a predicate. */
export interface CfgUse {
  readonly name: 'cfg' | 'cfg_attr' | 'cfg_select';
  readonly span: Span;
  /** Absent for a macro. */
  readonly style: AttrStyle | undefined;
  readonly isGated: boolean;
  /** Inside a `cfg_attr`, where an attribute has no brackets. */
  readonly isEmbedded?: boolean;
}

const EXPECTATIONS = {
  List: ['E0539', 'expected this to be a list'],
  AnyArgument: ['E0539', 'expected at least 1 argument here'],
  SingleArgument: ['E0805', 'expected a single argument here'],
  Identifier: ['E0539', 'expected a valid identifier here'],
  String: ['E0539', 'expected a string literal here'],
  NameValue: ['E0539', 'expected this to be of the form `... = "..."`'],
  NotBytes: ['E0539', 'expected a normal string literal, not a byte string literal'],
} as const;

export function reportMalformedCfg(
  { dcx, sourceMap }: Session,
  use: CfgUse,
  expected: keyof typeof EXPECTATIONS,
  span: Span,
): undefined {
  const [code, text] = EXPECTATIONS[expected];
  const diag = dcx.error(use.span, `malformed \`${use.name}\` ${use.style ? 'attribute' : 'macro'} input`).code(code);
  if (expected === 'NotBytes') {
    diag.suggest(sourceMap.startPoint(span), 'consider removing the prefix', '', 'MaybeIncorrect').note(text);
  } else explainCfgAttrSyntax(diag.label(span, text), use);
  diag.emit();
}

export function explainCfgAttrSyntax(diag: Diag, { name, span, style, isEmbedded }: CfgUse): Diag {
  if (name === 'cfg_select') return diag;
  const args = name === 'cfg' ? '(predicate)' : '(predicate, attr1, attr2, ...)';
  const form = style ? `#${style === 'Inner' ? '!' : ''}[${name}${args}]` : `${name}!${args}`;
  return diag
    .suggest(span, 'must be of the form', isEmbedded ? name + args : form, 'HasPlaceholders')
    .note(
      `for more information, visit <https://doc.rust-lang.org/reference/conditional-compilation.html#the-${name}-attribute>`,
    );
}

export function reportWrongDelimiters({ dcx }: Session, { span, open, close }: Delimited, what: string): undefined {
  dcx
    .error(span, `wrong ${what} delimiters`)
    .suggestEdits(
      'the delimiters should be `(` and `)`',
      [
        [open.span, '('],
        [close.span, ')'],
      ],
      'MachineApplicable',
    )
    .emit();
}

export function reportUnsafeAttribute({ dcx }: Session, { unsafety, path }: AttrItem): void {
  if (!unsafety) return;
  dcx
    .error(unsafety.span, `\`${pathToString(path)}\` is not an unsafe attribute`)
    .label(unsafety.span, 'this is not an unsafe attribute')
    .note('extraneous unsafe is not allowed in attributes')
    .emit();
}
