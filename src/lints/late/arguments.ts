// Lints about calls of the library whose arguments are wrong whatever the program does.

import type * as hir from '../../hir/hir.ts';
import type { DefId } from '../../span/def-id.ts';
import { hasAttr } from '../../syntax/attr.ts';
import { isEnum } from '../../types/classify.ts';
import { closureSig } from '../../types/closures.ts';
import { hasFlags } from '../../types/fold.ts';
import { TYPES } from '../../types/make.ts';
import { tyToString } from '../../types/print.ts';
import { HAS_NON_REGION_PARAM, type Ty } from '../../types/ty.ts';
import type { LateContext, LateLint } from './context.ts';
import { callAt, calls, inherentOwner, initializerOf, peelBorrows } from './inspect.ts';

function orderingOf(cx: LateContext, arg: hir.Expr | undefined): string | undefined {
  const ctor = arg?.kind === 'Path' ? cx.definitionOf(arg) : undefined;
  const variant = ctor?.parent;
  return cx.tcx.isDiagnosticItem(variant?.parent, 'Ordering') ? variant?.name : undefined;
}

/** The atomic types are those of the module that declares the orderings. */
function isAtomicMethod({ tcx }: LateContext, method: DefId): boolean {
  const owner = inherentOwner(tcx, method);
  return owner?.kind === 'Adt' && owner.def.parent === tcx.getDiagnosticItem('Ordering')?.parent;
}

/** Which argument is the ordering of a failed exchange, counting the receiver. */
const FAILURE_ORDERING = new Map([
  ['compare_exchange', 4],
  ['compare_exchange_weak', 4],
  ['fetch_update', 2],
  ['try_update', 2],
  ['update', 2],
]);

export const invalidAtomicOrdering: LateLint = {
  names: ['invalid_atomic_ordering'],
  check(cx) {
    const call = callAt(cx, cx.node);
    if (!call || call.def.isLocal) return;
    const { def, args, callee } = call;
    const refuse = (arg: hir.Expr, orderings: string[], message: string, help: string, label?: string): void => {
      if (!orderings.includes(orderingOf(cx, arg) ?? '')) return;
      cx.lint('invalid_atomic_ordering', arg.span, message, (diag) => {
        if (label) diag.label(arg.span, label);
        diag.help(`consider using ${help}`);
      });
    };
    const { name } = def;
    if (calls(cx, call, 'fence', 'compiler_fence')) {
      const help = 'ordering modes `Acquire`, `Release`, `AcqRel` or `SeqCst`';
      refuse(args[0], ['Relaxed'], 'memory fences cannot have `Relaxed` ordering', help);
    }
    const failure = FAILURE_ORDERING.get(name);
    const takesOrdering = failure !== undefined || name === 'load' || name === 'store';
    if (!takesOrdering || callee.kind !== 'MethodCall' || !isAtomicMethod(cx, def)) return;
    if (failure !== undefined) {
      const message = `\`${name}\`'s failure ordering may not be \`Release\` or \`AcqRel\`, since a failed \`${name}\` does not result in a write`;
      const help = '`Acquire` or `Relaxed` failure ordering instead';
      return refuse(args[failure], ['Release', 'AcqRel'], message, help, 'invalid failure ordering');
    }
    const [wrong, right] = name === 'load' ? ['Release', 'Acquire'] : ['Acquire', 'Release'];
    const message = `atomic ${name}s cannot have \`${wrong}\` or \`AcqRel\` ordering`;
    refuse(args[args.length - 1], [wrong, 'AcqRel'], message, `ordering modes \`${right}\`, \`SeqCst\` or \`Relaxed\``);
  },
};

function literalBytes(expr: hir.Expr): Uint8Array | undefined {
  if (expr.kind === 'Lit') return expr.lit.kind === 'ByteStr' ? expr.lit.value : undefined;
  if (expr.kind !== 'Array') return undefined;
  const bytes = expr.elems.flatMap((element) => {
    const isByte = element.kind === 'Lit' && (element.lit.kind === 'Byte' || element.lit.kind === 'Int');
    return isByte ? Number(element.lit.value) : [];
  });
  return bytes.length === expr.elems.length ? Uint8Array.from(bytes) : undefined;
}

/** Decoding replaces what is invalid, so the bytes are valid as far as they come back from it. */
function validUtf8Length(bytes: Uint8Array): number {
  let length = 0;
  for (const char of new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes)) {
    const encoded = new TextEncoder().encode(char);
    if (encoded.some((byte, index) => bytes[length + index] !== byte)) break;
    length += encoded.length;
  }
  return length;
}

export const invalidFromUtf8: LateLint = {
  names: ['invalid_from_utf8', 'invalid_from_utf8_unchecked'],
  check(cx) {
    const call = callAt(cx, cx.node);
    if (!call?.def.name.startsWith('from_utf8') || call.args.length !== 1) return;
    const { def, args } = call;
    const isInherent = inherentOwner(cx.tcx, def)?.kind === 'Str';
    const free = [
      'str_from_utf8',
      'str_from_utf8_mut',
      'str_from_utf8_unchecked',
      'str_from_utf8_unchecked_mut',
    ] as const;
    if (!isInherent && !calls(cx, call, ...free)) return;
    let source = initializerOf(peelBorrows(initializerOf(args[0])));
    if (source.kind === 'Unary' && source.op === '*') source = source.operand;
    const bytes = literalBytes(source);
    const valid = bytes && validUtf8Length(bytes);
    if (valid === bytes?.length) return;
    const isUnchecked = def.name.includes('unchecked');
    const outcome = isUnchecked ? 'are undefined behavior' : 'always return an error';
    const message = `calls to \`${isInherent ? '' : 'std::'}str::${def.name}\` with an invalid literal ${outcome}`;
    cx.lint(isUnchecked ? 'invalid_from_utf8_unchecked' : 'invalid_from_utf8', cx.node.span, message, (diag) =>
      diag.label(source.span, `the literal was valid UTF-8 up to the ${valid} bytes`),
    );
  },
};

export const enumIntrinsicsNonEnums: LateLint = {
  names: ['enum_intrinsics_non_enums'],
  check(cx) {
    const call = callAt(cx, cx.node);
    if (!calls(cx, call, 'mem_discriminant', 'mem_variant_count')) return;
    const ty = cx.results.argsOf(call.callee)[0] as Ty;
    if (isEnum(ty) || hasFlags(ty, HAS_NON_REGION_PARAM)) return;
    const shown = tyToString(cx.tcx, ty);
    const [arg] = call.args;
    const message = `the return value of \`mem::${call.def.name}\` is unspecified when called with a non-enum type`;
    cx.lint('enum_intrinsics_non_enums', cx.node.span, message, (diag) => {
      const note = arg
        ? `the argument to \`discriminant\` should be a reference to an enum, but it was passed a reference to a \`${shown}\``
        : `the type parameter of \`variant_count\` should be an enum, but it was instantiated with the type \`${shown}\``;
      diag.note(`${note}, which is not an enum`, arg?.span);
    });
  },
};

export const mapUnitFn: LateLint = {
  names: ['map_unit_fn'],
  check(cx) {
    const { node, tcx } = cx;
    if (node.node !== 'Stmt' || node.kind !== 'Semi' || node.expr.kind !== 'MethodCall') return;
    const { segment, args, callSpan } = node.expr;
    const method = segment.ident.name === 'map' ? cx.definitionOf(node.expr) : undefined;
    if (!tcx.isDiagnosticItem(method?.parent, 'Iterator')) return;
    const ty = cx.typeOf(args[0]);
    if (ty.kind !== 'FnDef' && ty.kind !== 'Closure') return;
    const { output } = (ty.kind === 'FnDef' ? tcx.fnSig(ty.def).instantiateIdentity() : closureSig(ty)).value;
    if (output !== TYPES.unit && output !== TYPES.never) return;
    cx.lint('map_unit_fn', callSpan, "`Iterator::map` call that discard the iterator's values", (diag) =>
      diag
        .label(tcx.defSpan(ty.def), 'this function returns `()`, which is likely not what you wanted')
        .label(args[0].span, 'called `Iterator::map` with callable that returns `()`')
        .label(
          callSpan,
          'after this call to map, the resulting iterator is `impl Iterator<Item = ()>`, which means the only information carried by the iterator is the number of items',
        )
        .note(
          "`Iterator::map`, like many of the methods on `Iterator`, gets executed lazily, meaning that its effects won't be visible until it is iterated",
        )
        .suggest(
          segment.ident.span,
          'you might have meant to use `Iterator::for_each`',
          'for_each',
          'MaybeIncorrect',
          'verbose',
        ),
    );
  },
};

export const constItemInteriorMutations: LateLint = {
  names: ['const_item_interior_mutations'],
  check(cx) {
    const { tcx, node } = cx;
    const call = callAt(cx, node);
    const receiver = call?.args[0] && peelBorrows(call.args[0]);
    const constant = receiver?.kind === 'Path' ? cx.definitionOf(receiver) : undefined;
    if (!call || !receiver || (constant?.kind !== 'Const' && constant?.kind !== 'AssocConst')) return;
    if (!hasAttr(tcx.attrs(call.def), 'rustc_should_not_be_called_on_const_items')) return;
    // Through `Deref`, the method works on what the constant points to.
    if (cx.results.adjustments.get(receiver)?.some(({ kind }) => kind === 'Deref' || kind === 'OverloadedDeref'))
      return;
    const { name } = constant;
    const message = `mutation of an interior mutable \`const\` item with call to \`${call.def.name}\``;
    cx.lint('const_item_interior_mutations', node.span, message, (diag) => {
      diag
        .label(
          receiver.span,
          `\`${name}\` is a interior mutable \`const\` item of type \`${tyToString(tcx, cx.typeOf(receiver))}\``,
        )
        .note('each usage of a `const` item creates a new temporary')
        .note(`only the temporaries and never the original \`const ${name}\` will be modified`)
        .help(
          'for more details on interior mutability see <https://doc.rust-lang.org/reference/interior-mutability.html>',
        );
      const item = tcx.hirNode(constant);
      if (item?.node !== 'Item') return;
      const advice = `for a shared instance of \`${name}\`, consider making it a \`static\` item instead`;
      const keyword = item.visSpan.between(item.ident.span);
      if (item.span.fromExpansion) diag.help(advice);
      else diag.suggest(keyword, advice, item.visSpan.isEmpty ? 'static ' : ' static ', 'MaybeIncorrect', 'verbose');
    });
  },
};
