// E0107: too few or too many generic arguments.

import { type Diag, type Edit, MultiSpan } from '../../diagnostics/diagnostic.ts';
import { counted, plural, quoted } from '../../diagnostics/wording.ts';
import type * as hir from '../../hir/hir.ts';
import { isOwner } from '../../hir/inspect/nodes.ts';
import { namedTypeParam, writtenArgsSpan } from '../../hir/inspect/paths.ts';
import { walk } from '../../hir/visit.ts';
import type { DefId } from '../../span/def-id.ts';
import { LIBRARY_START } from '../../span/source-map.ts';
import type { Span } from '../../span/span.ts';
import { fnSigNode } from '../../types/hir-nodes.ts';
import type { GenericParamDef } from '../../types/items.ts';
import { defDescr, defPathStr } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';

export interface WrongArgCount {
  readonly def: DefId;
  readonly segment: hir.PathSegment;
  /** `generic` arguments are types and constants. */
  readonly kind: 'lifetime' | 'generic';
  readonly min: number;
  readonly max: number;
  readonly given: number;
  /** The definition's parameters, from the first of this kind on. */
  readonly params: readonly GenericParamDef[];
}

const argsOfKind = ({ segment, kind }: WrongArgCount): hir.GenericArg[] =>
  segment.args?.args.filter(({ node }) => (node === 'Lifetime') === (kind === 'lifetime')) ?? [];

export function reportWrongArgCount(tcx: TyCtxt, wrong: WrongArgCount): void {
  const { def, segment, kind, min, max, given, params } = wrong;
  const isMissing = given < min;
  const bound = isMissing ? min : max;
  const quantifier = min === max ? '' : isMissing ? 'at least ' : 'at most ';
  const descr = defDescr(tcx, def);
  const supplied = counted(given, `${kind} argument`);
  const expected = `${quantifier}${counted(bound, `${kind} argument`)}`;
  const message = writtenArgsSpan(segment)
    ? `${descr} takes ${expected} but ${supplied} ${given === 1 ? 'was' : 'were'} supplied`
    : `missing generics for ${descr} \`${defPathStr(tcx, def)}\``;
  const diag = tcx.dcx
    .error(segment.ident.span, message)
    .code('E0107')
    .label(segment.ident.span, `expected ${expected}`);
  if (isMissing) {
    for (const [at, { span }] of argsOfKind(wrong).entries())
      diag.label(span, at + 1 === given ? `supplied ${supplied}` : '');
    suggestAddingArgs(diag, wrong, kind === 'lifetime' ? lifetimesToSuggest(wrong) : typesToSuggest(tcx, wrong));
  } else {
    suggestMovingToTrait(tcx, diag, wrong);
    suggestRemovingArgs(tcx, diag, wrong);
  }
  if (def.identSpan && def.identSpan.lo < LIBRARY_START) {
    const spans = new MultiSpan([def.identSpan]);
    const shown = params.slice(0, bound);
    for (const param of shown) spans.label(tcx.defSpan(param.def), '');
    const names = shown.length > 0 ? `: ${shown.map(({ name }) => quoted(name)).join(', ')}` : '';
    diag.note(`${descr} defined here, with ${quantifier}${counted(bound, `${kind} parameter`)}${names}`, spans);
  }
  if (kind === 'generic' && !isMissing && params.some(({ synthetic }) => synthetic)) {
    diag.note('`impl Trait` cannot be explicitly specified as a generic argument');
  }
  diag.emit();
}

/** The lifetimes that best fill the gap: `'_` where that infers, else those in scope, else the parameters' names. */
function lifetimesToSuggest({ segment, given, min, params }: WrongArgCount): string[] {
  const count = min - given;
  const repeated = (name: string) => Array<string>(count).fill(name);
  const written = segment.args?.args.find((arg) => arg.node === 'Lifetime');
  if (written) return repeated(written.ident.name);
  const inScope: string[] = [];
  for (let child: hir.Node = segment, node = segment.parent; node; child = node, node = node.parent) {
    const decl = isOwner(node) && node.kind === 'Fn' ? node.sig.decl : 'decl' in node ? node.decl : undefined;
    if (decl?.inputs.includes(child as hir.Ty) || (decl?.output === child && allowsElision(decl)))
      return repeated("'_");
    if (!isOwner(node)) continue;
    if (node.kind === 'Static' || node.kind === 'Const') return repeated("'static");
    for (const param of node.generics.params) {
      if (param.kind === 'Lifetime' && param.lifetimeKind === 'Explicit') inScope.push(param.ident.name);
    }
    if (inScope.length >= count) return inScope.slice(0, count);
    if (node.node === 'Item') break;
  }
  return params.slice(given, min).map(({ name }) => name);
}

/** Whether a lifetime left out of the return type would be that of `self`, or the only one among the inputs. */
function allowsElision({ inputs, implicitSelf }: hir.FnDecl): boolean {
  let count = 0;
  for (const input of inputs) {
    walk(input, (node) => {
      if (node.node === 'Lifetime' && node.res.kind !== 'ImplicitObjectLifetimeDefault') count++;
    });
  }
  return implicitSelf === 'RefImm' || implicitSelf === 'RefMut' || count === 1;
}

function typesToSuggest(tcx: TyCtxt, { def, segment, min, given, params }: WrongArgCount): string[] {
  const inputs = fnSigNode(tcx, def)?.decl.inputs ?? [];
  let user = segment.parent?.parent;
  while (user && user.node !== 'Expr') user = user.parent;
  const isInferred = (param: GenericParamDef) =>
    user?.kind === 'MethodCall' || inputs.some((ty) => namedTypeParam(ty) === param.def);
  return params.slice(given, min).map((param) => (isInferred(param) ? '_' : param.name));
}

function suggestAddingArgs(diag: Diag, { segment, kind }: WrongArgCount, names: readonly string[]): void {
  const text = names.join(', ');
  const brackets = writtenArgsSpan(segment);
  const written = segment.args?.args.filter((arg) => arg.node !== 'Lifetime' || arg.syntax !== 'Implicit') ?? [];
  const last = written.findLast(({ node }) => kind === 'generic' || node === 'Lifetime');
  let edit: Edit = [segment.ident.span.shrinkToHi(), `<${text}>`];
  if (last) edit = [last.span.shrinkToHi(), `, ${text}`];
  else if (brackets) {
    const hasOthers = written.length > 0 || segment.args?.constraints.length;
    edit = [brackets.withLo(brackets.lo + 1).shrinkToLo(), hasOthers ? `${text}, ` : text];
  }
  diag.suggestEdits(`add missing ${kind} argument${plural(names.length)}`, [edit], 'HasPlaceholders', 'verbose');
}

/** `x.into::<T>()` has the arguments that `Into::<T>::into(x)` wants. */
function suggestMovingToTrait(tcx: TyCtxt, diag: Diag, { def, segment, kind, max, given }: WrongArgCount): void {
  const trait = def.parent;
  const expr = segment.parent;
  const brackets = writtenArgsSpan(segment);
  if (trait?.kind !== 'Trait' || kind !== 'generic' || max > 0 || expr?.node !== 'Expr' || !brackets) return;
  if (tcx.genericsOf(trait).ownParams.length - 1 !== given) return;
  const subject = given === 1 ? 'this generic argument' : 'these generic arguments';
  const message = `consider moving ${subject} to the \`${trait.name}\` trait, which takes up to ${counted(given, 'argument')}`;
  const text = ({ span }: { readonly span: Span }) => tcx.sourceMap.snippet(span) ?? '';
  const args = text({ span: brackets });
  if (expr.kind === 'MethodCall') {
    const call = `${trait.name}::${args}::${segment.ident.name}(${[expr.receiver, ...expr.args].map(text).join(', ')})`;
    diag.suggest(expr.span, message, call, 'MaybeIncorrect');
  } else if (expr.kind === 'Path' && expr.qpath.kind === 'Resolved') {
    const traitSegment = expr.qpath.path.segments.at(-2);
    if (!traitSegment || traitSegment.args?.args.length) return;
    const edits: Edit[] = [
      [traitSegment.ident.span.shrinkToHi(), `::${args}`],
      [brackets.withLo(segment.ident.span.hi), ''],
    ];
    diag.suggestEdits(message, edits, 'MaybeIncorrect');
  }
}

function suggestRemovingArgs(tcx: TyCtxt, diag: Diag, wrong: WrongArgCount): void {
  const { def, segment, kind, max } = wrong;
  const { args = [], constraints = [] } = segment.args ?? {};
  const own = argsOfKind(wrong);
  const surplus = own.slice(max);
  const unbound = (def.kind === 'Trait' ? tcx.associatedItems(def) : []).filter(
    (item) => item.kind === 'Type' && !constraints.some(({ ident }) => ident.name === item.name),
  );
  if (kind === 'generic' && unbound.length === surplus.length) {
    const owner = segment.parent?.parent;
    if (segment.parent?.node === 'TraitRef' && owner?.node === 'Item' && owner.kind === 'Impl') return;
    const s = plural(unbound.length);
    const edits = args
      .slice(max, max + unbound.length)
      .map((arg, at): Edit => [arg.span.shrinkToLo(), `${unbound[at].name} = `]);
    diag.suggestEdits(`replace the generic bound${s} with the associated type${s}`, edits, 'MaybeIncorrect', 'verbose');
    return;
  }
  const brackets = writtenArgsSpan(segment);
  if (!brackets || brackets.inDeriveExpansion || segment.parent?.span.inDeriveExpansion) return;
  if (surplus.length >= args.length) {
    const style = segment.args?.parenthesized === 'No' ? '' : 'parenthetical ';
    diag.suggest(
      brackets.withLo(segment.ident.span.hi),
      `remove the unnecessary ${style}generics`,
      '',
      'MaybeIncorrect',
    );
    return;
  }
  // Only arguments that stand next to each other can go in one edit.
  let last = surplus[0];
  for (const arg of surplus.slice(1)) if (args[args.indexOf(last) + 1] === arg) last = arg;
  const kept = own[Math.max(0, max - 1)];
  if (kept.span.ctxt !== last.span.ctxt) return;
  const span = kept === last ? last.span : kept.span.shrinkToHi().to(last.span);
  const what = kind === 'lifetime' ? 'lifetime' : 'unnecessary generic';
  diag.suggest(span, `remove the ${what} argument${plural(surplus.indexOf(last) + 1)}`, '', 'MaybeIncorrect');
}
