// Finds values and types that involve a private type, which inference or a macro carried out of its module.

import type * as hir from '../hir/hir.ts';
import { forEachChild } from '../hir/visit.ts';
import { type DefId, isAccessibleFrom } from '../span/def-id.ts';
import { DUMMY_SP, type Span } from '../span/span.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { AnyNode } from '../types/ty.ts';
import type { TypeckResults } from '../types/typeck-results.ts';
import { ComponentWalker } from './components.ts';
import { reportPrivateItem, reportPrivateType } from './errors.ts';

type Part = readonly [node: AnyNode, span: Span];

function typesOf(tcx: TyCtxt, owner: hir.OwnerNode): Part[] | undefined {
  const typeAt = (def: DefId, span: Span): Part => [tcx.typeOf(def).instantiateIdentity(), span];
  if (owner.kind === 'Fn') {
    const { inputs, output } = tcx.fnSig(owner.def).instantiateIdentity().value;
    const { decl } = owner.sig;
    return [[output, decl.outputSpan], ...decl.inputs.map(({ span }, index): Part => [inputs[index], span])];
  }
  if (owner.kind === 'Impl') {
    const args = tcx.implTraitHeader(owner.def)?.traitRef.instantiateIdentity().args ?? [];
    const span = owner.ofTrait?.traitRef.span ?? owner.span;
    return [...args.slice(1).map((arg): Part => [arg, span]), typeAt(owner.def, owner.selfTy.span)];
  }
  if ('ty' in owner) return owner.ty ? [typeAt(owner.def, owner.ty.span)] : [];
  if (owner.kind === 'Trait' || owner.kind === 'TraitAlias') return [];
  const variants = owner.kind === 'Enum' ? owner.variants : 'data' in owner ? [owner] : undefined;
  return variants?.flatMap(({ data }) => data.fields.map(({ def, ident }) => typeAt(def, ident.span)));
}

function signatureParts(tcx: TyCtxt, owner: hir.OwnerNode): Part[] {
  const types = typesOf(tcx, owner);
  if (!types) return [];
  return [...types, ...tcx.explicitPredicatesOf(owner.def).predicates.map(({ clause, span }): Part => [clause, span])];
}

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

  /** Only the first private part of a signature is reported. */
  checkSignature(owner: hir.OwnerNode): void {
    if (owner.kind === 'Impl' && this.implementsPrivateTrait(owner)) return;
    signatureParts(this.tcx, owner).some(([part, span]) => this.isPrivate(part, span));
  }

  private implementsPrivateTrait({ def, ofTrait }: hir.ItemOf<'Impl'>): boolean {
    const traitRef = this.tcx.implTraitHeader(def)?.traitRef.instantiateIdentity();
    if (!traitRef || !ofTrait) return false;
    this.span = ofTrait.traitRef.span;
    return !this.isAccessible(traitRef.def) && this.walker().traitRef(traitRef);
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
