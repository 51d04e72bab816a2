// The state of lowering, and the constructors of HIR nodes.

import { unsupported } from '../../diagnostics/abort.ts';
import type { DiagCtxt } from '../../diagnostics/context.ts';
import type { FeatureName } from '../../options/features.ts';
import type { Session } from '../../options/session.ts';
import type { LangItem } from '../../options/tables/known-items.ts';
import type { ResolverOutputs, TraitCandidate } from '../../resolve/outputs.ts';
import { RES_ERR, type Res } from '../../resolve/res.ts';
import { present } from '../../span/bug.ts';
import type { DefId } from '../../span/def-id.ts';
import { type DesugaringKind, ExpnId } from '../../span/hygiene.ts';
import { DUMMY_SP, type Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import type * as hir from '../hir.ts';

/** What `impl Trait` means in a place. */
export type ImplTraitContext =
  | { readonly kind: 'Universal' }
  | { readonly kind: 'InBinding' }
  | ({ readonly kind: 'Opaque' } & Pick<hir.OpaqueTy, 'origin' | 'owner' | 'inTraitOrImpl'>)
  /** `place` completes "`impl Trait` is not allowed in ..."; `feature` would allow it. */
  | { readonly kind: 'Disallowed'; readonly place: string; readonly feature?: FeatureName };

export const UNIVERSAL: ImplTraitContext = { kind: 'Universal' };
export const disallowedIn = (place: string, feature?: FeatureName): ImplTraitContext => ({
  kind: 'Disallowed',
  place,
  feature,
});
export const IN_PATH = disallowedIn('paths');

/** Where a bound stands, which decides whether it may be relaxed with `?`. */
export type BoundPlace = 'Relaxable' | 'Supertrait' | 'TraitObject' | 'TraitAlias' | 'Other';

/** The entry points that the topics of lowering call each other through. */
export interface Lowerers {
  ty(lcx: LoweringCtxt, ty: ast.Ty, context: ImplTraitContext): hir.Ty;
  bounds(
    lcx: LoweringCtxt,
    bounds: readonly ast.GenericBound[],
    place: BoundPlace,
    context: ImplTraitContext,
  ): hir.GenericBound[];
  expr(lcx: LoweringCtxt, expr: ast.Expr): hir.Expr;
  /** A path whose generic arguments must all be written, as in a type. */
  explicitPath(lcx: LoweringCtxt, expr: ast.ExprOf<'Path' | 'Struct'>): hir.QPath;
  /** A `use` gives several items. Any other is lowered later, in its turn, and handed to `place` then. */
  nestedItem(lcx: LoweringCtxt, item: ast.Item, place: (item: hir.Item) => void): hir.Item[] | undefined;
}

/** What does not reach into a closure or a constant from the body around it. */
export class BodyState {
  loop: ast.NodeId | undefined = undefined;
  inLoopCondition = false;
  tryBlock: ast.NodeId | undefined = undefined;
  /** In an async body, the binding of the context that `.await` polls with. */
  taskContext: hir.PatOf<'Binding'> | undefined = undefined;

  constructor(
    /** The function or closure, for "this is not `async`". */
    readonly itemSpan: Span | undefined,
    /** A closure that yields is taken for a coroutine, even without the attribute. */
    public isCoroutine = false,
  ) {}
}

type Fields<T, Base> = T extends unknown ? Omit<T, keyof Base> : never;
type Base = hir.NodeBase<string>;
export type ExprKind = Fields<hir.Expr, hir.Attributed<string>>;
export type PatKind = Fields<hir.Pat, Base & { defaultBindingModes: boolean }>;
export type Mutable<T> = { -readonly [K in keyof T]: T[K] };

export const NO_ATTRS: readonly ast.Attribute[] = [];

const OWNER_TAGS: ReadonlySet<string> = new Set(['Item', 'TraitItem', 'ImplItem', 'ForeignItem']);

export class LoweringCtxt {
  readonly dcx: DiagCtxt;
  owner: DefId;
  private nextLocalId = 1;
  body = new BodyState(undefined);
  isInDynType = false;
  /** What the `impl Trait` arguments of the current item add to its generics. */
  implTraitParams: hir.GenericParam[] = [];
  implTraitPredicates: hir.WherePredicate[] = [];
  readonly bindings = new Map<ast.NodeId, hir.PatOf<'Binding'>>();
  /** The jumps to each loop or block that is still being lowered. */
  readonly jumps = new Map<ast.NodeId, hir.Destination[]>();
  readonly traitsInScope = new Map<hir.Node, readonly TraitCandidate[]>();
  /** By `DefId.index`: the items that are yet to be lowered. */
  readonly deferred: (() => void)[] = [];

  constructor(
    readonly sess: Session,
    readonly resolutions: ResolverOutputs,
    readonly findLangItem: (name: LangItem) => DefId | undefined,
    readonly lower: Lowerers,
  ) {
    this.dcx = sess.dcx;
    this.owner = sess.krate.root;
  }

  defOf(id: ast.NodeId): DefId {
    return present(this.resolutions.nodeIdToDefId.get(id), 'definition of a node');
  }

  langItem(name: LangItem, span: Span): DefId {
    return this.findLangItem(name) ?? this.dcx.fatal(this.dcx.error(span, `requires \`${name}\` lang_item`));
  }

  res(res: Res | undefined): hir.Res {
    if (res?.kind !== 'Local') return res ?? RES_ERR;
    const binding = this.bindings.get(res.id);
    return binding ? { kind: 'Local', id: binding } : RES_ERR;
  }

  /** The resolution of a path that has no unresolved segments. */
  fullRes(id: ast.NodeId): hir.Res {
    const partial = this.resolutions.partialResMap.get(id);
    return this.res(partial?.unresolvedSegments === 0 ? partial.baseRes : undefined);
  }

  /** The common fields come first, so that they lie at the same place in every node. */
  node<Tag extends string, const F extends object>(tag: Tag, span: Span, fields: F): F & hir.NodeBase<Tag> {
    const hirId = OWNER_TAGS.has(tag) ? { owner: this.owner, localId: 0 } : this.nextId();
    return Object.assign({ node: tag, hirId, span, parent: undefined }, fields);
  }

  expr(span: Span, fields: ExprKind, attrs = NO_ATTRS): hir.Expr {
    const { kind } = fields;
    return Object.assign({ node: 'Expr' as const, hirId: this.nextId(), span, parent: undefined, kind, attrs }, fields);
  }

  pat(span: Span, fields: PatKind, defaultBindingModes = true): hir.Pat {
    const { kind } = fields;
    const hirId = this.nextId();
    return Object.assign({ node: 'Pat' as const, hirId, span, parent: undefined, kind, defaultBindingModes }, fields);
  }

  private nextId(): hir.HirId {
    return { owner: this.owner, localId: this.nextLocalId++ };
  }

  /** Lowers an item, whose nodes are numbered apart from those around it. */
  withOwner<T>(def: DefId, lower: () => T): T {
    const { owner, nextLocalId } = this;
    this.owner = def;
    this.nextLocalId = 1;
    const lowered = lower();
    this.owner = owner;
    this.nextLocalId = nextLocalId;
    return lowered;
  }

  ty(span: Span, kind: Fields<hir.Ty, Base>): hir.Ty {
    return this.node('Ty', span, kind);
  }

  stmt(span: Span, kind: Fields<hir.Stmt, Base>): hir.Stmt {
    return this.node('Stmt', span, kind);
  }

  /** Carries the resolver's trait candidates over from an AST node. */
  withTraits<T extends hir.Node>(id: ast.NodeId, node: T): T {
    const traits = this.resolutions.traitMap.get(id);
    if (traits) this.traitsInScope.set(node, traits);
    return node;
  }

  desugared(desugaring: DesugaringKind, span: Span, allowInternalUnstable?: readonly string[]): Span {
    const kind = { kind: 'Desugaring', desugaring } as const;
    const data = {
      kind,
      parent: ExpnId.root,
      callSite: span,
      defSite: DUMMY_SP,
      edition: this.sess.edition,
      allowInternalUnstable,
    };
    return span.applyMark(new ExpnId(data), 'Transparent');
  }

  inBody<T>(body: BodyState, lower: () => T): T {
    const outer = this.body;
    this.body = body;
    const result = lower();
    this.body = outer;
    return result;
  }

  /** Unstable syntax that gilt does not model. Without its feature the gate has reported it, and lowering goes on. */
  rejectUnmodelled(feature: FeatureName, span: Span, what: string): void {
    if (this.sess.features.allows(feature, span) || !this.dcx.hasErrors) unsupported(span, what);
  }
}
