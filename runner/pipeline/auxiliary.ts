// Builds each distinct auxiliary crate once a run, and links its products into the folder of every case that uses it.

import fs from 'node:fs';
import path from 'node:path';
import type { Failure } from '../checks/failure.ts';
import { parseStream, renderStream } from '../checks/rustc-json.ts';
import { checkStatus } from '../checks/status.ts';
import type { Compiler, Output } from '../compilers/compiler.ts';
import { digest } from '../support/hash.ts';
import { displayPath } from '../support/paths.ts';
import type { Auxiliary } from './plan.ts';

export interface BuiltAuxiliary {
  readonly dir: string;
  /** Relative to `dir`; they include the products of its own auxiliaries. */
  readonly products: readonly string[];
  /** Tell the inputs of its own compile and of theirs. */
  readonly compiles: readonly Output['inputs'][];
  readonly failure?: Failure;
}

export function linkProducts(built: readonly BuiltAuxiliary[], dir: string): void {
  fs.mkdirSync(dir, { recursive: true });
  for (const { dir: from, products } of built) {
    for (const product of products) {
      const target = path.join(dir, product);
      if (product.includes(path.sep)) fs.mkdirSync(path.dirname(target), { recursive: true });
      fs.rmSync(target, { force: true });
      try {
        fs.linkSync(path.join(from, product), target);
      } catch {
        fs.copyFileSync(path.join(from, product), target);
      }
    }
  }
}

function productsIn(dir: string): string[] {
  return fs
    .readdirSync(dir, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.relative(dir, path.join(entry.parentPath, entry.name)));
}

export class AuxiliaryBuilds {
  private readonly builds = new Map<string, Promise<BuiltAuxiliary>>();

  constructor(
    private readonly compiler: Compiler,
    private readonly scratch: string,
  ) {}

  /** Builds in order, and stops after one that fails. */
  async buildAll(
    auxiliaries: readonly Auxiliary[],
    visible: readonly BuiltAuxiliary[] = [],
  ): Promise<BuiltAuxiliary[]> {
    const built: BuiltAuxiliary[] = [];
    for (const auxiliary of auxiliaries) {
      const result = await this.build(auxiliary, [...visible, ...built]);
      built.push(result.failure ? { ...result, failure: { ...result.failure, line: auxiliary.line } } : result);
      if (result.failure) break;
    }
    return built;
  }

  /** A crate may use one that the test built before it without declaring it. Only then is it built anew for each set. */
  private async build(auxiliary: Auxiliary, earlier: readonly BuiltAuxiliary[]): Promise<BuiltAuxiliary> {
    const own = await this.buildAll(auxiliary.auxiliaries, earlier);
    const last = own.at(-1);
    if (last?.failure) return last;
    const alone = await this.buildOnce(auxiliary, own);
    const mayLackSibling = alone.failure?.kind === 'auxiliary' && earlier.length > 0;
    return mayLackSibling ? this.buildOnce(auxiliary, [...earlier, ...own]) : alone;
  }

  private buildOnce(auxiliary: Auxiliary, inputs: readonly BuiltAuxiliary[]): Promise<BuiltAuxiliary> {
    const key = digest(JSON.stringify(auxiliary.command('')), ...inputs.map((input) => input.dir));
    const build = this.builds.get(key) ?? this.compile(auxiliary, inputs, path.join(this.scratch, key));
    this.builds.set(key, build);
    return build;
  }

  private async compile(auxiliary: Auxiliary, inputs: readonly BuiltAuxiliary[], dir: string): Promise<BuiltAuxiliary> {
    fs.mkdirSync(path.join(dir, auxiliary.folder ?? ''), { recursive: true });
    linkProducts(inputs, dir);
    const command = auxiliary.command(dir);
    const output = await this.compiler.compile(command, { keepOutputs: true });
    const compiles = [...inputs.flatMap((input) => input.compiles), output.inputs];
    const lines = parseStream(output.stderr);
    const problem = checkStatus(output, lines, 0);
    if (!problem) return { dir, products: productsIn(dir), compiles };
    const name = displayPath(auxiliary.source);
    const failure: Failure =
      problem.kind === 'status'
        ? { kind: 'auxiliary', message: `the auxiliary crate ${name} does not build` }
        : { kind: problem.kind, message: `${problem.message}\nin the auxiliary crate ${name}` };
    return { dir, products: [], compiles, failure: { ...failure, output: renderStream(lines) } };
  }
}
