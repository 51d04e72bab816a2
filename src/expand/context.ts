// The state of expansion, and what the implementation of a macro is given.

import type { DiagCtxt } from '../diagnostics/context.ts';
import type { FeatureName } from '../options/features.ts';
import type { Session } from '../options/session.ts';
import { type ExpnId, SyntaxContext, type Transparency } from '../span/hygiene.ts';
import type { Ident, Span } from '../span/span.ts';
import type { Attribute, Expr, Item, MacCall, NodeId, NormalAttr, Path } from '../syntax/ast.ts';
import type { TokenStream } from '../syntax/token.ts';
import type { Config } from './cfg/config.ts';
import type { SyntaxExtension } from './extension.ts';
import type { FragmentKind, FragmentNode } from './fragment.ts';
import type { ResolverExpand } from './resolver.ts';

/** The module that code is in, and where the files of its submodules lie. */
export interface ModuleData {
  /** From the crate's name down. */
  readonly path: readonly string[];
  /** The files being read, outermost first. */
  readonly files: readonly string[];
  readonly dir: string;
  /** In `a.rs`, as against `a/mod.rs`, the submodules lie in this subdirectory of `dir`. */
  readonly relative: string | undefined;
  /** Inside a block, where `mod m;` needs a `path` attribute. */
  readonly inBlock: boolean;
}

/** Where an invocation stands. */
export interface Site {
  readonly expansion: ExpnId;
  readonly parent: ExpnId;
  readonly depth: number;
  readonly module: ModuleData;
  readonly parentModule: NodeId;
  readonly lintNode: NodeId;
  readonly fragmentKind: FragmentKind;
  /** A call that ends a block, and so is an expression. */
  readonly isTrailing: boolean;
}

export interface BangInvocation extends Site {
  readonly kind: 'Bang';
  readonly mac: MacCall;
  readonly span: Span;
}

export interface AttrInvocation extends Site {
  readonly kind: 'Attr';
  readonly attr: NormalAttr;
  /** Without `attr`, which was at `position` among its attributes. */
  readonly node: FragmentNode;
  readonly position: number;
  readonly laterDerives: readonly Path[];
}

export interface DeriveInvocation extends Site {
  readonly kind: 'Derive';
  readonly path: Path;
  readonly item: Item;
  readonly extension: SyntaxExtension;
  /** The built-in derives of this and earlier `derive` attributes of the item. */
  readonly siblings: ReadonlySet<string>;
  /** It is listed by `derive_const`. */
  readonly isConst: boolean;
}

export type Invocation = BangInvocation | AttrInvocation | DeriveInvocation;

/** An expression, nodes of the kind that the site asks for, or `undefined` after an error. */
export type BangResult = Expr | FragmentNode[] | undefined;
export type BangExpander = (cx: ExtCtxt, span: Span, args: TokenStream) => BangResult;
export type AttrExpander = (cx: ExtCtxt, invocation: AttrInvocation) => FragmentNode[];
export type DeriveExpander = (cx: ExtCtxt, invocation: DeriveInvocation) => Item[];

export type ActiveExpander =
  | { readonly kind: 'Bang'; readonly expand: BangExpander }
  | { readonly kind: 'Attr'; readonly expand: AttrExpander }
  | { readonly kind: 'Derive'; readonly expand: DeriveExpander };

export type Expander =
  | ActiveExpander
  | { readonly kind: 'Dummy' | 'Inert' }
  /** A macro of the library that gilt does not implement, and the feature that it needs. */
  | { readonly kind: 'Unmodelled'; readonly feature: FeatureName | undefined };

/** Thrown by a macro that needs a name which is not determined yet. Its invocation is tried again later. */
export const RETRY = Symbol('retry');

/** The checks of later layers that apply to syntax which expansion removes or loads. */
export interface ExpansionHooks {
  /** The attributes of a macro call, which go with it. */
  checkMacroCallAttrs?(attrs: readonly Attribute[], call: MacCall, lintNode: NodeId): void;
  /** A module's file, before it is configured and expanded. */
  moduleLoaded?(name: Ident, attrs: readonly Attribute[], items: readonly Item[], lintNode: NodeId): void;
}

export interface ExtCtxt {
  readonly sess: Session;
  readonly dcx: DiagCtxt;
  readonly resolver: ResolverExpand;
  readonly config: Config;
  readonly hooks: ExpansionHooks;
  /** The attributes that turned out not to be macros. */
  readonly inertAttrs: Set<Attribute>;
  /** The modules whose files have been read. */
  readonly loadedModules: Map<Item, ModuleData>;
  /** The invocation being expanded. */
  site: Site;
  /** No more names will come, so what is undetermined is an error. */
  force: boolean;
  /** While arguments are expanded eagerly: the outermost macro that asked for it, whose scope they have. */
  eagerRoot: ExpnId | undefined;
  /** The static that `#[global_allocator]` has marked. */
  globalAllocator?: Span;
  /** Set once the recursion limit has been hit. */
  reducedRecursionLimit: number | undefined;
  /** The macros of the invocations that threw `RETRY`. */
  readonly retried: Map<Invocation, SyntaxExtension>;
  /** The derives that the attribute being expanded asks for. */
  pendingDerives: DeriveInvocation[];
  /** By the expansion of a `derive` attribute. */
  readonly derives: Map<ExpnId, { readonly paths: readonly Path[]; readonly builtins: Set<string> }>;
  /** A call matched no rule, stood in the wrong position or went too deep: rustc stops after expansion. */
  hasMacroErrors: boolean;
  expansions: number;
  expandedTokens: number;
  /** Expands the macros in an argument of a built-in macro. May throw `RETRY`. */
  expandEagerly(expr: Expr): Expr;
}

/** Names at this span resolve where the current macro is defined, and may be unstable as it allows. */
export function atDefSite(cx: ExtCtxt, span: Span): Span {
  return withMark(cx, span, 'Opaque');
}

/** Names at this span resolve where the current macro is called. */
export function atCallSite(cx: ExtCtxt, span: Span): Span {
  return withMark(cx, span, 'Transparent');
}

/** As in the body of a `macro_rules!`: only locals and `$crate` resolve where the macro is defined. */
export function atMixedSite(cx: ExtCtxt, span: Span): Span {
  return withMark(cx, span, 'SemiOpaque');
}

function withMark(cx: ExtCtxt, span: Span, transparency: Transparency): Span {
  return span.withCtxt(SyntaxContext.root.applyMark(cx.site.expansion, transparency));
}
