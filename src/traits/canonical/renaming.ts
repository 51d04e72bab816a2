// Numbers a value's variables by first use, so that values which differ only in those become identical.
//
// A canonical variable is an ordinary inference variable with its new number. So a canonical goal already makes sense
// in an empty inference context, once that has created as many variables.

import { replacing } from '../../types/captures.ts';
import { type Folder, superFold } from '../../types/fold.ts';
import { mkConstInfer, mkConstPlaceholder, mkInfer, mkPlaceholder, mkReVar } from '../../types/make.ts';
import {
  type AnyNode,
  Flags,
  type GenericArg,
  HAS_NON_REGION_INFER,
  HAS_PLACEHOLDER,
  type Region,
  type Term,
} from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';
import type { Variable, VarKind } from '../infer/variables.ts';

export type PlaceholderTerm = Extract<Term, { kind: 'Placeholder' | 'ConstPlaceholder' }>;

/** What the canonical variables and placeholders of a value stand for, each by its number. */
export interface Originals {
  readonly variables: readonly Variable[];
  readonly regions: readonly Region[];
  readonly placeholders: readonly PlaceholderTerm[];
}

export const RENAMED = HAS_NON_REGION_INFER | HAS_PLACEHOLDER | Flags.FreeRegion | Flags.ReErased;

export const isVariable = (node: AnyNode): node is Extract<Term, { kind: 'Infer' | 'ConstInfer' }> =>
  node.kind === 'Infer' || node.kind === 'ConstInfer';

export const isPlaceholderTerm = (node: AnyNode): node is PlaceholderTerm =>
  node.kind === 'Placeholder' || node.kind === 'ConstPlaceholder';

export const kindOf = ({ term }: Variable): VarKind =>
  term.kind === 'Infer' ? (term.inferKind as VarKind) : 'ConstVar';

export function inUniverse(placeholder: PlaceholderTerm, universe: number, index = placeholder.index): GenericArg {
  return (placeholder.kind === 'Placeholder' ? mkPlaceholder : mkConstPlaceholder)(universe, index, placeholder);
}

/** The position of `item` in the list, at whose end it is put if it is new. */
function numberOf<T>(list: T[], item: T): number {
  const at = list.indexOf(item);
  return at >= 0 ? at : list.push(item) - 1;
}

/**
 * A `Goal` forgets which regions and placeholders it has, and so does an `Environment` but for `'static`, which keeps
 * a clause global. A `Response` renames only what inference has left open.
 */
export type RenamingMode = 'Goal' | 'Environment' | 'Response';

export class Renaming implements Originals {
  readonly variables: Variable[] = [];
  readonly regions: Region[] = [];
  readonly placeholders: PlaceholderTerm[] = [];
  /** Types are shared, and may be exponentially larger than their graphs. */
  private readonly done = new Map<AnyNode, AnyNode>();

  constructor(
    private readonly infcx: InferCtxt,
    public mode: RenamingMode,
  ) {}

  /** It also puts in the values that variables have. */
  readonly folder: Folder = (node, depth) => {
    if (!(node.flags & RENAMED)) return node;
    if (node.sort === 'Region') return this.region(node);
    if (isVariable(node)) return this.variable(node, depth);
    if (isPlaceholderTerm(node))
      return this.mode === 'Response' ? node : inUniverse(node, 0, numberOf(this.placeholders, node));
    let renamed = this.done.get(node);
    if (!renamed) {
      renamed = superFold(node, this.folder, depth);
      if (this.mode !== 'Environment') this.done.set(node, renamed);
    }
    return renamed;
  };

  /** For each variable, the number of the first that it is a subtype or supertype of. */
  subRoots(): number[] {
    const roots = this.variables.map(({ vid }) => this.infcx.vars.subRoot(vid));
    return roots.map((root) => roots.indexOf(root));
  }

  private variable(node: Extract<Term, { kind: 'Infer' | 'ConstInfer' }>, depth: number): AnyNode {
    const { vars, tcx } = this.infcx;
    const root = vars.root(node.vid);
    if (root.value) return this.folder(replacing(node, root.value), depth);
    const [kind, number] = [kindOf(root), numberOf(this.variables, root)];
    return replacing(node, kind === 'ConstVar' ? mkConstInfer(tcx.arena, number) : mkInfer(tcx.arena, kind, number));
  }

  private region(unresolved: Region): Region {
    const region = this.infcx.regions.resolve(unresolved);
    const isKept =
      this.mode === 'Response'
        ? region.kind !== 'ReVar'
        : region.kind === 'ReError' || (region.kind === 'ReStatic' && this.mode === 'Environment');
    return isKept || region.kind === 'ReBound' ? region : mkReVar(this.infcx.tcx.arena, numberOf(this.regions, region));
  }
}
