// Lints about `transmute` and casts: those that forge a pointer, and those that something safe can do.

import type { Edit } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { ancestors } from '../../hir/inspect/nodes.ts';
import { knownLayout } from '../../layout/layout.ts';
import { isTrivial } from '../../layout/shape.ts';
import { isSized } from '../../traits/queries.ts';
import { isIntegral, isNumeric } from '../../types/classify.ts';
import { constContextOf } from '../../types/constness.ts';
import { TYPES } from '../../types/make.ts';
import { tyToString } from '../../types/print.ts';
import { bitsOf } from '../../types/target.ts';
import type { Ty } from '../../types/ty.ts';
import type { LateContext, LateLint } from './context.ts';
import { callAt, calls, isIntegerZero } from './inspect.ts';

export const mutableTransmutes: LateLint = {
  names: ['mutable_transmutes'],
  check(cx) {
    const { node, tcx } = cx;
    if (node.node !== 'Expr' || node.kind !== 'Path' || !tcx.isDiagnosticItem(cx.definitionOf(node), 'transmute'))
      return;
    const [from, to] = cx.results.argsOf(node);
    if (from.kind !== 'Ref' || to.kind !== 'Ref' || from.mutable || !to.mutable) return;
    const message =
      'transmuting &T to &mut T is undefined behavior, even if the reference is unused, consider instead using an UnsafeCell';
    cx.lint('mutable_transmutes', node.span, message);
  },
};

export const transmutes: LateLint = {
  names: ['ptr_to_integer_transmute_in_consts', 'unnecessary_transmutes', 'integer_to_ptr_transmutes'],
  check(cx) {
    const call = callAt(cx, cx.node);
    if (!calls(cx, call, 'transmute')) return;
    const [from, to] = cx.results.argsOf(call.callee) as readonly Ty[];
    if (from.kind === 'RawPtr' && isIntegral(to)) checkAddressInConstant(cx);
    checkUnnecessary(cx, call.callee, from, to);
    if (isIntegral(from)) checkForgedPointer(cx, call.args[0], to);
  },
};

/** Any other constant is evaluated at once, which reports the error itself. */
function checkAddressInConstant(cx: LateContext): void {
  const owner = [...ancestors(cx.node)].find((node) => 'body' in node && 'def' in node);
  const def = owner && 'def' in owner ? owner.def : undefined;
  if (!def || (def.kind !== 'AssocConst' && constContextOf(cx.tcx, def) !== 'ConstFn')) return;
  const message = 'pointers cannot be transmuted to integers during const eval';
  cx.lint('ptr_to_integer_transmute_in_consts', cx.node.span, message, (diag) =>
    diag
      .note('at compile-time, pointers do not have an integer value')
      .note('avoiding this restriction via `union` or raw pointers leads to compile-time undefined behavior')
      .help('for more information, see https://doc.rust-lang.org/std/mem/fn.transmute.html'),
  );
}

function checkForgedPointer(cx: LateContext, address: hir.Expr, to: Ty): void {
  const { tcx, paramEnv, node } = cx;
  if ((to.kind !== 'Ref' && to.kind !== 'RawPtr') || isIntegerZero(address)) return;
  const layout = knownLayout(tcx, paramEnv, to.pointee);
  if (!layout || isTrivial(layout)) return;
  const message = 'transmuting an integer to a pointer creates a pointer without provenance';
  cx.lint('integer_to_ptr_transmutes', node.span, message, (diag) => {
    diag
      .note('this is dangerous because dereferencing the resulting pointer is undefined behavior')
      .note('exposed provenance semantics can be used to create a pointer based on some previously exposed provenance')
      .help('if you truly mean to create a pointer without provenance, use `std::ptr::without_provenance_mut`')
      .help(
        'for more information about transmute, see <https://doc.rust-lang.org/std/mem/fn.transmute.html#transmutation-between-pointers-and-integers>',
      )
      .help(
        'for more information about exposed provenance, see <https://doc.rust-lang.org/std/ptr/index.html#exposed-provenance>',
      );
    if (!isSized(tcx, paramEnv, to.pointee)) return;
    const maker = `std::ptr::with_exposed_provenance${to.mutable ? '_mut' : ''}`;
    const reborrow = to.mutable ? '&mut *' : '&*';
    const start = `${to.kind === 'Ref' ? reborrow : ''}${maker}::<${tyToString(tcx, to.pointee)}>(`;
    const advice = `use \`${maker}\` instead to use a previously exposed provenance`;
    diag.suggest(node.span.until(address.span), advice, start, 'MachineApplicable', 'verbose');
  });
}

/** A call in place of the transmute: its callee, and the text after its argument. */
interface SafeWay {
  readonly callee: string;
  readonly after?: string;
  readonly help?: string;
}

function safeWay(from: Ty, to: Ty, name: (ty: Ty) => string): SafeWay | undefined {
  const isBytes = (ty: Ty): boolean => ty.kind === 'Array' && ty.element === TYPES.u8;
  const otherOrders = (way: string): string =>
    `there's also \`${way}_le_bytes\` and \`${way}_be_bytes\` if you expect a particular byte order`;
  if (isBytes(from) && isNumeric(to)) return { callee: `${name(to)}::from_ne_bytes`, help: otherOrders('from') };
  if (isNumeric(from) && isBytes(to)) return { callee: `${name(from)}::to_ne_bytes`, help: otherOrders('to') };
  const signed = to.kind === 'Int' ? '.cast_signed()' : '';
  const unsigned = (callee: string): SafeWay =>
    from.kind === 'Int' ? { callee: `${callee}(${name(from)}::cast_unsigned`, after: ')' } : { callee };
  if (from.kind === 'Char' && isIntegral(to)) return { callee: 'u32::from', after: signed };
  if (from.kind === 'Bool' && isIntegral(to)) return { callee: `${name(to)}::from` };
  if (from.kind === 'Float' && isIntegral(to)) {
    const cast = to === TYPES.usize || to === TYPES.isize ? ` as ${name(to)}` : signed;
    return { callee: `${name(from)}::to_bits`, after: cast };
  }
  if (from.kind !== 'Int' && from.kind !== 'Uint') return undefined;
  if (to.kind === 'Char') {
    const argument = from.kind === 'Int' ? 'i32::cast_unsigned(…)' : '…';
    return { ...unsigned('char::from_u32_unchecked'), help: `consider using \`char::from_u32(${argument}).unwrap()\`` };
  }
  if (to.kind === 'Float') return unsigned(`${name(to)}::from_bits`);
  if ((to.kind !== 'Int' && to.kind !== 'Uint') || to.kind === from.kind || bitsOf(to.name) !== bitsOf(from.name))
    return undefined;
  return { callee: `${name(from)}::cast_${to.kind === 'Int' ? 'signed' : 'unsigned'}` };
}

function checkUnnecessary(cx: LateContext, callee: hir.Expr, from: Ty, to: Ty): void {
  const { tcx, node } = cx;
  // `From` cannot be called in a constant.
  if (from.kind === 'Bool' && constContextOf(tcx, node.hirId.owner)) return;
  const way = safeWay(from, to, (ty) => tyToString(tcx, ty));
  if (!way) return;
  cx.lint('unnecessary_transmutes', node.span, 'unnecessary transmute', (diag) => {
    const edits: Edit[] = [[callee.span, way.callee]];
    if (way.after) edits.push([node.span.shrinkToHi(), way.after]);
    diag.suggestEdits('replace this with', edits, 'MachineApplicable', 'verbose');
    if (way.help) diag.help(way.help);
  });
}

export const functionCastsAsInteger: LateLint = {
  names: ['function_casts_as_integer'],
  check(cx) {
    const { node } = cx;
    if (node.node !== 'Expr' || node.kind !== 'Cast') return;
    if (cx.typeOf(node.expr).kind !== 'FnDef' || !isIntegral(cx.typeOf(node))) return;
    const operand = node.expr.span;
    const span = node.ty.span.withLo(operand.hi + 1);
    cx.lint('function_casts_as_integer', span, 'direct cast of function item into an integer', (diag) =>
      diag.suggest(
        operand.shrinkToHi(),
        'first cast to a pointer `as *const ()`',
        ' as *const ()',
        'MachineApplicable',
        'verbose',
      ),
    );
  },
};
