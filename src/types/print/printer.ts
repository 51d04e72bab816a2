// The state of printing one value: options, and the names given to bound regions.

import { walk } from '../fold.ts';
import type { TyCtxt } from '../tcx.ts';
import type { BoundVar, Const, GenericArg, InferTy, Region } from '../ty.ts';

export interface PrintOptions {
  /**
   * `trimmed`, the default, prints a name alone where no other item has it. `full` never does. `forced` always
   * does, and leaves out binders and file paths too, as labels want.
   */
  readonly paths?: 'trimmed' | 'full' | 'forced';
  /** Prints other crates' items by where they are defined, not by where they are exported. */
  readonly definitionPaths?: boolean;
  /** Types after this many print as `...`. */
  readonly typeLimit?: number;
  nameInfer?(variable: InferTy | Const): string | undefined;
  nameRegion?(region: Region): string | undefined;
}

export class Printer {
  /** Generic arguments follow `::` in a value's path. */
  inValue = false;
  printedTypes = 0;
  /** The names of each open binder's variables, innermost last. */
  private readonly binders: string[][] = [];
  private usedNames: Set<string> | undefined;
  private nextRegion = 0;

  constructor(
    readonly tcx: TyCtxt,
    readonly options: PrintOptions,
    private readonly root: unknown,
    /** Paths hold types and types hold paths: this closes the loop. */
    private readonly printArg: (p: Printer, arg: GenericArg) => string,
  ) {}

  get forced(): boolean {
    return this.options.paths === 'forced';
  }

  arg(arg: GenericArg): string {
    const { inValue } = this;
    this.inValue = false;
    const text = this.printArg(this, arg);
    this.inValue = inValue;
    return text;
  }

  args(args: readonly GenericArg[]): string {
    return args.map((arg) => this.arg(arg)).join(', ');
  }

  namesFor(boundVars: readonly BoundVar[]): string[] {
    return boundVars.map(({ kind, name }) => (kind !== 'RegionVar' || isNamed(name) ? name : this.freshName()));
  }

  /** Prints `body` under a binder, after `for<'a> ` if that binds anything. */
  inBinder(boundVars: readonly BoundVar[], body: () => string): string {
    const { nextRegion } = this;
    const names = this.namesFor(boundVars);
    this.binders.push(this.forced ? [] : names);
    const text = body();
    this.binders.pop();
    this.nextRegion = nextRegion;
    return names.length === 0 || this.forced ? text : `for<${names.join(', ')}> ${text}`;
  }

  /** Undefined for a region that has no name to show. */
  regionName(region: Region): string | undefined {
    const chosen = this.options.nameRegion?.(region);
    if (chosen !== undefined) return chosen;
    if (this.forced) return undefined;
    if (region.kind === 'ReStatic') return "'static";
    if (region.kind === 'ReBound') {
      const name = this.binders[this.binders.length - 1 - region.debruijn]?.[region.index];
      if (name) return name;
    }
    return writtenName(region);
  }

  private freshName(): string {
    this.usedNames ??= new Set(walk(this.root).flatMap((arg) => (arg.sort === 'Region' && writtenName(arg)) || []));
    for (;;) {
      const index = this.nextRegion++;
      const name = index < 26 ? `'${String.fromCharCode(97 + index)}` : `'z${index - 26}`;
      if (!this.usedNames.has(name)) return name;
    }
  }
}

const isNamed = (name: string): boolean => name !== '' && name !== "'_";

function writtenName(region: Region): string | undefined {
  switch (region.kind) {
    case 'ReEarlyParam':
    case 'ReBound':
    case 'ReLateParam':
    case 'RePlaceholder':
      return isNamed(region.name) ? region.name : undefined;
    default:
      return undefined;
  }
}
