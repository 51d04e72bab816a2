// Which opaque types an item may give hidden types to.

import { groupBy } from '../../span/collections.ts';
import { type DefId, parentOf } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { isParam } from '../../types/binder.ts';
import { defQuery } from '../../types/define-query.ts';
import { aliasTraitRef, identityArgs, instantiatePredicates, rebaseOnto, sameOwnParams } from '../../types/generics.ts';
import { ownerNode, partsOfDefinition } from '../../types/hir-nodes.ts';
import { childrenOf } from '../../types/intern.ts';
import { type TyCtxt, typeckRoot } from '../../types/tcx.ts';
import { type AliasTy, type AnyNode, type GenericArg, HAS_ALIAS, type Ty } from '../../types/ty.ts';
import { reportNonDefiningSignature, reportNoOpaqueTypes } from '../errors/opaque-types.ts';

const opaquesByOwner = (tcx: TyCtxt) => groupBy(tcx.hir.opaques, ({ owner }) => owner);

/**
 * Those of its own signature, of the types that its `#[define_opaque]` names, and of the aliases declared in its
 * body. Without that attribute, an item of a trait impl also has those of the impl's types that its signature uses.
 */
export function opaquesDefinedBy(tcx: TyCtxt, item: DefId): readonly DefId[] {
  const owned = tcx.store(opaquesByOwner);
  if (owned.size === 0 && tcx.resolutions.definedOpaques.size === 0) return [];
  return item.isLocal ? tcx.run(DEFINED_OPAQUES, item) : [];
}

const DEFINED_OPAQUES = defQuery('computing the opaque types defined by $', collectDefinedOpaques);

function collectDefinedOpaques(tcx: TyCtxt, item: DefId): DefId[] {
  const owned = tcx.store(opaquesByOwner);
  const collector = new Collector(tcx, item);
  const named = tcx.resolutions.definedOpaques.get(item);
  for (const { def, span } of named ?? []) {
    if (!def.isLocal) continue;
    const before = collector.found.length;
    collector.signature(def, 'TyAlias');
    if (collector.found.length === before) reportNoOpaqueTypes(tcx, span);
  }
  if (item.kind === 'TyAlias') collector.signature(item, 'TyAlias');
  else if (!named && item.parent?.kind === 'Impl') {
    const hasOpaqueTypes = tcx.associatedItems(item.parent).some(({ def, kind }) => kind === 'Type' && owned.has(def));
    if (hasOpaqueTypes) collector.signature(item, 'AssocTy');
  }
  const own = owned.get(item)?.map(({ def }) => def) ?? [];
  const inBody = [...owned.keys()]
    .filter((owner) => owner.kind === 'TyAlias' && typeckRoot(parentOf(owner)) === item && item.kind !== 'Mod')
    .flatMap((alias) => opaquesDefinedBy(tcx, alias));
  return [...new Set([...own, ...collector.found, ...inBody])];
}

/** The kind of alias whose opaque types count. */
type Wanted = 'TyAlias' | 'AssocTy';

class Collector {
  readonly found: DefId[] = [];
  private readonly seen = new Set<DefId>();

  constructor(
    private readonly tcx: TyCtxt,
    private readonly item: DefId,
  ) {}

  signature(def: DefId, wanted: Wanted): void {
    const { tcx } = this;
    const node = ownerNode(tcx, def);
    if (!node) return;
    if (node.kind === 'Fn') {
      const { inputs, output } = tcx.fnSig(def).instantiateIdentity().value;
      const { decl } = node.sig;
      this.visit(output, decl.outputSpan, wanted);
      for (const [at, input] of inputs.entries()) this.visit(input, decl.inputs[at].span, wanted);
    } else if (node.node !== 'TraitItem' || node.ty) {
      for (const part of partsOfDefinition(node)) {
        this.visit(
          tcx.typeOf(part).instantiateIdentity(),
          ('ty' in node && node.ty?.span) || tcx.defSpan(part),
          wanted,
        );
      }
    }
    for (const { clause, span } of instantiatePredicates(tcx, tcx.predicatesOf(def))) this.visit(clause, span, wanted);
  }

  private visit(node: AnyNode, span: Span, wanted: Wanted): void {
    if (!(node.flags & HAS_ALIAS)) return;
    for (const child of childrenOf(node)) this.visit(child, span, wanted);
    if (node.kind !== 'Alias' || this.seen.has(node.def)) return;
    const definition = node.aliasKind === 'Opaque' ? undefined : this.definitionOf(node);
    if (definition || node.aliasKind === 'Opaque') this.seen.add(node.def);
    if (definition) this.visit(definition, span, wanted);
    else if (node.aliasKind === 'Opaque' && node.def.isLocal) this.opaque(node, span, wanted);
  }

  /** Of a local free alias, or of an associated type of the item's own impl. */
  private definitionOf(alias: AliasTy): Ty | undefined {
    const { tcx } = this;
    const { aliasKind, def, args } = alias;
    if (aliasKind === 'Free') return def.isLocal ? tcx.typeOf(def).instantiate(args) : undefined;
    const impl = this.item.parent;
    if (aliasKind !== 'Projection' || impl?.kind !== 'Impl') return undefined;
    const own = tcx.implTraitHeader(impl)?.traitRef.instantiateIdentity();
    const value = tcx.associatedItems(impl).find(({ traitItem }) => traitItem === def)?.def;
    if (!own || !value || aliasTraitRef(tcx, alias).args !== own.args) return undefined;
    if (tcx.associatedItem(value).isDefault || !sameOwnParams(tcx, value, def)) return undefined;
    return tcx.typeOf(value).instantiate(rebaseOnto(tcx, args, own.def, identityArgs(tcx, impl)));
  }

  private opaque({ def, args }: AliasTy, span: Span, wanted: Wanted): void {
    const { tcx } = this;
    const origin = tcx.opaqueOrigin(def);
    if (origin.kind === 'TyAlias' ? origin.parent.kind !== wanted : origin.parent !== this.item) return;
    this.found.push(def);
    const inherited = args.slice(0, tcx.genericsOf(def).parentCount);
    const offending = inherited.find((arg, at) => !isGeneric(arg) || inherited.indexOf(arg) < at);
    if (offending) reportNonDefiningSignature(tcx, span, def, offending, isGeneric(offending));
    else for (const bound of tcx.explicitItemBounds(def)) this.visit(bound.clause, bound.span, wanted);
  }
}

const isGeneric = (arg: GenericArg): boolean => isParam(arg) || arg.kind === 'ReBound' || arg.kind === 'ReLateParam';
