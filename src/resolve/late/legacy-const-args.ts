// `#[rustc_legacy_const_generics]`: the SIMD functions of `std::arch` take their const arguments among the others.

import { unsupported } from '../../diagnostics/abort.ts';
import { DefId } from '../../span/def-id.ts';
import type * as ast from '../../syntax/ast.ts';
import { attrMetaList, findAttr } from '../../syntax/attr.ts';
import { fullRes, resDef } from '../res.ts';
import type { LateResolver } from './late-resolver.ts';
import { resolveAnonConst } from './types.ts';

function constPositions({ r }: LateResolver, callee: ast.Expr): number[] {
  const def = resDef(fullRes(r.partialResMap.get(callee.id)));
  const attr =
    def?.kind === 'Fn' && !def.isLocal ? findAttr(r.facts(def).attrs, 'rustc_legacy_const_generics') : undefined;
  return (attrMetaList(attr) ?? []).flatMap((item) =>
    item.kind === 'Lit' && item.value.kind === 'Int' ? Number(item.value.value) : [],
  );
}

function asConstArg(l: LateResolver, value: ast.Expr): ast.Term {
  const { krate } = l.r.sess;
  if (value.kind !== 'Lit' && krate.defs.some(({ kind, span }) => kind !== 'AnonConst' && value.span.contains(span)))
    unsupported(value.span, 'a closure or an item in a legacy const argument');
  const constant = { id: value.id, value };
  l.r.nodeIdToDefId.set(value.id, new DefId(krate, l.at.owner, 'AnonConst', '', value.span));
  resolveAnonConst(l, constant, 'ConstArg');
  return { kind: 'Const', value: constant };
}

/** Makes `f::<1>(a)` of `f(a, 1)`, unless the call has generic arguments. The callee is resolved. */
export function resolveLegacyConstArgs(l: LateResolver, call: ast.ExprOf<'Call'>): void {
  const { callee, args } = call;
  const segment = callee.kind === 'Path' ? callee.path.segments.at(-1) : undefined;
  const positions = segment && !segment.args ? constPositions(l, callee) : [];
  if (!segment || positions.length === 0) return;
  const constants = args.filter((_, at) => positions.includes(at)).map((arg) => asConstArg(l, arg));
  segment.args = { kind: 'AngleBracketed', span: callee.span, args: constants };
  call.args = args.filter((_, at) => !positions.includes(at));
}
