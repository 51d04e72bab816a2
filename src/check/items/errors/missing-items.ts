// E0046: an impl lacks items that its trait requires.

import type * as hir from '../../../hir/hir.ts';
import type { DefId } from '../../../span/def-id.ts';
import type { Span } from '../../../span/span.ts';
import { instantiate } from '../../../types/binder.ts';
import { identityArgs, rebaseOnto } from '../../../types/generics.ts';
import type { AssocItem } from '../../../types/items.ts';
import { TYPES } from '../../../types/make.ts';
import { predicateToString, traitRefToString, tyToString } from '../../../types/print.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import type { GenericArgs, TraitRef, Ty } from '../../../types/ty.ts';
import { quoted } from '../../collect/errors/wording.ts';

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
  const returns = output === TYPES.unit ? '' : ` -> ${tyToString(tcx, output)}`;
  return `${unsafe ? 'unsafe ' : ''}fn ${name}${params}(${written.join(', ')})${returns}${whereClause} { todo!() }`;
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

function genericsText(tcx: TyCtxt, def: DefId, args: GenericArgs): { params: string; whereClause: string } {
  const bounds = new Map<Ty, string[]>();
  const others: string[] = [];
  for (const { clause } of instantiate(tcx.predicatesOf(def).predicates, args)) {
    if (clause.kind === 'Projection') others.push(predicateToString(tcx, clause).replace(' == ', ' = '));
    if (clause.kind !== 'Trait') continue;
    const known = bounds.get(clause.selfTy) ?? [];
    bounds.set(clause.selfTy, known);
    if (!tcx.isLangItem(clause.def, 'sized')) known.push(traitRefToString(tcx, { def: clause.def, args: clause.args }));
  }
  const clauses = [...bounds].flatMap(([ty, traits]) => {
    if (traits.length === 0) return [];
    return ty.kind === 'Param'
      ? `${ty.name}: ${traits.join(' + ')}`
      : traits.map((trait) => `${tyToString(tcx, ty)}: ${trait}`);
  });
  const names = tcx
    .genericsOf(def)
    .ownParams.filter(({ synthetic }) => !synthetic)
    .map(({ name }) => name);
  const all = [...clauses, ...others];
  return {
    params: names.length > 0 ? `<${names.join(', ')}>` : '',
    whereClause: all.length > 0 ? ` where ${all.join(', ')}` : '',
  };
}
