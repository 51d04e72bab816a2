// Gates on what is left of the crate after expansion.

import { featureError, gateFeature } from '../../options/feature-error.ts';
import type { FeatureName } from '../../options/features.ts';
import type { Session } from '../../options/session.ts';
import type { Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import { attrMetaList, attrValueStr, findAttr, hasName, metaName } from '../../syntax/attr.ts';
import { type ItemContext, Visitor } from '../../syntax/visit.ts';
import { gateAttribute } from './attributes.ts';
import { checkSyntaxGates } from './before-expansion.ts';
import { checkChannel, checkFeatureCombinations } from './features.ts';

export function checkFeatureGates(sess: Session, crate: ast.Crate): void {
  checkChannel(sess, crate.attrs);
  checkFeatureCombinations(sess);
  checkSyntaxGates(sess);
  new GateVisitor(sess).visitCrate(crate);
}

class GateVisitor extends Visitor {
  constructor(private readonly sess: Session) {
    super();
  }

  private gate(feature: FeatureName, span: Span, message: string): void {
    gateFeature(this.sess, feature, span, message);
  }

  override visitAttribute(attr: ast.Attribute): void {
    gateAttribute(this.sess, attr);
  }

  override visitItem(item: ast.Item, context: ItemContext): void {
    if (item.kind === 'Const' && item.isTypeConst) {
      this.gate(
        'min_generic_const_args',
        item.span,
        `${context === 'Free' ? 'top-level' : 'associated'} \`type const\` are unstable`,
      );
    }
    if (context === 'Free') this.checkFreeItem(item);
    else if (context === 'Foreign') this.checkForeignItem(item);
    else this.checkAssocItem(item, context);
    if (item.kind === 'Fn' && context !== 'Foreign' && item.sig.decl.inputs.at(-1)?.ty.kind === 'CVarArgs') {
      this.gate('c_variadic', item.span, 'C-variadic functions are unstable');
    }
    super.visitItem(item, context);
  }

  private checkFreeItem(item: ast.Item): void {
    switch (item.kind) {
      case 'Struct':
      case 'Enum':
      case 'Union':
        for (const attr of item.attrs) {
          for (const hint of (hasName(attr, 'repr') && attrMetaList(attr)) || []) {
            if (metaName(hint) === 'simd')
              this.gate('repr_simd', attr.span, 'SIMD types are experimental and possibly buggy');
          }
        }
        break;
      case 'Impl':
        if (item.ofTrait?.negative) {
          const span = item.ofTrait.negative.to(item.ofTrait.traitRef.path.span);
          this.gate(
            'negative_impls',
            span,
            'negative trait bounds are not fully implemented; use marker types for now',
          );
        }
        if (item.ofTrait?.defaultness?.kind === 'Default')
          this.gate('specialization', item.span, 'specialization is unstable');
        break;
      case 'Trait':
        if (item.isAuto) this.gate('auto_traits', item.span, 'auto traits are experimental and possibly buggy');
        break;
      case 'TraitAlias':
        this.gate('trait_alias', item.span, 'trait aliases are experimental');
        break;
      case 'MacroDef':
        if (!item.macroRules) this.gate('decl_macro', item.span, '`macro` is experimental');
        break;
      case 'TyAlias':
        this.checkImplTrait(item.ty, 'type_alias_impl_trait', '`impl Trait` in type aliases is unstable');
        break;
    }
  }

  private checkForeignItem(item: ast.Item): void {
    if (item.kind === 'TyAlias') this.gate('extern_types', item.span, 'extern types are experimental');
    else if (attrValueStr(findAttr(item.attrs, 'link_name'))?.startsWith('llvm.')) {
      this.gate('link_llvm_intrinsics', item.span, 'linking to LLVM intrinsics is experimental');
    }
  }

  private checkAssocItem(item: ast.Item, context: ItemContext): void {
    if (item.kind === 'TyAlias' && item.ty) {
      if (context === 'Trait')
        this.gate('associated_type_defaults', item.span, 'associated type defaults are unstable');
      this.checkImplTrait(item.ty, 'impl_trait_in_assoc_type', '`impl Trait` in associated types is unstable');
    }
    const isMinimal = item.kind === 'Fn' && this.sess.features.enabled('min_specialization');
    if ('defaultness' in item && item.defaultness?.kind === 'Default' && !isMinimal) {
      this.gate('specialization', item.span, 'specialization is unstable');
    }
  }

  private checkImplTrait(ty: ast.Ty | undefined, feature: FeatureName, message: string): void {
    if (ty) new ImplTraitFinder((span) => this.gate(feature, span, message)).visitTy(ty);
  }

  private checkBinder(params: readonly ast.GenericParam[]): void {
    if (params.length === 0) return;
    const { sess } = this;
    const refused = params.filter(
      ({ kind, span }) => kind !== 'Lifetime' && !sess.features.allows('non_lifetime_binders', span),
    );
    if (refused.length > 0) {
      const spans = refused.map(({ ident }) => ident.span);
      featureError(sess, 'non_lifetime_binders', spans, 'only lifetime parameters can be used in this context').emit();
    }
    const consts = params.filter(({ kind }) => kind === 'Const').map(({ ident }) => ident.span);
    if (consts.length > 0 && refused.length === 0)
      sess.dcx.error(consts, 'late-bound const parameters cannot be used currently').emit();
    for (const { bounds } of params) {
      if (bounds.length > 0)
        sess.dcx
          .error(
            bounds.map(({ span }) => span),
            'bounds cannot be used in this context',
          )
          .emit();
    }
  }

  override visitTy(ty: ast.Ty): void {
    if (ty.kind === 'FnPtr') this.checkBinder(ty.genericParams);
    else if (ty.kind === 'Never') this.gate('never_type', ty.span, 'the `!` type is experimental');
    super.visitTy(ty);
  }

  override visitFnRetTy(output: ast.FnRetTy): void {
    if (output.kind === 'Ty' && output.ty.kind !== 'Never') this.visitTy(output.ty);
  }

  override visitGenericArgs(args: ast.GenericArgs): void {
    if (args.kind === 'Parenthesized' && args.output.kind === 'Ty' && args.output.ty.kind === 'Never')
      this.visitTy(args.output.ty);
    super.visitGenericArgs(args);
  }

  override visitWherePredicate(predicate: ast.WherePredicate): void {
    if (predicate.kind === 'BoundPredicate') this.checkBinder(predicate.boundGenericParams);
    super.visitWherePredicate(predicate);
  }

  override visitPolyTraitRef(poly: ast.PolyTraitRef): void {
    this.checkBinder(poly.boundGenericParams);
    super.visitPolyTraitRef(poly);
  }

  override visitExpr(expr: ast.Expr): void {
    if (expr.kind === 'TryBlock' && !expr.ty) this.gate('try_blocks', expr.span, '`try` expression is experimental');
    else if (expr.kind === 'Closure' && expr.binder) this.checkBinder(expr.binder.genericParams);
    else if (
      expr.kind === 'Lit' &&
      (expr.lit.suffix === 'f16' || expr.lit.suffix === 'f128') &&
      /Float|Integer/.test(expr.lit.kind)
    ) {
      this.gate(expr.lit.suffix, expr.span, `the type \`${expr.lit.suffix}\` is unstable`);
    }
    super.visitExpr(expr);
  }

  override visitPat(pat: ast.Pat): void {
    if (pat.kind === 'Box') this.gate('box_patterns', pat.span, 'box pattern syntax is experimental');
    for (const elem of pat.kind === 'Slice' ? pat.elems : []) {
      const inner = (elem.kind === 'Ident' && elem.sub) || elem;
      if (inner.kind === 'Range' && inner.start && !inner.end) {
        this.gate('half_open_range_patterns_in_slices', elem.span, '`X..` patterns in slices are experimental');
      }
    }
    super.visitPat(pat);
  }
}

class ImplTraitFinder extends Visitor {
  constructor(private readonly found: (span: Span) => void) {
    super();
  }

  override visitTy(ty: ast.Ty): void {
    if (ty.kind === 'ImplTrait') this.found(ty.span);
    super.visitTy(ty);
  }

  override visitAnonConst(): void {}
}
