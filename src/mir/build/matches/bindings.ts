// The variables of patterns: their locals, their storage, and the values that they are given.

import { present } from '../../../span/bug.ts';
import type { Expr, Pat, PatOf } from '../../../thir/nodes.ts';
import { subpatterns, walkPat } from '../../../thir/visit.ts';
import { mkRef, RE_ERASED } from '../../../types/make.ts';
import type { VarInfo } from '../../body.ts';
import type { Local, Place, Rvalue, UserProjectionElem, UserTypeProjection } from '../../nodes.ts';
import { localPlace } from '../../places.ts';
import { type Builder, borrow, use } from '../context.ts';
import { scheduleDrop } from '../scopes.ts';
import type { BoundVariable } from './pairs.ts';

type UserTypes = readonly UserTypeProjection[];

/** Calls `visit` with each variable, and with the parts of the written types around it that are its type. */
function visitVariables(
  b: Builder,
  pat: Pat,
  outer: UserTypes,
  visit: (pat: PatOf<'Binding'>, userTy: UserTypes) => void,
): void {
  const own = pat.ascriptions.map(({ annotation }) => ({
    base: b.userTypeAnnotations.push(annotation) - 1,
    projection: [],
  }));
  const userTypes = own.length > 0 ? [...outer, ...own] : outer;
  const inside = (sub: Pat, ...elems: UserProjectionElem[]) => {
    const parts = userTypes.map(({ base, projection }) => ({ base, projection: [...projection, ...elems] }));
    visitVariables(b, sub, parts, visit);
  };
  switch (pat.kind) {
    case 'Slice':
    case 'Array':
      for (const sub of pat.prefix) inside(sub, { kind: 'Index' });
      if (pat.slice)
        inside(pat.slice, { kind: 'Subslice', from: pat.prefix.length, to: pat.suffix.length, fromEnd: true });
      for (const sub of pat.suffix) inside(sub, { kind: 'Index' });
      break;
    case 'Deref':
      // A written type does not reach through a `box` pattern.
      if (pat.ty.kind === 'Ref') inside(pat.subpattern, { kind: 'Deref' });
      else visitVariables(b, pat.subpattern, [], visit);
      break;
    case 'DerefPattern':
      visitVariables(b, pat.subpattern, [], visit);
      break;
    case 'Leaf':
      for (const { field, pattern } of pat.subpatterns) inside(pattern, { kind: 'Field', field });
      break;
    case 'Variant': {
      const downcast = { kind: 'Downcast', variant: pat.variant, name: pat.adt.variants[pat.variant].name } as const;
      for (const { field, pattern } of pat.subpatterns) inside(pattern, downcast, { kind: 'Field', field });
      break;
    }
    default:
      if (pat.kind === 'Binding' && pat.isPrimary) visit(pat, userTypes);
      for (const sub of subpatterns(pat)) inside(sub);
  }
}

export function nameLocal(b: Builder, local: Local, { name, span }: PatOf<'Binding'>): void {
  b.locals[local].name = name;
  b.varDebugInfo.push({ name, span, scope: b.sourceScope, place: localPlace(local) });
}

/** Makes the locals, also for the variables that the guard binds. */
export function declareBindings(b: Builder, whole: Pat, matchPlace: VarInfo['matchPlace'], guard?: Expr): void {
  visitVariables(b, whole, [], (pat, userTy) => {
    const { variable, variableTy, mode, span } = pat;
    const info: VarInfo = {
      kind: 'Var',
      variable,
      mode,
      tySpan: undefined,
      matchPlace,
      patSpan: whole.span,
      introductions: [],
    };
    const local = b.newLocal(variableTy, span, info, pat.mutable, userTy);
    nameLocal(b, local, pat);
    const refForGuard =
      guard && b.newLocal(mkRef(RE_ERASED, variableTy, false), span, { kind: 'RefForGuard', local }, false);
    if (refForGuard !== undefined) nameLocal(b, refForGuard, pat);
    b.variables.set(variable, { local, refForGuard });
  });
  if (guard) declareGuardBindings(b, guard);
}

function declareGuardBindings(b: Builder, guard: Expr): void {
  if (guard.kind === 'Let') declareBindings(b, guard.pat, undefined);
  if (guard.kind === 'Scope') declareGuardBindings(b, guard.value);
  if (guard.kind !== 'LogicalOp' || guard.op !== '&&') return;
  declareGuardBindings(b, guard.lhs);
  declareGuardBindings(b, guard.rhs);
}

/** Begins the storage of the variable's own local, or of `local`. */
export function storageLive(
  b: Builder,
  pat: PatOf<'Binding'>,
  schedulesDrop = true,
  local = b.localsOf(pat.variable).local,
): Place {
  const { span, isShorthand } = pat;
  b.push(span, { kind: 'StorageLive', local });
  if (schedulesDrop) scheduleDrop(b, b.thir.scopes.varScope(pat.variable), local, 'Storage');
  const { info } = b.locals[local];
  if (info.kind === 'Var') info.introductions.push({ span, isShorthand });
  return localPlace(local);
}

export function scheduleVariableDrop(b: Builder, { variable }: PatOf<'Binding'>): void {
  scheduleDrop(b, b.thir.scopes.varScope(variable), b.localsOf(variable).local, 'Value');
}

/** For a `let` without a value. */
export function declareUninitialized(b: Builder, whole: Pat): void {
  walkPat(whole, (pat) => {
    if (pat.kind !== 'Binding' || !pat.isPrimary) return;
    storageLive(b, pat);
    scheduleVariableDrop(b, pat);
  });
}

function boundValue(b: Builder, { pat, source }: BoundVariable): Rvalue {
  return pat.mode === 'Move' ? use(b.consume(source)) : borrow(pat.mode === 'Ref' ? 'Shared' : 'Mut', source);
}

export function bindForArm(b: Builder, bindings: readonly BoundVariable[], schedulesDrops: boolean): void {
  for (const binding of bindings) {
    const place = storageLive(b, binding.pat, schedulesDrops);
    if (schedulesDrops) scheduleVariableDrop(b, binding.pat);
    b.assign(binding.pat.span, place, boundValue(b, binding));
  }
}

export function refForGuardOf(b: Builder, { variable }: PatOf<'Binding'>): Local {
  return present(b.localsOf(variable).refForGuard, 'reference for a guard');
}

/** A guard sees each variable through a shared reference, and nothing is moved until it has passed. */
export function bindForGuard(b: Builder, bindings: readonly BoundVariable[]): void {
  for (const binding of bindings) {
    const { pat } = binding;
    const reference = storageLive(b, pat, true, refForGuardOf(b, pat));
    const referent = pat.mode === 'Move' ? binding.source : storageLive(b, pat);
    if (pat.mode !== 'Move') b.assign(pat.span, referent, boundValue(b, binding));
    b.assign(pat.span, reference, borrow('Shared', referent));
  }
}
