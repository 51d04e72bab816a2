// E0747: a generic argument of the wrong kind.

import type { Diag, Edit } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { paramNode } from '../../types/hir-nodes.ts';
import type { GenericParamDef } from '../../types/items.ts';
import { TYPES } from '../../types/make.ts';
import { tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';

const ARG_NAMES = { Lifetime: 'lifetime', Ty: 'type', ConstArg: 'constant', Infer: 'placeholder' };
const PARAM_NAMES = { Lifetime: 'lifetime', Type: 'type', Const: 'constant' };

/** `params` are given where the arguments are out of order, so that the right order can be shown. */
export function reportArgKindMismatch(
  tcx: TyCtxt,
  arg: hir.GenericArg,
  param: GenericParamDef,
  params: readonly GenericParamDef[] | undefined,
): void {
  if (arg.node === 'Ty' && arg.kind === 'Err') return;
  const [found, expected] = [ARG_NAMES[arg.node], PARAM_NAMES[param.kind]];
  const diag = tcx.dcx.error(arg.span, `${found} provided when a ${expected} was expected`).code('E0747');
  if (arg.node === 'Ty' && param.kind === 'Const') explainTypeForConst(tcx, diag, arg, param);
  const value = arg.node === 'ConstArg' && arg.kind === 'Anon' ? arg.anon.body.value : undefined;
  const res = value?.kind === 'Path' && value.qpath.kind === 'Resolved' ? value.qpath.path.res : undefined;
  if (param.kind === 'Type' && res?.kind === 'Def' && res.def.kind === 'Fn') {
    diag
      .help(`\`${res.def.name}\` is a function item, not a type`)
      .help('function item types cannot be named directly');
  }
  if (params && (arg.node === 'Lifetime') !== (param.kind === 'Lifetime')) {
    const [first, last] = arg.node === 'Lifetime' ? [found, expected] : [expected, found];
    const order = params.filter(({ name }) => name !== 'Self').map(({ name }) => name);
    diag
      .note(`${first} arguments must be provided before ${last} arguments`)
      .help(`reorder the arguments: lifetimes, then type and consts: \`<${order.join(', ')}>\``);
  }
  diag.emit();
}

function explainTypeForConst(tcx: TyCtxt, diag: Diag, ty: hir.Ty, param: GenericParamDef): void {
  const paramTy = tcx.typeOf(param.def).instantiateIdentity();
  const res = ty.kind === 'Path' && ty.qpath.kind === 'Resolved' ? ty.qpath.path.res : undefined;
  if (ty.kind === 'Array') {
    if (paramTy !== TYPES.usize) return;
    const text = `{ ${tcx.sourceMap.snippet(ty.length.span)} }`;
    diag.suggest(ty.span, 'array type provided where a `usize` was expected, try', text, 'MaybeIncorrect');
  } else if (res?.kind === 'Def' && res.def.kind === 'TyParam') {
    const declared = paramNode(tcx, res.def);
    if (!declared) return;
    const text = `const ${res.def.name}: ${tyToString(tcx, paramTy)}`;
    diag.suggest(
      declared.span,
      'consider changing this type parameter to a const parameter',
      text,
      'MaybeIncorrect',
      'verbose',
    );
  } else if (ty.kind === 'Path') {
    if (res?.kind === 'Err') diag.message = 'unresolved item provided when a constant was expected';
    const edits: Edit[] = [
      [ty.span.shrinkToLo(), '{ '],
      [ty.span.shrinkToHi(), ' }'],
    ];
    const message = 'if this generic argument was intended as a const parameter, surround it with braces';
    diag.suggestEdits(message, edits, 'MaybeIncorrect');
  }
}
