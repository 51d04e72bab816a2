// What a crate shares with its dependencies: positions, interned types, and each dependency itself.

import { unsupported } from '../diagnostics/abort.ts';
import { type ExportedCrate, exportCrate } from '../library/metadata/export.ts';
import { CompiledCrate } from '../library/metadata/tables.ts';
import { openLibrary } from '../library/open.ts';
import { parseOptions } from '../options/flags.ts';
import { present } from '../span/bug.ts';
import { Arena, type CrateNum } from '../span/def-id.ts';
import { SourceMap } from '../span/source-map.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { Compilation, type World } from './compilation.ts';
import { RecordingHost } from './host.ts';
import type { Rmeta } from './rmeta.ts';

export function compiledCrate({ tables, entries }: ExportedCrate, context?: TyCtxt): CompiledCrate {
  return new CompiledCrate(tables, (def, key) => entries.get(def)?.[key], context);
}

export class UserWorld implements World {
  readonly arena = new Arena();
  readonly sourceMap = new SourceMap({ fileAt: (pos) => openLibrary().fileAt(pos) });
  /** `undefined` while the crate is being compiled. */
  private readonly byIdentity = new Map<string, CompiledCrate | undefined>();

  library(name: string): CompiledCrate | undefined {
    return openLibrary().crateNamed(name);
  }

  dependency(path: string, { identity, invocation }: Rmeta): CompiledCrate {
    if (!this.byIdentity.has(identity)) {
      this.byIdentity.set(identity, undefined);
      const commandLine = parseOptions(invocation.args, invocation.env);
      if (commandLine.kind !== 'Compile') unsupported(undefined, `the flags that \`${path}\` was built with`);
      const compilation = new Compilation(this, commandLine.options, new RecordingHost(invocation));
      const tcx = compilation.lower(compilation.parse());
      this.byIdentity.set(identity, compiledCrate(exportCrate(tcx), tcx));
    }
    return (
      this.byIdentity.get(identity) ?? unsupported(undefined, `crates that depend on themselves, as \`${path}\` does`)
    );
  }

  crateOf(krate: CrateNum): CompiledCrate {
    const dependency = [...this.byIdentity.values()].find((known) => known?.krate === krate);
    return present(dependency ?? this.library(krate.name), `crate \`${krate.name}\``);
  }
}
