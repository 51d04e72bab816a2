// `const_item_mutation`: each use of a constant is a new temporary, so changing it has no effect.

import { hasDestructor } from '../../layout/needs-drop.ts';
import type { DefId } from '../../span/def-id.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { type Body, lintRootOf } from '../body.ts';
import type { BasicBlock, Local, Place, StatementOf } from '../nodes.ts';
import { asLocal, constFnDef, isIndirect, isMutableBorrow } from '../places.ts';

/** The constant that the place is a part of. What a pointer in it leads to is not. */
function constantOf(body: Body, place: Place): DefId | undefined {
  const { info } = body.locals[place.local];
  return info.kind === 'ConstRef' && !isIndirect(place) ? info.def : undefined;
}

/** The method that the block ends by calling on `receiver`, or on a reborrow of it. */
function methodCalledOn(
  tcx: TyCtxt,
  { statements, terminator }: BasicBlock,
  receiver: Local | undefined,
): DefId | undefined {
  if (terminator.kind !== 'Call') return undefined;
  const method = constFnDef(terminator.func)?.def;
  const first = terminator.args.at(0)?.operand;
  if (method?.kind !== 'AssocFn' || !tcx.associatedItem(method).hasSelf || !first || first.kind === 'Constant')
    return undefined;
  const isReborrow = statements.some(
    (each) =>
      each.kind === 'Assign' &&
      each.place.local === first.place.local &&
      each.rvalue.kind === 'Ref' &&
      each.rvalue.place.local === receiver,
  );
  return first.place.local === receiver || isReborrow ? method : undefined;
}

function checkAssignment(tcx: TyCtxt, body: Body, block: BasicBlock, statement: StatementOf<'Assign'>): void {
  const { place, rvalue } = statement;
  const changed = place.projection.length > 0 ? constantOf(body, place) : undefined;
  // A destructor can observe the change.
  if (changed && !hasDestructor(tcx, body.locals[place.local].ty))
    tcx.lint(
      'const_item_mutation',
      lintRootOf(body, statement),
      statement.span,
      'attempting to modify a `const` item',
      (diag) =>
        diag
          .note('each usage of a `const` item creates a new temporary; the original `const` item will not be modified')
          .note('`const` item defined here', tcx.defSpan(changed)),
    );

  const borrowed =
    rvalue.kind === 'Ref' && isMutableBorrow(rvalue.borrowKind) ? constantOf(body, rvalue.place) : undefined;
  if (!borrowed) return;
  const method = methodCalledOn(tcx, block, asLocal(place));
  const site = method ? block.terminator : statement;
  tcx.lint(
    'const_item_mutation',
    lintRootOf(body, site),
    site.span,
    'taking a mutable reference to a `const` item',
    (diag) => {
      diag
        .note('each usage of a `const` item creates a new temporary')
        .note('the mutable reference will refer to this temporary, not the original `const` item');
      if (method) diag.note('mutable reference created due to call to this method', tcx.defSpan(method));
      diag.note('`const` item defined here', tcx.defSpan(borrowed));
    },
  );
}

export function checkConstItemMutation(tcx: TyCtxt, body: Body): void {
  for (const block of body.blocks)
    for (const statement of block.statements)
      if (statement.kind === 'Assign') checkAssignment(tcx, body, block, statement);
}
