// Prints what `dyn` and `impl` types promise, and traits with their parenthesized sugar.

import { instantiate } from '../binder.ts';
import { walk } from '../fold.ts';
import { TYPES } from '../make.ts';
import type { AliasTy, DynamicTy, GenericArg, ProjectionPredicate, Term, TraitPredicate, TraitRef } from '../ty.ts';
import { ownArgsWithoutDefaults, printDefPath, printTraitPath } from './path.ts';
import type { Printer } from './printer.ts';

function printSugar(p: Printer, trait: TraitRef['def'], inputs: GenericArg, output?: Term): string | undefined {
  if (!p.tcx.traitDef(trait).parenSugar || inputs?.kind !== 'Tuple') return undefined;
  const returns = output && output !== TYPES.unit ? ` -> ${p.arg(output)}` : '';
  return `${p.tcx.langItemName(trait) ? trait.name : printDefPath(p, trait, [])}(${p.args(inputs.elements)})${returns}`;
}

/** `Fn(A)` where the trait has that form, else `Trait<A>`. */
export function printSugaredTrait(p: Printer, traitRef: TraitRef): string {
  return printSugar(p, traitRef.def, traitRef.args[1]) ?? printTraitPath(p, traitRef);
}

function withConstraints(p: Printer, path: string, args: readonly GenericArg[], constraints: string[]): string {
  const parts = [...args.map((arg) => p.arg(arg)), ...constraints];
  return parts.length === 0 ? path : `${path}<${parts.join(', ')}>`;
}

export function printDynBounds(p: Printer, ty: DynamicTy): string {
  const { principal, predicates } = ty;
  const parts: string[] = [];
  if (principal) {
    const projections = predicates.filter((predicate) => predicate.kind === 'ExistentialProjection');
    const printPrincipal = (): string => {
      const sugar = projections.length === 1 && printSugar(p, principal.def, principal.args[0], projections[0].term);
      if (sugar) return sugar;
      const written = projections.filter(({ def }) => !supertraitsFix(p, principal.def, def));
      const ownArgs = ({ def, aliasArgs }: (typeof projections)[number]) =>
        aliasArgs.slice(aliasArgs.length - p.tcx.genericsOf(def).ownParams.length);
      const constraints = written
        .map((bound) => `${withConstraints(p, bound.def.name, ownArgs(bound), [])} = ${p.arg(bound.term)}`)
        .sort();
      const args = ownArgsWithoutDefaults(p.tcx, principal.def, [TYPES.never, ...principal.args]);
      return withConstraints(p, printDefPath(p, principal.def, []), args, constraints);
    };
    parts.push(p.inBinder(principal.args, printPrincipal));
  }
  const autoTraits = predicates.flatMap((predicate) => (predicate.kind === 'AutoTrait' ? predicate.def : []));
  const key = (def: TraitRef['def']): string => `${def.isLocal ? '' : 'std::'}${def.name}`;
  autoTraits.sort((a, b) => (key(a) < key(b) ? -1 : 1));
  return [...parts, ...autoTraits.map((def) => printDefPath(p, def, []))].join(' + ');
}

/** Whether a supertrait bound already gives the associated type its value, so that nobody writes it. */
function supertraitsFix(p: Printer, trait: TraitRef['def'], assoc: TraitRef['def']): boolean {
  const traits = new Set([trait]);
  for (const next of traits) {
    for (const { clause } of p.tcx.explicitSuperPredicatesOf(next)) {
      if (clause.kind === 'Trait') traits.add(clause.def);
      if (clause.kind === 'Projection' && clause.alias.def === assoc)
        return !walk(clause.term).some((arg) => arg.kind === 'Param' && arg.index === 0);
    }
  }
  return false;
}

function printOpaqueBound(p: Printer, bound: TraitPredicate, projections: readonly ProjectionPredicate[]): string {
  const sign = bound.negative ? '!' : '';
  const output = projections.find(({ alias }) => alias.def.name === 'Output')?.term;
  const sugar = printSugar(p, bound.def, bound.args[1], output);
  if (sugar) return sign + sugar;
  const constraints = projections.map(({ alias, term }) => `${alias.def.name} = ${p.arg(term)}`);
  const args = ownArgsWithoutDefaults(p.tcx, bound.def, bound.args);
  return sign + withConstraints(p, printDefPath(p, bound.def, []), args, constraints);
}

export function printOpaque(p: Printer, opaque: AliasTy): string {
  const { tcx } = p;
  const bounds: { bound: TraitPredicate; projections: ProjectionPredicate[] }[] = [];
  const regions: string[] = [];
  let isSized = false;
  for (const written of tcx.explicitItemBounds(opaque.def)) {
    const clause = instantiate(written.clause, opaque.args);
    const isOwn = (ty: GenericArg): boolean => ty.kind === 'Alias' && ty.def === opaque.def;
    if (clause.kind === 'Trait' && isOwn(clause.selfTy)) {
      if (tcx.isLangItem(clause.def, 'sized')) isSized = true;
      else if (!tcx.isLangItem(clause.def, 'meta_sized') && !bounds.some(({ bound }) => bound === clause)) {
        bounds.push({ bound: clause, projections: [] });
      }
    } else if (clause.kind === 'Projection' && isOwn(clause.alias.args[0])) {
      // A constraint follows the bound that it was written in.
      bounds.at(-1)?.projections.push(clause);
    } else if (clause.kind === 'TypeOutlives' && isOwn(clause.a)) {
      regions.push(p.arg(clause.b));
    }
  }
  const isCallable = ({ bound }: (typeof bounds)[number]): boolean => tcx.traitDef(bound.def).parenSugar;
  const ordered = [...bounds.filter(isCallable), ...bounds.filter((entry) => !isCallable(entry))];
  const needsParens = ordered.length > 1 || !isSized;
  const parts = ordered.map((entry) => {
    const text = p.inBinder(entry.bound.args, () => printOpaqueBound(p, entry.bound, entry.projections));
    return needsParens && isCallable(entry) && bounds.filter(isCallable).length > 1 ? `(${text})` : text;
  });
  if (!isSized) parts.push('?Sized');
  else if (parts.length === 0) parts.push('Sized');
  return `impl ${[...parts, ...(p.forced ? [] : regions)].join(' + ')}`;
}
