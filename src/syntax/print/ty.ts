// Prints types, bounds, generics and signatures.

import type * as ast from '../ast.ts';
import { externDoc, inlineAttrs, macroCallDoc, mutabilityDoc, pathDoc, qualifiedPathDoc, safetyDoc } from './common.ts';
import { box, commaList, type Doc, INDENT, join, SPACE } from './layout.ts';
import type { Printers } from './printers.ts';
import { identToString } from './tokens.ts';

const lifetimeDoc = (lifetime: ast.Lifetime | undefined): Doc => lifetime && `${identToString(lifetime.ident)} `;

export function tupleDoc(elems: readonly Doc[]): Doc {
  return ['(', commaList(elems), elems.length === 1 && ',', ')'];
}

function inlineImplDoc(pr: Printers, { subject, bound, source }: ast.InlineImpl): Doc {
  return [subject && [tyDoc(pr, subject), ' as '], boundsDoc(pr, [bound]), ' in ', source ? pathDoc(pr, source) : '::'];
}

/** The `where` list of a qualified path, which its self type holds. */
export function inlineWhereDoc(pr: Printers, { env }: ast.Ty): Doc {
  const listed = env?.filter(({ subject }) => subject).map((impl) => inlineImplDoc(pr, impl));
  return listed?.length ? [' where ', join(listed, ', ')] : '';
}

export function tyDoc(pr: Printers, ty: ast.Ty): Doc {
  const impls = ty.env?.filter(({ subject }) => !subject).map((impl) => inlineImplDoc(pr, impl));
  return box(0, impls?.length ? ['(', tyContent(pr, ty), ' as ', join(impls, ' + '), ')'] : tyContent(pr, ty));
}

function tyContent(pr: Printers, ty: ast.Ty): Doc {
  switch (ty.kind) {
    case 'Path':
      return qualifiedPathDoc(pr, ty, false);
    case 'Slice':
      return ['[', tyDoc(pr, ty.elem), ']'];
    case 'Array':
      return ['[', tyDoc(pr, ty.elem), ';', SPACE, pr.expr(pr, ty.len.value), ']'];
    case 'Ptr':
      return ['*', mutabilityDoc(ty.mutbl, 'const '), tyDoc(pr, ty.ty)];
    case 'Ref':
      return ['&', lifetimeDoc(ty.lifetime), mutabilityDoc(ty.mutbl), tyDoc(pr, ty.ty)];
    case 'PinnedRef':
      return ['&', lifetimeDoc(ty.lifetime), 'pin ', mutabilityDoc(ty.mutbl, 'const '), tyDoc(pr, ty.ty)];
    case 'FnPtr':
      return box(
        INDENT,
        binderDoc(pr, ty.genericParams),
        safetyDoc(ty.safety),
        externDoc(ty.ext),
        'fn',
        fnDeclDoc(pr, ty.decl),
      );
    case 'UnsafeBinder':
      return ['unsafe', genericParamsDoc(pr, ty.genericParams) || '<>', ' ', tyDoc(pr, ty.ty)];
    case 'Tup':
      return tupleDoc(ty.elems.map((elem) => tyDoc(pr, elem)));
    case 'Paren':
      return ['(', tyDoc(pr, ty.ty), ')'];
    case 'TraitObject':
      return [ty.syntax === 'Dyn' && 'dyn ', boundsDoc(pr, ty.bounds)];
    case 'ImplTrait':
      return ['impl ', boundsDoc(pr, ty.bounds)];
    case 'MacCall':
      return macroCallDoc(pr, ty.mac);
    default:
      return { Never: '!', Infer: '_', ImplicitSelf: 'Self', CVarArgs: '...', Err: '(/*ERROR*/)' }[ty.kind];
  }
}

function genericArgDoc(pr: Printers, arg: ast.AngleBracketedArg): Doc {
  if (arg.kind === 'Lifetime') return identToString(arg.ident);
  if (arg.kind === 'Type') return tyDoc(pr, arg.ty);
  if (arg.kind === 'Const') return pr.expr(pr, arg.value.value);
  const name = [identToString(arg.ident), arg.genArgs && genericArgsDoc(pr, arg.genArgs)];
  return [
    name,
    arg.term ? [SPACE, '=', SPACE, genericArgDoc(pr, arg.term)] : [SPACE, colonBoundsDoc(pr, arg.bounds) || ':'],
  ];
}

export function genericArgsDoc(pr: Printers, args: ast.GenericArgs): Doc {
  if (args.kind === 'AngleBracketed') return ['<', commaList(args.args.map((arg) => genericArgDoc(pr, arg))), '>'];
  if (args.kind === 'ParenthesizedElided') return '(..)';
  return ['(', commaList(args.inputs.map((ty) => tyDoc(pr, ty))), ')', returnTyDoc(pr, args.output)];
}

function boundDoc(pr: Printers, bound: ast.GenericBound): Doc {
  if (bound.kind === 'Outlives') return identToString(bound.lifetime.ident);
  if (bound.kind === 'Use') {
    return [
      'use<',
      commaList(bound.args.map((arg) => (arg.kind === 'Arg' ? pathDoc(pr, arg.path) : identToString(arg.ident)))),
      '>',
    ];
  }
  const { constness, asyncness, polarity } = bound.modifiers;
  const modifiers = [
    constness && (constness.kind === 'Always' ? 'const ' : '[const] '),
    asyncness && 'async ',
    polarity && (polarity.kind === 'Maybe' ? '?' : '!'),
  ];
  const content = [binderDoc(pr, bound.boundGenericParams), modifiers, pathDoc(pr, bound.traitRef.path)];
  return bound.parens ? ['(', content, ')'] : content;
}

export function boundsDoc(pr: Printers, bounds: readonly ast.GenericBound[]): Doc {
  return join(
    bounds.map((bound) => boundDoc(pr, bound)),
    [' +', SPACE],
  );
}

export function colonBoundsDoc(pr: Printers, bounds: readonly ast.GenericBound[]): Doc {
  return bounds.length > 0 && [': ', boundsDoc(pr, bounds)];
}

function genericParamDoc(pr: Printers, param: ast.GenericParam): Doc {
  const name = [inlineAttrs(pr, param.attrs), param.kind === 'Const' && 'const ', identToString(param.ident)];
  if (param.kind === 'Const')
    return [
      name,
      SPACE,
      ':',
      SPACE,
      tyDoc(pr, param.ty),
      param.default && [SPACE, '=', SPACE, pr.expr(pr, param.default.value)],
    ];
  return [
    name,
    colonBoundsDoc(pr, param.bounds),
    param.kind === 'Type' && param.default && [SPACE, '=', SPACE, tyDoc(pr, param.default)],
  ];
}

export function genericParamsDoc(pr: Printers, params: readonly ast.GenericParam[]): Doc {
  return params.length > 0 && ['<', commaList(params.map((param) => genericParamDoc(pr, param))), '>'];
}

export function binderDoc(pr: Printers, params: readonly ast.GenericParam[]): Doc {
  return params.length > 0 && ['for', genericParamsDoc(pr, params), ' '];
}

export function predicateDoc(pr: Printers, predicate: ast.WherePredicate): Doc {
  if (predicate.kind === 'EqPredicate')
    return [tyDoc(pr, predicate.lhsTy), SPACE, '=', SPACE, tyDoc(pr, predicate.rhsTy)];
  const subject =
    predicate.kind === 'RegionPredicate'
      ? identToString(predicate.lifetime.ident)
      : [binderDoc(pr, predicate.boundGenericParams), tyDoc(pr, predicate.boundedTy)];
  return [inlineAttrs(pr, predicate.attrs), subject, colonBoundsDoc(pr, predicate.bounds) || ':'];
}

export function whereClauseDoc(pr: Printers, { hasWhereToken, predicates }: ast.WhereClause): Doc {
  if (predicates.length === 0) return hasWhereToken && [SPACE, 'where'];
  return [
    SPACE,
    'where',
    SPACE,
    join(
      predicates.map((predicate) => predicateDoc(pr, predicate)),
      [',', SPACE],
    ),
  ];
}

function paramDoc(pr: Printers, { attrs, pat, ty }: ast.Param): Doc {
  let content: Doc;
  if (ty.kind === 'ImplicitSelf' || ty.kind === 'Infer') content = pr.pat(pr, pat);
  else if (ty.kind === 'Ref' && ty.ty.kind === 'ImplicitSelf')
    content = ['&', lifetimeDoc(ty.lifetime), mutabilityDoc(ty.mutbl), 'self'];
  else content = [pat.kind !== 'Missing' && [pr.pat(pr, pat), ':', SPACE], tyDoc(pr, ty)];
  return box(INDENT, inlineAttrs(pr, attrs), content);
}

function returnTyDoc(pr: Printers, output: ast.FnRetTy): Doc {
  return output.kind === 'Ty' && [SPACE, box(INDENT, '->', SPACE, tyDoc(pr, output.ty))];
}

export function fnDeclDoc(pr: Printers, { inputs, output }: ast.FnDecl, [open, close] = '()'): Doc {
  return [open, commaList(inputs.map((param) => paramDoc(pr, param))), close, returnTyDoc(pr, output)];
}
