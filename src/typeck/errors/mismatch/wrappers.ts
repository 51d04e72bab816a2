// Suggestions that put a value into, or take it out of, an `Option`, a `Result`, a `Box` or another wrapper.

import { isUnstableHere } from '../../../attrs/stability/uses.ts';
import { type Diag, type Edit, MultiSpan } from '../../../diagnostics/diagnostic.ts';
import { wrap } from '../../../diagnostics/wording.ts';
import type * as hir from '../../../hir/hir.ts';
import { isElseIf, peelBlocks, shorthandPrefix } from '../../../hir/inspect/exprs.ts';
import { ancestors, asExpr, fnReturning } from '../../../hir/inspect/nodes.ts';
import { pathDef } from '../../../hir/inspect/paths.ts';
import { declaredFieldTy } from '../../../types/adt.ts';
import {
  boxedTy,
  elementTy,
  isDiagnosticAdt,
  isLangAdt,
  isScalar,
  isTyVar,
  peelRefs,
} from '../../../types/classify.ts';
import { constContextOf } from '../../../types/constness.ts';
import { typeAt } from '../../../types/generics.ts';
import { mkAdt, TYPES } from '../../../types/make.ts';
import { defPathStr } from '../../../types/print.ts';
import type { Ty } from '../../../types/ty.ts';
import { upvarsMentioned } from '../../../types/upvars-mentioned.ts';
import { mayCoerce } from '../../coerce.ts';
import type { FnCtxt } from '../../context.ts';
import { isAccessible } from '../../hygiene.ts';
import { boxOf, wrapperName } from '../../types.ts';
import { patch, postfixEdits } from '../wording.ts';
import type { Mismatch } from './report.ts';

export function suggestUnwrapping(fcx: FnCtxt, diag: Diag, { expr, found, expected }: Mismatch): boolean {
  const name = wrapperName(fcx.tcx, found);
  if (!name || found.kind !== 'Adt' || expected === TYPES.unit) return false;
  const isConstructed = pathDef(expr.kind === 'Call' ? expr.callee : expr)?.kind === 'Ctor';
  if (isConstructed || !mayCoerce(fcx, typeAt(found.args, 0), expected)) return false;
  if (shorthandPrefix(expr) && expr.span.fromExpansion) return false;
  const returned = fcx.returnCoercion && fcx.resolve(fcx.returnCoercion.expected);
  const propagates = returned !== undefined && wrapperName(fcx.tcx, returned) === name;
  const failure = name === 'Option' ? 'an `Option::None`' : 'a `Result::Err`';
  const message = propagates
    ? `use the \`?\` operator to extract the \`${fcx.show(found)}\` value, propagating ${failure} value to the caller`
    : `consider using \`${name}::expect\` to unwrap the \`${fcx.show(found)}\` value, panicking if the value is ${failure}`;
  const prefix = expr.parent?.node === 'ExprField' && expr.parent.isShorthand ? `: ${expr.parent.ident.name}` : '';
  const span = fcx.userSpan(expr.span);
  return patch(
    diag,
    message,
    [[span.shrinkToHi(), prefix + (propagates ? '?' : '.expect("REASON")')]],
    'HasPlaceholders',
  );
}

export function suggestDroppingLastCall(fcx: FnCtxt, diag: Diag, { expr, expected }: Mismatch): boolean {
  if (expr.kind !== 'MethodCall' || expr.args.length > 0) return false;
  const { receiver, segment } = expr;
  const receiverTy = fcx.tyOf(receiver);
  const { name } = segment.ident;
  if (!receiverTy || !mayCoerce(fcx, receiverTy, expected) || !/^(to_|as_|into_|into$)/.test(name)) return false;
  const span = receiver.span.findAncestorInside(expr.span);
  if (!span) return false;
  return patch(diag, 'try removing the method call', [[expr.span.withLo(span.hi), '']], 'MachineApplicable');
}

export function suggestIsSome(fcx: FnCtxt, diag: Diag, { expr, found, expected }: Mismatch): boolean {
  if (expected !== TYPES.bool || !isDiagnosticAdt(fcx.tcx, peelRefs(found), 'Option')) return false;
  const message = 'use `Option::is_some` to test if the `Option` has a value';
  return patch(diag, message, wrap(expr.span, shorthandPrefix(expr), '.is_some()'), 'MachineApplicable');
}

export function suggestWrappingInVariant(fcx: FnCtxt, diag: Diag, mismatch: Mismatch): boolean {
  const { tcx } = fcx;
  const { expr, found, expected } = mismatch;
  if (
    expected.kind !== 'Adt' ||
    (tcx.sourceMap.inExternalMacro(expr.span) && expr.span.desugaringKind !== 'QuestionMark')
  )
    return false;
  if (expr.kind === 'Field' && expr.ident.name === '0' && fcx.tyOf(expr.base) === expected) {
    return patch(diag, 'consider removing the tuple struct field `0`', [
      [expr.span.withLo((expr.base.span.findAncestorInside(expr.span) ?? expr.base.span).hi), ''],
    ]);
  }
  // An `else` must be followed by a block, so it is the block's value that is wrapped.
  if (expr.kind === 'Block' && expr.block.expr && asExpr(expr.parent, 'If'))
    return suggestWrappingInVariant(fcx, diag, { ...mismatch, expr: expr.block.expr });
  if (found === TYPES.unit && suggestUnitVariantAtEnd(fcx, diag, expr, expected)) return true;
  const options = tcx.adtDef(expected.def).variants.flatMap((variant) => {
    const [field, ...more] = variant.fields;
    if (!field || more.length > 0 || isUnstableHere(tcx, variant.def, expr.span)) return [];
    const isVisible = isAccessible(fcx, field.vis);
    const fieldTy = declaredFieldTy(tcx, field, expected.args);
    // Any value fits an unknown type, which says nothing where a macro only compares the two.
    if (isTyVar(fieldTy) && expr.parent && tcx.sourceMap.inExternalMacro(expr.parent.span)) return [];
    if ((!isVisible && !field.def.isLocal) || !mayCoerce(fcx, found, fieldTy)) return [];
    const path = defPathStr(tcx, variant.def, [], { paths: 'full' }).replace(/^std::prelude::\w+::/, '');
    const brackets = variant.ctorKind ? ['(', ')'] : [` { ${field.name}: `, ' }'];
    return [{ path, isVisible, edits: wrap(expr.span, shorthandPrefix(expr) + path + brackets[0], brackets[1]) }];
  });
  if (options.length === 0) return false;
  const [{ path, isVisible, edits }] = options;
  const privacy = isVisible
    ? ''
    : " (its field is private, but it's local to this crate and its privacy can be changed)";
  if (options.length === 1) return patch(diag, `try wrapping the expression in \`${path}\`${privacy}`, edits);
  const message = `try wrapping the expression in a variant of \`${defPathStr(tcx, expected.def)}\``;
  diag.suggestAlternatives(
    message,
    options.map((option) => option.edits),
    'MaybeIncorrect',
    'verbose',
  );
  return true;
}

function suggestUnitVariantAtEnd(fcx: FnCtxt, diag: Diag, inner: hir.Expr, expected: Ty): boolean {
  const expr = wholeSugar(inner);
  const { sourceMap } = fcx.tcx;
  const block = expr.parent?.node === 'Block' ? expr.parent : undefined;
  const name = wrapperName(fcx.tcx, expected);
  if (!name || block?.expr !== expr || block.span.fromExpansion) return false;
  const span = expr.span.findAncestorInside(block.span) ?? expr.span;
  const separator = fcx.snippet(span)?.endsWith('}') ? '' : ';';
  const values = name === 'Result' ? ['Ok(())'] : ['None', 'Some(())'];
  const edits = values.map((value): Edit[] => [
    [span.shrinkToHi(), `${separator}\n${sourceMap.indentationBefore(span)}${value}`],
  ]);
  diag.suggestAlternatives('try adding an expression at the end of the block', edits, 'MaybeIncorrect');
  return true;
}

export function suggestPinningFuture(fcx: FnCtxt, diag: Diag, { expr, found, expected }: Mismatch): boolean {
  const { tcx } = fcx;
  const pin = tcx.langItem('pin');
  if (!pin || constContextOf(tcx, fcx.body)) return false;
  const boxed = boxOf(fcx, found);
  if (isLangAdt(tcx, expected, 'pin')) {
    if (boxedTy(tcx, found) && [found, boxed].some((ty) => mayCoerce(fcx, mkAdt(pin, [ty]), expected))) {
      diag.help('use `Box::pin`');
      return true;
    }
    if (!mayCoerce(fcx, mkAdt(pin, [boxed]), expected)) return false;
    const edits = wrap(expr.span, `${shorthandPrefix(expr)}Box::pin(`, ')');
    return patch(diag, 'you need to pin and box this expression', edits);
  }
  const call = asExpr(expr.parent, 'Call');
  const callee = call && fcx.tyOf(call.callee);
  const isPinNew =
    callee?.kind === 'FnDef' &&
    callee.def.name === 'new' &&
    callee.def.parent?.kind === 'Impl' &&
    isLangAdt(tcx, tcx.typeOf(callee.def.parent).instantiateIdentity(), 'pin');
  if (!call || !isPinNew || !boxedTy(tcx, expected) || !mayCoerce(fcx, boxed, expected)) return false;
  diag.suggest(call.callee.span, 'use `Box::pin` to pin and box this expression', 'Box::pin', 'MachineApplicable');
  return true;
}

export function noteCapturingClosure(fcx: FnCtxt, diag: Diag, { found, expected }: Mismatch): boolean {
  const upvars =
    expected.kind === 'FnPtr' && found.kind === 'Closure' ? [...upvarsMentioned(fcx.tcx, found.def)].slice(0, 4) : [];
  if (upvars.length === 0) return false;
  const spans = new MultiSpan(upvars.map(([, span]) => span));
  for (const [local, span] of upvars) spans.label(span, `\`${local.ident.name}\` captured here`);
  diag.note('closures can only be coerced to `fn` types if they do not capture any variables', spans);
  return true;
}

/** `expr` may be an empty block. */
export function suggestBoxing(
  fcx: FnCtxt,
  diag: Diag,
  { expr, found, expected }: Pick<Mismatch, 'found' | 'expected'> & { readonly expr: hir.Expr | hir.Block },
): boolean {
  const { tcx } = fcx;
  if (constContextOf(tcx, fcx.body) || !boxedTy(tcx, expected) || boxedTy(tcx, found)) return false;
  if (!mayCoerce(fcx, boxOf(fcx, found), expected)) return false;
  const edits: Edit[] =
    found === TYPES.unit || expr.node === 'Block'
      ? [[expr.span, 'Box::new(())']]
      : wrap(expr.span, `${shorthandPrefix(expr)}Box::new(`, ')');
  diag.note(
    'for more on the distinction between the stack and the heap, read https://doc.rust-lang.org/book/ch15-01-box.html, https://doc.rust-lang.org/rust-by-example/std/box.html, and https://doc.rust-lang.org/std/boxed/index.html',
  );
  return patch(diag, 'store this in the heap by calling `Box::new`', edits, 'MachineApplicable');
}

export function suggestArrayBrackets(fcx: FnCtxt, diag: Diag, { expr, found, expected }: Mismatch): boolean {
  if (expr.kind === 'AddrOf' && found.kind === 'Ref' && expected.kind === 'Ref') {
    return suggestArrayBrackets(fcx, diag, { expr: expr.expr, found: found.pointee, expected: expected.pointee });
  }
  if (expr.kind === 'Block') suggestUnwrappingBlock(fcx, diag, expr.block, found, expected);
  return expr.kind === 'Block';
}

/** `{ x }` where `[x]` was meant. */
export function suggestUnwrappingBlock(fcx: FnCtxt, diag: Diag, block: hir.Block, found: Ty, expected: Ty): void {
  const element = elementTy(fcx.resolve(expected));
  const { span } = block;
  if (!element || block.stmts.length > 0 || !block.expr || block.rules !== 'Default' || !mayCoerce(fcx, found, element))
    return;
  if (
    !fcx.snippet(span)?.startsWith('{') ||
    diag.suggestions.some(({ message }) => message.startsWith('to create an array'))
  )
    return;
  const edits: Edit[] = [
    [span.withHi(span.lo + 1), '['],
    [span.withLo(span.hi - 1), ']'],
  ];
  patch(diag, 'to create an array, use square brackets instead of curly braces', edits, 'MachineApplicable');
}

export function suggestCopiedOrCloned(fcx: FnCtxt, diag: Diag, { expr, found, expected }: Mismatch): boolean {
  const name = wrapperName(fcx.tcx, found);
  if (!name || found.kind !== 'Adt' || expected.kind !== 'Adt' || found.def !== expected.def) return false;
  const [inner, wanted] = [typeAt(found.args, 0), typeAt(expected.args, 0)];
  if (name === 'Result' && !fcx.canEq(typeAt(found.args, 1), typeAt(expected.args, 1))) return false;
  if (inner.kind !== 'Ref' || !fcx.canEq(inner.pointee, wanted)) return false;
  const [method, verb] = fcx.isCopy(inner.pointee) ? ['copied', 'copy'] : ['cloned', 'clone'];
  if (verb === 'clone' && !fcx.implements(fcx.tcx.langItem('clone'), inner.pointee)) return false;
  const message = `use \`${name}::${method}\` to ${verb} the value inside the \`${name}\``;
  return patch(diag, message, [[expr.span.shrinkToHi(), `.${method}()`]], 'MachineApplicable');
}

export function suggestCloning(fcx: FnCtxt, diag: Diag, { expr, found, expected }: Mismatch): boolean {
  if (found.kind !== 'Ref' || found.mutable || !fcx.canEq(found.pointee, expected)) return false;
  if (!fcx.implements(fcx.tcx.langItem('clone'), expected) || isElseIf(expr)) return false;
  const prefix = expr.parent?.node === 'ExprField' && expr.parent.isShorthand ? `: ${expr.parent.ident.name}` : '';
  return patch(
    diag,
    'consider using clone here',
    [[fcx.userSpan(expr.span).shrinkToHi(), `${prefix}.clone()`]],
    'MachineApplicable',
  );
}

export function suggestInto(fcx: FnCtxt, diag: Diag, { expr: whole, found, expected }: Mismatch): boolean {
  const expr = peelBlocks(whole);
  if ((isScalar(found) && isScalar(expected)) || expr.kind === 'Block' || diag.suggestions.length > 0) return false;
  if (
    !fcx.implements(fcx.tcx.getDiagnosticItem('Into'), found, expected) ||
    expr.span.desugaringKind === 'QuestionMark'
  )
    return false;
  const span = fcx.userSpan(expr.span);
  const message = `call \`Into::into\` on this expression to convert \`${fcx.show(found)}\` into \`${fcx.show(expected)}\``;
  return patch(diag, message, postfixEdits(expr, '.into()', span));
}

/** A returned `Result` whose error converts to the expected one. */
export function suggestRewrappingResult(fcx: FnCtxt, diag: Diag, { expr, found, expected }: Mismatch): boolean {
  const { tcx } = fcx;
  if (
    found.kind !== 'Adt' ||
    expected.kind !== 'Adt' ||
    found.def !== expected.def ||
    wrapperName(tcx, found) !== 'Result'
  )
    return false;
  if (!fnReturning(expr) || !fcx.canEq(typeAt(found.args, 0), typeAt(expected.args, 0))) return false;
  if (!fcx.implements(tcx.getDiagnosticItem('Into'), found.args[1], expected.args[1])) return false;
  const message =
    'use `?` to coerce and return an appropriate `Err`, and wrap the resulting value in `Ok` so the expression remains of type `Result`';
  return patch(diag, message, wrap(expr.span, 'Ok(', '?)'));
}

/** The whole of a `for` loop, a `?` or an `.await`, given the part that yields its value. */
function wholeSugar(expr: hir.Expr): hir.Expr {
  let whole = expr;
  for (const node of ancestors(expr)) {
    if (node.node === 'Block' && !node.span.desugaringKind) break;
    if (!node.span.findAncestorInside(expr.span)) break;
    if (node.node === 'Expr') whole = node;
  }
  return whole;
}

export function suggestValueAfterLoop(fcx: FnCtxt, diag: Diag, { expr, expected }: Mismatch): boolean {
  const { sourceMap } = fcx.tcx;
  const block = wholeSugar(expr).parent;
  if (expr.kind !== 'Loop' || expr.source === 'Loop' || block?.node !== 'Block') return false;
  const isReturned = fcx.tcx.hir.bodyOf(fcx.body)?.value === block.parent || fnReturning(block) !== undefined;
  if (!isReturned && expected.kind !== 'Never') return false;
  const end = expr.span.sourceCallsite().shrinkToHi();
  const separator = sourceMap.isMultiline(block.span) ? `\n${sourceMap.indentationBefore(expr.span)}` : ' ';
  if (expected.kind === 'Never')
    return patch(diag, 'consider adding a diverging expression here', [
      [end, `${separator}/* \`loop {}\` or \`panic!("...")\` */`],
    ]);
  return patch(diag, 'consider returning a value here', [[end, `${separator}/* \`${fcx.show(expected)}\` value */`]]);
}

/** `f(..)` looks as if it left the arguments out. */
export function noteBareRangeArgument(fcx: FnCtxt, diag: Diag, { expr, found }: Mismatch): void {
  const call = asExpr(expr.parent, 'Call') ?? asExpr(expr.parent, 'MethodCall');
  if (call?.args.at(-1) !== expr || expr.span.desugaringKind !== 'RangeExpr' || !isLangAdt(fcx.tcx, found, 'RangeFull'))
    return;
  const where = fcx.tcx.sess.features.enabled('default_field_values')
    ? 'non-tuple struct literals'
    : 'non-tuple struct literals when `#![feature(default_field_values)]` is enabled';
  diag.help(
    `you might have meant to use \`..\` to skip providing a value for expected fields, but this is only supported on ${where}; it is instead interpreted as a \`std::ops::RangeFull\` literal`,
    expr.span,
  );
}

export function suggestNonZero(fcx: FnCtxt, diag: Diag, { expr, found, expected }: Mismatch): boolean {
  const isOptional = wrapperName(fcx.tcx, expected) === 'Option';
  const wanted = isOptional && expected.kind === 'Adt' ? typeAt(expected.args, 0) : expected;
  if (
    wanted.kind !== 'Adt' ||
    !isDiagnosticAdt(fcx.tcx, wanted, 'NonZero') ||
    !fcx.canEq(typeAt(wanted.args, 0), found)
  )
    return false;
  return patch(
    diag,
    'consider calling `NonZero::new`',
    wrap(expr.span, 'NonZero::new(', isOptional ? ')' : ').unwrap()'),
  );
}
