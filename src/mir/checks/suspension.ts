// `must_not_suspend`: a value of a marked type that a coroutine keeps while it is suspended.

import type { DefId } from '../../span/def-id.ts';
import { attrValueStr, findAttr } from '../../syntax/attr.ts';
import { boxedTy } from '../../types/classify.ts';
import { defPathStr } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';
import { COROUTINE_WITNESS } from '../coroutine.ts';

interface Marked {
  readonly subject: string;
  readonly note: string | undefined;
}

function markedIn(tcx: TyCtxt, ty: Ty): Marked[] {
  const own = (def: DefId, before = '', after = ''): Marked[] => {
    const attr = findAttr(tcx.attrs(def), 'must_not_suspend');
    return attr ? [{ subject: `${before}\`${defPathStr(tcx, def)}\`${after}`, note: attrValueStr(attr) }] : [];
  };
  const within = (inner: Ty, before: string, after = ''): Marked[] =>
    markedIn(tcx, inner).map(({ subject, note }) => ({ subject: before + subject + after, note }));
  const boxed = boxedTy(tcx, ty);
  if (boxed && ty.kind === 'Adt') return [...within(boxed, 'boxed '), ...within(ty.args[1] as Ty, 'allocator ')];
  switch (ty.kind) {
    case 'Adt':
      return own(ty.def);
    case 'Alias':
      return tcx
        .explicitItemBounds(ty.def)
        .flatMap(({ clause }) => (clause.kind === 'Trait' ? own(clause.def, 'implementer of ') : []));
    case 'Dynamic':
      return ty.principal ? own(ty.principal.def, '', ' trait object') : [];
    case 'Tuple':
      return ty.elements.flatMap((element, index) => within(element, '', ` in tuple element ${index}`));
    case 'Array':
      return within(ty.element, 'array of ');
    case 'Ref':
      return within(ty.pointee, 'reference to ');
    default:
      return [];
  }
}

export function checkSuspendedValues(tcx: TyCtxt, def: DefId): void {
  const node = tcx.hirNode(def);
  if (!node || !tcx.providers.wantsLint(tcx, 'must_not_suspend', node)) return;
  for (const { ty, span, yieldSpan } of tcx.run(COROUTINE_WITNESS, def)) {
    for (const { subject, note } of markedIn(tcx, ty)) {
      tcx.lint('must_not_suspend', node, span, `${subject} held across a suspend point, but should not be`, (diag) => {
        diag.label(yieldSpan, 'the value is held across this suspend point');
        if (note !== undefined) diag.note(note, span);
        diag.help(
          "consider using a block (`{ ... }`) to shrink the value's scope, ending before the suspend point",
          span,
        );
      });
    }
  }
}
