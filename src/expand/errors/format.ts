// Errors of `format_args!`.

import type { Diag, Edit } from '../../diagnostics/diagnostic.ts';
import { plural } from '../../diagnostics/wording.ts';
import type { Ident, Span } from '../../span/span.ts';
import type { Expr, FormatArgument } from '../../syntax/ast.ts';
import { ParseError } from '../../syntax/parser/parse-error.ts';
import type { FormatCall, Mention } from '../builtin/format/expand.ts';
import type { FormatError, Range } from '../builtin/format/parse.ts';
import type { Template } from '../builtin/format/template.ts';
import type { ExtCtxt } from '../context.ts';
import { explainForeignDirectives } from './foreign-format.ts';

/** `()` has no `Display`. */
function placeholderFor(expr: Expr): string {
  const isUnit = expr.kind === 'Block' ? expr.block.stmts.length === 0 : expr.kind === 'Tup' && expr.elems.length === 0;
  return isUnit ? '{:?}' : '{}';
}

export function reportNotAString(
  { dcx, sess }: ExtCtxt,
  expr: Expr,
  written: Span,
  args: readonly FormatArgument[],
): void {
  const diag = dcx.error(expr.span, 'format argument must be a string literal');
  if (expr.kind === 'Lit' && expr.lit.kind.startsWith('ByteStr')) {
    diag.suggest(sess.sourceMap.startPoint(expr.span), 'consider removing the leading `b`', '', 'MaybeIncorrect');
  } else if (
    expr.kind === 'Block' &&
    expr.block.stmts.length === 1 &&
    expr.block.stmts[0].kind === 'Expr' &&
    expr.block.stmts[0].expr.kind === 'Path'
  ) {
    diag.suggestEdits(
      'quote your inlined format argument to use as string literal',
      [
        [written.shrinkToHi(), '"'],
        [written.shrinkToLo(), '"'],
      ],
      'MaybeIncorrect',
    );
  } else {
    const format = `"${[expr, ...args.map((arg) => arg.expr)].map(placeholderFor).join(' ')}", `;
    diag.suggest(
      written.shrinkToLo(),
      'you might be missing a string literal to format with',
      format,
      'MaybeIncorrect',
      'verbose',
    );
  }
  diag.emit();
}

export function reportBadFormatString(
  { dcx }: ExtCtxt,
  template: Template,
  error: FormatError,
  args: readonly FormatArgument[],
): void {
  const span = template.spanOf(error.range);
  const diag = dcx
    .error(span, `invalid format string: ${error.description}`)
    .label(span, `${error.label} in format string`);
  if (error.note) diag.note(error.note);
  const { secondary, fix } = template.isWritten ? error : { secondary: undefined, fix: undefined };
  if (secondary) diag.label(template.spanOf(secondary[0]), secondary[1]);
  if (fix?.kind === 'Positional') {
    const positional = args.filter((arg) => arg.kind === 'Normal');
    const end = (positional.at(-1)?.expr.span ?? template.span).shrinkToHi();
    const edits = [
      [template.spanOf(fix.range), String(positional.length)],
      [end, `, ${fix.text}`],
    ] as const;
    diag.suggestEdits('consider using a positional formatting argument instead', edits, 'MachineApplicable', 'verbose');
  } else if (fix) {
    const message = {
      RemoveRaw: 'remove the `r#`',
      Reorder: `did you mean \`${fix.text}\`?`,
      AddColon: 'add a colon before the format specifier',
    }[fix.kind];
    diag.suggest(
      template.spanOf(fix.range),
      message,
      fix.text,
      'MachineApplicable',
      fix.kind === 'Reorder' ? 'verbose' : 'normal',
    );
  }
  diag.emit();
}

/** Returns whether the argument is to be kept. */
export function checkArgumentOrder(
  { dcx }: ExtCtxt,
  earlier: readonly FormatArgument[],
  { ident, expr }: FormatArgument,
): boolean {
  if (!ident) {
    if (earlier.every((arg) => !arg.ident)) return true;
    const diag = dcx.error(expr.span, 'positional arguments cannot follow named arguments');
    diag.label(expr.span, 'positional arguments must be before named arguments');
    for (const arg of earlier) if (arg.ident) diag.label(arg.ident.span.to(arg.expr.span), 'named argument');
    throw new ParseError(diag);
  }
  const previous = earlier.find((arg) => arg.ident?.name === ident.name)?.ident;
  if (!previous) return true;
  dcx
    .error(ident.span, `duplicate argument named \`${ident.name}\``)
    .label(previous.span, 'previously here')
    .label(ident.span, 'duplicate argument')
    .emit();
  return false;
}

export function reportCannotCapture({ dcx }: ExtCtxt, { name, span }: Ident): void {
  dcx
    .error(span, `there is no argument named \`${name}\``)
    .note(`did you intend to capture a variable \`${name}\` from the surrounding scope?`)
    .note('to avoid ambiguity, `format_args!` cannot capture variables when the format string is expanded from a macro')
    .emit();
}

export function reportUnknownTrait(
  { dcx }: ExtCtxt,
  span: Span,
  type: string,
  traits: ReadonlyMap<string, string>,
): void {
  const known = [...traits].filter(([letter]) => letter.length < 2);
  const lines = known.map(([letter, trait]) => `- \`${letter}\`, which uses the \`${trait}\` trait`);
  const diag = dcx
    .error(span, `unknown format trait \`${type}\``)
    .note(`the only appropriate formatting traits are:\n${lines.join('\n')}`);
  for (const [letter, trait] of known)
    diag.suggest(span, `use the \`${trait}\` trait`, letter, 'MaybeIncorrect', 'tool-only');
  diag.emit();
}

/** Checks that every mention has an argument and every argument a mention. */
export function checkMentions(cx: ExtCtxt, call: FormatCall): void {
  const missing = call.mentions.filter((mention) => mention.argument === undefined);
  if (missing.length > 0) reportMissingArguments(cx, call, missing);
  const unused = call.args
    .slice(0, call.explicit)
    .filter((_, index) => !call.mentions.some((mention) => mention.argument === index));
  if (unused.length > 0) reportUnusedArguments(cx, call, unused);
  else if (missing.length === 0) for (const mention of call.mentions) lintPositionalUse(cx, call, mention);
}

function reportMissingArguments(
  { dcx }: ExtCtxt,
  { template, mentions, args, explicit }: FormatCall,
  missing: readonly Mention[],
): void {
  const given =
    explicit === 0
      ? 'no arguments were given'
      : explicit === 1
        ? 'there is 1 argument'
        : `there are ${explicit} arguments`;
  const spansOf = (ranges: Range[]): Span[] =>
    template.isWritten ? ranges.map((range) => template.spanOf(range)) : [template.span];
  const indexOf = ({ reference }: Mention): number => (reference.kind === 'Name' ? -1 : reference.index);
  if (mentions.some(({ reference }) => reference.kind === 'Index')) {
    const indices = [...new Set(missing.map(indexOf))].sort((a, b) => a - b);
    const list =
      indices.length === 1
        ? `argument ${indices[0]}`
        : `arguments ${indices.slice(0, -1).join(', ')} and ${indices.at(-1)}`;
    const ranges = missing.map(({ role, reference, placeholder }) => {
      if (role === 'Width') return placeholder.width?.range ?? reference.range;
      if (role === 'Precision') return placeholder.precision?.range ?? reference.range;
      return reference.range[0] === reference.range[1]
        ? ([reference.range[0], reference.range[0] + 1] as const)
        : reference.range;
    });
    const diag = dcx
      .error(spansOf(ranges), `invalid reference to positional ${list} (${given})`)
      .note('positional arguments are zero-based');
    explainCounts(diag, missing);
    diag.emit();
    return;
  }
  const implicit = mentions
    .filter(({ reference }) => reference.kind === 'Next')
    .sort((a, b) => indexOf(a) - indexOf(b));
  const ranges = implicit.filter(({ role }) => role === 'Value').map(({ placeholder }) => placeholder.range);
  const diag = dcx.error(
    spansOf(ranges),
    `${implicit.length} positional argument${plural(implicit.length)} in format string, but ${given}`,
  );
  for (const arg of args.slice(0, explicit)) diag.label(arg.expr.span, '');
  const stars = implicit.filter(({ role }) => role === 'Precision');
  for (const star of stars) {
    const label = `this precision flag adds an extra required argument at position ${indexOf(star)}, which is why there ${implicit.length === 1 ? 'is 1 argument' : `are ${implicit.length} arguments`} expected`;
    diag.label(template.spanOf(star.reference.range), label);
  }
  if (stars.length > 0) diag.note('positional arguments are zero-based');
  explainCounts(diag, stars);
  diag.emit();
}

function explainCounts(diag: Diag, missing: readonly Mention[]): void {
  if (missing.some(({ role }) => role !== 'Value')) {
    diag.note('for information about formatting flags, visit https://doc.rust-lang.org/std/fmt/index.html');
  }
}

function reportUnusedArguments(cx: ExtCtxt, call: FormatCall, unused: readonly FormatArgument[]): void {
  if (reportRedundantArguments(cx, call, unused)) return;
  const { template } = call;
  const describe = ({ kind }: FormatArgument): string => `${kind === 'Named' ? 'named ' : ''}argument never used`;
  const isSingle = unused.length === 1;
  const diag = cx.dcx.error(
    unused.map((arg) => arg.expr.span),
    isSingle ? describe(unused[0]) : 'multiple unused formatting arguments',
  );
  if (!isSingle) diag.label(template.span, 'multiple missing formatting specifiers');
  for (const arg of unused) diag.label(arg.expr.span, describe(arg));
  const mayBeForeign = call.args.length - unused.length < call.explicit / 2;
  if (!(mayBeForeign && explainForeignDirectives(diag, template))) {
    if (isSingle) diag.label(template.span, 'formatting specifier missing');
    if (call.mentions.length === 0) {
      const count = isSingle ? 'a format specifier' : `${unused.length} format specifiers`;
      const added = '{}'.repeat(unused.length);
      const edit: Edit = template.isWritten
        ? [template.spanOf([Number.MAX_SAFE_INTEGER, 0]), added]
        : [template.span, `"${template.lit.symbol}${added}"`];
      diag.suggestEdits(
        `format specifiers use curly braces, consider adding ${count}`,
        [edit],
        'MaybeIncorrect',
        'verbose',
      );
    } else if (!isSingle) diag.note(`consider adding ${unused.length} format specifiers`);
  }
  diag.emit();
}

/** `format!("{x}", x)`: the string captures the variable that is also passed. */
function reportRedundantArguments(
  { dcx }: ExtCtxt,
  { template, args, explicit, mentions }: FormatCall,
  unused: readonly FormatArgument[],
): boolean {
  const nameOf = ({ expr }: FormatArgument): string | undefined =>
    expr.kind === 'Path' && expr.path.segments.length === 1 ? expr.path.segments[0].ident.name : undefined;
  const usesOf = (arg: FormatArgument): Mention[] =>
    mentions.filter(
      ({ reference, role }) => role === 'Value' && reference.kind === 'Name' && reference.name === nameOf(arg),
    );
  const redundant = unused.filter((arg) => usesOf(arg).length > 0);
  if (redundant.length === 0) return false;
  const uses = redundant.flatMap(usesOf).map(({ reference }) => template.spanOf(reference.range));
  const removals = redundant.map(
    (arg): Edit => [
      arg.expr.span.until(args.slice(0, explicit)[args.indexOf(arg) + 1]?.expr.span ?? arg.expr.span.shrinkToHi()),
      '',
    ],
  );
  const many = redundant.length > 1;
  dcx
    .error(
      redundant.map((arg) => arg.expr.span),
      `redundant argument${many ? 's' : ''}`,
    )
    .note(
      many
        ? 'the formatting specifiers are referencing the bindings already'
        : 'the formatting specifier is referencing the binding already',
      uses,
    )
    .suggestEdits('this can be removed', removals, 'MachineApplicable')
    .emit();
  return true;
}

function lintPositionalUse(
  { sess, site }: ExtCtxt,
  { template, args }: FormatCall,
  { reference, argument, role, placeholder }: Mention,
): void {
  const ident = argument === undefined || reference.kind === 'Name' ? undefined : args[argument].ident;
  if (!ident) return;
  const { name, span } = ident;
  sess.bufferLint(
    'named_arguments_used_positionally',
    site.lintNode,
    span,
    `named argument \`${name}\` is not used by name`,
    (diag) => {
      diag.label(span, 'this named argument is referred to by position in formatting string');
      if (!template.isWritten) return;
      const count = role === 'Width' ? placeholder.width : placeholder.precision;
      const [start, end] = count?.range ?? reference.range;
      const inCount: Range = [start + (role === 'Precision' ? 1 : 0), end];

      diag.label(
        template.spanOf(role === 'Value' ? placeholder.range : inCount),
        `this formatting argument uses named argument \`${name}\` by position`,
      );
      const replaced = role === 'Value' ? reference.range : inCount;
      diag.suggest(
        template.spanOf(replaced),
        'use the named argument by name to avoid ambiguity',
        role === 'Value' ? name : `${name}$`,
        'MaybeIncorrect',
        'verbose',
      );
    },
  );
}
