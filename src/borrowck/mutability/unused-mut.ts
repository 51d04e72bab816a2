// Finds the variables whose `mut` nothing needs.

import { instructionAt, isUserVariable } from '../../mir/body.ts';
import type { Local, Operand, Place } from '../../mir/nodes.ts';
import { asLocal } from '../../mir/places.ts';
import type { BorrowCheck } from '../context.ts';
import { lintUnusedMut } from '../errors/mutability/unused-mut.ts';

/** A closure changes what it captures by this operand, so the variable needs its `mut`. */
export function noteMutatedCapture(cx: BorrowCheck, operand: Operand): void {
  if (operand.kind === 'Constant') return;
  const temporary = asLocal(operand.place);
  if (temporary === undefined || isUserVariable(cx.body.locals[temporary])) {
    noteMutatedPlace(cx, operand.place);
    return;
  }
  const { ty } = cx.body.locals[temporary];
  // A mutable borrow has marked its variable already.
  if ((ty.kind === 'Ref' || ty.kind === 'RawPtr') && ty.mutable) return;
  const location = cx.moveData.paths[temporary].inits[0]?.location;
  const init = location && instructionAt(cx.body, location);
  if (init?.kind !== 'Assign') return;
  const source = init.rvalue.kind === 'Use' ? init.rvalue.operand : init.rvalue;
  if ('place' in source) noteMutatedPlace(cx, source.place);
}

function noteMutatedPlace(cx: BorrowCheck, place: Place): void {
  for (let length = place.projection.length; length > 0; length--) {
    const upvar = cx.upvarField(place, length);
    if (upvar !== undefined) {
      cx.usedMutUpvars.add(upvar);
      return;
    }
    const base = cx.ty(place, length - 1);
    if (base.kind === 'Ref' && base.mutable) return;
  }
  cx.usedMut.add(place.local);
}

/** The variables that are moved into a temporary which is then changed. */
function noteMutatedTemporaries({ body, moveData, usedMut }: BorrowCheck): void {
  for (const temporary of [...usedMut].filter((local) => !isUserVariable(body.locals[local]))) {
    for (const { location } of moveData.paths[temporary].inits) {
      for (const { path } of location ? moveData.movesByLocation.at(location) : []) {
        if (!path.parent && isUserVariable(body.locals[path.index])) usedMut.add(path.index);
      }
    }
  }
}

/** The locals that something is stored in. Another one is in dead code, where nothing is known of it. */
function assignedLocals({ body }: BorrowCheck): Set<Local> {
  const assigned = new Set<Local>();
  for (const { statements, terminator } of body.blocks) {
    for (const statement of statements) if (statement.kind === 'Assign') assigned.add(statement.place.local);
    if (terminator.kind === 'Call') assigned.add(terminator.destination.local);
  }
  return assigned;
}

export function checkUnusedMut(cx: BorrowCheck): void {
  noteMutatedTemporaries(cx);
  let assigned: Set<Local> | undefined;
  cx.body.locals.forEach((decl, local) => {
    if (!decl.mutable || decl.name === undefined || decl.name.startsWith('_') || cx.usedMut.has(local)) return;
    assigned ??= assignedLocals(cx);
    const isInitialized = local <= cx.body.argCount || assigned.has(local);
    if (isInitialized && !decl.span.desugaringKind) lintUnusedMut(cx, decl);
  });
}
