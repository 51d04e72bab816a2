// Builds the whole body of a function, closure, coroutine or constant from its typed tree.

import type * as hir from '../../hir/hir.ts';
import { fnDeclOf } from '../../hir/inspect/nodes.ts';
import { pushTo } from '../../span/collections.ts';
import type { Span } from '../../span/span.ts';
import { hasAttr } from '../../syntax/attr.ts';
import type { Param, Thir } from '../../thir/nodes.ts';
import { coroutineParts } from '../../types/closures.ts';
import { nodeOf } from '../../types/hir-nodes.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { capturedTy } from '../../types/upvars.ts';
import { type Body, CAPTURE_STRUCT_LOCAL, OUTERMOST_SCOPE, RETURN_PLACE } from '../body.ts';
import type { Local, ProjectionElem } from '../nodes.ts';
import { DEREF, localPlace } from '../places.ts';
import { Builder } from './context.ts';
import { buildCleanup } from './drop-trees.ts';
import { exprInto } from './into.ts';
import { declareBindings, nameLocal } from './matches/bindings.ts';
import { isPlainBinding, placeIntoPattern } from './matches/index.ts';
import { PlaceBuilder } from './place-builder.ts';
import { enterLintScope, inBreakableScope, inScope, scheduleDrop } from './scopes.ts';

function declareUpvars(b: Builder): void {
  const { def } = b.thir;
  b.tcx
    .typeck(def)
    .closureCaptures.get(def)
    ?.forEach((capture, field) => {
      const projection: ProjectionElem[] = b.locals[CAPTURE_STRUCT_LOCAL].ty.kind === 'Ref' ? [DEREF] : [];
      projection.push({ kind: 'Field', field, ty: capturedTy(capture) });
      if (capture.kind !== 'ByValue') projection.push(DEREF);
      const usePlace = { local: CAPTURE_STRUCT_LOCAL, projection };
      const { variable } = capture.place;
      pushTo(b.upvars, variable, { capture, usePlace });
      b.varDebugInfo.push({
        name: variable.ident.name,
        span: variable.ident.span,
        scope: OUTERMOST_SCOPE,
        place: usePlace,
      });
    });
}

/** A parameter that is a plain name is the argument's local itself. */
function bindParam(b: Builder, { pat, tySpan, selfKind, node }: Param, local: Local): void {
  scheduleDrop(b, b.thir.argumentsScope, local, 'Value');
  if (!pat) return;
  const { span } = pat;
  if (node) enterLintScope(b, node);
  if (isPlainBinding(pat)) {
    const { variable, mode } = pat;
    const decl = b.locals[local];
    const [matchPlace, introductions] = [{ place: undefined, span }, [{ span, isShorthand: false }]];
    decl.mutable = pat.mutable;
    decl.scope = b.sourceScope;
    decl.info =
      selfKind === 'None'
        ? { kind: 'Var', variable, mode, tySpan, matchPlace, patSpan: span, introductions }
        : { kind: 'ImplicitSelf', variable, selfKind };
    nameLocal(b, local, pat);
    b.variables.set(variable, { local, refForGuard: undefined });
  } else {
    declareBindings(b, pat, { place: localPlace(local), span });
    placeIntoPattern(b, pat, new PlaceBuilder(local));
  }
  b.sourceScope = OUTERMOST_SCOPE;
}

function buildFn(b: Builder): void {
  const { params, value, callSiteScope, argumentsScope } = b.thir;
  const end = b.span.shrinkToHi();
  const result = localPlace(RETURN_PLACE);
  const locals = params.map(({ ty, pat }) => b.newLocal(ty, pat?.span ?? b.span));
  declareUpvars(b);
  const paramsAndValue = () => {
    for (const [at, param] of params.entries()) bindParam(b, param, locals[at]);
    b.into(result, value);
  };
  inScope(b, callSiteScope, undefined, () =>
    inBreakableScope(b, undefined, result, end, () => inScope(b, argumentsScope, undefined, paramsAndValue)),
  );
  b.terminate(end, { kind: 'Return' });
}

function writtenTypeSpan(owner: hir.Node): Span | undefined {
  const decl = fnDeclOf(owner);
  if (decl) return decl.output?.span ?? decl.outputSpan;
  return 'kind' in owner && (owner.kind === 'Const' || owner.kind === 'Static') && 'ty' in owner
    ? owner.ty?.span
    : undefined;
}

function checksOverflow(tcx: TyCtxt, { def, sig }: Thir): boolean {
  return !sig || tcx.sess.opts.overflowChecks || hasAttr(tcx.attrs(def), 'rustc_inherit_overflow_checks');
}

export function constructBody(tcx: TyCtxt, thir: Thir): Body {
  const { def, params } = thir;
  const owner = nodeOf(tcx, def);
  const span = thir.sig ? owner.span : tcx.defSpan(def);
  const selfTy = owner.node === 'Expr' ? params[0].ty : undefined;
  const parts = selfTy?.kind === 'Coroutine' ? coroutineParts(selfTy) : undefined;
  const b = new Builder(tcx, thir, span, owner, !!parts, checksOverflow(tcx, thir), exprInto);
  b.newLocal(thir.returnTy, writtenTypeSpan(owner) ?? span);
  if (thir.sig) buildFn(b);
  else {
    b.into(localPlace(RETURN_PLACE), thir.value);
    b.terminate(span, { kind: 'Return' });
  }
  buildCleanup(b);
  const { blocks, locals, sourceScopes, userTypeAnnotations, varDebugInfo } = b;
  const coroutine = parts && { yieldTy: parts.yielded, resumeTy: parts.resume };
  const argCount = params.length;
  return {
    def,
    promoted: undefined,
    span,
    blocks,
    locals,
    argCount,
    sourceScopes,
    userTypeAnnotations,
    varDebugInfo,
    coroutine,
  };
}
