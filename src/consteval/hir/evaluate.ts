// Evaluates the simple constants that types depend on: array lengths, const arguments and discriminants.

import { unsupported } from '../../diagnostics/abort.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { hasFlags } from '../../types/fold.ts';
import { nodeOf } from '../../types/hir-nodes.ts';
import { CONST_ERROR, mkConstValue } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { type Const, type GenericArgs, HAS_NON_REGION_PARAM, type ParamEnv } from '../../types/ty.ts';
import type { ValueTreeResult } from '../../types/value-tree.ts';
import { Interpreter } from './interpreter.ts';
import { resolveItem } from './resolve-item.ts';
import { Stop } from './values.ts';

const evaluated = (): Map<string, Const | undefined> => new Map();

/** Undefined while `args` are too generic to tell. */
export function evaluateConst(tcx: TyCtxt, def: DefId, args: GenericArgs): Const | undefined {
  const known = tcx.store(evaluated);
  const key = `${def.serial} ${args.id}`;
  if (!known.has(key)) known.set(key, evaluate(tcx, def, args));
  return known.get(key);
}

function evaluate(tcx: TyCtxt, def: DefId, args: GenericArgs): Const | undefined {
  const ty = tcx.typeOf(def).instantiate(args);
  if (!['Int', 'Uint', 'Bool', 'Char'].includes(ty.kind)) {
    if (tcx.sess.features.enabled('adt_const_params')) unsupported(def.span, 'const parameters of compound types');
    // No stable const parameter has such a type, which is reported where the parameter is declared.
    return CONST_ERROR;
  }
  try {
    const value = mkConstValue(ty, new Interpreter(tcx, def, args).run() as bigint);
    if (def.kind === 'AnonConst' && hasFlags(args, HAS_NON_REGION_PARAM)) lintIfGeneric(tcx, def);
    return value;
  } catch (stop) {
    if (!(stop instanceof Stop)) throw stop;
    return stop.reason === 'Erroneous' ? CONST_ERROR : undefined;
  }
}

/** The count of a repeat expression may name generic parameters, as long as its value does not depend on them. */
function lintIfGeneric(tcx: TyCtxt, def: DefId): void {
  const { nodeTypes, nodeArgs } = tcx.typeck(def);
  if (!hasFlags([...nodeTypes.values(), ...nodeArgs.values()], HAS_NON_REGION_PARAM)) return;
  const message = 'cannot use constants which depend on generic parameters in types';
  tcx.lint('const_evaluatable_unchecked', nodeOf(tcx, def), tcx.defSpan(def), message);
}

export function valueTreeOf(tcx: TyCtxt, env: ParamEnv, def: DefId, args: GenericArgs, span: Span): ValueTreeResult {
  const item = resolveItem(tcx, env, tcx.sess.krate.root, def, args);
  if (!item) return { kind: 'TooGeneric' };
  if (!['Int', 'Uint', 'Bool', 'Char'].includes(tcx.typeOf(item[0]).instantiate(item[1]).kind))
    unsupported(span, 'constants of compound types as patterns');
  const tree = item[0].isLocal ? evaluateConst(tcx, ...item) : tcx.crates.metadataOf(item[0]).constValue(item[0]);
  if (!tree) return { kind: 'TooGeneric' };
  return tree === CONST_ERROR ? { kind: 'Reported' } : { kind: 'Tree', tree };
}
