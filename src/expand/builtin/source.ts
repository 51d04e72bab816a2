// The macros that read the source and its surroundings: positions, files and the environment.

import { FatalError, unsupported } from '../../diagnostics/abort.ts';
import { findBestMatchForName } from '../../span/edit-distance.ts';
import type { Location } from '../../span/source-map.ts';
import type { Span } from '../../span/span.ts';
import { DUMMY_NODE_ID } from '../../syntax/ast.ts';
import { mkTy } from '../../syntax/build.ts';
import { lexFile, newParser } from '../../syntax/parse.ts';
import { parseExpr, parseItems } from '../../syntax/parser/fragment.ts';
import { exprToString, streamToString, tokenToString } from '../../syntax/print.ts';
import type { TokenStream } from '../../syntax/token.ts';
import { Builder } from '../builder.ts';
import { atDefSite, type BangExpander, type ExtCtxt } from '../context.ts';
import { joinPath, parentDir, pathOfFileAt, readBytes, readSource, readText } from '../modules.ts';
import { expandedArguments, expectNoArguments, reporting, singleString, stringOf } from './arguments.ts';

const builderAt = (cx: ExtCtxt, span: Span): Builder => new Builder(atDefSite(cx, span));

/** The outermost macro call that led here. `include!` does not count: its file is source like any other. */
function outermostCall(cx: ExtCtxt, span: Span): Span {
  const isWritten = ({ expnData: data }: Span): boolean =>
    !data || (data.kind.kind === 'Macro' && data.kind.name === 'include');
  return cx.site.expansion.data?.callSite.findAncestor(isWritten) ?? span;
}

function locate(cx: ExtCtxt, span: Span, args: TokenStream, macro: string): Location {
  expectNoArguments(cx, atDefSite(cx, span), args, macro);
  return cx.sess.sourceMap.lookup(outermostCall(cx, span).lo);
}

export const expandLine: BangExpander = (cx, span, args) =>
  builderAt(cx, span).int(locate(cx, span, args, 'line!').line, 'u32');

export const expandColumn: BangExpander = (cx, span, args) =>
  builderAt(cx, span).int(locate(cx, span, args, 'column!').column + 1, 'u32');

export const expandFile: BangExpander = (cx, span, args) =>
  builderAt(cx, span).str(locate(cx, span, args, 'file!').file.info.name);

export const expandModulePath: BangExpander = (cx, span, args) => {
  expectNoArguments(cx, atDefSite(cx, span), args, 'module_path!');
  return builderAt(cx, span).str(cx.site.module.path.join('::'));
};

export const expandStringify: BangExpander = (cx, span, args) => builderAt(cx, span).str(streamToString(args));

export const expandCompileError: BangExpander = (cx, span, args) => {
  const message = singleString(cx, span, args, 'compile_error!');
  if (message) cx.dcx.error(span, message.text).emit();
  return undefined;
};

export const expandTraceMacros: BangExpander = (cx, span, [flag, rest]) => {
  if (flag?.kind !== 'Ident' || !flag.isBoolLit || rest)
    cx.dcx.error(span, 'trace_macros! accepts only `true` or `false`').emit();
  else if (flag.text === 'true' && cx.sess.features.enabled('trace_macros'))
    unsupported(span, 'the notes of `trace_macros!`');
  const kind = cx.site.fragmentKind;
  return kind === 'Expr' || kind === 'OptExpr' ? new Builder(span).expr({ kind: 'Tup', elems: [] }) : [];
};

/** The argument of an `include` macro, relative to the file that holds the call. */
function includedPath(cx: ExtCtxt, span: Span, args: TokenStream, macro: string): string | undefined {
  const path = singleString(cx, span, args, macro);
  return path && joinPath(parentDir(pathOfFileAt(cx.sess, span.sourceCallsite())), path.text);
}

export const expandInclude: BangExpander = (cx, call, args) => {
  const span = atDefSite(cx, call);
  const path = includedPath(cx, span, args, 'include!');
  if (path === undefined) return undefined;
  const file = readSource(cx.sess, path, span);
  if (!file) throw new FatalError();
  const { module, fragmentKind, lintNode } = cx.site;
  cx.site = { ...cx.site, module: { ...module, dir: parentDir(path), relative: undefined, inBlock: false } };
  const p = newParser(cx.sess, lexFile(cx.sess, file), {});
  if (fragmentKind === 'Items') {
    const items = reporting(() => parseItems(p));
    if (items && p.token.kind !== 'Eof')
      cx.dcx.error(p.token.span, `expected item, found \`${tokenToString(p.token)}\``).emit();
    return items;
  }
  const expr = reporting(() => parseExpr(p));
  if (expr && p.token.kind !== 'Eof') {
    cx.sess.bufferLint(
      'incomplete_include',
      lintNode,
      p.token.span,
      'include macro expected single expression in source',
    );
  }
  return expr;
};

export const expandIncludeStr: BangExpander = (cx, call, args) => {
  const b = builderAt(cx, call);
  const path = includedPath(cx, b.span, args, 'include_str!');
  const text = path === undefined ? undefined : readText(cx.sess, path, b.span);
  return text === undefined ? undefined : b.str(text);
};

export const expandIncludeBytes: BangExpander = (cx, call, args) => {
  const b = builderAt(cx, call);
  const path = includedPath(cx, b.span, args, 'include_bytes!');
  const bytes = path === undefined ? undefined : readBytes(cx.sess, path, b.span);
  return bytes && b.expr({ kind: 'IncludedBytes', bytes });
};

export const expandOptionEnv: BangExpander = (cx, call, args) => {
  const name = singleString(cx, call, args, 'option_env!');
  if (!name) return undefined;
  const b = builderAt(cx, call);
  const value = cx.sess.host.env(name.text);
  if (value !== undefined) return b.libraryCall('option::Option::Some', b.str(value));
  const lifetime = { kind: 'Lifetime', id: DUMMY_NODE_ID, ident: b.ident("'static") } as const;
  const ty = mkTy(b.span, { kind: 'Ref', lifetime, ty: b.ty(b.path('str')), mutbl: 'Not' });
  return b.pathExpr(b.withArgs(b.libraryPath('option::Option::None'), [{ kind: 'Type', ty }]));
};

const CARGO_VARIABLES = `MANIFEST_DIR MANIFEST_PATH PKG_VERSION PKG_VERSION_MAJOR PKG_VERSION_MINOR PKG_VERSION_PATCH
  PKG_VERSION_PRE PKG_AUTHORS PKG_NAME PKG_DESCRIPTION PKG_HOMEPAGE PKG_REPOSITORY PKG_LICENSE PKG_LICENSE_FILE
  PKG_RUST_VERSION PKG_README CRATE_NAME BIN_NAME PRIMARY_PACKAGE`;

function adviceForUnset(name: string, written: string): string {
  const known = CARGO_VARIABLES.split(/\s+/).map((suffix) => `CARGO_${suffix}`);
  const similar = name.startsWith('CARGO_') && findBestMatchForName(known, name);
  if (similar) return `there is a similar Cargo environment variable: \`${similar}\``;
  const call = `\`std::env::var(${written})\``;
  return /^(CARGO_|DEP_|(OUT_DIR|TARGET|HOST|NUM_JOBS|OPT_LEVEL|PROFILE)$)/.test(name)
    ? `Cargo sets build script variables at run time. Use ${call} instead`
    : `use ${call} to read the variable at run time`;
}

export const expandEnv: BangExpander = (cx, call, args) => {
  const exprs = expandedArguments(cx, args);
  if (!exprs) return undefined;
  if (exprs.length === 0 || exprs.length > 2) return void cx.dcx.error(call, '`env!()` takes 1 or 2 arguments').emit();
  const name = stringOf(cx, exprs[0], 'expected string literal');
  const message = name && exprs[1] && stringOf(cx, exprs[1], 'expected string literal');
  if (!name || (exprs[1] && !message)) return undefined;
  const b = builderAt(cx, call);
  const value = cx.sess.host.env(name.text);
  if (value !== undefined) return b.str(value);
  const written = exprs[0].kind === 'Lit' ? exprs[0].lit.symbol : name.text;
  const diag = cx.dcx.error(b.span, message?.text ?? `environment variable \`${written}\` not defined at compile time`);
  if (!message) diag.help(adviceForUnset(name.text, exprToString(exprs[0])));
  diag.emit();
  return undefined;
};
