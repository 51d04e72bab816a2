// Constants that are a literal or another such constant, whose values need no interpreter.

import type * as hir from '../hir/hir.ts';
import type { DefId } from '../span/def-id.ts';
import { defQuery } from '../types/define-query.ts';
import { clausesOf } from '../types/generics.ts';
import { literalConst } from '../types/literals.ts';
import type { Query } from '../types/queries.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Const } from '../types/ty.ts';

function namedConstant(tcx: TyCtxt, def: DefId, value: hir.Expr): DefId | undefined {
  if (value.kind !== 'Path' || def.kind === 'AnonConst') return undefined;
  const results = tcx.typeck(def);
  const res = results.qpathRes(value.qpath, value);
  const isPlain = !results.taintedByErrors && results.argsOf(value).length === 0 && !results.adjustments.get(value);
  return isPlain && res.kind === 'Def' && (res.def.kind === 'Const' || res.def.kind === 'AssocConst')
    ? res.def
    : undefined;
}

/** rustc reads the value off the MIR, so a cycle of aliases names that step. */
const ALIASED_VALUE: Query<Const | undefined> = defQuery('building MIR for $', (tcx, def) => {
  const value = tcx.hir.bodyOf(def)?.value;
  const other = value && namedConstant(tcx, def, value);
  return other && trivialValue(tcx, other);
});

const TRIVIAL_VALUE: Query<Const | undefined> = defQuery('checking if $ is a trivial const', (tcx, def) => {
  const value = def.kind === 'InlineConst' ? undefined : tcx.hir.bodyOf(def)?.value;
  if (!value || (def.kind !== 'AnonConst' && clausesOf(tcx, def).length > 0)) return undefined;
  return literalConst(value, tcx.typeOf(def).instantiateIdentity()) ?? tcx.run(ALIASED_VALUE, def);
});

export const trivialValue = (tcx: TyCtxt, def: DefId): Const | undefined =>
  tcx.inCrateOf(def, (home) => home.run(TRIVIAL_VALUE, def));
