// Errors in visibilities and in the order of a function's qualifiers.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Span } from '../../../span/span.ts';
import type * as ast from '../../ast.ts';
import { DUMMY_NODE_ID } from '../../ast.ts';
import { pathToString, visToString } from '../../print.ts';
import type { ParamContext } from '../grammar.ts';
import { attempt, fail, ParseError, quietly } from '../parse-error.ts';
import type { Parser } from '../parser.ts';
import { helpLatestEdition } from './expected.ts';
import { fix } from './suggest.ts';

export function recoverIncorrectRestriction(p: Parser): void {
  p.bump();
  const path = p.grammar.path(p, 'Mod');
  p.expect(')');
  const text = pathToString(path);
  const diag = p.error(path.span, 'incorrect visibility restriction').code('E0704');
  diag.help(
    'some possible visibility restrictions are:\n' +
      '`pub(crate)`: visible only on the current crate\n' +
      "`pub(super)`: visible only in the current module's parent\n" +
      '`pub(in path::to::module)`: visible only on the specified path',
  );
  fix(diag, `make this visible only to module \`${text}\` with \`in\``, [path.span, `in ${text}`]).emit();
}

export function asyncFnIn2015(p: Parser, span: Span): void {
  const diag = p.error(span, '`async fn` is not permitted in Rust 2015').code('E0670');
  helpLatestEdition(diag.label(span, 'to use `async fn`, switch to Rust 2018 or later')).emit();
}

/** The first token at or after the place of each qualifier. */
interface QualifierPlaces {
  readonly start: Span;
  readonly afterConst: Span;
  readonly afterAsync: Span;
  readonly afterSafety: Span;
}

function suggestVisibilityFirst(
  p: Parser,
  diag: Diag,
  first: ast.Visibility,
  start: Span,
  parseVisibility: (p: Parser) => ast.Visibility,
): void {
  const qualifiers = p.spanFrom(start);
  const text = p.snippet(qualifiers);
  const vis = quietly(() => parseVisibility(p));
  if (!vis || text === undefined) return;
  const written = visToString(vis).trimEnd();
  if (first.kind === 'Inherited') {
    const message = `visibility \`${written}\` must come before \`${text}\``;
    diag.suggest(p.spanFrom(qualifiers), message, `${written} ${text}`, 'MachineApplicable');
  } else {
    diag.suggest(vis.span, 'there is already a visibility modifier, remove one', '', 'MachineApplicable');
    diag.note('explicit visibility first seen here', first.span);
  }
}

/** `fn` was expected. A qualifier that is repeated or out of order is reported, and the function parsed anyway. */
export function recoverMisplacedQualifier(
  p: Parser,
  header: ast.FnHeader,
  vis: ast.Visibility,
  places: QualifierPlaces,
  context: ParamContext,
  parseVisibility: (p: Parser) => ast.Visibility,
): ast.FnHeader {
  const error = attempt(() => p.expectOneOf([]));
  if (!(error instanceof ParseError)) return header;
  const { diag } = error;
  const { span, text: word } = p.token;
  const recovered = { ...header };
  let first: Span | undefined;
  let place: Span | undefined;
  if (p.atKeyword('const')) {
    [first, place] = [header.constness, places.afterConst];
    recovered.constness ??= span;
  } else if (p.atKeyword('async')) {
    [first, place] = [header.coroutineKind?.span, places.afterAsync];
    recovered.coroutineKind ??= { kind: 'Async', span, closureId: DUMMY_NODE_ID, returnImplTraitId: DUMMY_NODE_ID };
  } else if (p.atKeyword('unsafe') || p.atKeyword('safe')) {
    const kind = word === 'safe' ? 'Safe' : 'Unsafe';
    [first, place] = [
      header.safety?.kind === kind ? header.safety.span : undefined,
      header.safety?.span ?? places.afterSafety,
    ];
    recovered.safety = { kind, span };
  } else if (p.atKeyword('pub')) suggestVisibilityFirst(p, diag, vis, places.start, parseVisibility);
  if (!place) fail(diag);

  const text = p.snippet(p.spanFrom(place));
  if (first) {
    diag.suggest(p.token.identSpan, `\`${word}\` already used earlier, remove this one`, '', 'MachineApplicable');
    diag.note(`\`${word}\` first seen here`, first);
  } else if (text !== undefined) {
    diag.suggest(
      place.to(p.token.identSpan),
      `\`${word}\` must come before \`${text}\``,
      `${word} ${text}`,
      'MachineApplicable',
    );
    diag.note('keyword order for functions declaration is `pub`, `default`, `const`, `async`, `unsafe`, `extern`');
  }
  if (!p.mayRecover || !p.atKeyword('fn', 1)) fail(diag);
  p.bump();
  p.bump();
  // A function pointer's `const` or `async` has an error of its own.
  if (context !== 'FnPtr' || first || (word !== 'const' && word !== 'async')) diag.emit();
  return recovered;
}
