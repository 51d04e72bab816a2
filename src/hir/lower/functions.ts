// Lowers the signature and body of a function, wherever it is declared.

import { LIBRARY_START } from '../../span/source-map.ts';
import type * as ast from '../../syntax/ast.ts';
import { hasAttr } from '../../syntax/attr.ts';
import type * as hir from '../hir.ts';
import { lowerExtern } from './abi.ts';
import { lowerBlockExpr } from './blocks.ts';
import { errorExpr, langPath } from './build.ts';
import { lowerAsyncBody, lowerBody } from './closures.ts';
import { BodyState, type ImplTraitContext, type LoweringCtxt, UNIVERSAL } from './context.ts';
import { lowerGenerics } from './generics.ts';
import { outputConstraint, plainBound } from './paths.ts';
import { lowerFnDecl } from './types.ts';

type Fn = ast.ItemOf<'Fn'>;

export function lowerSignature(
  lcx: LoweringCtxt,
  fn: Fn,
  inTraitOrImpl: hir.OpaqueTy['inTraitOrImpl'],
): { generics: hir.Generics; sig: hir.FnSig } {
  const { header, span } = fn.sig;
  const { coroutineKind } = header;
  if (coroutineKind && coroutineKind.kind !== 'Async')
    lcx.rejectUnmodelled('gen_blocks', coroutineKind.span, '`gen` functions');
  const returned: ImplTraitContext = { kind: 'Opaque', origin: 'FnReturn', owner: lcx.owner, inTraitOrImpl };
  const [generics, written] = lowerGenerics(lcx, fn.generics, fn.id, UNIVERSAL, () =>
    lowerFnDecl(lcx, fn.sig.decl, UNIVERSAL, returned),
  );
  const decl = coroutineKind ? returningFuture(lcx, fn, written, coroutineKind, inTraitOrImpl) : written;
  const lowered = {
    isUnsafe: header.safety?.kind === 'Unsafe',
    isConst: header.constness !== undefined,
    asyncSpan: coroutineKind?.span,
    abi: lowerExtern(lcx, header.ext),
  };
  return { generics, sig: { header: lowered, decl, span } };
}

/** `async fn f() -> T` returns `impl Future<Output = T>`. */
function returningFuture(
  lcx: LoweringCtxt,
  fn: Fn,
  decl: hir.FnDecl,
  kind: ast.CoroutineKind,
  inTraitOrImpl: hir.OpaqueTy['inTraitOrImpl'],
): hir.FnDecl {
  const span = lcx.desugared('Async', fn.sig.span, ['gen_future']);
  const output = decl.output ?? lcx.ty(decl.outputSpan, { kind: 'Tup', elems: [] });
  const args: hir.GenericArgs = {
    args: [],
    constraints: [outputConstraint(lcx, output, span)],
    parenthesized: 'No',
    spanExt: span,
  };
  const bounds = [plainBound(lcx, langPath(lcx, span, 'future_trait', args).path)];
  const opaque = lcx.node('OpaqueTy', span, {
    def: lcx.defOf(kind.returnImplTraitId),
    bounds,
    origin: 'AsyncFn',
    owner: lcx.owner,
    inTraitOrImpl,
  });
  return { ...decl, output: lcx.ty(span, { kind: 'OpaqueDef', opaque }), outputSpan: span };
}

/** A function that lacks the body it needs gets an erroneous one, unless it is the library's or an intrinsic. */
export function lowerFnBody(lcx: LoweringCtxt, fn: Fn, needsBody: boolean): hir.Body | undefined {
  const { body, span, sig } = fn;
  if (!body && (!needsBody || span.lo >= LIBRARY_START || hasAttr(fn.attrs, 'rustc_intrinsic'))) return undefined;
  const state = new BodyState(sig.span);
  const value = (): hir.Expr => (body ? lowerBlockExpr(lcx, body) : errorExpr(lcx, span));
  const { coroutineKind } = sig.header;
  if (!body || !coroutineKind) return lowerBody(lcx, sig.decl, state, value);
  const details = {
    def: lcx.defOf(coroutineKind.closureId),
    closureKind: 'AsyncFn',
    span: body.span,
    declSpan: sig.span,
    isMove: true,
  } as const;
  return lcx.inBody(state, () => lowerAsyncBody(lcx, sig.decl, details, value));
}
