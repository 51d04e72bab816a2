// What the expander needs from name resolution, which implements it.

import type { DefId } from '../span/def-id.ts';
import type { AstPass, ExpnId, MacroKind } from '../span/hygiene.ts';
import type { Ident, Span } from '../span/span.ts';
import type { NodeId, Path } from '../syntax/ast.ts';
import type { SyntaxExtension } from './extension.ts';
import type { AstFragment } from './fragment.ts';

/**
 * The nodes of a fragment that are yet to be expanded: macro calls, and nodes with an attribute that is not
 * built in. Such a node stands for its expansion, and nothing inside it counts: it has no ids and defines nothing.
 */
export type Placeholders = ReadonlyMap<object, ExpnId>;

/** A use of a macro, as resolution sees it. */
export interface MacroUse {
  /** Its `data` is unset until the expander has the macro. */
  readonly expansion: ExpnId;
  readonly macroKind: MacroKind;
  readonly path: Path;
  /** False on fields, variants, parameters and arms: "expected non-macro attribute, found attribute macro". */
  readonly supportsMacroExpansion: boolean;
  /** An inner attribute, which `custom_inner_attributes` gates. */
  readonly isInnerAttribute: boolean;
  /** The paths of the `derive` attributes that follow this attribute, whose helpers it may name too early. */
  readonly laterDerives: readonly Path[];
  /** Where lints about the use take their level from. */
  readonly lintNode: NodeId;
}

export interface ResolverExpand {
  nextNodeId(): NodeId;

  /** Defines the fragment's names in the scope of `expansion`, and records the scope of each placeholder. */
  visitFragment(expansion: ExpnId, fragment: AstFragment, placeholders: Placeholders): void;

  /**
   * A new expansion for injected code. Its opaque names resolve in `parentModule`, or in an empty module.
   */
  expansionForAstPass(callSite: Span, pass: AstPass, features: readonly string[], parentModule?: NodeId): ExpnId;

  /** Resolves imports as far as they go now. */
  resolveImports(): void;

  /**
   * `undefined` while more expansion could change the answer, which is never the case under `force`. A failure is
   * reported by the resolver and gives a `dummyExtension`. An eager use has no placeholder, and takes the scope of
   * `eagerRoot`. Derives go through `resolveDerives` instead.
   */
  resolveMacro(use: MacroUse, eagerRoot: ExpnId, force: boolean): SyntaxExtension | undefined;

  /**
   * Resolves the paths of the `derive` attribute whose expansion is `container`, and brings their helper
   * attributes into its scope. `undefined` as for `resolveMacro`.
   */
  resolveDerives(container: ExpnId, paths: readonly Path[], force: boolean): SyntaxExtension[] | undefined;

  /** Whether `resolveMacro` would give an answer for a call of `path` in the scope of `expansion`. It reports nothing. */
  isMacroDetermined(expansion: ExpnId, path: Path): boolean;

  /** Whether the path can be resolved from the scope of `expansion`; `undefined` while that is open. */
  cfgAccessible(expansion: ExpnId, path: Path): boolean | undefined;

  /** The module that the definition of a macro lies in, for `ExpnData.parentModule`. */
  macroDefScope(macro: DefId): DefId;

  /** A rule of a macro has matched. `index` is into `SyntaxExtension.ruleSpans`. */
  recordMacroRuleUsage(macro: DefId, index: number): void;

  /** For "found an item that was configured out". `parent` is the id of the enclosing module, or of the crate. */
  recordStrippedItem(item: StrippedItem): void;
}

export interface StrippedItem {
  readonly parent: NodeId;
  readonly ident: Ident;
  /** The part of the predicate that was false, and the label for it: "the item is gated here", ... */
  readonly cfgSpan: Span;
  readonly label: string;
}
