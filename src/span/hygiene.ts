// Macro expansions and the syntax contexts that they mark tokens with.

import type { DefId } from './def-id.ts';
import type { Edition } from './edition.ts';
import type { Span } from './span.ts';

export type MacroKind = 'Bang' | 'Attr' | 'Derive';
export type AstPass = 'StdImports' | 'TestHarness' | 'ProcMacroHarness';
export type DesugaringKind =
  | 'QuestionMark'
  | 'TryBlock'
  | 'YeetExpr'
  | 'OpaqueTy'
  | 'Async'
  | 'Await'
  | 'ForLoop'
  | 'WhileLoop'
  | 'BoundModifier'
  | 'FormatLiteral'
  | 'RangeExpr';

export type ExpnKind =
  | { readonly kind: 'Root' }
  | { readonly kind: 'Macro'; readonly macroKind: MacroKind; readonly name: string }
  | { readonly kind: 'AstPass'; readonly pass: AstPass }
  | { readonly kind: 'Desugaring'; readonly desugaring: DesugaringKind };

/** `macro_rules!` marks are semi-opaque (locals and labels), `macro` marks opaque (every name). */
export type Transparency = 'Transparent' | 'SemiOpaque' | 'Opaque';

export interface ExpnData {
  readonly kind: ExpnKind;
  readonly parent: ExpnId;
  readonly callSite: Span;
  readonly defSite: Span;
  readonly edition: Edition;
  readonly macroDef?: DefId;
  /** The module that contains the macro's definition. */
  readonly parentModule?: DefId;
  readonly allowInternalUnstable?: readonly string[];
  readonly allowInternalUnsafe?: boolean;
  readonly localInnerMacros?: boolean;
  /** Left out of "this error originates in" notes. */
  readonly hideBacktrace?: boolean;
}

/** One expansion. An invocation has its id before its macro is resolved, so `data` comes later. */
export class ExpnId {
  static readonly root = new ExpnId();
  /** The contexts that end in this mark. Kept here so that the shared root context never changes. */
  readonly contexts: SyntaxContext[] = [];

  constructor(public data?: ExpnData) {}

  isDescendantOf(ancestor: ExpnId): boolean {
    if (ancestor === ExpnId.root) return true;
    for (let expn: ExpnId | undefined = this; expn; expn = expn.data?.parent) if (expn === ancestor) return true;
    return false;
  }
}

let nextSerial = 0;

/** A chain of marks, compared by identity. */
export class SyntaxContext {
  static readonly root = new SyntaxContext(undefined, ExpnId.root, 'Opaque');
  /** Unique in the process, for map keys only. */
  readonly serial = nextSerial++;
  /** This context with only its opaque marks: what items are compared by. */
  normalizedToMacros2: SyntaxContext = this;
  /** This context without its transparent marks: what locals and labels are compared by. */
  normalizedToMacroRules: SyntaxContext = this;

  private constructor(
    readonly parent: SyntaxContext | undefined,
    readonly outerExpn: ExpnId,
    readonly transparency: Transparency,
  ) {}

  get isRoot(): boolean {
    return this.parent === undefined;
  }

  /** Outermost last. */
  marks(): SyntaxContext[] {
    const marks: SyntaxContext[] = [];
    for (let ctxt: SyntaxContext = this; ctxt.parent; ctxt = ctxt.parent) marks.push(ctxt);
    return marks.reverse();
  }

  applyMark(expn: ExpnId, transparency: Transparency): SyntaxContext {
    if (transparency === 'Opaque') return this.push(expn, transparency);
    const callSite = expn.data?.callSite.ctxt ?? SyntaxContext.root;
    let base = transparency === 'SemiOpaque' ? callSite.normalizedToMacros2 : callSite.normalizedToMacroRules;
    if (base.isRoot) return this.push(expn, transparency);
    // A less hygienic macro called from a more hygienic one acts as if it were defined at the call.
    for (const mark of this.marks()) base = base.push(mark.outerExpn, mark.transparency);
    return base.push(expn, transparency);
  }

  /** Removes the marks that `expn` does not descend from; `scope` is the last one removed. */
  adjust(expn: ExpnId): { ctxt: SyntaxContext; scope: ExpnId | undefined } {
    let ctxt: SyntaxContext = this;
    let scope: ExpnId | undefined;
    while (ctxt.parent && !expn.isDescendantOf(ctxt.outerExpn)) {
      scope = ctxt.outerExpn;
      ctxt = ctxt.parent;
    }
    return { ctxt, scope };
  }

  private push(expn: ExpnId, transparency: Transparency): SyntaxContext {
    for (const known of expn.contexts) if (known.parent === this && known.transparency === transparency) return known;
    const ctxt = new SyntaxContext(this, expn, transparency);
    expn.contexts.push(ctxt);
    const { normalizedToMacros2: items, normalizedToMacroRules: locals } = this;
    ctxt.normalizedToMacros2 = transparency === 'Opaque' ? items.push(expn, transparency) : items;
    ctxt.normalizedToMacroRules = transparency === 'Transparent' ? locals : locals.push(expn, transparency);
    return ctxt;
  }
}
