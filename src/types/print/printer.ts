// The state of printing one value: options, and the names given to bound regions.

import { type Folder, fold, superFold, walk } from '../fold.ts';
import type { TyCtxt } from '../tcx.ts';
import { type AnyNode, type Const, Flags, type GenericArg, type InferTy, type Region } from '../ty.ts';

export interface PrintOptions {
  /**
   * `trimmed`, the default, prints a name alone where no other item has it. `full` never does. `forced` always
   * does, and leaves out binders and file paths too, as labels want.
   */
  readonly paths?: 'trimmed' | 'full' | 'forced';
  /** Prints other crates' items by where they are defined, not by where they are exported. */
  readonly definitionPaths?: boolean;
  /** Prefers what can be written in a program to what says the most. */
  readonly asSource?: boolean;
  /** Types after this many print as `...`. */
  readonly typeLimit?: number;
  nameInfer?(variable: InferTy | Const): string | undefined;
  nameRegion?(region: Region): string | undefined;
}

/** By a bound variable's index, or by placeholder. */
type BinderNames = Map<number | AnyNode, string>;

export class Printer {
  /** Generic arguments follow `::` in a value's path. */
  inValue = false;
  printedTypes = 0;
  /** The names of each open binder's variables, innermost last. */
  private readonly binders: BinderNames[] = [];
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

  /** The regions that a binder's `for<..>` lists, by first use: those it binds, and placeholders that had a name. */
  namesFor(value: unknown): BinderNames {
    const names: BinderNames = new Map();
    // Each binder starts again from `'a`, even inside another.
    this.nextRegion = 0;
    const visit: Folder = (node, depth) => {
      if (!(node.flags & (Flags.ReBound | Flags.RePlaceholder))) return node;
      const isOwn = node.kind === 'ReBound' && node.debruijn === depth;
      const isPlaceholder = node.kind === 'RePlaceholder' && node.def !== undefined && this.binders.length === 0;
      if (!isOwn && !isPlaceholder) return superFold(node, visit, depth);
      const key = isOwn ? node.index : node;
      if (!names.has(key)) names.set(key, isNamed(node.name) ? node.name : this.freshName());
      return node;
    };
    fold(value, visit);
    return names;
  }

  /** Prints `body` under the binder of `value`, after `for<'a> ` if that binds anything. */
  inBinder(value: unknown, body: () => string): string {
    const names: BinderNames = this.forced ? new Map() : this.namesFor(value);
    this.binders.push(names);
    const text = body();
    this.binders.pop();

    return names.size === 0 ? text : `for<${[...new Set(names.values())].join(', ')}> ${text}`;
  }

  /** For the places where a region may be left out. */
  optionalRegionName(region: Region): string | undefined {
    return this.forced ? this.options.nameRegion?.(region) : this.regionName(region);
  }

  /** Undefined for a region that has no name to show. */
  regionName(region: Region): string | undefined {
    const chosen = this.options.nameRegion?.(region);
    if (chosen !== undefined) return chosen;
    if (region.kind === 'ReStatic') return "'static";
    if (region.kind === 'ReBound') {
      const name = this.binders[this.binders.length - 1 - region.debruijn]?.get(region.index);
      if (name) return name;
    }
    return this.binders[0]?.get(region) ?? writtenName(region);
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
