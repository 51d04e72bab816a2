// Walks the definitions that a type or a bound mentions.

import type { DefId } from '../span/def-id.ts';
import { expandAbstractConsts } from '../types/abstract-consts.ts';
import { childrenOf, mkList } from '../types/intern.ts';
import { defPathStr, traitRefToString, tyToString } from '../types/print.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { AnyNode, Const, TraitRef } from '../types/ty.ts';

export interface Component {
  readonly def: DefId;
  readonly kind: 'type' | 'trait' | 'associated type' | 'type alias';
  readonly text: () => string;
}

interface WalkOptions {
  /** Only the outermost definitions: `Vec` of `&Vec<T>`. */
  readonly isShallow?: boolean;
  /** An associated type may be more public than its trait and arguments, once normalized. */
  readonly skipsAssocTypes?: boolean;
}

/** `visit` returns true to stop the walk, and each method then returns true too. */
export class ComponentWalker {
  private readonly openedOpaques = new Set<DefId>();

  constructor(
    private readonly tcx: TyCtxt,
    private readonly visit: (component: Component) => unknown,
    private readonly options: WalkOptions = {},
  ) {}

  all(nodes: readonly AnyNode[]): boolean {
    return nodes.some((node) => this.node(node));
  }

  traitRef({ def, args }: TraitRef): boolean {
    const text = () => traitRefToString(this.tcx, { def, args });
    return Boolean(this.visit({ def, kind: 'trait', text })) || (!this.options.isShallow && this.all(args));
  }

  signature(fn: DefId): boolean {
    const { inputs, output } = this.tcx.fnSig(fn).instantiateIdentity().value;
    return this.all(inputs) || this.node(output);
  }

  node(node: AnyNode): boolean {
    const { tcx } = this;
    switch (node.kind) {
      case 'Adt':
      case 'Foreign':
      case 'FnDef':
        if (this.visit({ def: node.def, kind: 'type', text: () => tyToString(tcx, node) })) return true;
        return (
          !this.options.isShallow && ((node.kind === 'FnDef' && this.functionParts(node.def)) || this.all(node.args))
        );
      case 'Alias':
        return node.aliasKind === 'Opaque' ? this.opaque(node.def) || this.all(node.args) : this.alias(node);
      case 'Dynamic': {
        const traits = node.predicates.map(({ kind, def }) => (kind === 'ExistentialProjection' && def.parent) || def);
        if (traits.some((def) => this.visit({ def, kind: 'trait', text: () => defPathStr(tcx, def) }))) return true;
        return !this.options.isShallow && this.all(childrenOf(node));
      }
      case 'ConstUnevaluated': {
        const expanded: Const = expandAbstractConsts(tcx, node);
        return this.all(childrenOf(expanded));
      }
      case 'Trait':
        return this.traitRef(node);
      case 'Projection':
        return this.node(node.term) || this.projection(node.alias);
      default:
        return this.all(childrenOf(node));
    }
  }

  /** A function's type shows its signature and its impl's type, though they are not among its arguments. */
  private functionParts(fn: DefId): boolean {
    return (
      this.signature(fn) || (fn.parent?.kind === 'Impl' && this.node(this.tcx.typeOf(fn.parent).instantiateIdentity()))
    );
  }

  private opaque(def: DefId): boolean {
    if (this.openedOpaques.has(def)) return false;
    this.openedOpaques.add(def);
    return this.all(this.tcx.explicitItemBounds(def).map(({ clause }) => clause));
  }

  private alias(alias: Extract<AnyNode, { kind: 'Alias' }>): boolean {
    const { def, aliasKind } = alias;
    if (this.options.skipsAssocTypes) return false;
    const kind = aliasKind === 'Free' ? 'type alias' : 'associated type';
    if (this.visit({ def, kind, text: () => defPathStr(this.tcx, def) })) return true;
    return !this.options.isShallow && (aliasKind === 'Projection' ? this.projection(alias) : this.all(alias.args));
  }

  private projection({ def, args }: TraitRef): boolean {
    if (def.parent?.kind !== 'Trait') return this.all(args);
    const count = this.tcx.genericsOf(def).parentCount;
    return this.traitRef({ def: def.parent, args: mkList(args.slice(0, count)) }) || this.all(args.slice(count));
  }

  /** The defaults of an item's parameters, and the types of its const parameters. */
  generics(def: DefId): void {
    for (const param of this.tcx.genericsOf(def).ownParams) {
      if (param.kind === 'Const' || (param.kind === 'Type' && param.hasDefault))
        this.node(this.tcx.typeOf(param.def).instantiateIdentity());
    }
  }

  predicates(def: DefId): void {
    this.all(this.tcx.explicitPredicatesOf(def).predicates.map(({ clause }) => clause));
  }

  /** A function's is the type of the function itself, which leads to its signature. */
  typeOf(def: DefId): void {
    this.node(this.tcx.typeOf(def).instantiateIdentity());
  }

  implHeader(impl: DefId): void {
    this.typeOf(impl);
    const header = this.tcx.implTraitHeader(impl);
    if (header) this.traitRef(header.traitRef.instantiateIdentity());
  }
}
