// Reads the crate's attributes that steer expansion: its name, types, features, tools and recursion limit.

import { FatalError, unsupported } from '../diagnostics/abort.ts';
import { builtinAttr } from '../options/builtin-attrs.ts';
import { featureError } from '../options/feature-error.ts';
import { CRATE_TYPES, type CrateType } from '../options/options.ts';
import type { Session } from '../options/session.ts';
import { DUMMY_SP, type Span } from '../span/span.ts';
import { type Attribute, CRATE_NODE_ID, type MetaItem } from '../syntax/ast.ts';
import { hasName, metaValueStr } from '../syntax/attr.ts';
import { AttrContext, type Site } from './context.ts';
import { collectFeatures, listedNames } from './gates/features.ts';
import { parseArguments, parseMeta } from './parse.ts';
import { checkRepetition } from './repetition.ts';
import { silentSite } from './validate.ts';

/** `attrs` have had their `cfg_attr`s applied. `fileStem` names the crate if nothing else does. */
export function configureCrate(sess: Session, attrs: readonly Attribute[], fileStem: string): void {
  sess.krate.name = crateName(sess, attrs, fileStem);
  sess.crateTypes = crateTypes(sess, attrs);
  collectFeatures(sess, attrs);
  for (const type of sess.crateTypes.length > 1 ? (['bin', 'proc-macro'] as const) : []) {
    if (sess.crateTypes.includes(type))
      sess.dcx.error(undefined, `cannot mix \`${type}\` crate type with others`).emit();
  }
  if (sess.crateTypes.includes('sdylib')) {
    if (sess.features.enabled('export_stable')) unsupported(undefined, 'the `sdylib` crate type');
    sess.dcx.fatal(featureError(sess, 'export_stable', DUMMY_SP, '`sdylib` crate type is unstable'));
  }
  registerTools(sess, attrs);
  const limit = metaValueStr(readEarly(sess, attrs, 'recursion_limit').at(-1));
  if (limit !== undefined) sess.recursionLimit = Number(limit);
}

function registerTools(sess: Session, attrs: readonly Attribute[]): void {
  const registered = new Map<string, Span>();
  for (const { name, span } of attrs.filter((attr) => hasName(attr, 'register_tool')).flatMap(listedNames)) {
    const earlier = registered.get(name);
    if (earlier)
      sess.dcx.error(span, `tool \`${name}\` was already registered`).label(earlier, 'already registered here').emit();
    registered.set(name, span);
    sess.registeredTools.add(name);
  }
}

/** Nothing can go on if one of these is malformed. Their lints wait for the second reading, but for the name's. */
function readEarly(sess: Session, attrs: readonly Attribute[], name: string): MetaItem[] {
  const lint: Site['lint'] = (lint, ...rest) => {
    if (name === 'crate_name') sess.bufferLint(lint, CRATE_NODE_ID, ...rest);
  };
  const site = { ...silentSite(sess, DUMMY_SP), lint };
  return attrs.flatMap((attr) => {
    if (attr.kind !== 'Normal' || !hasName(attr, name)) return [];
    const errors = sess.dcx.errorCount;
    const meta = parseMeta(sess, attr);
    const cx = new AttrContext(site, attr, name, builtinAttr(name) ?? {});
    const isValid = meta && parseArguments(cx, meta);
    if (isValid && name === 'crate_name') checkRepetition(cx);
    if (sess.dcx.errorCount > errors) throw new FatalError();
    return isValid ? [meta] : [];
  });
}

function crateName(sess: Session, attrs: readonly Attribute[], fileStem: string): string {
  const { dcx, opts } = sess;
  const meta = readEarly(sess, attrs, 'crate_name').at(-1);
  const [written, span] = [metaValueStr(meta), meta?.kind === 'NameValue' ? meta.lit.span : undefined];
  if (opts.crateName !== undefined) {
    if (written !== undefined && written !== opts.crateName) {
      dcx
        .error(
          span,
          `\`--crate-name\` and \`#[crate_name]\` are required to match, but \`${opts.crateName}\` != \`${written}\``,
        )
        .emit();
    }
    return validName(sess, opts.crateName, undefined);
  }
  if (written !== undefined) return validName(sess, written, span);
  if (!fileStem.startsWith('-')) return validName(sess, fileStem.replaceAll('-', '_'), undefined);
  dcx.error(undefined, `crate names cannot start with a \`-\`, but \`${fileStem}\` has a leading hyphen`).emit();
  return 'rust_out';
}

function validName({ dcx }: Session, name: string, span: Span | undefined): string {
  if (name === '') dcx.fatal(dcx.error(span, 'crate name must not be empty'));
  const invalid = name.match(/[^\p{Alphabetic}\p{N}_]/gu) ?? [];
  for (const char of invalid) {
    const diag = dcx.error(span, `invalid character '${char}' in crate name: \`${name}\``);
    if (!span)
      diag.help(
        'you can either pass `--crate-name` on the command line or add `#![crate_name = "…"]` to set the crate name',
      );
    diag.emit();
  }
  if (invalid.length > 0) throw new FatalError();
  return name;
}

function crateTypes(sess: Session, attrs: readonly Attribute[]): CrateType[] {
  if (sess.opts.test) return ['bin'];
  if (sess.opts.crateTypes.length > 0) return sess.opts.crateTypes;
  const written = readEarly(sess, attrs, 'crate_type').map(metaValueStr);
  const types = CRATE_TYPES.filter((type) => written.includes(type));
  return types.length > 0 ? types : ['bin'];
}
