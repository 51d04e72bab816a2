// `build-library FOLDER FILE` compiles the library's declarations into the file that the front end decodes on demand.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FatalError } from '../diagnostics/abort.ts';
import { renderOutput } from '../diagnostics/output.ts';
import { LIBRARY_EDITION } from '../library/metadata/decode.ts';
import { encodeLibrary } from '../library/metadata/encode.ts';
import { type ExportedCrate, exportCrate } from '../library/metadata/export.ts';
import type { CompiledCrate } from '../library/metadata/tables.ts';
import { defaultOptions, type Options, RUSTC_COMMIT } from '../options/options.ts';
import { bug, present } from '../span/bug.ts';
import { type CrateNum, type DefId, LIBRARY_ARENA } from '../span/def-id.ts';
import { LIBRARY_START, SourceFile, SourceMap } from '../span/source-map.ts';
import type { Item, ItemOf } from '../syntax/ast.ts';
import { Compilation, type World } from './compilation.ts';
import { RecordingHost } from './host.ts';
import { compiledCrate } from './world.ts';

/** Each depends only on those before it. */
const CRATES = ['core', 'alloc', 'std', 'proc_macro', 'test'];

/** Where a release of rustc says that its library's files are. */
const PRINTED_ROOT = `/rustc/${RUSTC_COMMIT}/library`;

/** A generated file of a crate that std depends on says where rustc has it. */
const FILE_MARK = /^\/\/ file: (.*)/m;

class LibraryWorld implements World {
  readonly arena = LIBRARY_ARENA;
  readonly sourceMap = new SourceMap(undefined, LIBRARY_START);
  readonly built = new Map<string, CompiledCrate>();
  readonly macroItems = new Map<DefId, ItemOf<'MacroDef'>>();

  library(name: string): CompiledCrate | undefined {
    return this.built.get(name);
  }

  dependency(path: string): never {
    return bug(`the library cannot depend on ${path}`);
  }

  crateOf(krate: CrateNum): CompiledCrate {
    return present(this.built.get(krate.name), krate.name);
  }
}

function macrosIn(items: readonly Item[]): ItemOf<'MacroDef'>[] {
  return items.flatMap((item) => (item.kind === 'MacroDef' ? item : item.kind === 'Mod' ? macrosIn(item.items) : []));
}

function compileCrate(world: LibraryWorld, folder: string, name: string): ExportedCrate {
  const options: Options = {
    ...defaultOptions(join(name, 'src/lib.rs')),
    edition: LIBRARY_EDITION,
    crateName: name,
    crateTypes: ['lib'],
    capLints: 'allow',
  };
  const compilation = new Compilation(world, options, new RecordingHost({ cwd: folder, env: {} }), 'declarations');
  try {
    const crate = compilation.parse();
    const tcx = compilation.lower(crate);
    for (const item of macrosIn(crate.items))
      world.macroItems.set(present(tcx.resolutions.nodeIdToDefId.get(item.id), 'macro'), item);
    const exported = exportCrate(tcx);
    if (!compilation.sess.dcx.hasErrors) return exported;
  } catch (error) {
    if (!(error instanceof FatalError) && !compilation.sess.dcx.hasErrors) throw error;
  }
  return bug(`the library's crate \`${name}\` has errors:\n${renderOutput(compilation.sess)}`);
}

/** A `support.rs` holds what std keeps in the file of the module above it. */
function printedName(name: string, all: ReadonlySet<string>): string {
  const module = name
    .replaceAll('\\', '/')
    .replace(/\/support\.rs$/, '')
    .replace(/\/macros\/derives(\/\w+)\.rs$/, '$1');
  const file = [module, `${module}.rs`, `${module}/mod.rs`, `${module}/lib.rs`].find((candidate) => all.has(candidate));
  return `${PRINTED_ROOT}/${file ?? module}`;
}

function buildLibrary(folder: string): Uint8Array {
  const world = new LibraryWorld();
  const crates = CRATES.map((name) => {
    const exported = compileCrate(world, folder, name);
    world.built.set(name, compiledCrate(exported));
    return exported;
  });
  const { files } = world.sourceMap;
  const names = new Set(files.map(({ info }) => info.name.replaceAll('\\', '/')));
  return encodeLibrary(
    crates,
    world.macroItems,
    files.map(
      ({ info, text, start }) =>
        new SourceFile({ ...info, name: FILE_MARK.exec(text)?.[1] ?? printedName(info.name, names) }, text, start),
    ),
  );
}

const [folder, file] = process.argv.slice(2);
writeFileSync(file, buildLibrary(folder));
