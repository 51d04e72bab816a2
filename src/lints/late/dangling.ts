// Lints about raw pointers that outlive the local or the temporary that they point to.

import type * as hir from '../../hir/hir.ts';
import { peelBlocks } from '../../hir/inspect/exprs.ts';
import { ancestors } from '../../hir/inspect/nodes.ts';
import { localOf } from '../../hir/inspect/paths.ts';
import { walk } from '../../hir/visit.ts';
import type { DefId } from '../../span/def-id.ts';
import { hasAttr } from '../../syntax/attr.ts';
import { boxedTy, isDiagnosticAdt, isLangAdt } from '../../types/classify.ts';
import { tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';
import { LateContext, type LateLint } from './context.ts';
import { peelCasts } from './inspect.ts';

const IS_SAFE = 'a dangling pointer is safe, but dereferencing one is undefined behavior';
const SEE_MORE = 'for more information, see <https://doc.rust-lang.org/reference/destructors.html>';

interface FnWithBody {
  readonly def: DefId;
  readonly decl: hir.FnDecl;
  readonly body: hir.Body;
  readonly descr: 'function' | 'closure';
}

function functionAt(node: hir.Node): FnWithBody | undefined {
  if (node.node === 'Expr' && node.kind === 'Closure')
    return { def: node.def, decl: node.decl, body: node.body, descr: 'closure' };
  if (!('sig' in node) || node.node === 'ForeignItem' || !node.body) return undefined;
  return { def: node.def, decl: node.sig.decl, body: node.body, descr: 'function' };
}

export const danglingPointers: LateLint = {
  names: ['dangling_pointers_from_temporaries', 'dangling_pointers_from_locals'],
  check({ tcx, node }) {
    const fn = functionAt(node);
    if (!fn) return;
    const returned: hir.Expr[] = [];
    walk(fn.body.value, (inner) => {
      if (inner.node !== 'Expr') return true;
      if (inner.kind === 'MethodCall') checkTemporary(new LateContext(tcx, inner), inner);
      if (inner.kind === 'Ret' && inner.expr) returned.push(inner.expr);
      return inner.kind !== 'Closure';
    });
    if (fn.decl.output?.kind !== 'Ptr') return;
    const { value } = fn.body;
    const tail = value.kind === 'Block' ? value.block.expr : value;
    for (const expr of tail ? [...returned, tail] : returned) checkReturned(new LateContext(tcx, expr), fn, expr);
  },
};

function checkReturned(cx: LateContext, fn: FnWithBody, returned: hir.Expr): void {
  const borrow = peelCasts(cx, returned).source;
  const local = borrow.kind === 'AddrOf' && localOf(peelBlocks(borrow.expr));
  const output = cx.results.liberatedFnSigs.get(fn.def)?.output;
  if (!local || !output) return;
  // A closure may point to a variable that it captures.
  const owner = [...ancestors(local)].map(functionAt).find(Boolean);
  if (owner?.def !== fn.def) return;
  const name = `local variable \`${local.ident.name}\``;
  const { span } = borrow;
  const message = `${fn.descr} returns a dangling pointer to dropped ${name}`;
  cx.lint('dangling_pointers_from_locals', returned.span, message, (diag) => {
    diag
      .label(fn.decl.outputSpan, `return type is \`${tyToString(cx.tcx, output)}\``)
      .label(local.span, `${name} is dropped at the end of the ${fn.descr}`);
    if (!span.equals(returned.span)) diag.label(span, 'dangling pointer created here');
    diag.note(IS_SAFE).note(SEE_MORE);
  });
}

/** The temporaries of an argument last until the call has returned. */
function isInArgument(expr: hir.Expr): boolean {
  for (let node: hir.Node = expr; node.parent && node.node !== 'Stmt'; node = node.parent) {
    const { parent } = node;
    if (parent.node !== 'Expr') continue;
    if (parent.kind === 'Closure') return false;
    if ((parent.kind === 'Call' || parent.kind === 'MethodCall') && parent.args.some((arg) => arg === node))
      return true;
  }
  return false;
}

const TEMPORARIES: readonly hir.Expr['kind'][] = [
  'Call',
  'MethodCall',
  'Binary',
  'If',
  'Loop',
  'Match',
  'Block',
  'Struct',
];

function isTemporary(expr: hir.Expr): boolean {
  return expr.kind === 'Type' ? isTemporary(expr.expr) : TEMPORARIES.includes(expr.kind);
}

function ownsItsMemory(tcx: TyCtxt, ty: Ty): boolean {
  const boxed = boxedTy(tcx, ty);
  if (boxed) return ['Slice', 'Str'].includes(boxed.kind) || isLangAdt(tcx, boxed, 'CStr') || ownsItsMemory(tcx, boxed);
  return (
    ty.kind === 'Array' ||
    (['String', 'maybe_uninit', 'unsafe_cell'] as const).some((name) => isLangAdt(tcx, ty, name)) ||
    (['cstring_type', 'Vec', 'Cell', 'SyncUnsafeCell'] as const).some((name) => isDiagnosticAdt(tcx, ty, name))
  );
}

function checkTemporary(cx: LateContext, call: hir.ExprOf<'MethodCall'>): void {
  const { tcx } = cx;
  const { receiver, segment } = call;
  if (!isTemporary(receiver) || !ownsItsMemory(tcx, cx.typeOf(receiver)) || isInArgument(call)) return;
  const method = cx.definitionOf(call);
  if (!method || !hasAttr(tcx.attrs(method), 'rustc_as_ptr')) return;
  const ty = `\`${tyToString(tcx, cx.typeOf(receiver))}\``;
  const { span, name } = segment.ident;
  const message = `this creates a dangling pointer because temporary ${ty} is dropped at end of statement`;
  cx.lint('dangling_pointers_from_temporaries', span, message, (diag) =>
    diag
      .label(span, 'pointer created here')
      .label(receiver.span, `this ${ty} is dropped at end of statement`)
      .help(`bind the ${ty} to a variable such that it outlives the pointer returned by \`${name}\``)
      .note(IS_SAFE)
      .note('returning a pointer to a local variable will always result in a dangling pointer')
      .note(SEE_MORE),
  );
}
