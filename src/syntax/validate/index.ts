// AST validation: the rules that the grammar leaves open, checked after expansion so that `cfg` can remove a breach.

import type { Session } from '../../options/session.ts';
import type { Span } from '../../span/span.ts';
import type * as ast from '../ast.ts';
import { type BoundContext, type ItemContext, Visitor } from '../visit.ts';
import { nestedImplTrait } from './errors/generics.ts';
import { checkFnDecl, checkFnPtr } from './functions.ts';
import {
  checkBound,
  checkGenericArgs,
  checkGenerics,
  checkObjectOrOpaqueType,
  type MaybeConstBan,
} from './generics.ts';
import { checkItem, checkVariant, maybeConstBanOf } from './items.ts';

class Validator extends Visitor {
  /** The trait, impl or extern block whose items are being visited. */
  private parent: ast.Item | undefined;
  /** The `impl Trait` whose arguments are being visited. */
  private outerImplTrait: Span | undefined;
  /** Why `[const]` is not allowed here; absent where it is. */
  private maybeConstBan: MaybeConstBan | undefined = { kind: 'Item' };

  constructor(
    private readonly sess: Session,
    private readonly onAttribute: (attr: ast.Attribute) => void,
  ) {
    super();
  }

  override visitAttribute(attr: ast.Attribute): void {
    this.onAttribute(attr);
  }

  override visitItem(item: ast.Item, context: ItemContext): void {
    const { parent, maybeConstBan, outerImplTrait } = this;
    const container = context === 'Free' ? undefined : parent;
    checkItem(this.sess, item, container);
    this.parent = item;
    this.maybeConstBan = maybeConstBanOf(item, container);
    this.outerImplTrait = undefined;
    super.visitItem(item, context);
    this.parent = parent;
    this.maybeConstBan = maybeConstBan;
    this.outerImplTrait = outerImplTrait;
  }

  override visitVariant(variant: ast.Variant): void {
    checkVariant(this.sess, variant);
    super.visitVariant(variant);
  }

  override visitExpr(expr: ast.Expr): void {
    if (expr.kind === 'Closure') checkFnDecl(this.sess, expr.decl, false);
    super.visitExpr(expr);
  }

  override visitGenerics(generics: ast.Generics): void {
    checkGenerics(this.sess, generics);
    super.visitGenerics(generics);
  }

  override visitParamBound(bound: ast.GenericBound, context: BoundContext): void {
    checkBound(this.sess, bound, context, context === 'TraitObject' ? { kind: 'TraitObject' } : this.maybeConstBan);
    super.visitParamBound(bound, context);
  }

  override visitGenericArgs(args: ast.GenericArgs): void {
    if (args.kind === 'AngleBracketed') checkGenericArgs(this.sess, args);
    if (args.kind !== 'Parenthesized') super.visitGenericArgs(args);
    else {
      for (const input of args.inputs) this.visitTy(input);
      this.withImplTrait(undefined, () => this.visitFnRetTy(args.output));
    }
  }

  /** `impl Iterator<Item = impl Copy>` is allowed. */
  override visitAssocItemConstraint(constraint: ast.AssocItemConstraint): void {
    this.withImplTrait(undefined, () => super.visitAssocItemConstraint(constraint));
  }

  override visitTy(ty: ast.Ty): void {
    if (ty.kind === 'FnPtr') checkFnPtr(this.sess, ty);
    if (ty.kind === 'ImplTrait' && this.outerImplTrait) nestedImplTrait(this.sess, this.outerImplTrait, ty.span);
    if (ty.kind === 'ImplTrait' || ty.kind === 'TraitObject') checkObjectOrOpaqueType(this.sess, ty);
    if (ty.kind === 'ImplTrait') this.withImplTrait(ty.span, () => super.visitTy(ty));
    else super.visitTy(ty);
  }

  private withImplTrait(span: Span | undefined, visit: () => void): void {
    const outer = this.outerImplTrait;
    this.outerImplTrait = span;
    visit();
    this.outerImplTrait = outer;
  }
}

/** `onAttribute` checks each attribute, in its place among the other errors. */
export function validateCrate(sess: Session, crate: ast.Crate, onAttribute: (attr: ast.Attribute) => void): void {
  new Validator(sess, onAttribute).visitCrate(crate);
}
