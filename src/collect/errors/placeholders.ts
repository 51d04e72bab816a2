// E0121: `_` in an item's signature, with the type that inference would give it.

import type { Diag, Edit } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { placeholderSpans } from '../../hir/inspect/types.ts';
import type { DefId } from '../../span/def-id.ts';
import { parentOf } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { InferCtxt } from '../../traits/infer/context.ts';
import { paramEnv } from '../../traits/param-env.ts';
import { normalizeErasingRegions } from '../../traits/queries.ts';
import { liberateLateBoundRegions } from '../../types/binder.ts';
import { closureKindOf, closureParts } from '../../types/closures.ts';
import { foldRegions, foldTypes, referencesError, walk } from '../../types/fold.ts';
import { identityArgs, rebaseOnto } from '../../types/generics.ts';
import { ownerNode } from '../../types/hir-nodes.ts';
import { mkAlias, mkFnPtr, RE_ERROR, RE_STATIC, TYPES } from '../../types/make.ts';
import { defDescr, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { FnPtrTy, Ty } from '../../types/ty.ts';

const UNWRITABLE = new Set(['Infer', 'Closure', 'CoroutineClosure', 'Coroutine', 'Error', 'ConstError', 'ConstInfer']);

/** The nearest type that has a spelling: a function item becomes a pointer. */
function makeSuggestable(tcx: TyCtxt, ty: Ty): Ty | undefined {
  const writable = foldTypes(ty, (part) =>
    part.kind === 'FnDef' ? mkFnPtr(tcx.fnSig(part.def).instantiate(part.args)) : part,
  );
  return walk(writable).some(({ kind }) => UNWRITABLE.has(kind)) ? undefined : writable;
}

function placeholderError(tcx: TyCtxt, spans: readonly Span[], place: string): Diag {
  const message = `the placeholder \`_\` is not allowed within types on item signatures for ${place}${place.endsWith('s') ? 'es' : 's'}`;
  const diag = tcx.dcx.error(spans, message).code('E0121');
  for (const span of spans) diag.label(span, 'not allowed in type signatures');
  return diag;
}

export function reportPlaceholders(tcx: TyCtxt, def: DefId, spans: readonly Span[]): void {
  const item = def.kind === 'Field' ? parentOf(def) : def;
  (tcx.dcx.steal('ItemNoType', spans[0]) ?? placeholderError(tcx, spans, defDescr(tcx, item))).emit();
}

/** The type of a constant or static whose written type has a `_`, or is missing. */
export function recoverPlaceholderType(
  tcx: TyCtxt,
  { ty: written, def, ident, body }: hir.OwnerNode & { readonly ty: hir.Ty; readonly body: hir.Body | undefined },
): Ty {
  const ty = tcx.typeck(def).nodeType(written);
  const kind = def.kind === 'Static' ? 'static variable' : defDescr(tcx, def);
  const missing = tcx.dcx.steal('ItemNoType', written.span);
  const diag = missing ?? placeholderError(tcx, placeholderSpans(written), kind);
  // A macro that expands twice leaves out the same type twice, and the parser's error serves only once.
  if (!missing && written.span.isEmpty) diag.message = 'missing type for item';
  else if (!referencesError(ty)) {
    const suggestable = makeSuggestable(tcx, ty);
    if (missing) missing.suggestions = [];
    if (!suggestable)
      diag.note(
        `however, the inferred type \`${tyToString(tcx, ty, { paths: 'forced' })}\` cannot be named`,
        body?.value.span,
      );
    else if (missing) {
      const colon = written.span.equals(ident.span.shrinkToHi()) ? ':' : '';
      diag.suggest(
        written.span,
        `provide a type for the ${kind}`,
        `${colon} ${tyToString(tcx, suggestable)}`,
        'MachineApplicable',
      );
    } else {
      const text = tyToString(tcx, suggestable);
      diag.suggest(written.span, 'replace this with a fully-specified type', text, 'MachineApplicable', 'verbose');
    }
  }
  diag.emit();
  return TYPES.error;
}

export function recoverPlaceholderReturnType(tcx: TyCtxt, def: DefId, written: hir.Ty): Ty {
  const hasLifetimes = ownerNode(tcx, def)?.generics.params.some(({ kind }) => kind === 'Lifetime');
  const ty = foldRegions(tcx.typeck(def).nodeType(written), () => (hasLifetimes ? RE_ERROR : RE_STATIC));
  const diag = placeholderError(tcx, placeholderSpans(written), 'return type');
  const suggestable = makeSuggestable(tcx, ty);
  const suggest = (message: string, text: string) =>
    diag.suggest(written.span, message, text, 'MachineApplicable', 'verbose');
  const opaque = suggestable ? undefined : asImplTrait(tcx, def, ty);
  if (suggestable) suggest('replace with the correct return type', tyToString(tcx, suggestable));
  else if (opaque) suggest('replace with an appropriate return type', opaque);
  else if (ty.kind === 'Closure') diag.help('consider using an `Fn`, `FnMut`, or `FnOnce` trait bound');
  if (ty.kind === 'Closure') {
    diag.note(
      'for more information on `Fn` traits and closure types, see https://doc.rust-lang.org/book/ch13-01-closures.html',
    );
  }
  diag.emit();
  return suggestable ?? TYPES.error;
}

/** An `impl Trait` for a type that has no name, if it is an iterator, a future or a closure. */
function asImplTrait(tcx: TyCtxt, fn: DefId, ty: Ty): string | undefined {
  const env = paramEnv(tcx, fn);
  const infcx = new InferCtxt(tcx, { ignoringRegions: true });
  const spelt = (part: Ty): string | undefined => {
    const suggestable = makeSuggestable(tcx, part);
    return suggestable && tyToString(tcx, suggestable);
  };
  for (const trait of [tcx.getDiagnosticItem('Iterator'), tcx.langItem('future_trait')]) {
    if (!trait || referencesError(ty) || infcx.implementsTrait(env, trait, [ty]) !== 'Yes') continue;
    const [item] = tcx.associatedItems(trait).filter(({ kind }) => kind === 'Type');
    const value = spelt(normalizeErasingRegions(tcx, env, mkAlias('Projection', item.def, [ty])));
    if (value) return `impl ${trait.name}<${item.name} = ${value}>`;
  }
  if (ty.kind !== 'Closure' && ty.kind !== 'CoroutineClosure') return undefined;
  const { sig, kindTy } = closureParts(ty);
  const {
    inputs: [tuple],
    output,
  } = (sig as FnPtrTy).sig.value;
  const params = tuple.kind === 'Tuple' ? tuple.elements.map(spelt) : [];
  if (!spelt(output) || params.includes(undefined)) return undefined;
  return `impl ${ty.kind === 'Closure' ? '' : 'Async'}${closureKindOf(kindTy) ?? 'Fn'}(${params.join(', ')})${output === TYPES.unit ? '' : ` -> ${spelt(output)}`}`;
}

/** In a trait's impl, a `_` takes its type from the trait's signature, and all are reported together. */
export function fillPlaceholderFromTrait(tcx: TyCtxt, method: DefId, traitMethod: DefId) {
  const edits: Edit[] = [];
  const fill = (index: number, written: hir.Ty): Ty | undefined => {
    const impl = parentOf(method);
    const traitRef = tcx.implTraitHeader(impl)?.traitRef.instantiateIdentity();
    const ownKinds = (def: DefId) =>
      tcx
        .genericsOf(def)
        .ownParams.map(({ kind }) => kind)
        .join();
    if (!traitRef || traitMethod.kind !== 'AssocFn' || ownKinds(method) !== ownKinds(traitMethod)) return undefined;
    const args = rebaseOnto(tcx, identityArgs(tcx, method), impl, traitRef.args);
    const sig = liberateLateBoundRegions(method, tcx.fnSig(traitMethod).instantiate(args));
    const ty = index < 0 ? sig.output : sig.inputs[index];
    if (ty) edits.push([written.span, tyToString(tcx, ty)]);
    return ty && TYPES.error;
  };
  const report = (): void => {
    if (edits.length === 0) return;
    const message = `try replacing \`_\` with the type${edits.length === 1 ? '' : 's'} in the corresponding trait method signature`;
    const spans = edits.map(([span]) => span);
    placeholderError(tcx, spans, defDescr(tcx, method))
      .suggestEdits(message, edits, 'MachineApplicable', 'verbose')
      .emit();
  };
  return { fill, report };
}
