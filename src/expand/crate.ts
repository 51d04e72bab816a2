// Expands a whole crate: the injected imports of the standard library, every macro, and the test harness.

import { FatalError } from '../diagnostics/abort.ts';
import type { Session } from '../options/session.ts';
import { DUMMY_SP } from '../span/span.ts';
import type { Attribute, Crate } from '../syntax/ast.ts';
import { hasAttr } from '../syntax/attr.ts';
import { PATH_ROOT } from '../syntax/keywords.ts';
import { Builder } from './builder.ts';
import { addTestHarness } from './builtin/test-harness.ts';
import type { Config } from './cfg/config.ts';
import type { ExpansionHooks } from './context.ts';
import { expandFully, newExtCtxt } from './expander.ts';
import type { ResolverExpand } from './resolver.ts';

/** `attrs` are the crate's preconfigured attributes. The crate is changed in place. */
export function expandCrate(
  sess: Session,
  config: Config,
  krate: Crate,
  attrs: readonly Attribute[],
  resolver: ResolverExpand,
  hooks: ExpansionHooks = {},
): void {
  if (!hasAttr(attrs, 'no_core')) injectLibrary(sess, krate, hasAttr(attrs, 'no_std') ? 'core' : 'std', resolver);
  const cx = newExtCtxt(sess, config, resolver, krate, hooks);
  const nodes = [krate];
  expandFully(cx, 'Crate', nodes);
  if (cx.hasMacroErrors) throw new FatalError();
  if (sess.opts.test) addTestHarness(cx, krate);
}

/** Since 2018 the name of the injected `extern crate` is hygienic, so that only the extern prelude provides it. */
function injectLibrary(sess: Session, krate: Crate, name: string, resolver: ResolverExpand): void {
  const expansion = resolver.expansionForAstPass(DUMMY_SP, 'StdImports', ['prelude_import']);
  const hygienic = new Builder(DUMMY_SP.applyMark(expansion, 'Opaque'));
  const transparent = new Builder(DUMMY_SP.applyMark(expansion, 'Transparent'));
  const is2015 = sess.edition === 2015;
  const b = is2015 ? transparent : hygienic;
  const prefix = b.path(...(is2015 ? [PATH_ROOT] : []), name, 'prelude', `rust_${sess.edition}`);
  krate.items.unshift(
    hygienic.item({ kind: 'ExternCrate', ident: b.ident(name), origName: undefined }),
    hygienic.item({ kind: 'Use', tree: { kind: 'Glob', prefix, span: hygienic.span } }, [
      hygienic.attr('prelude_import'),
    ]),
  );
}
