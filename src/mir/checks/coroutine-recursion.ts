// E0733: a coroutine holds what it awaits, so it would be infinitely large if that led back to itself.

import { MultiSpan } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { asExpr } from '../../hir/inspect/nodes.ts';
import { type DefId, parentOf } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { paramEnv } from '../../traits/param-env.ts';
import { normalizeErasingRegions } from '../../traits/queries.ts';
import { declaredFieldTy } from '../../types/adt.ts';
import { instantiate } from '../../types/binder.ts';
import { upvarTys } from '../../types/closures.ts';
import { hasFlags } from '../../types/fold.ts';
import { nodeOf } from '../../types/hir-nodes.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { Flags, HAS_ALIAS, type Ty } from '../../types/ty.ts';

/** A type, and the place in a coroutine that holds a value of it. */
interface Part {
  readonly ty: Ty;
  readonly span?: Span;
}

interface Step {
  readonly ty: Ty;
  /** Of the part that leads on. */
  span: Span | undefined;
}

function partsOf(tcx: TyCtxt, ty: Ty): readonly Part[] {
  const unplaced = (types: readonly Ty[]) => types.map((part) => ({ ty: part }));
  switch (ty.kind) {
    case 'Coroutine': {
      const held = tcx
        .query('coroutineWitness', ty.def)
        .map(({ ty: part, span }) => ({ ty: instantiate(part, ty.args), span }));
      return [...held, ...unplaced(upvarTys(ty))];
    }
    case 'Closure':
    case 'CoroutineClosure':
      return unplaced(upvarTys(ty));
    case 'Tuple':
      return unplaced(ty.elements);
    case 'Array':
      return [{ ty: ty.element }];
    case 'Adt':
      return tcx
        .adtDef(ty.def)
        .variants.flatMap(({ fields }) => fields.map((field) => ({ ty: declaredFieldTy(tcx, field, ty.args) })));
    default:
      return [];
  }
}

const DESCRIPTIONS: Partial<Record<hir.ClosureKind, string>> = {
  AsyncFn: 'async fn',
  AsyncBlock: 'async block',
  AsyncClosureBody: 'async closure',
};

function reportRecursion(tcx: TyCtxt, cycle: readonly Step[]): void {
  const coroutines = cycle.flatMap(({ ty, span }) => {
    const kind = ty.kind === 'Coroutine' ? asExpr(tcx.hirNode(ty.def), 'Closure')?.closureKind : undefined;
    if (!kind || ty.kind !== 'Coroutine') return [];
    return { description: DESCRIPTIONS[kind], head: tcx.defSpan(kind === 'AsyncFn' ? parentOf(ty.def) : ty.def), span };
  });
  if (coroutines.length === 0) return;
  const [first, ...others] = coroutines;
  const subject = first.description ? `an ${first.description}` : 'a coroutine';
  const diag = tcx.dcx.error(first.head, `recursion in ${subject} requires boxing`).code('E0733');
  if (first.span) diag.label(first.span, 'recursive call here');
  for (const { description, head, span } of others) {
    if (span)
      diag.note(
        `which leads to this ${description ?? 'coroutine'}`,
        MultiSpan.from(head).label(span, '...leading to this recursive call'),
      );
  }
  if (first.description)
    diag.note(
      'a recursive `async fn` call must introduce indirection such as `Box::pin` to avoid an infinitely sized future',
    );
  diag.emit();
}

const searchedTypes = (): Set<Ty> => new Set();

export function checkCoroutineRecursion(tcx: TyCtxt, def: DefId): void {
  const env = paramEnv(tcx, def);
  const searched = tcx.store(searchedTypes);
  const path: Step[] = [];
  const search = (unnormalized: Ty): void => {
    if (!hasFlags(unnormalized, HAS_ALIAS | Flags.Closure) || path.length > tcx.sess.recursionLimit) return;
    const ty = normalizeErasingRegions(tcx, env, unnormalized, { revealAll: true });
    const start = path.findIndex((step) => step.ty === ty);
    if (start >= 0) reportRecursion(tcx, path.slice(start));
    if (searched.has(ty)) return;
    searched.add(ty);
    const step: Step = { ty, span: undefined };
    path.push(step);
    for (const part of partsOf(tcx, ty)) {
      step.span = part.span;
      search(part.ty);
    }
    path.pop();
  };
  search(tcx.typeck(def).nodeType(nodeOf(tcx, def)));
}
