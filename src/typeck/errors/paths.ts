// Paths that name the wrong kind of thing, and callees that cannot be called.

import type { Diag, Edit } from '../../diagnostics/diagnostic.ts';
import { quoted, wrap } from '../../diagnostics/wording.ts';
import type * as hir from '../../hir/hir.ts';
import { callOf, needsParensAsReceiver, peelBlocks } from '../../hir/inspect/exprs.ts';
import { ancestors, asExpr } from '../../hir/inspect/nodes.ts';
import { plainPath, qpathSpan, resolvedPath, writtenArgsSpan } from '../../hir/inspect/paths.ts';
import { describeRes, resDef } from '../../resolve/res.ts';
import { present } from '../../span/bug.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { callableOf } from '../../traits/errors/callable.ts';
import { argumentCountError } from '../../traits/errors/closures.ts';
import { variantOf } from '../../types/adt.ts';
import { isEnum } from '../../types/classify.ts';
import { hasFlags, referencesError } from '../../types/fold.ts';
import type { VariantDef } from '../../types/items.ts';
import { defPathStr } from '../../types/print.ts';
import { HAS_PARAM, type Ty } from '../../types/ty.ts';
import type { FnCtxt } from '../context.ts';
import { containerOf } from '../method/candidates.ts';
import { findMethod } from '../method/probe.ts';
import { patch } from './wording.ts';

export function reportUnexpectedRes(
  fcx: FnCtxt,
  node: hir.ExprOf<'Path'> | hir.PatOf<'Path' | 'TupleStruct'>,
  res: hir.Res,
  expected: string,
  code: string,
): void {
  const { span, qpath } = node;
  const def = resDef(res);
  const what = def?.kind === 'Variant' ? 'struct variant' : describeRes(res);
  const diag = fcx.error(span, `expected ${expected}, found ${what} \`${pathText(fcx, qpath)}\``, code);
  if (def?.kind === 'AssocFn' && code === 'E0164') {
    diag
      .label(span, '`fn` calls are not allowed in patterns')
      .help('for more information, visit https://doc.rust-lang.org/book/ch19-00-patterns.html');
  } else diag.label(span, `not a ${expected}`);
  if (def?.kind === 'Variant') suggestBraces(diag, node, variantOf(fcx.tcx, def));
  diag.emit();
}

function suggestBraces(
  diag: Diag,
  node: hir.ExprOf<'Path'> | hir.PatOf<'Path' | 'TupleStruct'>,
  { fields }: VariantDef,
): void {
  const braces = (value: string): string =>
    fields.length === 0 ? ' {}' : ` { ${fields.map(({ name }) => `${name}: ${value}`).join(', ')} }`;
  const after = (whole: Span): Span => whole.withLo(qpathSpan(node.qpath).hi);
  if (node.node === 'Pat') {
    const ignored = `the struct variant's ${fields.length === 1 ? 'field is' : 'fields are'} being ignored`;
    patch(
      diag,
      fields.length === 0 ? 'use the struct variant pattern syntax' : ignored,
      [[after(node.span), braces('_')]],
      'HasPlaceholders',
    );
    return;
  }
  const branch = asExpr(node.parent, 'Binary') && asExpr(node.parent?.parent, 'If')?.thenExpr;
  // In `if x == E::V { field } {}` the fields were taken for the block.
  const hasFields = branch && peelBlocks(branch).kind === 'Path';
  let edits: Edit[] = [[after((callOf(node) ?? node).span), braces('/* value */')]];
  if (branch)
    edits = hasFields ? wrap(node.span.to(branch.span), '(', ')') : wrap(node.span, '(', `${braces('/* value */')})`);
  patch(diag, 'you might have meant to create a new value of the struct', edits, 'HasPlaceholders');
}

/** `Self` as a value inside an item that is nested in the impl. Whether it may be used all the same. */
export function checkSelfCtorScope(fcx: FnCtxt, impl: DefId, selfTy: Ty, span: Span): boolean {
  const { tcx } = fcx;
  for (let def: DefId | undefined = fcx.root.def; def; def = tcx.genericsOf(def).parent) if (def === impl) return true;
  if (fcx.root.def.kind === 'AnonConst') return true;
  const message = "can't reference `Self` constructor from outer item";
  const decorate = (diag: Diag): void => {
    diag.label(
      tcx.defSpan(impl),
      "the inner item doesn't inherit generics from this impl, so `Self` is invalid to reference",
    );
    diag.label(fcx.root.def.identSpan ?? span, '`Self` used in this inner item');
    if (selfTy.kind === 'Adt')
      diag.suggest(span, 'replace `Self` with the actual type', defPathStr(tcx, selfTy.def), 'MachineApplicable');
  };
  if (!hasFlags(selfTy, HAS_PARAM)) {
    tcx.lint('self_constructor_from_outer_item', present(tcx.hirNode(fcx.root.def), 'item'), span, message, decorate);
    return true;
  }
  const diag = fcx.error(span, message, 'E0401');
  decorate(diag);
  diag.emit();
  return false;
}

export function reportSelfCtorMisuse(fcx: FnCtxt, ty: Ty, span: Span): void {
  const diag = fcx.error(span, 'the `Self` constructor can only be used with tuple or unit structs');
  if (isEnum(ty)) diag.help("did you mean to use one of the enum's variants?");
  else if (ty.kind === 'Adt') diag.suggest(span, 'use curly brackets', 'Self { /* fields */ }', 'HasPlaceholders');
  diag.emit();
}

export function rejectExplicitDestructor(
  fcx: FnCtxt,
  trait: DefId,
  span: Span,
  receiver: hir.Expr | undefined,
  callSpan: Span,
): void {
  if (!fcx.tcx.isLangItem(trait, 'drop')) return;
  const diag = fcx
    .error(span, 'explicit use of destructor method', 'E0040')
    .label(span, 'explicit destructor calls not allowed');
  const message = 'consider using `drop` function';
  if (receiver)
    patch(diag, message, [
      [callSpan.shrinkToLo(), 'drop('],
      [callSpan.withLo(receiver.span.hi), ')'],
    ]);
  else diag.suggest(span, message, 'drop', 'MaybeIncorrect');
  diag.emit();
}

/** `|| {}()` calls the block, not the closure. */
function suggestCallingBareClosure(diag: Diag, call: hir.ExprOf<'Call'>): void {
  const desugared = [...ancestors(call)].find((node) => node.node === 'Expr' && node.kind === 'Closure');
  const future = asExpr(desugared, 'Closure');
  const isInAsync = future?.closureKind === 'AsyncClosureBody' && call.parent?.span.desugaringKind === 'Async';
  const closure = asExpr(isInAsync ? future.parent : call.parent, 'Closure');
  if (!closure || call.callee.kind !== 'Block') return;
  const advice = 'if you meant to create this closure and immediately call it, surround the closure with parentheses';
  patch(diag, advice, wrap(closure.declSpan.to(call.callee.span), '(', ')'));
}

export function reportNotCallable(fcx: FnCtxt, call: hir.ExprOf<'Call'>, ty: Ty): void {
  const { tcx } = fcx;
  const { callee, args, span } = call;
  const path = asExpr(callee.kind === 'Call' ? callee.callee : callee, 'Path');
  const res = path && fcx.results.qpathRes(path.qpath, path);
  const def = resDef(res);
  const written = path && fcx.snippet(path.span);
  const unit =
    def?.ctorKind === 'Const' && path === callee && args.length === 0
      ? def.parent?.kind === 'Variant'
        ? 'enum variant'
        : 'struct'
      : undefined;
  const diag = fcx.error(
    callee.span,
    `expected function, found ${unit ? `${unit} \`${written}\`` : quoted(fcx.show(ty))}`,
    'E0618',
  );
  if (unit)
    patch(
      diag,
      `\`${written}\` is a unit ${unit}, and does not take parentheses to be constructed`,
      [[span.withLo(callee.span.hi), '']],
      'MachineApplicable',
    );
  if (tcx.sourceMap.isMultiline(span.withLo(callee.span.hi)) && callee.kind !== 'Tup' && !unit && !span.fromExpansion) {
    diag.suggest(
      callee.span.shrinkToHi(),
      'consider using a semicolon here to finish the statement',
      ';',
      'MaybeIncorrect',
    );
  }
  suggestCallingBareClosure(diag, call);
  const callable = callableOf(fcx.infcx, fcx.paramEnv, ty);
  if (callable && !fcx.implements(tcx.langItem('sized'), callable.output)) {
    diag.label(
      callee.span,
      `this ${callable.description} returns an unsized value \`${fcx.show(callable.output)}\`, so it cannot be called`,
    );
  } else if (
    callee.kind === 'Tup' &&
    callee.elems.length === args.length &&
    asExpr(call.parent, 'Array')?.elems.length === 1
  ) {
    diag.suggest(callee.span.shrinkToHi(), 'consider separating array elements with a comma', ',', 'MaybeIncorrect');
  } else diag.label(span, 'call expression requires function');

  if (res?.kind === 'Local') {
    const { span: declared, ident } = res.id;
    diag.label(declared, `\`${ident.name}\` has type \`${fcx.show(ty)}\``);
    for (const item of tcx.hir.items) {
      if (item.kind !== 'Fn' || item.ident.name !== ident.name) continue;
      diag.label(
        tcx.defSpan(item.def),
        "this function of the same name is available here, but it's shadowed by the local binding",
      );
    }
  } else if (def?.isLocal) {
    const at = tcx.defSpan(def.kind === 'Ctor' ? present(def.parent, 'parent') : def);
    if (unit) diag.label(at, `${unit} \`${written}\` defined here`);
    else
      diag.label(
        at,
        path === callee
          ? `\`${def.kind === 'Const' || def.kind === 'Static' ? def.name : fcx.show(ty)}\` defined here`
          : `\`${written}\` defined here returns \`${fcx.show(ty)}\``,
      );
  }
  diag.emit();
}

/** Resolution held back its error for `len(x)`, in case `x.len()` was meant. */
export function reportUnresolvedCallee(fcx: FnCtxt, call: hir.ExprOf<'Call'>): void {
  const segments = resolvedPath(call.callee)?.segments;
  const diag = segments?.length === 1 ? fcx.tcx.dcx.steal('CallIntoMethod', segments[0].ident.span) : undefined;
  if (!diag || !segments) return;
  const { ident } = segments[0];
  const [first, second] = call.args;
  const ty = first && fcx.tyOf(first);
  const pick = ty && !referencesError(ty) && findMethod(fcx, ident, ty, call, { allTraits: true });
  if (pick) {
    const parens = needsParensAsReceiver(first);
    const receiver = first.span.findAncestorInside(call.span) ?? first.span;
    const rest = second ? receiver.between(second.span) : call.span.withLo(receiver.hi).withHi(call.span.hi - 1);
    const owner = pick.item.container === 'Trait' ? `${defPathStr(fcx.tcx, containerOf(pick.item))}::` : '';
    const message = `use the \`.\` operator to call the method \`${owner}${ident.name}\` on \`${fcx.show(pick.selfTy)}\``;
    patch(diag, message, [
      [call.span.until(receiver), parens ? '(' : ''],
      [rest, `${parens ? ')' : ''}.${ident.name}(`],
    ]);
  }
  diag.emit();
}

export function reportClosureArity(
  fcx: FnCtxt,
  expr: hir.ExprOf<'Closure'>,
  passed: readonly Ty[],
  span: Span | undefined,
): void {
  const found = { isClosure: true, node: expr, span: expr.declSpan };
  fcx.adopt(argumentCountError(fcx.infcx, span ?? expr.declSpan, found, passed, expr.decl.inputs.length)).emit();
}

function pathText(fcx: FnCtxt, qpath: hir.QPath): string {
  const text = (span: Span | undefined): string => (span && fcx.snippet(span)?.replaceAll('::<', '<')) ?? '';
  if (qpath.kind === 'Resolved') return text(qpath.path.span);
  const { qself, segment } = qpath;
  const args = text(writtenArgsSpan(segment)).replace(/^::/, '');
  return `${plainPath(qself) ? text(qself.span) : `<${text(qself.span)}>`}::${segment.ident.name}${args}`;
}
