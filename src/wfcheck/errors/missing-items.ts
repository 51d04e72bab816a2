// E0046: an impl lacks items that its trait requires.

import { quoted } from '../../diagnostics/wording.ts';
import type * as hir from '../../hir/hir.ts';
import { pushTo } from '../../span/collections.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { boundsOf, futureOutput } from '../../types/alias-bounds.ts';
import { instantiate } from '../../types/binder.ts';
import { identityArgs, rebaseOnto } from '../../types/generics.ts';
import type { AssocItem } from '../../types/items.ts';
import { TYPES } from '../../types/make.ts';
import { traitRefToString, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { GenericArg, GenericArgs, TraitRef, Ty } from '../../types/ty.ts';

export function reportMissingItems(
  tcx: TyCtxt,
  impl: hir.ItemOf<'Impl'>,
  traitRef: TraitRef,
  missing: readonly AssocItem[],
): void {
  const names = missing.map(({ name }) => quoted(name)).join(', ');
  const span = tcx.defSpan(impl.def);
  const diag = tcx.dcx.error(span, `not all trait items implemented, missing: ${names}`).code('E0046');
  diag.label(span, `missing ${names} in implementation`);
  const end = impl.span.withLo(impl.span.hi - 1).shrinkToLo();
  const indent = tcx.sourceMap.indentationBefore(end);
  for (const item of missing) {
    const own = identityArgs(tcx, item.def);
    const stub = itemStub(tcx, item, rebaseOnto(tcx, own, traitRef.def, [own[0], ...traitRef.args.slice(1)]));
    if (item.def.isLocal) diag.label(tcx.defSpan(item.def), `\`${item.name}\` from trait`);
    const style = item.def.isLocal ? 'tool-only' : 'hidden';
    diag.suggest(
      end,
      `implement the missing item: \`${stub}\``,
      `${indent}${stub}\n${indent}`,
      'HasPlaceholders',
      style,
    );
  }
  diag.emit();
}

export function reportMissingOneOf(tcx: TyCtxt, impl: DefId, names: readonly string[], annotation: Span): void {
  const list = names.map(quoted).join(', ');
  const span = tcx.defSpan(impl);
  tcx.dcx
    .error(span, `not all trait items implemented, missing one of: ${list}`)
    .code('E0046')
    .label(span, `missing one of ${list} in implementation`)
    .note('required because of this annotation', annotation)
    .emit();
}

function itemStub(tcx: TyCtxt, { def, name, kind, hasSelf }: AssocItem, args: GenericArgs): string {
  if (kind === 'Const') {
    const ty = tcx.typeOf(def).instantiateIdentity();
    return `const ${name}: ${tyToString(tcx, ty)} = ${sampleValue(ty)};`;
  }
  const { params, whereClause } = genericsText(tcx, def, args);
  if (kind === 'Type') return `type ${name}${params} = /* Type */${whereClause};`;
  const { inputs, output, unsafe } = tcx.fnSig(def).instantiate(args).value;
  const written = inputs.map((ty, at) =>
    at === 0 && hasSelf ? receiverStub(tcx, ty, args[0] as Ty) : `_: ${tyToString(tcx, ty)}`,
  );
  const awaited =
    tcx.fnInfo(def).isAsync && output.kind === 'Alias' ? futureOutput(tcx, boundsOf(tcx, output)) : undefined;
  const returned = awaited ?? output;
  const returns = returned === TYPES.unit ? '' : ` -> ${tyToString(tcx, returned)}`;
  return `${awaited ? 'async ' : ''}${unsafe ? 'unsafe ' : ''}fn ${name}${params}(${written.join(', ')})${returns}${whereClause} { todo!() }`;
}

function receiverStub(tcx: TyCtxt, ty: Ty, selfTy: Ty): string {
  if (ty === selfTy) return 'self';
  if (ty.kind !== 'Ref' || ty.pointee !== selfTy) return `self: ${tyToString(tcx, ty)}`;
  const region = tyToString(tcx, ty.region);
  return `&${region === "'_" ? '' : `${region} `}${ty.mutable ? 'mut ' : ''}self`;
}

function sampleValue({ kind }: Ty): string {
  const samples: Partial<Record<Ty['kind'], string>> = {
    Bool: 'true',
    Char: "'x'",
    Int: '42',
    Uint: '42',
    Float: '3.14159',
  };
  return samples[kind] ?? 'value';
}

/** Bounds go in a where clause, except those of a parameter that has an associated type fixed, which go inline. */
function genericsText(tcx: TyCtxt, def: DefId, args: GenericArgs): { params: string; whereClause: string } {
  const clauses = instantiate(tcx.predicatesOf(def).predicates, args).map(({ clause }) => clause);
  const bindings = clauses.filter((clause) => clause.kind === 'Projection');
  const bounds = new Map<GenericArg, string[]>();
  for (const clause of clauses) {
    if (clause.kind !== 'Trait' || tcx.isLangItem(clause.def, 'sized') || tcx.isLangItem(clause.def, 'meta_sized'))
      continue;
    const fixed = bindings
      .filter(({ alias }) => alias.args[0] === clause.selfTy && alias.def.parent === clause.def)
      .map(({ alias, term }) => `${alias.def.name} = ${tyToString(tcx, term)}`);
    const trait = traitRefToString(tcx, { def: clause.def, args: clause.args });
    const opened = trait.endsWith('>') ? `${trait.slice(0, -1)}, ` : `${trait}<`;
    pushTo(bounds, clause.selfTy, fixed.length > 0 ? `${opened}${fixed.join(', ')}>` : trait);
  }
  const bounded = (ty: GenericArg) => `${tyToString(tcx, ty)}: ${bounds.get(ty)?.join(' + ')}`;
  const isInline = (ty: GenericArg) => ty.kind === 'Param' && bindings.some(({ alias }) => alias.args[0] === ty);
  const own = tcx.genericsOf(def).ownParams.filter(({ synthetic }) => !synthetic);
  const params = own.map(({ name, index }) => (isInline(args[index]) ? bounded(args[index]) : name));
  const rest = [...bounds.keys()].filter((ty) => !isInline(ty)).map(bounded);
  return {
    params: params.length > 0 ? `<${params.join(', ')}>` : '',
    whereClause: rest.length > 0 ? ` where ${rest.join(', ')}` : '',
  };
}
