// One crate's way from its root file to a `TyCtxt`, in the order of rustc's phases.

import { basename } from 'node:path';
import { configureCrate } from '../attrs/crate-config.ts';
import { checkFeatureGates } from '../attrs/gates/after-expansion.ts';
import { parseAttributes } from '../attrs/lowered.ts';
import { checkProcMacros } from '../attrs/proc-macros.ts';
import { checkMacroCallAttrs, validateAttribute } from '../attrs/validate.ts';
import { withGlobalImpls } from '../collect/scoped-impls/arguments.ts';
import { FatalError } from '../diagnostics/abort.ts';
import type { Stages } from '../dump/dump.ts';
import { readConfig } from '../expand/cfg/config.ts';
import { preconfigureAttrs } from '../expand/cfg/strip.ts';
import { expandCrate } from '../expand/crate.ts';
import { readSource } from '../expand/modules.ts';
import { lowerCrate } from '../hir/lower/crate.ts';
import { earlyLints } from '../lints/early/pass.ts';
import { preExpansionLints } from '../lints/early/pre-expansion.ts';
import type { Options } from '../options/options.ts';
import { Session } from '../options/session.ts';
import { createResolver } from '../resolve/index.ts';
import { type Arena, CrateNum } from '../span/def-id.ts';
import type { SourceFile, SourceMap } from '../span/source-map.ts';
import { DUMMY_SP } from '../span/span.ts';
import type { Crate } from '../syntax/ast.ts';
import { commandLineAttrs } from '../syntax/crate-attrs.ts';
import { reportEmojiIdents } from '../syntax/lexer/errors/tokens.ts';
import { parseCrate } from '../syntax/parse.ts';
import { validateCrate } from '../syntax/validate/index.ts';
import { TyCtxt } from '../types/tcx.ts';
import { type CrateSources, Crates } from './crates.ts';
import type { RecordingHost } from './host.ts';
import { PROVIDERS } from './providers.ts';

/** What a crate shares with its dependencies. */
export interface World extends CrateSources {
  readonly arena: Arena;
  readonly sourceMap: SourceMap;
}

/** `declarations` is for the library, whose functions have no bodies; `dump` also records each use of a name. */
export type Purpose = 'check' | 'declarations' | 'dump';

export class Compilation implements Stages {
  readonly sess: Session;
  readonly crates: Crates;
  file: SourceFile | undefined;
  crate: Crate | undefined;
  tcx: TyCtxt | undefined;

  constructor(
    world: World,
    options: Options,
    readonly host: RecordingHost,
    private readonly purpose: Purpose = 'check',
  ) {
    this.sess = new Session(options, host, world.sourceMap, new CrateNum('', options.edition, world.arena));
    this.crates = new Crates(this.sess, host, world);
  }

  parse(): Crate {
    const { sess } = this;
    this.file = readSource(sess, sess.opts.input, DUMMY_SP);
    if (!this.file) throw new FatalError();
    this.crate = parseCrate(sess, this.file);
    this.crate.attrs.push(...commandLineAttrs(sess));
    return this.crate;
  }

  /** Expands the crate in place. */
  lower(crate: Crate): TyCtxt {
    const { sess, crates } = this;
    const isChecked = this.purpose !== 'declarations';
    const config = readConfig(sess);
    const attrs = preconfigureAttrs({ sess, config }, crate);
    configureCrate(
      sess,
      attrs,
      sess.opts.input === '-' ? 'rust_out' : basename(sess.opts.input).replace(/\.[^.]*$/, ''),
    );
    if (isChecked) preExpansionLints(sess, { attrs, items: crate.items });

    const resolver = createResolver(sess, crates, crate, {
      skipLints: !isChecked,
      recordUses: this.purpose === 'dump',
    });
    expandCrate(sess, config, crate, attrs, resolver, {
      checkMacroCallAttrs: (callAttrs, call, lintNode) => checkMacroCallAttrs(sess, callAttrs, call, lintNode),
      moduleLoaded: (_, moduleAttrs, items) =>
        isChecked && preExpansionLints(sess, { attrs: [...moduleAttrs], items: [...items] }),
    });
    if (isChecked) validateCrate(sess, crate, (attr) => validateAttribute(sess, attr));
    if (isChecked) checkProcMacros(sess, crate);
    const resolutions = resolver.resolveCrate();
    reportEmojiIdents(sess);
    crates.lintUnused(crate);
    if (isChecked) earlyChecks(sess, crate);

    const hir = lowerCrate(sess, crate, resolutions, (name) => crates.langItem(name));
    const tcx = new TyCtxt(sess, resolutions, hir, crates, PROVIDERS);
    this.tcx = tcx;
    if (resolutions.scopedImpls) crates.adjustDeclaredTypes((declared) => withGlobalImpls(tcx, declared));
    if (isChecked) parseAttributes(tcx);
    return tcx;
  }
}

/** Between name resolution and lowering. */
function earlyChecks(sess: Session, crate: Crate): void {
  checkFeatureGates(sess, crate);
  earlyLints(sess, crate);
}
