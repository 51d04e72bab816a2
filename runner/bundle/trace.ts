// Records which functions of a program ran, and tells whether another version of it would run the same way.
//
// The slice of a program is what is left when the functions that never ran lose their bodies, and esbuild shakes out
// what nothing mentions any more. The run never left the slice, so any version with the same slice repeats it.
// This assumes one thing: that the order in which unrelated modules load does not matter.

import fs from 'node:fs';
import path from 'node:path';
import { type BuildOptions, build } from 'esbuild';
import { digest } from '../support/hash.ts';
import { type Outline, outlineOf } from './outline.ts';

interface Module {
  readonly text: string;
  readonly outline: Outline;
}

/** Outlines, by the digest of the module's text. */
export type Outlines = Record<string, Outline>;

/** The names of the functions that ran, by module. */
export type Trace = Record<string, string[]>;

const MARKS = '__functionsThatRan';
const NO_BODY = '{ throw __neverRan; }';
const NO_OUTLINE: Outline = { imports: [], bodies: [] };

function withoutIdleBodies({ text, outline }: Module, ran: ReadonlySet<string>): string {
  let kept = '';
  let at = 0;
  for (const [name, start, end] of outline.bodies) {
    if (start < at || ran.has(name)) continue;
    kept += text.slice(at, start) + NO_BODY;
    at = end;
  }
  return kept + text.slice(at);
}

function withMarks({ text, outline }: Module, firstMark: number): string {
  const insertions = outline.bodies.flatMap(([, start, end, isBlock], index): [number, string][] => {
    const mark = `${MARKS}[${firstMark + index}] = 1`;
    if (isBlock) return [[start + 1, `${mark};`]];
    return [
      [start, `(${mark}, `],
      [end, ')'],
    ];
  });
  let marked = '';
  let at = 0;
  for (const [position, inserted] of insertions.sort((a, b) => a[0] - b[0])) {
    marked += text.slice(at, position) + inserted;
    at = position;
  }
  return marked + text.slice(at);
}

/** The modules are read once, so an edit made meanwhile cannot part a trace from its text. */
export class Program {
  readonly outlines: Outlines = {};
  private readonly modules = new Map<string, Module>();

  constructor(
    private readonly root: string,
    private readonly entry: string,
    known: Outlines,
  ) {
    const files = new Set([entry]);
    for (const file of files) {
      const text = fs.readFileSync(path.join(root, file), 'utf8');
      const key = digest(text);
      const outline = file.endsWith('.ts') ? (known[key] ?? outlineOf(file, text)) : NO_OUTLINE;
      this.outlines[key] = outline;
      this.modules.set(file, { text, outline });
      for (const imported of outline.imports)
        if (imported.startsWith('.')) files.add(path.posix.join(path.posix.dirname(file), imported));
    }
  }

  /** Writes the program as one script, which leaves its marks in the file `marks` when it ends well. */
  async writeTraced(script: string, marks: string): Promise<void> {
    const texts = new Map<string, string>();
    let count = 0;
    for (const [file, module] of this.modules) {
      texts.set(file, withMarks(module, count));
      count += module.outline.bodies.length;
    }
    const bundled = await this.bundle(texts, {
      entryPoints: [this.entry],
      banner: { js: `'use strict';\nconst ${MARKS} = new Uint8Array(${count});` },
      footer: { js: `require('node:fs').writeFileSync(${JSON.stringify(marks)}, ${MARKS});` },
    });
    fs.writeFileSync(script, bundled);
  }

  readTrace(marks: string): Trace {
    const hasRun = fs.readFileSync(marks);
    const trace: Trace = {};
    let count = 0;
    for (const [file, { outline }] of this.modules) {
      trace[file] = outline.bodies.filter((_, index) => hasRun[count + index]).map(([name]) => name);
      count += outline.bodies.length;
    }
    return trace;
  }

  /** Equal outer digests imply equal slices. It is far cheaper, and suffices after an edit inside an idle function. */
  outerDigest(trace: Trace): string {
    return digest(...[...this.emptied(trace)].flat());
  }

  async sliceDigest(trace: Trace): Promise<string> {
    // An import that only idle code used is dropped, but loading its module may have an effect: all are named here.
    const files = [this.entry, ...[...this.modules.keys()].sort()];
    const slice = await this.bundle(this.emptied(trace), {
      stdin: { contents: files.map((file) => `import './${file}';`).join('\n'), resolveDir: this.root },
      tsconfigRaw: { compilerOptions: { target: 'esnext', verbatimModuleSyntax: false } },
      minifyWhitespace: true,
      ignoreAnnotations: true,
      packages: 'external',
    });
    return digest(slice);
  }

  private emptied(trace: Trace): Map<string, string> {
    return new Map([...this.modules].map(([file, module]) => [file, withoutIdleBodies(module, new Set(trace[file]))]));
  }

  private async bundle(texts: ReadonlyMap<string, string>, options: BuildOptions): Promise<Uint8Array> {
    const load = (absolute: string): string => {
      const file = path.relative(this.root, absolute).replaceAll(path.sep, '/');
      const text = texts.get(file);
      if (text === undefined) throw new Error(`${file} is loaded, but no import declaration names it`);
      return text;
    };
    const { outputFiles } = await build({
      ...options,
      absWorkingDir: this.root,
      bundle: true,
      platform: 'node',
      format: 'cjs',
      logLevel: 'silent',
      write: false,
      plugins: [
        {
          name: 'modules',
          setup: (plugin) =>
            plugin.onLoad({ filter: /\.ts$/ }, (module) => ({ contents: load(module.path), loader: 'ts' })),
        },
      ],
    });
    return outputFiles[0].contents;
  }
}
