// `function_item_references`: `&f` is printed or transmuted as if it were the address of the function.

import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { paramEnv } from '../../traits/param-env.ts';
import { instantiate } from '../../types/binder.ts';
import { walk } from '../../types/fold.ts';
import { TYPES } from '../../types/make.ts';
import { tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { GenericArg, GenericArgs } from '../../types/ty.ts';
import { type Body, lintRootOf } from '../body.ts';
import type { TerminatorOf } from '../nodes.ts';
import { constFnDef, operandTy } from '../places.ts';

interface FnItem {
  readonly def: DefId;
  readonly args: GenericArgs;
}

function referencedFn(arg: GenericArg): FnItem | undefined {
  return (arg.kind === 'Ref' || arg.kind === 'RawPtr') && arg.pointee.kind === 'FnDef' ? arg.pointee : undefined;
}

function castToPointer(tcx: TyCtxt, { def, args }: FnItem): string {
  const { inputs, output, unsafe, abi, cVariadic } = tcx.fnSig(def).instantiate(args).value;
  const shown = (['Ty', 'Const'] as const).flatMap((sort) => args.filter((arg) => arg.sort === sort));
  const path = shown.length > 0 ? `${def.name}::<${shown.map((arg) => tyToString(tcx, arg)).join(', ')}>` : def.name;
  const header = `${unsafe ? 'unsafe ' : ''}${abi === 'Rust' ? '' : `extern "${abi}" `}`;
  const params = `${inputs.map(() => '_').join(', ')}${cVariadic ? ', ...' : ''}`;
  return `${path} as ${header}fn(${params})${output === TYPES.unit ? '' : ' -> _'}`;
}

function checkCall(tcx: TyCtxt, body: Body, call: TerminatorOf<'Call'>, { def, args }: FnItem): void {
  const spanOf = (at: number): Span => {
    const { operand } = call.args[at];
    return operand.kind === 'Constant' ? operand.span : body.locals[operand.place.local].span;
  };
  const lint = (item: FnItem | undefined, span: Span): void => {
    if (!item) return;
    const message = 'taking a reference to a function item does not give a function pointer';
    tcx.lint('function_item_references', lintRootOf(body, call), span, message, (diag) =>
      diag.suggest(
        span,
        `cast \`${item.def.name}\` to obtain a function pointer`,
        castToPointer(tcx, item),
        'Unspecified',
      ),
    );
  };
  if (tcx.isDiagnosticItem(def, 'transmute')) {
    for (const part of walk(operandTy(tcx, body, call.args[0].operand))) lint(referencedFn(part), spanOf(0));
    return;
  }
  for (const clause of paramEnv(tcx, def)) {
    if (clause.kind !== 'Trait' || !tcx.isDiagnosticItem(clause.def, 'Pointer')) continue;
    for (const [at, input] of tcx.fnSig(def).instantiateIdentity().value.inputs.entries()) {
      const span = spanOf(at).withCtxt(spanOf(at).sourceCallsite().ctxt);
      if (walk(input).includes(clause.selfTy)) lint(referencedFn(instantiate(clause.selfTy, args)), span);
    }
  }
}

export function checkFunctionItemReferences(tcx: TyCtxt, body: Body): void {
  for (const { terminator } of body.blocks) {
    if (terminator.kind !== 'Call') continue;
    const callee = constFnDef(terminator.func);
    const isTransmute = tcx.isDiagnosticItem(callee?.def, 'transmute');
    if (callee && (isTransmute || callee.args.some(referencedFn))) checkCall(tcx, body, terminator, callee);
  }
}
