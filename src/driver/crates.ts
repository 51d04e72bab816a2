// Finds the crates that a compilation names: through `--extern`, in the `-L` directories, or in the library.

import { basename, join } from 'node:path';
import { unsupported } from '../diagnostics/abort.ts';
import type { CompiledCrate } from '../library/metadata/tables.ts';
import type { Session } from '../options/session.ts';
import type { CrateLoader } from '../resolve/extern-crate.ts';
import { present } from '../span/bug.ts';
import type { CrateNum, DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import type { Crate } from '../syntax/ast.ts';
import { nameToSource } from '../syntax/keywords.ts';
import type { CrateStore } from '../types/queries.ts';
import type { RecordingHost } from './host.ts';
import { decodeRmeta, type Rmeta } from './rmeta.ts';

/** The toolchain ships these too, and the library does not declare them. */
const OTHER_SYSROOT_CRATES =
  /^(libc|compiler_builtins|hashbrown|getopts|unwind|std_detect|panic_(abort|unwind)|rustc_\w+)$/;

/** What a crate and its dependencies, however indirect, share. */
export interface CrateSources {
  library(name: string): CompiledCrate | undefined;
  /** Compiles the crate the first time that it is asked for. */
  dependency(path: string, rmeta: Rmeta): CompiledCrate;
  crateOf(krate: CrateNum): CompiledCrate;
}

export class Crates implements CrateLoader, CrateStore {
  readonly loaded: CompiledCrate[] = [];
  readonly direct: CompiledCrate[] = [];
  readonly externPreludeNames: readonly string[];
  private readonly usedNames = new Set<string>();
  private readonly publicDependencies = new Set<CrateNum>();

  constructor(
    private readonly sess: Session,
    private readonly host: RecordingHost,
    private readonly sources: CrateSources,
  ) {
    this.externPreludeNames = [...sess.opts.externs].filter(([, entry]) => entry.addPrelude).map(([name]) => name);
  }

  load(name: string, span: Span | undefined): CompiledCrate | undefined {
    const found = this.find(name, span);
    if (!found) {
      if (span)
        this.sess.dcx
          .error(span, `can't find crate for \`${nameToSource(name, this.sess.edition)}\``)
          .code('E0463')
          .label(span, "can't find crate")
          .emit();
      return undefined;
    }
    this.usedNames.add(name);
    if (span) this.checkDistinct(found, span);
    if (span && !this.direct.includes(found)) this.direct.push(found);
    for (const krate of [found, ...found.tables.dependencies.map((num) => this.sources.crateOf(num))]) {
      if (!this.loaded.includes(krate)) this.loaded.push(krate);
      const isPrivate =
        this.sess.opts.externs.get(name)?.isPrivate || found.tables.privateDependencies.includes(krate.krate);
      if (!isPrivate) this.publicDependencies.add(krate.krate);
    }
    return found;
  }

  /** The crates of `--extern` that nothing has named. */
  lintUnused({ id, spans }: Crate): void {
    const { sess } = this;
    for (const [name, { mayBeUnused, paths }] of [...sess.opts.externs].sort(([a], [b]) => (a < b ? -1 : 1))) {
      if (mayBeUnused || paths.length === 0 || this.usedNames.has(name)) continue;
      const message = `extern crate \`${name}\` is unused in crate \`${sess.krate.name}\``;
      sess.bufferLint('unused_crate_dependencies', id, spans.innerSpan.shrinkToLo(), message, (diag) =>
        diag.help(`remove the dependency or add \`use ${name} as _;\` to the crate root`),
      );
    }
  }

  crateOf(krate: CrateNum): CompiledCrate {
    for (const known of this.loaded) if (known.krate === krate) return known;
    return present(this.sources.crateOf(krate), `crate \`${krate.name}\``);
  }

  adjustDeclaredTypes(adjust: Parameters<CompiledCrate['withDeclaredTypes']>[0]): void {
    for (const [index, krate] of this.loaded.entries()) this.loaded[index] = krate.withDeclaredTypes(adjust);
  }

  metadataOf(def: DefId): CompiledCrate {
    return this.crateOf(def.krate);
  }

  isPrivateDependency(krate: CrateNum): boolean {
    return !krate.isLocal && !this.publicDependencies.has(krate);
  }

  langItem(name: string): DefId | undefined {
    return this.loaded.find(({ langItems }) => langItems.has(name))?.langItems.get(name);
  }

  private checkDistinct({ krate }: CompiledCrate, span: Span): void {
    const { dcx, opts, crateTypes } = this.sess;
    if (krate.name !== this.sess.krate.name || krate.arena !== this.sess.krate.arena) return;
    if (opts.test || crateTypes.includes('bin') || opts.codegen.has('metadata')) return;
    const message = `the current crate is indistinguishable from one of its dependencies: it has the same crate-name \`${krate.name}\` and was compiled with the same \`-C metadata\` arguments, so this will result in symbol conflicts between the two`;
    dcx.fatal(dcx.error(span, message).code('E0519'));
  }

  private find(name: string, span: Span | undefined): CompiledCrate | undefined {
    const [given] = this.sess.opts.externs.get(name)?.paths ?? [];
    if (given !== undefined) return this.fromGivenPath(name, given, span);
    const library = this.sources.library(name);
    if (library) return library;
    const pattern = new RegExp(
      `^lib${name.replace(/\W/gu, (char) => (char < '\x80' ? `\\${char}` : char))}.*\\.rmeta$`,
    );
    for (const directory of this.sess.opts.searchPaths) {
      for (const file of this.host.listDirectory(directory).filter((entry) => pattern.test(entry))) {
        const path = this.host.absolute(join(directory, file));
        const rmeta = decodeRmeta(this.host.readFile(path));
        if (!rmeta) unsupported(span, `the format of \`${path}\``);
        if (rmeta.name === name) return this.sources.dependency(path, rmeta);
      }
    }
    if (span && OTHER_SYSROOT_CRATES.test(name)) unsupported(span, `the toolchain's crate \`${name}\``);
    return undefined;
  }

  private fromGivenPath(name: string, given: string, span: Span | undefined): CompiledCrate | undefined {
    const { dcx } = this.sess;
    if (!this.host.isFile(given)) {
      return span && dcx.fatal(dcx.error(span, `extern location for ${name} does not exist: ${given}`));
    }
    const rmeta = decodeRmeta(this.host.readFile(given));
    if (rmeta) return this.sources.dependency(this.host.absolute(given), rmeta);
    return span && unsupported(span, `the format of \`${basename(given)}\`: it was not written by giltc`);
  }
}
