// Finds values and types that involve a private type, which inference or a macro carried out of its module.

import type * as hir from '../../hir/hir.ts';
import { forEachChild } from '../../hir/visit.ts';
import { type DefId, isAccessibleFrom } from '../../span/def-id.ts';
import { DUMMY_SP, type Span } from '../../span/span.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { AnyNode } from '../../types/ty.ts';
import type { TypeckResults } from '../../types/typeck-results.ts';
import { ComponentWalker } from './components.ts';
import { reportPrivateItem, reportPrivateType } from './errors.ts';

export class TypePrivacy {
  private span: Span = DUMMY_SP;
  private readonly accessible = new Set<AnyNode>();

  constructor(
    private readonly tcx: TyCtxt,
    private readonly module: DefId,
  ) {}

  private isAccessible(def: DefId): boolean {
    return isAccessibleFrom(this.tcx.visibility(def), this.module);
  }

  private walker(): ComponentWalker {
    return new ComponentWalker(this.tcx, (component) => {
      if (this.isAccessible(component.def)) return false;
      reportPrivateType(this.tcx, this.span, component);
      return true;
    });
  }

  /** Reports the first private part, and returns whether there is one. */
  private isPrivate(node: AnyNode | undefined, span: Span): boolean {
    if (!node || this.accessible.has(node)) return false;
    this.span = span;
    if (this.walker().node(node)) return true;
    this.accessible.add(node);
    return false;
  }

  checkSignature(owner: hir.OwnerNode): void {
    const { tcx } = this;
    const { def } = owner;
    if (owner.kind === 'Fn') {
      const { inputs, output } = tcx.fnSig(def).instantiateIdentity().value;
      const { decl } = owner.sig;
      this.isPrivate(output, decl.outputSpan);
      for (const [index, { span }] of decl.inputs.entries()) this.isPrivate(inputs[index], span);
    } else if (owner.kind === 'Impl') {
      this.checkImplementedTrait(owner);
      const args = tcx.implTraitHeader(def)?.traitRef.instantiateIdentity().args ?? [];
      for (const arg of args.slice(1)) this.isPrivate(arg, owner.ofTrait?.traitRef.span ?? owner.span);
      this.isPrivate(tcx.typeOf(def).instantiateIdentity(), owner.selfTy.span);
    } else if ('ty' in owner) {
      if (owner.ty) this.isPrivate(tcx.typeOf(def).instantiateIdentity(), owner.ty.span);
    } else if (owner.kind === 'Enum' || 'data' in owner) {
      for (const { def: field, ident } of (owner.kind === 'Enum' ? owner.variants : [owner]).flatMap(
        ({ data }) => data.fields,
      )) {
        this.isPrivate(tcx.typeOf(field).instantiateIdentity(), ident.span);
      }
    } else if (owner.kind !== 'Trait' && owner.kind !== 'TraitAlias') {
      return;
    }
    for (const { clause, span } of tcx.explicitPredicatesOf(def).predicates) this.isPrivate(clause, span);
  }

  private checkImplementedTrait({ def, ofTrait }: hir.ItemOf<'Impl'>): void {
    const traitRef = this.tcx.implTraitHeader(def)?.traitRef.instantiateIdentity();
    if (!traitRef || !ofTrait || this.isAccessible(traitRef.def)) return;
    this.span = ofTrait.traitRef.span;
    this.walker().traitRef(traitRef);
  }

  checkBody(body: hir.Body, results: TypeckResults): void {
    const visit = (node: hir.Node): void => {
      if (node.node === 'AnonConst') this.checkBody(node.body, this.tcx.typeck(node.def));
      else if (!this.checkNode(node, results)) forEachChild(node, visit);
    };
    for (const node of [...body.params, body.value]) visit(node);
  }

  private hasPrivateType(node: hir.Expr | hir.Pat, results: TypeckResults): boolean {
    const adjusted = node.node === 'Expr' ? (results.adjustments.get(node) ?? []) : [];
    const isPrivate = (part: AnyNode | undefined) => this.isPrivate(part, node.span);
    return (
      isPrivate(results.nodeTypes.get(node)) ||
      results.argsOf(node).some(isPrivate) ||
      adjusted.some(({ target }) => isPrivate(target))
    );
  }

  /** Returns whether it reported something, which is then not repeated for the node's parts. */
  private checkNode(node: hir.Node, results: TypeckResults): boolean {
    if (node.node === 'LetStmt') return node.init !== undefined && this.hasPrivateType(node.init, results);
    if (node.node === 'Ty' || node.node === 'Infer') {
      if (this.isPrivate(results.nodeTypes.get(node), node.span)) return true;
    } else if (node.node !== 'Expr' && node.node !== 'Pat') {
      return false;
    } else if (this.hasPrivateType(node, results)) {
      return true;
    } else if (node.kind === 'Assign' || node.kind === 'Match') {
      return this.hasPrivateType(node.kind === 'Assign' ? node.rhs : node.scrutinee, results);
    } else if (node.kind === 'MethodCall') {
      const method = results.typeDependentDef(node);
      return method !== undefined && this.isPrivate(this.tcx.typeOf(method).instantiateIdentity(), node.segment.span);
    }
    return 'qpath' in node && this.namesPrivateItem(node, results);
  }

  private namesPrivateItem(node: hir.Node & { readonly qpath: hir.QPath }, results: TypeckResults): boolean {
    const { qpath } = node;
    const res = results.qpathRes(qpath, node);
    if (res.kind !== 'Def') return false;
    const { def } = res;
    const isChecked =
      def.kind === 'Static'
        ? !def.isLocal
        : def.kind === 'AssocFn' || def.kind === 'AssocConst' || def.kind === 'AssocTy';
    if (!isChecked || this.isAccessible(def)) return false;
    reportPrivateItem(this.tcx, node.span, def, qpath.kind === 'Resolved' ? undefined : qpath.segment.ident.name);
    return true;
  }
}
