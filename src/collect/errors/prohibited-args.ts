// Generic arguments (E0109) and associated item constraints (E0229) where there can be none.

import { type Diag, type Edit, MultiSpan } from '../../diagnostics/diagnostic.ts';
import { listify, plural } from '../../diagnostics/wording.ts';
import type * as hir from '../../hir/hir.ts';
import { lastSegment, plainPath, writtenArgsSpan } from '../../hir/inspect/paths.ts';
import { describeRes } from '../../resolve/res.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { paramCount } from '../../types/generics.ts';
import { implNode } from '../../types/hir-nodes.ts';
import { defDescr, defPathStr, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';

/** What the segments name, where that allows a better explanation. */
export type ProhibitedPlace =
  | { readonly kind: 'EnumVariant'; readonly qself: hir.Ty; readonly segment: hir.PathSegment; readonly adt: DefId }
  | { readonly kind: 'DefVariant'; readonly segments: readonly hir.PathSegment[] }
  | { readonly kind: 'PrimTy'; readonly name: string }
  | { readonly kind: 'Param'; readonly def: DefId }
  | { readonly kind: 'SelfTyParam' }
  | { readonly kind: 'SelfTyAlias'; readonly def: DefId; readonly span: Span };

const ARG_KINDS = { Lifetime: 'lifetime', Ty: 'type', ConstArg: 'const', Infer: 'generic' };

/** Whether an error was reported. */
export function prohibitGenerics(tcx: TyCtxt, segments: readonly hir.PathSegment[], place?: ProhibitedPlace): boolean {
  if (!segments.some(({ args }) => args)) return false;
  const offending = segments.filter(({ args }) => args?.args.length);
  if (offending.length > 0) reportProhibitedArgs(tcx, offending, place);
  const constraint = segments.flatMap(({ args }) => args?.constraints ?? [])[0];
  if (constraint) prohibitConstraint(tcx, constraint);
  return offending.length > 0 || constraint !== undefined;
}

function describeSegment({ res, ident }: hir.PathSegment): string {
  if (res.kind === 'Err') return 'this type';
  if (res.kind === 'Def')
    return `${describeRes(res)} \`${res.def.parent ? res.def.name || ident.name : res.def.krate.name}\``;
  return res.kind === 'PrimTy' ? `${describeRes(res)} \`${res.prim}\`` : describeRes(res);
}

/** From the end of the name to the closing bracket. */
const argsWithColons = (segment: hir.PathSegment): Span | undefined =>
  writtenArgsSpan(segment)?.withLo(segment.ident.span.hi);

function reportProhibitedArgs(tcx: TyCtxt, segments: readonly hir.PathSegment[], place?: ProhibitedPlace): void {
  const args = segments.flatMap((segment) => segment.args?.args ?? []);
  const distinct = [...new Set(args.map(({ node }) => ARG_KINDS[node]))];
  const kinds = listify(distinct);
  const spans = args.map(({ span }) => span);
  const subjects = listify(segments.map(describeSegment));
  const diag = tcx.dcx.error(spans, `${kinds} arguments are not allowed on ${subjects}`).code('E0109');
  diag.label(spans[spans.length - 1], `${kinds} argument${plural(distinct.length)} not allowed`);
  for (const segment of segments) diag.label(segment.ident.span, `not allowed on ${describeSegment(segment)}`);
  const suggestRemoval = (message: string, from: readonly hir.PathSegment[]) => {
    for (const span of from.flatMap((segment) => argsWithColons(segment) ?? [])) {
      diag.suggest(span, message, '', 'MaybeIncorrect', 'verbose');
    }
  };
  switch (place?.kind) {
    case 'PrimTy':
      suggestRemoval(`primitive type \`${place.name}\` doesn't have generic parameters`, segments);
      break;
    case 'Param':
      diag.note(
        `${defDescr(tcx, place.def)} \`${place.def.name}\` defined here`,
        place.def.identSpan ?? place.def.span,
      );
      break;
    case 'SelfTyParam':
    case 'SelfTyAlias':
      if (place.kind === 'SelfTyAlias' && explainSelfAlias(tcx, diag, place.def, segments[0])) break;
      suggestRemoval("the `Self` type doesn't accept type parameters", segments);
      break;
    case 'EnumVariant':
      suggestArgsOnEnum(tcx, diag, place);
      break;
    case 'DefVariant': {
      const withArgs = place.segments.filter(
        (segment) => writtenArgsSpan(segment) && segment.res.kind === 'Def' && segment.res.def.kind !== 'Mod',
      );
      if (withArgs.length < 2) break;
      diag.note(
        "generic arguments are not allowed on both an enum and its variant's path segments simultaneously; they are only valid in one place or the other",
      );
      suggestRemoval('remove the generics arguments from one of the path segments', withArgs.slice(-1));
      break;
    }
  }
  diag.emit();
}

/** Whether `Self` is a generic type, whose name could take the arguments. */
function explainSelfAlias(tcx: TyCtxt, diag: Diag, owner: DefId, segment: hir.PathSegment): boolean {
  const ty = tcx.typeOf(owner).instantiateIdentity();
  const message = `\`Self\` is of type \`${tyToString(tcx, ty)}\``;
  const isGeneric = ty.kind === 'Adt' && paramCount(tcx.genericsOf(ty.def)) > 0;
  const name = ty.kind === 'Adt' ? defPathStr(tcx, ty.def) : '';
  if (owner.kind === 'Impl' && ty.kind === 'Adt' && ty.def.identSpan) {
    const spans = new MultiSpan([ty.def.identSpan])
      .label(tcx.defSpan(owner), `\`Self\` is on type \`${name}\` in this \`impl\``)
      .label(
        ty.def.identSpan,
        `\`Self\` corresponds to this type${isGeneric ? '' : ", which doesn't have generic parameters"}`,
      );
    diag.note(message, spans);
  } else diag.note(message);
  if (!isGeneric) return false;
  const advice = `the \`Self\` type doesn't accept type parameters, use the concrete type's name \`${name}\` instead if you want to specify its type parameters`;
  diag.suggest(segment.ident.span, advice, name, 'MaybeIncorrect', 'verbose');
  return true;
}

function suggestArgsOnEnum(
  tcx: TyCtxt,
  diag: Diag,
  { qself, segment, adt }: ProhibitedPlace & { kind: 'EnumVariant' },
): void {
  diag.note("enum variants can't have type parameters");
  const span = argsWithColons(segment);
  const path = plainPath(qself);
  if (!span || !path) return;
  if (paramCount(tcx.genericsOf(adt)) === 0) {
    diag.suggest(span, `enum \`${adt.name}\` doesn't have generic parameters`, '', 'MachineApplicable', 'verbose');
    return;
  }
  const args = tcx.sourceMap.snippet(span) ?? '';
  const owner = lastSegment(path);
  const onEnum: Edit =
    path.res.kind === 'SelfTyAlias'
      ? [qself.span, `${adt.name}${args}`]
      : [argsWithColons(owner) ?? owner.ident.span.shrinkToHi(), args];
  const message = `you might have meant to specify type parameters on enum \`${adt.name}\``;
  diag.suggestEdits(message, [onEnum, [span, '']], 'MaybeIncorrect', 'verbose');
}

interface ConstrainedSegment {
  readonly def: DefId;
  readonly segment: hir.PathSegment;
  readonly span: Span;
}

export function prohibitConstraint(tcx: TyCtxt, constraint: hir.AssocItemConstraint, on?: ConstrainedSegment): void {
  const { parent } = constraint;
  const isSugar = parent?.node === 'PathSegment' && parent.args?.parenthesized === 'ParenSugar';
  const span = isSugar ? parent.span.to(constraint.span) : constraint.span;
  const diag = tcx.dcx.error(span, 'associated item constraints are not allowed here').code('E0229');
  diag.label(span, 'associated item constraint not allowed here');
  if (on?.segment.args?.parenthesized === 'ParenSugar') {
    const text = (node: hir.Node) => tcx.sourceMap.snippet(node.span) || '()';
    const [tuple] = on.segment.args.args;
    const inputs = tuple?.node === 'Ty' && tuple.kind === 'Tup' ? tuple.elems.map(text) : [];
    const term = constraint.kind === 'Equality' ? constraint.term : undefined;
    const output = term && !(term.kind === 'Tup' && term.elems.length === 0) ? text(term) : '()';
    const expansion = `${on.segment.ident.name}<(${inputs.join(', ')}${inputs.length === 1 ? ',' : ''}), Output=${output}>`;
    if (on.segment.parent?.node === 'TraitRef')
      diag.help(`parenthesized trait syntax expands to \`${expansion}\``, on.span);
  } else if (on) suggestForConstraint(tcx, diag, constraint, on);
  diag.emit();
}

function suggestForConstraint(
  tcx: TyCtxt,
  diag: Diag,
  constraint: hir.AssocItemConstraint,
  { def, segment }: ConstrainedSegment,
): void {
  const { ident, span } = constraint;
  const param = tcx.genericsOf(def).ownParams.find(({ name }) => name === ident.name);
  if (param && constraint.kind === 'Equality' && (param.kind === 'Type') === (constraint.term.node === 'Ty')) {
    const text = tcx.sourceMap.snippet(constraint.term.span) ?? '';
    diag.suggest(
      span,
      `to use \`${text}\` as a generic argument specify it directly`,
      text,
      'MaybeIncorrect',
      'verbose',
    );
    return;
  }
  if (param && constraint.kind === 'Bound') {
    const generics = implNode(tcx, constraint.hirId.owner)?.generics;
    if (param.kind !== 'Type' || !generics || segment.parent?.node !== 'TraitRef') return;
    const text = tcx.sourceMap.snippet(span) ?? '';
    const lifetimes = constraint.bounds.flatMap((bound) =>
      bound.kind === 'Outlives' ? `${bound.lifetime.ident.name}, ` : [],
    );
    const edits: Edit[] = [declareParam(generics, `${lifetimes.join('')}${text}`), [span, ident.name]];
    diag.suggestEdits('declare the type parameter right after the `impl` keyword', edits, 'MaybeIncorrect', 'verbose');
    return;
  }
  const { args = [], constraints = [] } = segment.args ?? {};
  const at = constraints.indexOf(constraint);
  const before = constraints[at - 1] ?? args.findLast((arg) => arg.node !== 'Lifetime' || arg.syntax !== 'Implicit');
  const after = constraints[at + 1];
  const removal = before ? span.withLo(before.span.hi) : after ? span.withHi(after.span.lo) : writtenArgsSpan(segment);
  const what = constraint.kind === 'Equality' ? 'binding' : 'constraint';
  if (removal) diag.suggest(removal, `consider removing this associated item ${what}`, '', 'MaybeIncorrect', 'verbose');
}

/** The edit that adds a last generic parameter. */
export function declareParam({ params, span }: hir.Generics, text: string): Edit {
  const hasWritten = params.some((param) => span.contains(param.span));
  return hasWritten ? [span.withLo(span.hi - 1).shrinkToLo(), `, ${text}`] : [span, `<${text}>`];
}
