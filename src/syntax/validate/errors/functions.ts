// The wording of errors about function signatures.

import { featureError } from '../../../options/feature-error.ts';
import type { Session } from '../../../options/session.ts';
import type { Span } from '../../../span/span.ts';
import type * as ast from '../../ast.ts';

export const COROUTINE_NAMES = { Async: 'async', Gen: 'gen', AsyncGen: 'async gen' };

export function lintMissingAbi(sess: Session, span: Span, node: ast.NodeId): void {
  // A macro may pass an ABI that is empty; only a written `extern` can be given one.
  if (sess.sourceMap.snippet(span)?.startsWith('#')) return;
  sess.bufferLint('missing_abi', node, span, '`extern` declarations without an explicit ABI are deprecated', (diag) => {
    diag.suggest(span, 'explicitly specify the "C" ABI', 'extern "C"', 'MaybeIncorrect');
  });
}

export function tooManyParams({ dcx }: Session, span: Span, limit: number): never {
  return dcx.fatal(dcx.error(span, `function can not have more than ${limit} arguments`));
}

export function variadicNotLast({ dcx }: Session, span: Span): void {
  dcx.error(span, '`...` must be the last argument of a C-variadic function').emit();
}

export function docCommentOnParam({ dcx }: Session, span: Span): void {
  dcx
    .error(span, 'documentation comments cannot be applied to function parameters')
    .label(span, 'doc comments are not allowed here')
    .emit();
}

export function attributeOnParam({ dcx }: Session, span: Span): void {
  const allowed = 'allow, cfg, cfg_attr, deny, expect, forbid, and warn';
  dcx.error(span, `${allowed} are the only allowed built-in attributes in function parameters`).emit();
}

export function selfOutsideImpl({ dcx }: Session, span: Span): void {
  dcx
    .error(span, '`self` parameter is only allowed in associated functions')
    .label(span, 'not semantically valid as function parameter')
    .note('associated functions are those in `impl` or `trait` definitions')
    .emit();
}

export function safeFnPtr({ dcx }: Session, span: Span): void {
  dcx.error(span, 'function pointers cannot be declared with `safe` safety qualifier').emit();
}

export function patternInFnPtr({ dcx }: Session, span: Span): void {
  dcx.error(span, "patterns aren't allowed in function pointer types").code('E0561').emit();
}

export function constVariadic(sess: Session, span: Span): void {
  featureError(sess, 'const_c_variadic', span, 'c-variadic const function definitions are unstable').emit();
}

export function coroutineVariadic({ dcx }: Session, { kind, span }: ast.CoroutineKind, variadic: Span): void {
  const name = COROUTINE_NAMES[kind];
  const diag = dcx.error([span, variadic], `functions cannot be both \`${name}\` and C-variadic`);
  diag.label(span, `\`${name}\` because of this`).label(variadic, 'C-variadic because of this').emit();
}

export function variadicWithAbi({ dcx }: Session, span: Span, ext: ast.Extern | undefined): void {
  const written = `\`extern "${ext?.abi?.value}"\``;
  const diag = dcx.error(span, `\`...\` is not supported for ${ext ? written : 'non-extern'} functions`);
  if (ext) diag.label(ext.span, `${written} because of this`);
  diag.help('only `extern "C"` and `extern "C-unwind"` functions may have a C variable argument list').emit();
}

export function safeVariadic({ dcx }: Session, span: Span, ext: Span): void {
  dcx
    .error(span, 'functions with a C variable argument list must be unsafe')
    .suggest(ext.shrinkToLo(), 'add the `unsafe` keyword to this definition', 'unsafe ', 'MaybeIncorrect', 'verbose')
    .emit();
}

export function constCoroutine({ dcx }: Session, item: Span, constness: Span, { kind, span }: ast.CoroutineKind): void {
  const name = COROUTINE_NAMES[kind];
  const diag = dcx.error([constness, span], `functions cannot be both \`const\` and \`${name}\``);
  diag.label(constness, '`const` because of this').label(span, `\`${name}\` because of this`).label(item, '').emit();
}

const PATTERN_WITHOUT_BODY = "patterns aren't allowed in functions without bodies";

export function lintMutWithoutBody(sess: Session, pat: ast.PatOf<'Ident'>, node: ast.NodeId): void {
  sess.bufferLint('patterns_in_fns_without_body', node, pat.span, PATTERN_WITHOUT_BODY, (diag) => {
    diag.suggest(pat.span, 'remove `mut` from the parameter', pat.ident.name, 'MachineApplicable');
  });
}

export function patternWithoutBody({ dcx }: Session, span: Span, isForeign: boolean): void {
  const diag = dcx.error(
    span,
    isForeign ? "patterns aren't allowed in foreign function declarations" : PATTERN_WITHOUT_BODY,
  );
  diag
    .code(isForeign ? 'E0130' : 'E0642')
    .label(span, `pattern not allowed in ${isForeign ? 'foreign function' : 'function without body'}`)
    .emit();
}
