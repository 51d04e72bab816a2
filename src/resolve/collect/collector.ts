// Gives a fragment's definitions their `DefId`s, and puts their names in the module graph.

import type { AstFragment, FragmentKind, FragmentNodes } from '../../expand/fragment.ts';
import type { Placeholders } from '../../expand/resolver.ts';
import { isBuiltinAttr } from '../../options/builtin-attrs.ts';
import { present } from '../../span/bug.ts';
import { DefId, type DefKind, isAtLeast, parentOf, type Visibility } from '../../span/def-id.ts';
import type { ExpnId } from '../../span/hygiene.ts';
import type { Ident, Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import { hasAttr, pathIdent } from '../../syntax/attr.ts';
import { tyToString } from '../../syntax/print.ts';
import { type ItemContext, Visitor } from '../../syntax/visit.ts';
import { define } from '../define.ts';
import { Binding, type MacroRulesScope, Module, type ParentScope } from '../model.ts';
import { defRes, namespaceOf } from '../res.ts';
import type { ImplTraitMeaning, InvocationSite, Resolver } from '../resolver.ts';
import { collectExternCrate } from './extern-crates.ts';
import { collectMacro, keepsMacrosInScope, reserveProcMacroName } from './macros.ts';
import { collectUse } from './use-trees.ts';
import { resolveVisibility } from './visibility.ts';

const ASSOCIATED_KINDS: Partial<Record<string, DefKind>> = { Fn: 'AssocFn', Const: 'AssocConst', TyAlias: 'AssocTy' };
const PARAM_KINDS = { Lifetime: 'LifetimeParam', Type: 'TyParam', Const: 'ConstParam' } as const;

function defKindOf(item: Exclude<ast.Item, { kind: 'MacCall' }>, context: ItemContext): DefKind {
  if (item.kind === 'MacroDef') return 'Macro';
  if (context === 'Free') return item.kind;
  if (context === 'Foreign') return item.kind === 'TyAlias' ? 'ForeignTy' : item.kind;
  return ASSOCIATED_KINDS[item.kind] ?? item.kind;
}

type FragmentVisitors = { [K in FragmentKind]: (c: Collector, node: FragmentNodes[K]) => void };

const FRAGMENT_VISITORS: FragmentVisitors = {
  Crate: (c, node) => c.visitCrate(node),
  Items: (c, node) => c.visitItem(node, 'Free'),
  TraitItems: (c, node) => c.visitItem(node, 'Trait'),
  ImplItems: (c, node) => c.visitItem(node, 'InherentImpl'),
  TraitImplItems: (c, node) => c.visitItem(node, 'TraitImpl'),
  ForeignItems: (c, node) => c.visitItem(node, 'Foreign'),
  Stmts: (c, node) => c.visitStmt(node),
  Expr: (c, node) => c.visitExpr(node),
  OptExpr: (c, node) => c.visitExpr(node),
  Pat: (c, node) => c.visitPat(node),
  Ty: (c, node) => c.visitTy(node),
  Arms: (c, node) => c.visitArm(node),
  ExprFields: (c, node) => c.visitExprField(node),
  PatFields: (c, node) => c.visitPatField(node),
  GenericParams: (c, node) => c.visitGenericParam(node),
  Params: (c, node) => c.visitParam(node),
  FieldDefs: (c, node) => c.visitFieldDef(node),
  Variants: (c, node) => c.visitVariant(node),
  WherePredicates: (c, node) => c.visitWherePredicate(node),
};

function visitNodes<K extends FragmentKind>(c: Collector, fragment: { kind: K; nodes: FragmentNodes[K][] }): void {
  for (const node of fragment.nodes) FRAGMENT_VISITORS[fragment.kind](c, node);
}

export function collectFragment(
  r: Resolver,
  expansion: ExpnId,
  fragment: AstFragment,
  placeholders: Placeholders,
): void {
  const site = present(r.invocationSites.get(expansion), 'site of an invocation');
  const collector = new Collector(r, site, expansion, placeholders);
  visitNodes(collector, fragment);
  const link = site.macroRulesAfter;
  if (link) {
    link.parent = collector.scope.macroRules;
    link.isPending = false;
  }
  const { unexpanded } = site.scope.module;
  if (unexpanded.delete(expansion) && unexpanded.size === 0) r.importsAreStale = true;
}

class Collector extends Visitor {
  scope: ParentScope;
  private parentDef: DefId;
  private implTrait: ImplTraitMeaning;
  private fieldIndex: number;
  private attributeOf: ast.NodeId | undefined = undefined;

  constructor(
    private readonly r: Resolver,
    site: InvocationSite,
    expansion: ExpnId,
    private readonly placeholders: Placeholders,
  ) {
    super();
    this.scope = { module: site.scope.module, expansion, macroRules: site.scope.macroRules };
    this.parentDef = site.parentDef;
    this.implTrait = site.implTrait;
    this.fieldIndex = site.fieldIndex;
  }

  /** Records the site of a node that is yet to be expanded, and what its expansion could define. */
  private isPlaceholder(node: object, mayDefine?: 'Names' | 'NamesAndMacros'): boolean {
    const expansion = this.placeholders.get(node);
    if (!expansion) return false;
    const { scope, parentDef, implTrait, fieldIndex, attributeOf } = this;
    let macroRulesAfter: MacroRulesScope | undefined;
    if (mayDefine) scope.module.unexpanded.add(expansion);
    if (mayDefine === 'NamesAndMacros') {
      macroRulesAfter = { macro: undefined, isPending: true, parent: scope.macroRules };
      this.scope = { ...scope, macroRules: macroRulesAfter };
    }
    this.r.invocationSites.set(expansion, {
      scope,
      parentDef,
      implTrait,
      fieldIndex,
      attributeOf,
      macroRulesAfter,
    });
    return true;
  }

  private createDef(id: ast.NodeId, kind: DefKind, span: Span, ident?: Ident, name = ident?.name ?? ''): DefId {
    const def = new DefId(this.r.sess.krate, this.parentDef, kind, name, span, this.scope.expansion);
    def.identSpan = ident?.span;
    this.r.nodeIdToDefId.set(id, def);
    return def;
  }

  private inside(def: DefId, visit: () => void, implTrait = this.implTrait): void {
    const { parentDef, implTrait: outer } = this;
    this.parentDef = def;
    this.implTrait = implTrait;
    visit();
    this.parentDef = parentDef;
    this.implTrait = outer;
  }

  private defineName(def: DefId, ident: Ident, vis: Visibility): void {
    const res = defRes(def);
    define(
      this.r,
      this.scope.module,
      ident,
      namespaceOf(res) ?? 'type',
      new Binding(res, vis, def.span, def.expansion),
    );
  }

  override visitCrate(crate: ast.Crate): void {
    if (this.isPlaceholder(crate, 'Names')) return;
    this.r.nodeIdToDefId.set(crate.id, this.parentDef);
    this.visitModuleContents(crate);
    keepsMacrosInScope(this.r, crate);
  }

  /** A macro in a module's attribute may still be one that the module defines, with a lint. */
  private visitModuleContents({ items, attrs, id }: ast.Crate | ast.ItemOf<'Mod'>): void {
    for (const item of items) this.visitItem(item, 'Free');
    this.attributeOf = id;
    this.visitAttributes(attrs);
    this.attributeOf = undefined;
  }

  override visitItem(item: ast.Item, context: ItemContext): void {
    const isInImpl = context === 'InherentImpl' || context === 'TraitImpl';
    const mayDefine = context === 'Free' ? 'NamesAndMacros' : 'Names';
    if (this.isPlaceholder(item, isInImpl ? undefined : mayDefine) || item.kind === 'MacCall') return;
    const { r, scope } = this;
    const ident = 'ident' in item ? item.ident : undefined;
    const def = this.createDef(item.id, defKindOf(item, context), item.span, ident);
    r.defNodes.set(def, item);
    if (item.kind === 'Const' && item.isTypeConst) r.directConsts.add(def);
    if (item.kind === 'MacroDef') {
      this.visitAttributes(item.attrs);
      this.scope = collectMacro(r, item, def, scope);
      r.macroRulesAfter.set(def, this.scope.macroRules);
      return;
    }
    const vis = resolveVisibility(r, item.vis, scope);
    r.visibilities.set(def, vis);
    if (item.kind === 'Use') {
      collectUse(r, item, vis, scope, (id, span) => this.createDef(id, 'Use', span));
    } else if (item.kind === 'ExternCrate') {
      collectExternCrate(r, item, def, vis, scope);
    } else if (ident && !isInImpl && !(context === 'Trait' && ident.name === '_')) {
      this.defineName(def, ident, vis);
      if (item.kind === 'Fn' && context === 'Free') reserveProcMacroName(r, item, def, scope);
    }
    if (item.kind === 'Mod' || item.kind === 'Enum' || item.kind === 'Trait') {
      const noPrelude = scope.module.noImplicitPrelude || hasAttr(item.attrs, 'no_implicit_prelude');
      this.scope = {
        ...scope,
        module: r.addModule(new Module(scope.module, def, item.span, scope.expansion, noPrelude)),
      };
      if (item.kind === 'Mod' && item.state === 'Failed') r.modsWithParseErrors.add(def);
    }
    this.inside(def, () => this.visitItemContents(item, context, vis), 'Opaque');
    const keepsMacros = item.kind === 'Mod' && keepsMacrosInScope(r, item);
    if (keepsMacros) r.macroRulesAfter.set(def, this.scope.macroRules);
    this.scope = keepsMacros ? { ...scope, macroRules: this.scope.macroRules } : scope;
  }

  private visitItemContents(item: ast.Item, context: ItemContext, vis: Visibility): void {
    if (item.kind === 'Mod') {
      this.visitModuleContents(item);
      return;
    }
    if (item.kind === 'Struct') this.defineCtor(item, vis);
    if (item.kind !== 'Fn' || !item.sig.header.coroutineKind) {
      super.visitItem(item, context);
      return;
    }
    const { sig, body } = item;
    const { returnImplTraitId, closureId } = item.sig.header.coroutineKind;
    const { output } = sig.decl;
    this.visitAttributes(item.attrs);
    this.visitGenerics(item.generics);
    for (const param of sig.decl.inputs) this.visitParam(param);
    const opaque = this.createDef(returnImplTraitId, 'OpaqueTy', output.kind === 'Ty' ? output.ty.span : output.span);
    this.inside(opaque, () => this.visitFnRetTy(output));
    if (body) this.inside(this.createDef(closureId, 'Closure', body.span), () => this.visitBlock(body));
  }

  /** A constructor is only as visible as the least visible field, and a non-exhaustive one stays in its crate. */
  private defineCtor({ data, ident, attrs, span }: ast.Variant | ast.ItemOf<'Struct'>, ownerVis: Visibility): void {
    if (data.kind === 'Struct') return;
    const { r } = this;
    let vis = ownerVis === 'Public' && hasAttr(attrs, 'non_exhaustive') ? r.sess.krate.root : ownerVis;
    for (const field of this.parentDef.kind === 'Struct' ? data.fields : []) {
      const fieldVis = resolveVisibility(r, field.vis, this.scope, { isSpeculative: true });
      if (isAtLeast(vis, fieldVis)) vis = fieldVis;
    }
    const ctor = this.createDef(data.ctorId, 'Ctor', span, ident);
    ctor.ctorKind = data.kind === 'Tuple' ? 'Fn' : 'Const';
    r.visibilities.set(ctor, vis);
    this.defineName(ctor, ident, vis);
  }

  override visitVariant(variant: ast.Variant): void {
    if (this.isPlaceholder(variant, 'Names')) return;
    const def = this.createDef(variant.id, 'Variant', variant.span, variant.ident);
    const vis = resolveVisibility(this.r, variant.vis, this.scope);
    this.r.defNodes.set(def, variant);
    this.r.visibilities.set(def, vis);
    this.defineName(def, variant.ident, vis);
    this.inside(def, () => {
      this.defineCtor(variant, vis);
      super.visitVariant(variant);
    });
  }

  override visitVariantData(data: ast.VariantData): void {
    for (const [index, field] of data.fields.entries()) {
      this.fieldIndex = index;
      this.visitFieldDef(field);
    }
  }

  override visitFieldDef(field: ast.FieldDef): void {
    if (this.isPlaceholder(field)) return;
    const def = this.createDef(field.id, 'Field', field.span, field.ident, field.ident?.name ?? `${this.fieldIndex}`);
    this.r.defNodes.set(def, field);
    this.r.visibilities.set(def, resolveVisibility(this.r, field.vis, this.scope));
    this.inside(def, () => super.visitFieldDef(field));
  }

  override visitGenericParam(param: ast.GenericParam): void {
    if (this.isPlaceholder(param)) return;
    const def = this.createDef(param.id, PARAM_KINDS[param.kind], param.ident.span, param.ident);
    this.r.partFacts.set(def, { vis: undefined, attrs: param.attrs, headSpan: param.span });
    this.inside(this.parentDef, () => super.visitGenericParam(param), 'Param');
  }

  override visitParam(param: ast.Param): void {
    if (!this.isPlaceholder(param)) this.inside(this.parentDef, () => super.visitParam(param), 'Param');
  }

  override visitLocal(local: ast.Local): void {
    this.inside(this.parentDef, () => super.visitLocal(local), 'Nothing');
  }

  override visitTy(ty: ast.Ty): void {
    if (this.isPlaceholder(ty)) return;
    if (ty.kind !== 'ImplTrait' || this.implTrait === 'Nothing') {
      super.visitTy(ty);
    } else if (this.implTrait === 'Param') {
      this.createDef(ty.opaqueId, 'TyParam', ty.span, undefined, tyToString(ty).replaceAll('\n', ' '));
      super.visitTy(ty);
    } else {
      this.inside(this.createDef(ty.opaqueId, 'OpaqueTy', ty.span), () => super.visitTy(ty));
    }
  }

  override visitAnonConst(constant: ast.AnonConst): void {
    const def = this.createDef(constant.id, 'AnonConst', constant.value.span);
    if (this.r.sess.features.enabled('min_generic_const_args') && !this.isValueOfParent(constant))
      this.r.directConsts.add(def);
    this.inside(def, () => this.visitExpr(constant.value));
  }

  /** Whether the constant is a variant's discriminant or a field's default. */
  private isValueOfParent(constant: ast.AnonConst): boolean {
    const node = this.r.defNodes.get(this.parentDef);
    if (!node) return false;
    return ('disrExpr' in node && node.disrExpr === constant) || ('default' in node && node.default === constant);
  }

  /** A `const` block in a direct const argument is an anonymous constant, of whatever the argument belongs to. */
  private visitConstBlock({ id, value }: ast.AnonConst, span: Span): void {
    const { parentDef } = this;
    const isArgument = this.r.directConsts.has(parentDef);
    const owner = isArgument && parentDef.kind === 'AnonConst' ? parentOf(parentDef) : parentDef;
    this.inside(owner, () => {
      const def = isArgument ? this.createDef(id, 'AnonConst', span) : this.createDef(id, 'InlineConst', value.span);
      this.inside(def, () => this.visitExpr(value));
    });
  }

  override visitExpr(expr: ast.Expr): void {
    if (this.isPlaceholder(expr)) return;
    if (expr.kind === 'ConstBlock') {
      this.visitAttributes(expr.attrs);
      this.visitConstBlock(expr.value, expr.span);
    } else if (expr.kind === 'Closure' && expr.coroutineKind) {
      const { closureId } = expr.coroutineKind;
      this.visitAttributes(expr.attrs);
      this.inside(this.createDef(expr.id, 'Closure', expr.span), () => {
        for (const param of expr.binder?.genericParams ?? []) this.visitGenericParam(param);
        this.visitFnDecl(expr.decl);
        this.inside(this.createDef(closureId, 'Closure', expr.span), () => this.visitExpr(expr.body));
      });
    } else if (expr.kind === 'Closure' || expr.kind === 'Gen') {
      this.inside(this.createDef(expr.id, 'Closure', expr.span), () => super.visitExpr(expr));
    } else {
      super.visitExpr(expr);
    }
  }

  override visitBlock(block: ast.Block): void {
    const { scope } = this;
    if (block.stmts.some((stmt) => stmt.kind === 'Item' || stmt.kind === 'MacCall' || this.placeholders.has(stmt))) {
      const module = new Module(scope.module, undefined, block.span, scope.expansion, scope.module.noImplicitPrelude);
      this.r.blockModules.set(block.id, this.r.addModule(module));
      this.scope = { ...scope, module };
    }
    super.visitBlock(block);
    this.scope = scope;
  }

  override visitStmt(stmt: ast.Stmt): void {
    if (!this.isPlaceholder(stmt, 'NamesAndMacros')) super.visitStmt(stmt);
  }

  override visitAttribute(attr: ast.Attribute): void {
    const ident = attr.kind === 'Normal' ? pathIdent(attr.item.path) : undefined;
    if (ident && isBuiltinAttr(ident.name)) this.r.builtinAttrUses.push({ ident, scope: this.scope });
    super.visitAttribute(attr);
  }

  override visitPat(pat: ast.Pat): void {
    if (!this.isPlaceholder(pat)) super.visitPat(pat);
  }

  override visitArm(arm: ast.Arm): void {
    if (!this.isPlaceholder(arm)) super.visitArm(arm);
  }

  override visitExprField(field: ast.ExprField): void {
    if (!this.isPlaceholder(field)) super.visitExprField(field);
  }

  override visitPatField(field: ast.PatField): void {
    if (!this.isPlaceholder(field)) super.visitPatField(field);
  }

  override visitWherePredicate(predicate: ast.WherePredicate): void {
    if (!this.isPlaceholder(predicate)) super.visitWherePredicate(predicate);
  }
}
