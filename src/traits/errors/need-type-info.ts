// "Type annotations needed": says what could not be inferred, and where to write it.

import type { Diag, Edit } from '../../diagnostics/diagnostic.ts';
import { plural } from '../../diagnostics/wording.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { closureAsFnPtr } from '../../types/closures.ts';
import { type Folder, fold, superFold } from '../../types/fold.ts';
import { isSyntheticParam } from '../../types/generics.ts';
import { bodyOf } from '../../types/hir-nodes.ts';
import { mkAdt, mkFnPtr } from '../../types/make.ts';
import { defDescr, defPathStr, type PrintOptions, tyToString } from '../../types/print.ts';
import { typeckRoot } from '../../types/tcx.ts';
import { type GenericArg, HAS_INFER, type Term, type Ty } from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';
import { findInferSource, type InferSource } from './infer-source.ts';
import { isSuggestable, prefixString, show } from './text.ts';

/** The generic parameter that a variable stands for, if it has a name that could be written. */
function paramOf(infcx: InferCtxt, term: GenericArg): DefId | undefined {
  const param = term.kind === 'Infer' || term.kind === 'ConstInfer' ? infcx.varOrigin(term).param : undefined;
  const isSelf = param?.kind === 'Trait' || param?.kind === 'TraitAlias';
  return param?.name && !isSelf && !isSyntheticParam(infcx.tcx, param) ? param : undefined;
}

/** A parameter of something that a macro calls means nothing to the macro's user. */
function visibleParamOf(infcx: InferCtxt, term: GenericArg): DefId | undefined {
  return term.kind === 'Infer' && infcx.varOrigin(term).span.fromExpansion ? undefined : paramOf(infcx, term);
}

const withParamNames = (infcx: InferCtxt): PrintOptions => ({
  nameInfer: (variable) => visibleParamOf(infcx, variable)?.name,
});

function declaredOn({ tcx }: InferCtxt, owner: DefId | undefined): string {
  return owner?.name ? ` declared on the ${defDescr(tcx, owner)} \`${owner.name}\`` : '';
}

/** What is unknown: "type parameter" and `T`, say. */
function describeUnknown(infcx: InferCtxt, term: Term): { what: string; name: string; param: DefId | undefined } {
  const param = visibleParamOf(infcx, term);
  if (term.sort === 'Const')
    return { what: param ? 'const parameter' : 'the constant', name: param?.name ?? show(infcx, term), param };
  return {
    what: param ? 'type parameter' : prefixString(infcx.tcx, term),
    name: param?.name ?? show(infcx, term),
    param,
  };
}

/** The type as an annotation would have it. */
function annotation(infcx: InferCtxt, span: Span, ty: Ty, callee?: DefId): string {
  const { tcx } = infcx;
  if (ty.kind === 'Infer') return tcx.isDiagnosticItem(callee, 'iterator_collect_fn') ? 'Vec<_>' : '/* Type */';
  const outer = ty.kind === 'FnDef' ? mkFnPtr(tcx.fnSig(ty.def).instantiate(ty.args)) : closureAsFnPtr(ty);
  // What is known, or cannot be written, is left for inference to fill in again.
  const erase: Folder = (node, depth) => {
    if (node.sort !== 'Ty' || node.kind === 'Infer') return node;
    const isKept =
      node.kind === 'Array' || (node.flags & HAS_INFER && !['Closure', 'FnDef', 'Coroutine'].includes(node.kind));
    if (!isKept) return infcx.nextTyVar(span);
    if (node.kind !== 'Adt') return superFold(node, erase, depth);
    const { ownParams } = tcx.genericsOf(node.def);
    return mkAdt(
      node.def,
      node.args.map((arg, at) => (ownParams[at].hasDefault && !(arg.flags & HAS_INFER) ? arg : fold(arg, erase))),
    );
  };
  return tyToString(tcx, fold(outer, erase), withParamNames(infcx));
}

/** Not emitted. With `labelsSpan`, `span` is marked as where the type has to be known. */
export function inferenceFailure(
  infcx: InferCtxt,
  body: DefId,
  span: Span,
  unresolved: Term,
  code: 'E0282' | 'E0283' | 'E0284',
  labelsSpan = true,
): Diag {
  const { tcx, typeckResults } = infcx;
  const term = infcx.resolve(unresolved);
  const searched = typeckResults && bodyOf(tcx, typeckRoot(body));
  const source = typeckResults && searched && findInferSource(infcx, searched, typeckResults, term);
  if (!source) {
    const { what, name, param } = describeUnknown(infcx, term);
    const unknown =
      term.sort === 'Const'
        ? `the value of ${what} \`${name}\``
        : name === '_'
          ? 'type'
          : `type for ${what} \`${name}\``;
    return tcx.dcx
      .error(span, 'type annotations needed')
      .code(code)
      .label(span, `cannot infer ${unknown}${declaredOn(infcx, param?.parent)}`);
  }
  const named =
    'ty' in source && source.ty.kind !== 'Infer' ? ` for \`${show(infcx, closureAsFnPtr(source.ty))}\`` : '';
  const diag = tcx.dcx.error(source.span, `type annotations needed${named}`).code(code);
  if (labelsSpan && !span.overlaps(source.span)) diag.label(span, 'type must be known at this point');
  suggestAnnotation(infcx, diag, source, term);
  return diag;
}

function suggestAnnotation(infcx: InferCtxt, diag: Diag, source: InferSource, term: Term): void {
  const { tcx } = infcx;
  const { span } = source;
  const suggest = (message: string, ...edits: Edit[]) =>
    diag.suggestEdits(message, edits, 'HasPlaceholders', 'verbose');
  if (source.kind === 'Let' || source.kind === 'ClosureParam') {
    const { what, name } = describeUnknown(infcx, term);
    const detail =
      name === '_' ? 'placeholders `_` are' : `${term.sort === 'Ty' ? 'type for' : 'value of'} ${what} \`${name}\` is`;
    const isName = source.kind === 'Let' && source.pat.kind === 'Binding' && !source.pat.sub && !source.pat.byRef;
    const subject =
      source.kind !== 'Let'
        ? 'this closure parameter an explicit'
        : isName && source.pat.kind === 'Binding'
          ? `\`${source.pat.ident.name}\` an explicit`
          : 'this pattern a';
    const text = annotation(infcx, span, source.ty, source.kind === 'Let' ? source.callee : undefined);
    suggest(`consider giving ${subject} type${source.ty.kind === 'Infer' ? '' : `, where the ${detail} specified`}`, [
      span.shrinkToHi(),
      `: ${text}`,
    ]);
  } else if (source.kind === 'Generics') {
    const { param, args, owner } = source;
    const unknown = param.kind === 'Type' ? 'type of the type' : 'the value of the const';
    diag.label(span, `cannot infer ${unknown} parameter \`${param.name}\`${declaredOn(infcx, owner)}`);
    const texts = args.map((arg) =>
      isSuggestable(tcx, arg, true) ? tyToString(tcx, arg, withParamNames(infcx)) : '_',
    );
    const list = tcx.isDiagnosticItem(owner, 'iterator_collect_fn') ? 'Vec<_>' : texts.join(', ');
    if (!source.hasTurbofish)
      suggest(`consider specifying the generic argument${plural(args.length)}`, [source.insertAt, `::<${list}>`]);
  } else if (source.kind === 'QualifiedCall') {
    const { receiver, args, span: whole } = source.call;
    const adjustments = infcx.typeckResults?.adjustments.get(receiver) ?? [];
    const last = adjustments.at(-1);
    const isReborrow = adjustments.length === 2 && adjustments[0].kind === 'Deref';
    const borrowed = last?.kind === 'Borrow' && !isReborrow ? last.target : undefined;
    const borrow = borrowed?.kind === 'Ref' ? (borrowed.mutable ? '&mut ' : '&') : '';
    const path = defPathStr(tcx, source.def, source.args, withParamNames(infcx));
    const rest: Edit =
      args.length > 0
        ? [receiver.span.between(args[0].span), ', ']
        : [receiver.span.shrinkToHi().withHi(whole.hi), ')'];
    suggest(
      'try using a fully qualified path to specify the expected types',
      [receiver.span.shrinkToLo(), `${path}(${borrow}`],
      rest,
    );
  } else {
    const { decl, body } = source.closure;
    const text = `${decl.output ? '' : ' -> '}${annotation(infcx, span, source.ty)}`;
    const edits: Edit[] =
      body.value.kind === 'Block'
        ? [[decl.outputSpan, text]]
        : [
            [decl.outputSpan, `${text} {`],
            [body.value.span.shrinkToHi(), ' }'],
          ];
    suggest('try giving this closure an explicit return type', ...edits);
  }
}
