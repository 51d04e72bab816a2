// Mismatched types: the label that says how two values differ, and the note that shows them.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import { plural } from '../../diagnostics/wording.ts';
import type { Span } from '../../span/span.ts';
import { eraseRegions } from '../../types/binder.ts';
import { peelRefs } from '../../types/classify.ts';
import { closureAsFnPtr } from '../../types/closures.ts';
import { referencesError, walk } from '../../types/fold.ts';
import { isSyntheticTy } from '../../types/generics.ts';
import { mkDynamic, RE_ERASED, TYPES } from '../../types/make.ts';
import { defPathStr, traitRefToString, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { ExistentialPredicate, ParamEnv, Ty } from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';
import { asNode, type Relatable } from '../infer/relatable.ts';
import type { ExpectedFound, TypeError } from '../infer/type-error.ts';
import type { Cause } from '../obligation.ts';
import {
  areFunctions,
  explainTypeError,
  noteShadowedDefinition,
  noteSimilarNames,
  suggestFnPointers,
} from './mismatch-notes.ts';
import { describeCoroutine, FORCED, isOpaqueFuture, prefixString, sortString } from './text.ts';
import { diffSignatures, diffTypes, type Pair } from './type-diff.ts';

function maybeDifferent(expected: string, found: string): string {
  return `expected ${expected}, found ${expected === found ? 'a different ' : ''}${found}`;
}

function describeTypeError(tcx: TyCtxt, error: TypeError): string {
  const both = <T>({ expected, found }: ExpectedFound<T>, text: (value: T) => string) =>
    maybeDifferent(text(expected), text(found));
  switch (error.kind) {
    case 'Mismatch':
      return 'types differ';
    case 'Mutability':
    case 'ArgumentMutability':
      return 'types differ in mutability';
    case 'ArgCount':
      return 'incorrect number of function parameters';
    case 'IntrinsicCast':
      return 'cannot coerce intrinsics to function pointers';
    case 'TargetFeatureCast':
      return 'cannot coerce functions with `#[target_feature]` to safe function pointers';
    case 'RegionsDoesNotOutlive':
      return 'lifetime mismatch';
    case 'CyclicTy':
      return 'cyclic type of infinite size';
    case 'CyclicConst':
      return 'encountered a self-referencing constant';
    case 'Sorts':
    case 'ArgumentSorts':
      return both(error, (ty) => sortString(tcx, ty, {}));
    case 'TupleSize':
      return `expected a tuple with ${error.expected} element${plural(error.expected)}, found one with ${error.found} element${plural(error.found)}`;
    case 'ArraySize':
      return `expected an array with a size of ${tyToString(tcx, error.expected)}, found one with a size of ${tyToString(tcx, error.found)}`;
    case 'ConstMismatch':
      return `expected \`${tyToString(tcx, error.expected)}\`, found \`${tyToString(tcx, error.found)}\``;
    case 'SafetyMismatch':
      return both(error, (unsafe) => (unsafe ? 'unsafe fn' : 'safe fn'));
    case 'AbiMismatch':
      return both(error, (abi) => `"${abi}" fn`);
    case 'VariadicMismatch':
      return `${both(error, (variadic) => (variadic ? 'variadic fn' : 'non-variadic fn')).slice(0, -1)}unction`;
    case 'Traits':
      return both(
        error,
        (def) => `trait \`${defPathStr(tcx, def, [], error.expected.name === error.found.name ? {} : FORCED)}\``,
      );
    case 'ProjectionMismatched':
      return both(error, (def) => `\`${defPathStr(tcx, def)}\``);
    case 'ExistentialMismatch':
      return both(
        error,
        (bounds: readonly ExistentialPredicate[]) =>
          `trait \`${tyToString(tcx, mkDynamic(bounds, RE_ERASED)).slice('dyn '.length)}\``,
      );
    default:
      return 'one type is more general than the other';
  }
}

/** A label that names such a type leaves nothing for a note to add. */
function isSimple(ty: Ty, asElement = false): boolean {
  const inner = peelRefs(ty);
  if (inner.kind === 'Adt') return !asElement && inner.args.every(({ sort }) => sort === 'Region');
  if (inner.kind === 'Array' || inner.kind === 'Slice') return isSimple(inner.element, true);
  if (inner.kind === 'Infer') return inner.inferKind !== 'TyVar';
  return inner === TYPES.unit || ['Bool', 'Char', 'Str', 'Int', 'Uint', 'Float'].includes(inner.kind);
}

const SAID_BY_LABEL = [
  'CyclicTy',
  'CyclicConst',
  'SafetyMismatch',
  'Mismatch',
  'AbiMismatch',
  'ArraySize',
  'ArgumentSorts',
  'VariadicMismatch',
];

export function noteExpectedFound(diag: Diag, labels: Pair, [expected, found]: Pair, extras: Pair = ['', '']): Diag {
  const [first, second] = [`expected ${labels[0]}`.trimEnd(), `found ${labels[1]}`.trimEnd()];
  const width = Math.max(first.length, second.length);
  return diag.note(
    `${first.padStart(width)} \`${expected}\`${extras[0]}\n${second.padStart(width)} \`${found}\`${extras[1]}`,
  );
}

export interface MismatchOptions {
  readonly secondary?: readonly [Span, string];
  /** Put the difference at the secondary span, and the secondary label at the primary one. */
  readonly swap?: boolean;
  /** Label a simple mismatch even away from the primary span. */
  readonly preferLabel?: boolean;
  /** In place of the cause's span. */
  readonly span?: Span;
}

function typesOf(values: ExpectedFound<Relatable> | undefined): ExpectedFound<Ty> | undefined {
  const isType = (value: Relatable | undefined) => value && 'sort' in value && value.sort === 'Ty';
  return isType(values?.expected) && isType(values?.found) ? (values as ExpectedFound<Ty>) : undefined;
}

/** What the two values are, and how they print side by side. */
function describeValues(tcx: TyCtxt, values: ExpectedFound<Relatable>): { labels: Pair; texts: Pair } {
  const types = typesOf(values);
  if (types) {
    const { expected, found } = types;
    return { labels: [prefixString(tcx, expected), prefixString(tcx, found)], texts: diffTypes(tcx, expected, found) };
  }
  const [a, b] = [asNode(values.expected), asNode(values.found)];
  if (a.kind === 'FnPtr' && b.kind === 'FnPtr')
    return { labels: ['signature', 'signature'], texts: diffSignatures(tcx, a.sig, b.sig) };
  if (a.kind === 'Trait' && b.kind === 'Trait') {
    const sugared = (withSelf: boolean): Pair => [
      traitRefToString(tcx, a, { sugared: true, withSelf }),
      traitRefToString(tcx, b, { sugared: true, withSelf }),
    ];
    return { labels: ['trait', 'trait'], texts: sugared(sugared(false)[0] === sugared(false)[1]) };
  }
  const label = a.sort === 'Region' ? 'lifetime' : 'constant';
  return { labels: [label, label], texts: [tyToString(tcx, a as Ty), tyToString(tcx, b as Ty)] };
}

/** Adds to `diag` all that can be said of a failure to relate the two values. */
export function noteTypeErr(
  infcx: InferCtxt,
  diag: Diag,
  cause: Cause,
  unresolved: ExpectedFound<Relatable> | undefined,
  unresolvedError: TypeError,
  { secondary, swap, preferLabel, span = cause.span }: MismatchOptions = {},
): void {
  const { tcx } = infcx;
  const error = infcx.resolve(unresolvedError);
  const values = error.kind === 'CyclicTy' ? undefined : infcx.resolve(unresolved);
  if (referencesError(values)) {
    diag.level = 'allow';
    return;
  }
  const types = typesOf(values);
  const simple = types !== undefined && isSimple(types.expected) && isSimple(types.found);
  if (values) labelOpaqueTypes(tcx, diag, values, span);
  const say = (at: Span, text: string) => {
    const isPrimary = diag.span.primary.length === 1 && diag.span.primary[0].equals(at);
    return (preferLabel && simple) || isPrimary ? diag.label(at, text) : diag.note(text, at);
  };
  if (secondary && swap) {
    const expected = values && 'sort' in values.expected && tyToString(tcx, values.expected as Ty);
    say(secondary[0], expected ? `expected this to be \`${expected}\`` : describeTypeError(tcx, error));
    say(span, secondary[1]);
  } else {
    const whole = !secondary && types && (error.kind === 'Sorts' || error.kind === 'ArgumentSorts');
    const [expected, found] = whole ? [types.expected, types.found].map((ty) => sortString(tcx, eraseRegions(ty))) : [];
    say(span, expected === found ? describeTypeError(tcx, error) : `expected ${expected}, found ${found}`);
    if (secondary) say(...secondary);
  }
  if (values) noteValues(tcx, diag, values, error, simple);
  const culprits = error.kind === 'Sorts' && error.found === types?.found ? error : types;
  if (culprits && areFunctions(culprits)) {
    if (error.kind !== 'RegionsInsufficientlyPolymorphic') suggestFnPointers(infcx, diag, span, culprits);
  } else if (culprits && error.kind === 'Sorts') suggestFnPointers(infcx, diag, undefined, error);
  if (culprits && !swap) noteShadowedDefinition(infcx, diag, cause, culprits);
  explainTypeError(infcx, diag, cause, span, error);
  const isExplained = error.kind === 'Sorts' && error.expected === culprits?.expected && error.found === culprits.found;
  if (culprits && !isExplained)
    explainTypeError(infcx, diag, cause, span, { kind: 'Sorts', expected: culprits.expected, found: culprits.found });
  if (cause.code.kind === 'Custom') cause.code.explain?.(diag, culprits);
}

function noteValues(
  tcx: TyCtxt,
  diag: Diag,
  values: ExpectedFound<Relatable>,
  error: TypeError,
  simple: boolean,
): void {
  const { labels, texts } = describeValues(tcx, values);
  if (error.kind !== 'Sorts') {
    if (!simple || !SAID_BY_LABEL.includes(error.kind)) noteExpectedFound(diag, labels, texts);
    const found = typesOf(values)?.found;
    if (found?.kind === 'Closure') diag.note(`closure has signature: \`${tyToString(tcx, closureAsFnPtr(found))}\``);
    return;
  }
  const types = typesOf(values);
  if (noteSimilarNames(tcx, diag, error) || !types || isOpaqueFuture(tcx, types.found)) return;
  const isNested =
    types.expected.kind !== 'Infer'
      ? types.expected !== error.expected
      : types.found.kind !== 'Infer' && types.found !== error.found;
  if (isSimple(error.expected) && isSimple(error.found) && !isNested) return;
  const isAnonymous = (ty: Ty) => ty.kind === 'Alias' || isSyntheticTy(tcx, ty);
  const extra = (ty: Ty) => (texts[0] === texts[1] && !isAnonymous(ty) ? ` (${sortString(tcx, ty)})` : '');
  noteExpectedFound(diag, labels, texts, [extra(error.expected), extra(error.found)]);
}

/** Types without a name are pointed at instead. */
function labelOpaqueTypes(tcx: TyCtxt, diag: Diag, values: ExpectedFound<Relatable>, ignored: Span): void {
  for (const side of ['expected', 'found'] as const) {
    const spansByKind = new Map<string, Span[]>();
    for (const ty of walk(values[side])) {
      const isOpaque = ty.kind === 'Alias' && ty.aliasKind === 'Opaque' && tcx.opaqueOrigin(ty.def).kind !== 'AsyncFn';
      if (!isOpaque && ty.kind !== 'Closure' && ty.kind !== 'Coroutine' && ty.kind !== 'Foreign') continue;
      const span = tcx.defSpan(ty.def);
      const kind =
        ty.kind === 'Coroutine'
          ? describeCoroutine(tcx, ty.def)
          : ty.kind === 'Foreign'
            ? 'foreign type'
            : sortString(tcx, ty);
      const known = spansByKind.get(kind) ?? [];
      if (!ignored.overlaps(span) && !known.some((other) => other.equals(span)))
        spansByKind.set(kind, [...known, span]);
    }
    for (const [kind, spans] of spansByKind) {
      for (const span of spans)
        diag.label(span, `${spans.length === 1 ? 'the' : 'one of the'} ${side} ${kind}${plural(spans.length)}`);
    }
  }
}

/** Not emitted. A mismatch with an error type in it gives a diagnostic that emitting ignores. */
export function reportMismatchedTypes(
  infcx: InferCtxt,
  cause: Cause,
  env: ParamEnv,
  expected: Relatable,
  found: Relatable,
  error: TypeError,
): Diag {
  const { code, span } = cause;
  const custom = code.kind === 'Custom' ? code : undefined;
  const isOwnType = error.kind === 'CyclicTy' && ['Closure', 'Coroutine', 'CoroutineClosure'].includes(error.ty.kind);
  const fallback = isOwnType
    ? 'closure/coroutine type that references itself'
    : error.kind === 'IntrinsicCast'
      ? describeTypeError(infcx.tcx, error)
      : 'mismatched types';
  const diag = infcx.tcx.dcx
    .error(span, custom?.title ?? fallback)
    .code(custom?.errorCode ?? (isOwnType ? 'E0644' : 'E0308'));
  const shown = normalizedForDisplay(infcx, cause, env, { values: { expected, found }, error });
  noteTypeErr(infcx, diag, cause, shown.values, shown.error);
  return diag;
}

/** The next solver leaves aliases in types. A message shows what they stand for, where that is known. */
export function normalizedForDisplay<T>(infcx: InferCtxt, cause: Cause, paramEnv: ParamEnv, value: T): T {
  return infcx.probe(() => infcx.resolve(infcx.solver.normalizeDeeply({ cause, paramEnv, depth: 0 }, value)));
}
