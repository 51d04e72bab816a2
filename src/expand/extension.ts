// A macro, ready to be expanded. Those of the library are shared between compilations, so they hold no state.

import type { DefId } from '../span/def-id.ts';
import type { Edition } from '../span/edition.ts';
import type { MacroKind, Transparency } from '../span/hygiene.ts';
import { DUMMY_SP, type Span } from '../span/span.ts';
import type { Expander } from './context.ts';

export interface SyntaxExtension {
  /** The ways in which the macro can be used; empty for an inert attribute. */
  readonly macroKinds: readonly MacroKind[];
  readonly expander: Expander;
  readonly def: DefId | undefined;
  readonly span: Span;
  readonly edition: Edition;
  readonly transparency: Transparency;
  /** The name under which gilt implements a `#[rustc_builtin_macro]`: `derive`, `Copy`, `format_args`. */
  readonly builtinName: string | undefined;
  /** The helper attributes of a derive. */
  readonly helperAttrs: readonly string[];
  /** The matcher of each rule, for `unused_macro_rules`; `undefined` for a rule that only reports an error. */
  readonly ruleSpans: readonly (Span | undefined)[];
  readonly allowInternalUnstable: readonly string[] | undefined;
  readonly allowInternalUnsafe: boolean;
  readonly localInnerMacros: boolean;
  readonly hideBacktrace: boolean;
}

/** Stands for a macro that could not be resolved: it expands to an error, in silence. */
export const dummyExtension: SyntaxExtension = {
  macroKinds: ['Bang', 'Attr', 'Derive'],
  expander: { kind: 'Dummy' },
  def: undefined,
  span: DUMMY_SP,
  edition: 2015,
  transparency: 'SemiOpaque',
  builtinName: undefined,
  helperAttrs: [],
  ruleSpans: [],
  allowInternalUnstable: undefined,
  allowInternalUnsafe: false,
  localInnerMacros: false,
  hideBacktrace: false,
};

/** Stands for a tool attribute or a derive helper, and for an attribute that could not be resolved. */
export const inertAttribute: SyntaxExtension = { ...dummyExtension, macroKinds: [], expander: { kind: 'Inert' } };
