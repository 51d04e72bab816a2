// The pass over a new fragment: it applies `cfg`, loads modules, numbers the nodes and finds the macros to expand.

import { isBuiltinAttr } from '../options/builtin-attrs.ts';
import { ExpnId } from '../span/hygiene.ts';
import type { Span } from '../span/span.ts';
import type * as ast from '../syntax/ast.ts';
import { CRATE_NODE_ID, DUMMY_NODE_ID } from '../syntax/ast.ts';
import { attrMetaList, attrName } from '../syntax/attr.ts';
import { errExpr } from '../syntax/build.ts';
import { declaredNames, expandCfgAttrAt, failingCfg, gateExprAttribute } from './cfg/strip.ts';
import type { ExtCtxt, Invocation, ModuleData, Site } from './context.ts';
import { reportRemovedExpression } from './errors/expansion.ts';
import { attrsOf, type FragmentKind, type FragmentNode, type FragmentNodes, freeItemOf } from './fragment.ts';
import { enterInlineModule, loadModule } from './modules.ts';
import { type Rewriter, walkBlock, walkNode } from './walk.ts';

/** A node that stands for an expansion, and the list that holds it, if one does. */
export interface Hole {
  readonly invocation: Invocation;
  readonly node: FragmentNode;
  readonly list: FragmentNode[] | undefined;
  /** A statement macro followed by `;`, which the last statement of its expansion takes. */
  readonly addsSemicolon: boolean;
  result: FragmentNode[];
}

export class Collector implements Rewriter {
  readonly holes: Hole[] = [];
  private module: ModuleData;
  private lintNode: ast.NodeId;
  private parentModule: ast.NodeId;
  private trailing: ast.Expr | undefined = undefined;

  constructor(
    private readonly cx: ExtCtxt,
    private readonly site: Site,
    /** False in an argument of a built-in macro, which is numbered when that macro's result is. */
    private readonly assignsIds: boolean,
  ) {
    this.module = site.module;
    this.lintNode = site.lintNode;
    this.parentModule = site.parentModule;
  }

  nextId(): ast.NodeId {
    return this.assignsIds ? this.cx.resolver.nextNodeId() : DUMMY_NODE_ID;
  }

  list<K extends FragmentKind>(kind: K, nodes: FragmentNodes[K][]): void {
    let kept = 0;
    for (const node of nodes) if (this.visit(kind, node, nodes)) nodes[kept++] = node;
    if (kept < nodes.length) nodes.length = kept;
  }

  one<K extends 'Expr' | 'Pat' | 'Ty'>(kind: K, node: FragmentNodes[K] | undefined): void {
    if (!node) return;
    if ('attrs' in node && node.attrs.length > 0) gateExprAttribute(this.cx.sess, node.attrs[0]);
    this.visit(kind, node, undefined);
  }

  receiver(expr: ast.Expr): void {
    this.visit('Expr', expr, undefined);
  }

  /** An expression that ends a block is treated as an expression, not as a statement. */
  trailingExpr(expr: ast.Expr): void {
    this.trailing = expr;
    this.visit('Expr', expr, undefined);
  }

  block(block: ast.Block): void {
    const outer = this.module;
    if (!outer.inBlock) this.module = { ...outer, relative: undefined, inBlock: true };
    walkBlock(this, block);
    this.module = outer;
  }

  /** Returns whether the node stays. */
  private visit(kind: FragmentKind, node: FragmentNode, list: FragmentNode[] | undefined): boolean {
    const attrs = attrsOf(kind, node);
    if (kind === 'Stmts' && (node as ast.Stmt).kind === 'Expr') {
      const { expr } = node as ast.Stmt & { kind: 'Expr' };
      if (!this.configure(kind, node, expr.attrs, list)) return false;
      node.id = this.nextId();
      this.trailingExpr(expr);
      return true;
    }
    if (attrs && !this.configure(kind, node, attrs, list)) return false;
    const item = freeItemOf(kind, node);
    if (item?.kind === 'Mod' && item.state === 'Unloaded' && !item.attrs.some((attr) => this.mayBeMacro(attr))) {
      this.cx.loadedModules.set(item, loadModule(this.cx, item, this.module, this.lintNode));
      // The file's inner attributes may remove the module.
      if (!this.configure(kind, node, item.attrs, list)) return false;
    }
    this.visitConfigured(kind, node, attrs, list);
    return true;
  }

  /** Applies `cfg` and `cfg_attr`, which come before any macro attribute. Returns whether the node stays. */
  private configure(kind: FragmentKind, node: FragmentNode, attrs: ast.Attribute[], list: unknown): boolean {
    const { cx } = this;
    for (let index = 0; index < attrs.length; ) {
      const attr = attrs[index];
      const name = attrName(attr);
      if (attr.kind !== 'Normal' || (name !== 'cfg' && name !== 'cfg_attr')) index++;
      else if (name === 'cfg_attr') expandCfgAttrAt(cx, attrs, index, this.lintNode);
      else {
        attrs.splice(index, 1);
        const failure = failingCfg(cx, attr, this.lintNode);
        if (!failure) continue;
        if (kind === 'Crate') {
          attrs.length = index;
          const { items } = node as ast.Crate;
          // The injected imports of the standard library stay.
          items.length = items.findLastIndex((item) => item.span.expnData?.kind.kind === 'AstPass') + 1;
        } else if (!list) {
          reportRemovedExpression(cx, attr.span);
          Object.assign(node, errExpr((node as ast.Expr).span));
          return true;
        } else {
          for (const ident of declaredNames(kind, node)) {
            cx.resolver.recordStrippedItem({ parent: this.parentModule, ident, ...failure });
          }
          return false;
        }
      }
    }
    return true;
  }

  private visitConfigured(
    kind: FragmentKind,
    node: FragmentNode,
    attrs: ast.Attribute[] | undefined,
    list: FragmentNode[] | undefined,
  ): void {
    if (attrs && attrs.length > 0 && this.collectAttribute(kind, node, attrs, list)) return;
    const call = macroCallOf(kind, node);
    if (call) {
      if (attrs && attrs.length > 0) this.cx.hooks.checkMacroCallAttrs?.(attrs, call.mac, this.lintNode);
      const invocation: Invocation = { ...this.newSite(kind, node), kind: 'Bang', mac: call.mac, span: call.span };
      this.holes.push({ invocation, node, list, addsSemicolon: call.addsSemicolon, result: [] });
    } else if (kind === 'Items' && (node as ast.Item).kind === 'Mod') {
      this.visitModule(node as ast.ItemOf<'Mod'>);
    } else this.descend(kind, node, kind === 'Crate' ? CRATE_NODE_ID : this.nextId());
  }

  private descend(kind: FragmentKind, node: FragmentNode, id: ast.NodeId): void {
    const outer = this.lintNode;
    node.id = id;
    if (this.assignsIds && kind !== 'Pat' && kind !== 'Ty') this.lintNode = node.id;
    if (kind === 'Stmts' && (node as ast.Stmt).kind === 'Semi') {
      // Attributes are stable on an expression that is a whole statement.
      this.descend('Expr', (node as ast.Stmt & { kind: 'Semi' }).expr, this.nextId());
    } else walkNode(this, kind, node);
    this.lintNode = outer;
  }

  private collectAttribute(
    fragmentKind: FragmentKind,
    node: FragmentNode,
    attrs: ast.Attribute[],
    list: FragmentNode[] | undefined,
  ): boolean {
    const position = attrs.findIndex((attr) => this.mayBeMacro(attr));
    if (position < 0) return false;
    const attr = attrs.splice(position, 1)[0] as ast.NormalAttr;
    if (fragmentKind === 'OptExpr' || node === this.trailing) gateExprAttribute(this.cx.sess, attr);
    const laterDerives = attrs
      .slice(position)
      .flatMap((later) => (attrName(later) === 'derive' ? (attrMetaList(later) ?? []) : []))
      .flatMap((meta) => (meta.kind === 'Word' ? [meta.path] : []));
    const site = this.newSite(fragmentKind, node);
    const invocation: Invocation = { ...site, kind: 'Attr', attr, node, position, laterDerives };
    this.holes.push({ invocation, node, list, addsSemicolon: false, result: [] });
    return true;
  }

  private mayBeMacro(attr: ast.Attribute): boolean {
    if (attr.kind !== 'Normal' || this.cx.inertAttrs.has(attr)) return false;
    const name = attrName(attr);
    return name === undefined || !isBuiltinAttr(name);
  }

  private visitModule(item: ast.ItemOf<'Mod'>): void {
    const { module, parentModule } = this;
    this.module = this.cx.loadedModules.get(item) ?? enterInlineModule(item, module);
    this.parentModule = this.nextId();
    this.descend('Items', item, this.parentModule);
    this.parentModule = parentModule;
    this.module = module;
  }

  private newSite(fragmentKind: FragmentKind, node: FragmentNode): Site {
    return {
      expansion: new ExpnId(),
      parent: this.site.expansion,
      depth: this.site.depth + 1,
      module: this.module,
      parentModule: this.parentModule,
      lintNode: this.lintNode,
      fragmentKind,
      isTrailing: node === this.trailing,
    };
  }
}

interface MacroCall {
  readonly mac: ast.MacCall;
  readonly span: Span;
  readonly addsSemicolon: boolean;
}

function macroCallOf(kind: FragmentKind, node: FragmentNode): MacroCall | undefined {
  let holder: FragmentNode = node;
  let addsSemicolon = false;
  if (kind === 'Stmts') {
    const stmt = node as ast.Stmt;
    if (stmt.kind === 'Semi') holder = stmt.expr;
    if (stmt.kind === 'Item') holder = stmt.item;
    addsSemicolon = stmt.kind === 'Semi' || (stmt.kind === 'MacCall' && stmt.style === 'Semicolon');
  }
  if (!('kind' in holder) || holder.kind !== 'MacCall') return undefined;
  const { mac } = holder;
  return { mac, span: mac.path.span.to(mac.args.close.span), addsSemicolon };
}
