// The public `TyCtxt`, over the compiler's own.

import { marksOf } from '../attrs/stability/marks.ts';
import { pathOf } from '../dump/dump.ts';
import { findItems } from '../dump/kinds.ts';
import { proveClauses } from '../dump/proof.ts';
import type { DiagnosticItem, LangItem } from '../options/tables/known-items.ts';
import type { DefId } from '../span/def-id.ts';
import type { SourceMap } from '../span/source-map.ts';
import type { Span } from '../span/span.ts';
import { elaborate } from '../traits/elaborate.ts';
import { InferCtxt } from '../traits/infer/context.ts';
import { ObligationCtxt } from '../traits/obligation-ctxt.ts';
import { paramEnv } from '../traits/param-env.ts';
import { EarlyBinder, eraseRegions, liberateLateBoundRegions } from '../types/binder.ts';
import { instantiatePredicates, paramCount } from '../types/generics.ts';
import { mkList } from '../types/intern.ts';
import { mkTraitPredicate, TYPES } from '../types/make.ts';
import { predicateToString, tyToString } from '../types/print.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Clause, GenericArg, Ty } from '../types/ty.ts';
import type * as api from './types.ts';
import { ParamEnv } from './types.ts';

/** The public types are narrow views of the internal ones: the values are the same. */
const view = <To>(value: unknown): To => value as To;

export function locationOf(sourceMap: SourceMap, span: Span | undefined): api.Location | undefined {
  if (!span || span.isDummy) return undefined;
  const { file, line, column } = sourceMap.lookup(span.lo);
  return { file: file.info.name, line, column: column + 1 };
}

const FUNCTIONS = ['Fn', 'AssocFn'];
const ADTS = ['Struct', 'Enum', 'Union'];
const TYPED = [...FUNCTIONS, ...ADTS, 'Field', 'TyAlias', 'Const', 'Static', 'AssocConst', 'AssocTy', 'Impl'];
const GENERIC = [...TYPED, 'Trait', 'TraitAlias', 'OpaqueTy'];

function ofKind(def: api.DefId, kinds: readonly string[], question: string): DefId {
  if (!kinds.includes(def.kind))
    throw new TypeError(`${question} does not apply to \`${def.name}\`, which is a ${def.kind}`);
  return view(def);
}

export function publicTyCtxt(tcx: TyCtxt): api.TyCtxt {
  const solverFor = ({ revealsAll }: ParamEnv): InferCtxt => new InferCtxt(tcx, { revealAll: revealsAll });
  const envOf = ({ clauses }: ParamEnv) => mkList(view<Clause[]>(clauses));
  return {
    definitions: () => tcx.sess.krate.defs.toSorted((a, b) => a.span.lo - b.span.lo),
    item(path) {
      const found = findItems(tcx, path);
      return found.length === 1 ? found[0] : undefined;
    },
    pathOf: (def) => pathOf(tcx, view(def)),
    locationOf: (def) => locationOf(tcx.sourceMap, view<DefId>(def).span),
    display(value) {
      const node = view<GenericArg | Clause>(value);
      return node.sort === 'Predicate' ? predicateToString(tcx, node) : tyToString(tcx, node);
    },
    genericsOf: (def) => tcx.genericsOf(ofKind(def, GENERIC, 'genericsOf')),
    predicatesOf(def) {
      const predicates = instantiatePredicates(tcx, tcx.predicatesOf(ofKind(def, GENERIC, 'predicatesOf')));
      return view(new EarlyBinder(predicates.map(({ clause }) => clause)));
    },
    typeOf: (def) => view(tcx.typeOf(ofKind(def, TYPED, 'typeOf'))),
    fnSig(def) {
      const fn = ofKind(def, FUNCTIONS, 'fnSig');
      return view(new EarlyBinder(liberateLateBoundRegions(fn, tcx.fnSig(fn).instantiateIdentity())));
    },
    variancesOf: (def) => tcx.variancesOf(ofKind(def, [...ADTS, ...FUNCTIONS], 'variancesOf')),
    associatedItems: (def) => tcx.associatedItems(ofKind(def, ['Trait', 'Impl'], 'associatedItems')),
    stability(def) {
      const { stability } = marksOf(tcx, view(def));
      return stability && { isStable: stability.isStable, feature: stability.feature };
    },
    langItem: (name) => tcx.langItem(name as LangItem),
    getDiagnosticItem: (name) => tcx.getDiagnosticItem(name as DiagnosticItem),
    isDiagnosticItem: (def, name) => tcx.isDiagnosticItem(view(def), name as DiagnosticItem),
    primitive: (name) =>
      name !== 'error' && Object.hasOwn(TYPES, name) ? view(TYPES[name as keyof typeof TYPES]) : undefined,
    traitClause(trait, args) {
      const def = ofKind(trait, ['Trait', 'TraitAlias'], 'traitClause');
      const count = paramCount(tcx.genericsOf(def));
      if (args.length !== count)
        throw new TypeError(`\`${def.name}\` takes ${count} arguments, the self type included`);
      return view(mkTraitPredicate(def, view(args)));
    },
    paramEnv: (def) => new ParamEnv(view(paramEnv(tcx, ofKind(def, GENERIC, 'paramEnv'))), false),
    paramEnvFrom: (clauses) => new ParamEnv(view(elaborate(tcx, view(clauses))), false),
    normalize({ paramEnv: env, value }) {
      const infcx = solverFor(env);
      const ocx = new ObligationCtxt(infcx);
      const normalized = ocx.deeplyNormalize(infcx.dummyCause(), envOf(env), view<Ty>(value));
      return ocx.selectAllOrError().length > 0 ? undefined : view(eraseRegions(infcx.resolve(normalized)));
    },
    prove: ({ paramEnv: env, value }) => proveClauses(solverFor(env), envOf(env), undefined, [view(value)]),
  };
}
