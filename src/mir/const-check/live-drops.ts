// The drops that can still run code once it is known what is initialized.

import { hasDestructor, needsDrop } from '../../layout/needs-drop.ts';
import { declaredFieldTy } from '../../types/adt.ts';
import { isEnum } from '../../types/classify.ts';
import { discriminantsOf } from '../../types/discriminants.ts';
import type { VariantDef } from '../../types/items.ts';
import { type Body, type Location, terminatorLocation } from '../body.ts';
import type { BitSet } from '../dataflow/bit-set.ts';
import { DataflowResults } from '../dataflow/framework.ts';
import { gatherMoves } from '../dataflow/gather-moves.ts';
import { maybeInitialized, setWithParts } from '../dataflow/initialized.ts';
import type { MoveData, MovePath } from '../dataflow/move-paths.ts';
import { Mapper } from '../map.ts';
import type { BlockId, TerminatorOf } from '../nodes.ts';
import { downcastVariant, placeTy } from '../places.ts';
import type { ConstCx } from './context.ts';

/** In an arm of a `match`, the fields of the other variants are not initialized. */
function forgetOtherVariants({ tcx, body }: ConstCx, data: MoveData, state: BitSet, from: BlockId, to: BlockId): void {
  const { statements, terminator } = body.blocks[from];
  const read = statements.at(-1);
  if (terminator.kind !== 'SwitchInt' || read?.kind !== 'Assign' || read.rvalue.kind !== 'Discriminant') return;
  const ty = placeTy(tcx, body, read.rvalue.place);
  if (!isEnum(ty)) return;
  for (const child of data.exactPath(read.rvalue.place)?.children?.values() ?? []) {
    const arm = terminator.values.indexOf(discriminantsOf(tcx, ty.def)[downcastVariant(child.place) ?? 0]);
    if (terminator.targets.at(arm) !== to) setWithParts(state, child, false);
  }
}

function mayNeedDrop(cx: ConstCx, path: MovePath, initialized: BitSet): boolean {
  const { tcx, body, env } = cx;
  const ty = placeTy(tcx, body, path.place);
  const children = [...(path.children?.values() ?? [])];
  if (children.some((child) => mayNeedDrop(cx, child, initialized))) return true;
  if (!initialized.has(path.index)) return false;
  if (ty.kind !== 'Tuple' && (ty.kind !== 'Adt' || hasDestructor(tcx, ty))) return needsDrop(tcx, env, ty);
  const tracked = children.map(({ place }) => place.projection[place.projection.length - 1]);
  const isUntracked = (field: number): boolean =>
    !tracked.some((elem) => elem.kind === 'Field' && elem.field === field);
  if (ty.kind === 'Tuple') return ty.elements.some((element, at) => isUntracked(at) && needsDrop(tcx, env, element));
  const only = downcastVariant(path.place);
  const needsDropIn = ({ fields }: VariantDef, variant: number): boolean => {
    if ((only ?? variant) !== variant || tracked.some((elem) => elem.kind === 'Downcast' && elem.variant === variant))
      return false;
    return fields.some((field, at) => isUntracked(at) && needsDrop(tcx, env, declaredFieldTy(tcx, field, ty.args)));
  };
  return needsDrop(tcx, env, ty) && tcx.adtDef(ty.def).variants.some(needsDropIn);
}

/** They would carry what one arm of a `match` has left initialized into the next. */
function withoutFalseEdges(original: Body): Body {
  const body = new Mapper().mapBody(original);
  for (const { terminator } of body.blocks) {
    if (terminator.kind === 'FalseEdge') terminator.imaginaryTarget = terminator.target;
  }
  return body;
}

export function liveDrops(cx: ConstCx): { drop: TerminatorOf<'Drop'>; location: Location }[] {
  const { tcx } = cx;
  const body = withoutFalseEdges(cx.body);
  const data = gatherMoves(tcx, body);
  const initialized = new DataflowResults(body, {
    ...maybeInitialized(body, data).analysis,
    switchEdge: (state, from, to) => forgetOtherVariants(cx, data, state, from, to),
  });
  return body.blocks.flatMap(({ terminator: drop, isCleanup }, block) => {
    if (drop.kind !== 'Drop' || isCleanup) return [];
    const location = terminatorLocation(body, block);
    const path = data.exactPath(drop.place);
    return !path || mayNeedDrop(cx, path, initialized.before(location)) ? [{ drop, location }] : [];
  });
}
