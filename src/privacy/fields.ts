// Finds private fields in struct literals and patterns. Field accesses are the type checker's.

import type * as hir from '../hir/hir.ts';
import { walk } from '../hir/visit.ts';
import { type DefId, isAccessibleFrom } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { TypeckResults } from '../types/typeck-results.ts';
import { type PrivateField, reportPrivateFields } from './errors.ts';

/** A name that a `macro` wrote has the privacy of the macro's module. */
function isVisible(tcx: TyCtxt, field: DefId, use: Span, module: DefId): boolean {
  const { scope } = use.ctxt.normalizedToMacros2.adjust(field.parent?.expansion ?? field.expansion);
  return isAccessibleFrom(tcx.visibility(field), scope?.data?.parentModule ?? module);
}

export function checkFieldPrivacy(tcx: TyCtxt, body: hir.Body, results: TypeckResults, module: DefId): void {
  const check = (node: hir.Node) => {
    if ((node.node !== 'Expr' && node.node !== 'Pat') || node.kind !== 'Struct') return;
    const ty = results.nodeType(node);
    if (ty.kind !== 'Adt' || ty.def.kind === 'Enum') return;
    const written = new Map(node.fields.map((field) => [results.fields.get(field), field]));
    // With `..base` the other fields are read, and so must be visible too.
    const rest = node.node === 'Expr' ? (node.base?.span ?? node.restSpan) : undefined;
    const used = rest ? tcx.adtDef(ty.def).variants[0].fields.map(({ def }) => def) : [...written.keys()];
    const hidden = used.flatMap((def): PrivateField[] => {
      const field = written.get(def);
      const span = field?.ident.span ?? rest;
      if (!def || !span || isVisible(tcx, def, span, module)) return [];
      return [
        {
          name: def.name,
          span: node.node === 'Expr' && rest && field ? field.span : span,
          isWritten: field !== undefined,
        },
      ];
    });
    const { qpath } = node;
    if (hidden.length > 0)
      reportPrivateFields(
        tcx,
        ty.def,
        hidden,
        qpath.kind === 'Resolved' ? qpath.path.span : qpath.qself.span.to(qpath.segment.span),
      );
  };
  for (const node of [...body.params, body.value]) walk(node, (each) => each.node !== 'AnonConst' && check(each));
}
