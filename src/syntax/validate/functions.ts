// The rules for the signatures of functions, function pointers and closures.

import { isBuiltinAttr } from '../../options/builtin-attrs.ts';
import type { Session } from '../../options/session.ts';
import type * as ast from '../ast.ts';
import { attrName } from '../attr.ts';
import * as errors from './errors/functions.ts';
import { safetyOutsideExtern } from './errors/items.ts';

export { lintMissingAbi } from './errors/functions.ts';

const PARAM_ATTRS = ['allow', 'cfg', 'cfg_attr', 'cfg_trace', 'cfg_attr_trace', 'deny', 'expect', 'forbid', 'warn'];
const MAX_PARAMS = 65535;

export function checkFnDecl(sess: Session, { inputs }: ast.FnDecl, allowSelf: boolean): void {
  if (inputs.length > MAX_PARAMS) errors.tooManyParams(sess, inputs[0].span, MAX_PARAMS);
  for (const { ty, span } of inputs.slice(0, -1)) if (ty.kind === 'CVarArgs') errors.variadicNotLast(sess, span);
  for (const attr of inputs.flatMap((param) => param.attrs)) {
    const name = attrName(attr);
    if (attr.kind === 'DocComment') errors.docCommentOnParam(sess, attr.span);
    else if (name !== undefined && isBuiltinAttr(name) && !PARAM_ATTRS.includes(name))
      errors.attributeOnParam(sess, attr.span);
  }
  const first = inputs.at(0);
  if (!allowSelf && first?.pat.kind === 'Ident' && first.pat.ident.name === 'self')
    errors.selfOutsideImpl(sess, first.span);
}

/** The parameters that are more than a name or `_`. */
function patternsOf({ inputs }: ast.FnDecl): ast.Pat[] {
  const isPlain = (pat: ast.Pat) =>
    pat.kind === 'Missing' ||
    pat.kind === 'Wild' ||
    (pat.kind === 'Ident' && !pat.sub && !pat.mode.byRef && pat.mode.mutbl === 'Not');
  return inputs.map((param) => param.pat).filter((pat) => !isPlain(pat));
}

export function checkFnPtr(sess: Session, ty: ast.TyOf<'FnPtr'>): void {
  if (ty.safety?.kind === 'Safe') errors.safeFnPtr(sess, ty.span);
  checkFnDecl(sess, ty.decl, false);
  for (const pat of patternsOf(ty.decl)) errors.patternInFnPtr(sess, pat.span);
  if (ty.ext && !ty.ext.abi) errors.lintMissingAbi(sess, ty.ext.span, ty.id);
}

function checkVariadicDefinition(sess: Session, { sig }: ast.ItemOf<'Fn'>, variadic: ast.Param): void {
  const { constness, coroutineKind, ext, safety } = sig.header;

  if (constness && !sess.features.enabled('const_c_variadic')) errors.constVariadic(sess, sig.span);
  if (coroutineKind) errors.coroutineVariadic(sess, coroutineKind, variadic.span);
  const abi = ext?.abi?.value ?? 'C';
  if (!ext || (abi !== 'C' && abi !== 'C-unwind')) errors.variadicWithAbi(sess, variadic.span, ext);
  if (ext && safety?.kind !== 'Unsafe') errors.safeVariadic(sess, variadic.span, ext.span);
}

export function checkFn(sess: Session, item: ast.ItemOf<'Fn'>, parent: ast.Item | undefined): void {
  const { decl, header } = item.sig;
  const isForeign = parent?.kind === 'ForeignMod';
  checkFnDecl(sess, decl, parent !== undefined && !isForeign);
  if (!isForeign && header.safety?.kind === 'Safe') safetyOutsideExtern(sess, item.span, header.safety);
  const last = decl.inputs.at(-1);
  if (!isForeign && last?.ty.kind === 'CVarArgs') checkVariadicDefinition(sess, item, last);
  if (header.constness && header.coroutineKind)
    errors.constCoroutine(sess, item.span, header.constness, header.coroutineKind);
  if (header.ext && !header.ext.abi) errors.lintMissingAbi(sess, header.ext.span, item.id);
  if (item.body) return;
  for (const pat of patternsOf(decl)) {
    const isMutName = pat.kind === 'Ident' && !pat.sub && !pat.mode.byRef;
    if (isMutName && parent !== undefined && !isForeign) errors.lintMutWithoutBody(sess, pat, item.id);
    else errors.patternWithoutBody(sess, pat.span, isForeign);
  }
}
