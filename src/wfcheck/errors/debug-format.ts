// Clauses as rustc's `Debug` output spells them.

import type { DefId } from '../../span/def-id.ts';
import { defPathStr, predicateToString, traitRefToString, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { GenericArg, Predicate } from '../../types/ty.ts';

const FULL = { paths: 'full' } as const;

/** The numbers and the hash differ from compiler to compiler, so tests normalize all that precedes the path. */
function debugDef(def: DefId): string {
  const names: string[] = [];
  for (let part = def; part.parent; part = part.parent) names.unshift(part.name || `{${part.kind.toLowerCase()}#0}`);
  return `DefId(${def.isLocal ? 0 : 1}:${def.index} ~ ${def.krate.name}[0000]::${names.join('::')})`;
}

function debugArg(tcx: TyCtxt, arg: GenericArg): string {
  const each = (args: readonly GenericArg[]) => args.map((part) => debugArg(tcx, part)).join(', ');
  switch (arg.kind) {
    case 'Param':
    case 'ReEarlyParam':
    case 'ConstParam':
      return `${arg.name}/#${arg.index}`;
    case 'ReBound':
      return `'^${arg.debruijn}${arg.def ? `.Named(${debugDef(arg.def)})` : `_${arg.index}`}`;
    case 'Alias':
      return `Alias(${arg.aliasKind}, AliasTy { args: [${each(arg.args)}], def_id: ${debugDef(arg.def)}, .. })`;
    case 'Adt':
      return `${defPathStr(tcx, arg.def, [], FULL)}${arg.args.length > 0 ? `<${each(arg.args)}>` : ''}`;
    case 'Ref':
      return `&${debugArg(tcx, arg.region)} ${arg.mutable ? 'mut ' : ''}${debugArg(tcx, arg.pointee)}`;
    case 'RawPtr':
      return `*${arg.mutable ? 'mut' : 'const'} ${debugArg(tcx, arg.pointee)}`;
    case 'Slice':
      return `[${debugArg(tcx, arg.element)}]`;
    case 'Array':
      return `[${debugArg(tcx, arg.element)}; ${debugArg(tcx, arg.length)}]`;
    case 'Tuple':
      return `(${each(arg.elements)}${arg.elements.length === 1 ? ',' : ''})`;
    case 'ConstValue':
      return `${tyToString(tcx, arg)}${'name' in arg.ty ? `_${arg.ty.name}` : ''}`;
    default:
      return tyToString(tcx, arg, FULL);
  }
}

function debugClause(tcx: TyCtxt, clause: Predicate): string {
  switch (clause.kind) {
    case 'Trait': {
      const traitRef = traitRefToString(tcx, { def: clause.def, args: clause.args }, { ...FULL, withSelf: true });
      return `TraitPredicate(${traitRef}, polarity:${clause.negative ? 'Negative' : 'Positive'})`;
    }
    case 'Projection': {
      const { alias, term } = clause;
      const args = alias.args.map((arg) => debugArg(tcx, arg)).join(', ');
      return `ProjectionPredicate(AliasTerm { args: [${args}], def_id: ${debugDef(alias.def)}, .. }, Term::${term.sort}(${debugArg(tcx, term)}))`;
    }
    case 'TypeOutlives':
    case 'RegionOutlives':
      return `OutlivesPredicate(${debugArg(tcx, clause.a)}, ${debugArg(tcx, clause.b)})`;
    case 'ConstArgHasType':
      return `ConstArgHasType(${debugArg(tcx, clause.a)}, ${debugArg(tcx, clause.b)})`;
    case 'WellFormed':
      return `WellFormed(Term::${clause.term.sort}(${debugArg(tcx, clause.term)}))`;
    default:
      return predicateToString(tcx, clause, FULL);
  }
}

export function debugPredicate(tcx: TyCtxt, clause: Predicate): string {
  const vars = clause.boundVars.map(({ def }) => `Region(${def ? `BrNamed(${debugDef(def)})` : 'BrAnon'})`);
  return `Binder { value: ${debugClause(tcx, clause)}, bound_vars: [${vars.join(', ')}] }`;
}
