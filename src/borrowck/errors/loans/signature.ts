// A borrow that flows straight into the result: points at the signature that says how long the result must last.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import { fnDeclOf } from '../../../hir/inspect/nodes.ts';
import { localKind, RETURN_PLACE } from '../../../mir/body.ts';
import type { Operand, Place } from '../../../mir/nodes.ts';
import { asLocal } from '../../../mir/places.ts';
import type { DefId } from '../../../span/def-id.ts';
import { isNamed } from '../../../traits/regions/errors/describe.ts';
import { closureSig, untupledSig } from '../../../types/closures.ts';
import type { FnSig, RefTy } from '../../../types/ty.ts';
import type { BorrowCheck } from '../../context.ts';
import type { Borrow } from '../../loans/borrow-set.ts';
import { showTy } from '../describe.ts';

interface Signature {
  readonly def: DefId;
  readonly sig: FnSig;
}

/** That of the closure which holds the borrow, if there is one, or else the function's own. */
function signatureReturning(cx: BorrowCheck, { location, assignedPlace }: Borrow): Signature | undefined {
  const { tcx, def } = cx;
  let holder = asLocal(assignedPlace);
  if (holder === undefined || localKind(cx.body, holder) !== 'Temp') return undefined;
  const isHeld = ({ local, projection }: Place) =>
    local === holder && projection.length <= 1 && projection.every(({ kind }) => kind === 'Deref');
  const takes = (operand: Operand) => operand.kind !== 'Constant' && isHeld(operand.place);
  let found =
    def.kind === 'Fn' || def.kind === 'AssocFn' ? { def, sig: tcx.fnSig(def).instantiateIdentity().value } : undefined;
  const { statements, terminator } = cx.body.blocks[location.block];
  for (const statement of statements.slice(location.index + 1)) {
    if (statement.kind !== 'Assign' || statement.place.projection.length > 0) continue;
    const { rvalue, place } = statement;
    if (rvalue.kind === 'Aggregate' && rvalue.aggregate.kind === 'Closure' && rvalue.operands.some(takes)) {
      const sig = untupledSig(closureSig(rvalue.aggregate).value);
      const isTelling = sig.output.kind === 'Ref' && sig.inputs[0]?.kind === 'Ref';
      if (isTelling || place.local === RETURN_PLACE) found = { def: rvalue.aggregate.def, sig };
    } else if (!(rvalue.kind === 'Ref' && isHeld(rvalue.place)) && !(rvalue.kind === 'Use' && takes(rvalue.operand)))
      continue;
    if (place.local === RETURN_PLACE) return found;
    holder = place.local;
  }
  const returnsCall =
    terminator.kind === 'Call' && terminator.target !== undefined && asLocal(terminator.destination) === RETURN_PLACE;
  return returnsCall && terminator.args.some(({ operand }) => takes(operand)) ? found : undefined;
}

const ANONYMOUS = "'0";

const withAnonymousRegion = (cx: BorrowCheck, { mutable, pointee }: RefTy): string =>
  `&${ANONYMOUS} ${mutable ? 'mut ' : ''}${showTy(cx, pointee)}`;

/** Gives the name of the result's lifetime, if it labelled anything. */
export function annotateSignature(cx: BorrowCheck, diag: Diag, borrow: Borrow): string | undefined {
  const found = signatureReturning(cx, borrow);
  const decl = found && fnDeclOf(cx.tcx.hirNode(found.def));
  const output = found?.sig.output;
  if (!found || !decl || output?.kind !== 'Ref') return undefined;
  const { inputs } = found.sig;
  if (found.def.kind !== 'Closure' && isNamed(output.region)) {
    const name = showTy(cx, output.region);
    const sources = decl.inputs.filter((_, at) => inputs[at].kind === 'Ref' && inputs[at].region === output.region);
    if (sources.length === 0) return undefined;
    for (const ty of sources) diag.label(ty.kind === 'Ref' ? ty.lifetime.span : ty.span, `has lifetime \`${name}\``);
    diag
      .label(decl.output?.kind === 'Ref' ? decl.output.lifetime.span : decl.outputSpan, `also has lifetime \`${name}\``)
      .help(`use data from the highlighted arguments which match the \`${name}\` lifetime of the return type`);
    return name;
  }
  const [input] = inputs;
  if (input?.kind !== 'Ref') return undefined;
  diag.label(decl.inputs[0].span, `has type \`${withAnonymousRegion(cx, input)}\``);
  if (found.def.kind === 'Closure') return ANONYMOUS;
  diag
    .label(decl.outputSpan, `${input === output ? 'also ' : ''}has type \`${withAnonymousRegion(cx, output)}\``)
    .note('argument and return type have the same lifetime due to lifetime elision rules')
    .note('to learn more, visit <https://doc.rust-lang.org/book/ch10-03-lifetime-syntax.html#lifetime-elision>');
  return ANONYMOUS;
}
