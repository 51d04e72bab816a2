// E0072: a type that holds itself by value would have no finite size.

import { type Edit, MultiSpan } from '../diagnostics/diagnostic.ts';
import { listify, plural, quoted } from '../diagnostics/wording.ts';
import type * as hir from '../hir/hir.ts';
import { lastSegment, plainPath } from '../hir/inspect/paths.ts';
import { walk } from '../hir/visit.ts';
import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { defQuery } from '../types/define-query.ts';
import { nodeOf } from '../types/hir-nodes.ts';
import { defPathStr } from '../types/print.ts';
import type { Query } from '../types/queries.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Ty } from '../types/ty.ts';

interface Step {
  readonly adt: DefId;
  readonly field: DefId;
}

const verdicts = (): Map<DefId, boolean> => new Map();

const HELD_PARAMS: Query<ReadonlySet<number>> = {
  ...defQuery('finding type parameters in the representation of $', heldParams, () => new Set<number>()),
  isCycleSilent: true,
};

const fieldDefs = (tcx: TyCtxt, adt: DefId): DefId[] =>
  tcx.adtDef(adt).variants.flatMap((variant) => variant.fields.map(({ def }) => def));

/** The structs, enums, unions and parameters that a type holds without indirection. */
function heldInline(tcx: TyCtxt, ty: Ty): Ty[] {
  if (ty.kind === 'Tuple') return ty.elements.flatMap((element) => heldInline(tcx, element));
  if (ty.kind === 'Array') return heldInline(tcx, ty.element);
  if (ty.kind !== 'Adt') return ty.kind === 'Param' ? [ty] : [];
  const held = tcx.run(HELD_PARAMS, ty.def);
  return [ty, ...ty.args.flatMap((arg, at) => (arg.sort === 'Ty' && held.has(at) ? heldInline(tcx, arg) : []))];
}

function heldParams(tcx: TyCtxt, adt: DefId): Set<number> {
  const held = new Set<number>();
  for (const field of fieldDefs(tcx, adt)) {
    for (const ty of heldInline(tcx, tcx.typeOf(field).instantiateIdentity()))
      if (ty.kind === 'Param') held.add(ty.index);
  }
  return held;
}

export function checkRepresentable(tcx: TyCtxt, adt: DefId, path: readonly Step[] = []): boolean {
  const known = adt.isLocal ? tcx.store(verdicts).get(adt) : true;
  if (known !== undefined) return known;
  const start = path.findIndex((step) => step.adt === adt);
  if (start >= 0) {
    reportCycle(tcx, path.slice(start));
    return false;
  }
  const isFinite = fieldDefs(tcx, adt).every((field) =>
    heldInline(tcx, tcx.typeOf(field).instantiateIdentity()).every(
      (ty) => ty.kind !== 'Adt' || checkRepresentable(tcx, ty.def, [...path, { adt, field }]),
    ),
  );
  tcx.store(verdicts).set(adt, isFinite);
  return isFinite;
}

const MAX_SHOWN = 5;

function reportCycle(tcx: TyCtxt, steps: readonly Step[]): void {
  const first = steps.reduce((best, { adt }, at) => (adt.span.lo < steps[best].adt.span.lo ? at : best), 0);
  const cycle = [...steps.slice(first), ...steps.slice(0, first)];
  const shown = cycle.slice(0, MAX_SHOWN);
  const spans = new MultiSpan(shown.map(({ adt }) => tcx.defSpan(adt)));
  const edits: Edit[] = [];
  for (const [at, { field }] of shown.entries()) {
    const { ty } = nodeOf(tcx, field) as hir.FieldDef;
    const found = mentionsOf(tcx, ty, cycle[(at + 1) % cycle.length].adt);
    for (const span of found.length > 0 ? found : [ty.span]) {
      spans.label(span, 'recursive without indirection');
      edits.push([span.shrinkToLo(), 'Box<'], [span.shrinkToHi(), '>']);
    }
  }
  const names = shown.map(({ adt }) => quoted(defPathStr(tcx, adt)));
  if (cycle.length > MAX_SHOWN) names.push(`${cycle.length - MAX_SHOWN} more`);
  tcx.dcx
    .error(
      spans,
      `recursive type${plural(cycle.length)} ${listify(names)} ${cycle.length === 1 ? 'has' : 'have'} infinite size`,
    )
    .code('E0072')
    .suggestEdits(
      'insert some indirection (e.g., a `Box`, `Rc`, or `&`) to break the cycle',
      edits,
      'HasPlaceholders',
      'verbose',
    )
    .emit();
}

/** Where a written type holds `needle` without indirection. */
function mentionsOf(tcx: TyCtxt, written: hir.Ty, needle: DefId): Span[] {
  const spans: Span[] = [];
  walk(written, (node) => {
    if (node.node !== 'Ty') return false;
    const path = plainPath(node);
    if (path?.res.kind !== 'Def') return node.kind === 'Array' || node.kind === 'Tup';
    const { def } = path.res;
    if (def === needle) spans.push(node.span);
    else if (def.kind === 'Struct' || def.kind === 'Enum' || def.kind === 'Union') {
      for (const [at, arg] of lastSegment(path).args?.args.entries() ?? []) {
        if (arg.node === 'Ty' && heldParams(tcx, def).has(at)) spans.push(...mentionsOf(tcx, arg, needle));
      }
    }
    return false;
  });
  return spans;
}
