// E0594 and E0596: an assignment to a place that is not mutable, or a mutable borrow of one.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import { CAPTURE_STRUCT_LOCAL, isUserVariable, type LocalDecl } from '../../../mir/body.ts';
import type { Place } from '../../../mir/nodes.ts';
import { placePrefix } from '../../../mir/places.ts';
import type { Span } from '../../../span/span.ts';
import type { Ty } from '../../../types/ty.ts';
import { derefTys, hirPlaceToString } from '../../../types/upvars.ts';
import type { BorrowCheck } from '../../context.ts';
import type { Access } from '../../loans/access.ts';
import { MOST_MUTABLE_BORROWS_SHOWN } from '../buffer.ts';
import {
  type BorrowedContent,
  borrowedContent,
  describeAnyPlace,
  describeDeref,
  describePlace,
  showTy,
  userName,
} from '../describe.ts';
import { borrowSpans, labelCapture } from '../use-spans.ts';
import { explainFnClosure, suggestMutableCapture } from './closures.ts';
import { suggestMapMethods } from './maps.ts';
import { canBeMadeMutable } from './reassignment.ts';
import { suggestMutableField, suggestMutableReference } from './references.ts';
import { suggestMutableVariable } from './variables.ts';

/** What forbids the change. */
type Obstacle =
  | { readonly kind: 'Variable' | 'Guard' | 'Static' | 'FnClosure' }
  | { readonly kind: 'Upvar'; readonly upvar: number }
  | { readonly kind: 'Pointer'; readonly content: BorrowedContent };

function obstacleAt(cx: BorrowCheck, culprit: Place): Obstacle {
  const { length } = culprit.projection;
  const { info } = cx.body.locals[culprit.local];
  if (length === 0) return { kind: 'Variable' };
  const upvar = culprit.projection[length - 1].kind === 'Field' ? cx.upvarField(culprit) : undefined;
  if (upvar !== undefined) return { kind: 'Upvar', upvar };
  if (length === 1 && info.kind === 'RefForGuard') return { kind: 'Guard' };
  if (length === 1 && info.kind === 'StaticRef') return { kind: 'Static' };
  if (length === 1 && culprit.local === CAPTURE_STRUCT_LOCAL && cx.upvars.length > 0) return { kind: 'FnClosure' };
  return { kind: 'Pointer', content: borrowedContent(cx, placePrefix(culprit, length - 1)) };
}

function describePointer(cx: BorrowCheck, content: BorrowedContent): string {
  if (content.kind === 'OverloadedDeref') return describeDeref(cx, content.ty);
  if (content.kind === 'OverloadedIndex') return `an index of \`${showTy(cx, content.ty)}\``;
  return content.kind === 'RawPointer' ? 'a `*const` pointer' : 'a `&` reference';
}

/** What cannot be changed, and why. */
function describeObstacle(
  cx: BorrowCheck,
  { place, kind }: Access,
  obstacle: Obstacle,
): [subject: string, reason: string] {
  const name = describeAnyPlace(cx, place);
  const root = describeAnyPlace(cx, placePrefix(place, obstacle.kind === 'Static' ? 1 : 0));
  const isUpvar = cx.upvarField(place) !== undefined;
  switch (obstacle.kind) {
    case 'Variable':
      return [name, `, as ${place.projection.length === 0 ? 'it' : root} is not declared as mutable`];
    case 'Upvar': {
      const variable = isUpvar ? 'it' : `\`${hirPlaceToString(cx.tcx, cx.upvars[obstacle.upvar].place)}\``;
      return [name, `, as ${variable} is not declared as mutable`];
    }
    case 'Guard':
      return [name, ', as it is immutable for the pattern guard'];
    case 'Static':
      return place.projection.length === 1
        ? [`immutable static item ${name}`, '']
        : [name, `, as ${root} is an immutable static item`];
    case 'FnClosure':
      return [
        name,
        isUpvar
          ? ', as it is a captured variable in a `Fn` closure'
          : ', as `Fn` closures cannot mutate their captured variables',
      ];
    case 'Pointer': {
      const pointer = describePointer(cx, obstacle.content);
      if (describePlace(cx, place) === undefined) return [`data in ${pointer}`, ''];
      return [name, `, ${kind === 'Assign' ? 'which' : 'as it'} is behind ${pointer}`];
    }
  }
}

/** `culprit` is the prefix of the place that is not mutable. */
export function reportImmutable(cx: BorrowCheck, access: Access, culprit: Place): void {
  const obstacle = obstacleAt(cx, culprit);
  // The body around the closure reports a capture through a shared reference.
  if (
    obstacle.kind === 'Upvar' &&
    derefTys(cx.upvars[obstacle.upvar].place).some((ty) => ty.kind === 'Ref' && !ty.mutable)
  )
    return;
  const [subject, reason] = describeObstacle(cx, access, obstacle);
  if (access.kind === 'Assign') {
    const diag = cx.tcx.dcx.error(access.span, `cannot assign to ${subject}${reason}`).code('E0594');
    explain(cx, diag, access, access.span, culprit, obstacle);
    cx.errors.add(diag);
    return;
  }
  const spans = borrowSpans(cx, access.span, access.location);
  const labelClosure = (diag: Diag) =>
    labelCapture(diag, spans, 'Mut', `mutable borrow occurs due to use of ${describeAnyPlace(cx, access.place)}`);
  const decl = cx.body.locals[culprit.local];
  const isMerged = obstacle.kind === 'Variable' && canBeMadeMutable(decl);
  const earlier = isMerged ? cx.errors.immutableVariables.get(decl.span.key) : undefined;
  if (earlier) {
    earlier.count++;
    if (earlier.count === 2) {
      earlier.diag.span.primary = [decl.span];
      earlier.diag.label(decl.span, 'not mutable');
    }
    if (earlier.count < MOST_MUTABLE_BORROWS_SHOWN)
      labelClosure(earlier.diag.label(spans.head, 'cannot borrow as mutable'));
    return;
  }
  const diag = cx.tcx.dcx.error(spans.head, `cannot borrow ${subject} as mutable${reason}`).code('E0596');
  labelClosure(diag);
  explain(cx, diag, access, spans.head, culprit, obstacle);
  if (isMerged) cx.errors.immutableVariables.set(decl.span.key, { diag, count: 1 });
  else cx.errors.add(diag);
}

function explain(cx: BorrowCheck, diag: Diag, access: Access, span: Span, culprit: Place, obstacle: Obstacle): void {
  const decl = cx.body.locals[culprit.local];
  const [action, participle] =
    access.kind === 'Assign' ? ['assign', 'written to'] : ['borrow as mutable', 'borrowed as mutable'];
  const name = userName(cx, decl);
  if (obstacle.kind === 'Pointer' && culprit.projection.length === 1 && isUserVariable(decl) && name !== undefined) {
    const pointer = decl.ty.kind === 'Ref' ? '`&` reference' : '`*const` pointer';
    diag.label(span, `\`${name}\` is a ${pointer}, so it cannot be ${participle}`);
    suggestMutableReference(cx, diag, culprit.local);
    return;
  }
  diag.label(span, `cannot ${action}`);
  switch (obstacle.kind) {
    case 'Variable':
      suggestMutableVariable(cx, diag, access, span, culprit.local);
      break;
    case 'Upvar':
      suggestMutableCapture(cx, diag, culprit, obstacle.upvar);
      break;
    case 'Guard':
      diag.note('variables bound in patterns are immutable until the end of the pattern guard');
      break;
    case 'Static':
      labelOrigin(cx, diag, span, decl, participle);
      break;
    case 'FnClosure':
      explainFnClosure(cx, diag, access.place);
      break;
    case 'Pointer':
      if (obstacle.content.kind === 'OverloadedDeref' || obstacle.content.kind === 'OverloadedIndex')
        explainOverloaded(cx, diag, span, obstacle.content);
      else if (!suggestMutableField(cx, diag, culprit)) labelOrigin(cx, diag, span, decl, participle);
      break;
  }
}

function explainOverloaded(
  cx: BorrowCheck,
  diag: Diag,
  span: Span,
  { kind, ty }: Extract<BorrowedContent, { ty: Ty }>,
): void {
  const [trait, what] =
    kind === 'OverloadedDeref' ? ['DerefMut', 'through a dereference'] : ['IndexMut', 'indexed content'];
  diag.help(`trait \`${trait}\` is required to modify ${what}, but it is not implemented for \`${showTy(cx, ty)}\``);
  if (kind === 'OverloadedIndex') suggestMapMethods(cx, diag, ty, span);
}

/** Where a pointer without a name comes from. */
function labelOrigin(
  cx: BorrowCheck,
  diag: Diag,
  span: Span,
  { info, span: origin }: LocalDecl,
  participle: string,
): void {
  if (info.kind === 'StaticRef' || info.kind === 'ConstRef') {
    diag.label(
      cx.tcx.defSpan(info.def),
      `this \`${info.kind === 'StaticRef' ? 'static' : 'const'}\` cannot be ${participle}`,
    );
  } else if ((info.kind === 'Boring' || info.kind === 'BlockTailTemp') && !origin.overlaps(span)) {
    diag.label(origin, `this cannot be ${participle}`);
  }
}
