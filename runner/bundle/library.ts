// Prepares the front end's library, which lies beside the bundle. An earlier one serves if no edit since can alter it.

import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { errorMessage, UsageError } from '../support/errors.ts';
import { writeWhole } from '../support/write.ts';
import { checksumOf } from './integrity.ts';
import { type Outlines, Program, type Trace } from './trace.ts';

const BUILDER = 'src/driver/build-library.ts';
const LIBRARY_FILE = 'library.bin';
const RECIPE_FILE = 'recipe.json';
const KEPT_LIBRARIES = 4;

export interface LibraryRequest {
  readonly checkout: string;
  /** Where recent libraries are kept, a folder each. */
  readonly store: string;
  /** A digest of all that the builder depends on besides its modules. */
  readonly inputs: string;
  /** Told before a build, which takes seconds. */
  readonly announce: (reason: string) => void;
}

/** What a stored library was made from. */
interface Recipe {
  readonly inputs: string;
  readonly trace: Trace;
  readonly outerDigest: string;
  readonly sliceDigest: string;
  readonly checksum: string;
}

interface Stored {
  readonly folder: string;
  readonly recipe: Recipe;
}

/** Another run may be removing the file, and the store is only a cache. */
function readJson<T>(file: string): T | undefined {
  try {
    return JSON.parse(fs.readFileSync(file, 'utf8'));
  } catch {
    return undefined;
  }
}

function writeJson(file: string, value: unknown): void {
  writeWhole(file, JSON.stringify(value), 'record of the library');
}

/** The last used comes first. */
function storedFolders(store: string): string[] {
  const usedAt = (folder: string): number => fs.statSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return fs
    .readdirSync(store, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => path.join(store, entry.name))
    .sort((a, b) => usedAt(b) - usedAt(a));
}

function readBuilder({ checkout, store }: LibraryRequest): Program {
  const file = path.join(store, 'outlines.json');
  const builder = new Program(checkout, BUILDER, readJson<Outlines>(file) ?? {});
  writeJson(file, builder.outlines);
  return builder;
}

async function findCurrent(builder: Program, candidates: readonly Stored[]): Promise<Stored | undefined> {
  for (const stored of candidates) {
    const { trace, outerDigest, sliceDigest } = stored.recipe;
    const outerNow = builder.outerDigest(trace);
    if (outerNow !== outerDigest && (await builder.sliceDigest(trace)) !== sliceDigest) continue;
    if (checksumOf(path.join(stored.folder, LIBRARY_FILE)) !== stored.recipe.checksum) continue;
    // Writing also marks the folder as just used.
    writeJson(path.join(stored.folder, RECIPE_FILE), { ...stored.recipe, outerDigest: outerNow });
    return stored;
  }
  return undefined;
}

/** The compilation runs in a process of its own, so that its memory is given back. */
async function buildLibrary(builder: Program, { checkout, store, inputs }: LibraryRequest): Promise<string> {
  const folder = fs.mkdtempSync(path.join(store, 'library-'));
  const script = path.join(folder, 'build-library.cjs');
  const marks = path.join(folder, 'marks');
  try {
    await builder.writeTraced(script, marks);
    const args = [script, path.join(checkout, 'src/library'), path.join(folder, LIBRARY_FILE)];
    const { failed, stderr } = await execa(process.execPath, args, { reject: false });
    if (failed) throw new Error(stderr);
    const trace = builder.readTrace(marks);
    const sliceDigest = await builder.sliceDigest(trace);
    const checksum = checksumOf(path.join(folder, LIBRARY_FILE));
    const recipe: Recipe = { inputs, checksum, trace, outerDigest: builder.outerDigest(trace), sliceDigest };
    for (const file of [script, marks]) fs.rmSync(file);
    writeJson(path.join(folder, RECIPE_FILE), recipe);
    return folder;
  } catch (error) {
    fs.rmSync(folder, { recursive: true, force: true });
    throw error;
  }
}

async function currentLibrary(request: LibraryRequest): Promise<string> {
  const { store, inputs } = request;
  fs.mkdirSync(store, { recursive: true });
  const builder = readBuilder(request);
  const stored = storedFolders(store).flatMap((folder) => {
    const recipe = readJson<Recipe>(path.join(folder, RECIPE_FILE));
    return recipe && fs.existsSync(path.join(folder, LIBRARY_FILE)) ? [{ folder, recipe }] : [];
  });
  const candidates = stored.filter(({ recipe }) => recipe.inputs === inputs);
  const current = await findCurrent(builder, candidates);
  if (current) return current.folder;

  if (stored.length === 0) request.announce('this is the first run');
  else request.announce(candidates.length === 0 ? 'its sources changed' : 'code that compiles it changed');
  const built = await buildLibrary(builder, request);
  for (const folder of storedFolders(store).slice(KEPT_LIBRARIES)) fs.rmSync(folder, { recursive: true, force: true });
  return built;
}

export async function prepareLibrary(request: LibraryRequest, bundle: string): Promise<void> {
  try {
    const library = path.join(await currentLibrary(request), LIBRARY_FILE);
    fs.copyFileSync(library, path.join(bundle, LIBRARY_FILE), fs.constants.COPYFILE_FICLONE);
  } catch (error) {
    throw new UsageError(`the front end's library does not build:\n${errorMessage(error)}`);
  }
}
