// The dump `mir`: the locals and blocks of each body, in a notation close to rustc's.

import { type Body, localKind } from '../mir/body.ts';
import { mirBuilt } from '../mir/build/index.ts';
import { successors, unwindOf } from '../mir/cfg.ts';
import type {
  AggregateKind,
  BorrowKind,
  ConstOperand,
  Operand,
  Place,
  ProjectionElem,
  Rvalue,
  Statement,
  Terminator,
} from '../mir/nodes.ts';
import { tyToString } from '../types/print.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { indent, pathOf, perDefinition, placeOf, unlessStopped } from './dump.ts';
import { showType } from './types.ts';

function showProjection(base: string, elem: ProjectionElem): string {
  switch (elem.kind) {
    case 'Deref':
      return `(*${base})`;
    case 'Field':
      return `${base}.${elem.field}`;
    case 'Index':
      return `${base}[_${elem.local}]`;
    case 'ConstantIndex':
      return `${base}[${elem.fromEnd ? '-' : ''}${elem.offset} of ${elem.minLength}]`;
    case 'Subslice':
      return `${base}[${elem.from}..${elem.fromEnd ? '-' : ''}${elem.to}]`;
    case 'Downcast':
      return `(${base} as ${elem.name})`;
    case 'OpaqueCast':
      return `(${base} as hidden type)`;
  }
}

const showPlace = ({ local, projection }: Place): string => projection.reduce(showProjection, `_${local}`);

function showConstant(tcx: TyCtxt, { ty, value }: ConstOperand): string {
  switch (value.kind) {
    case 'Scalar':
      if (ty.kind === 'Char') return `'${String.fromCodePoint(Number(value.value))}'`;
      return ty.kind === 'Bool' ? String(value.value !== 0n) : `${value.value}_${showType(tcx, ty)}`;
    case 'Zst':
      return ty.kind === 'FnDef' ? pathOf(tcx, ty.def) : showType(tcx, ty);
    case 'Str':
      return JSON.stringify(value.value);
    case 'Bytes':
      return `&[${Array.from(value.value).join(', ')}]`;
    case 'Static':
      return `&${pathOf(tcx, value.def)}`;
    case 'Unevaluated':
      return pathOf(tcx, value.def);
    case 'Ty':
      return tyToString(tcx, value.value);
    case 'OffsetOf':
      return `offset_of!(${showType(tcx, value.container)}, ${value.fields.map(({ field }) => field).join('.')})`;
  }
}

function showOperand(tcx: TyCtxt, operand: Operand): string {
  if (operand.kind === 'Constant') return `const ${showConstant(tcx, operand)}`;
  return `${operand.kind.toLowerCase()} ${showPlace(operand.place)}`;
}

const BORROWS: Readonly<Record<BorrowKind, string>> = {
  Shared: '&',
  Mut: '&mut ',
  TwoPhase: '&two-phase mut ',
  ClosureCapture: '&unique ',
  FakeShallow: '&fake shallow ',
  FakeDeep: '&fake deep ',
};

const RAW_BORROWS = { Const: 'const', Mut: 'mut', FakeForPtrMetadata: 'const (fake)' } as const;

function showAggregate(tcx: TyCtxt, aggregate: AggregateKind, fields: string): string {
  if (aggregate.kind === 'Array') return `[${fields}]`;
  if (aggregate.kind === 'Tuple') return `(${fields})`;
  const def = aggregate.kind === 'Adt' ? tcx.adtDef(aggregate.def).variants[aggregate.variant].def : aggregate.def;
  return `${pathOf(tcx, def)}(${fields})`;
}

function showRvalue(tcx: TyCtxt, rvalue: Rvalue): string {
  const show = (operand: Operand) => showOperand(tcx, operand);
  switch (rvalue.kind) {
    case 'Use':
      return show(rvalue.operand);
    case 'Repeat':
      return `[${show(rvalue.operand)}; ${tyToString(tcx, rvalue.count)}]`;
    case 'Ref':
      return `${BORROWS[rvalue.borrowKind]}${showPlace(rvalue.place)}`;
    case 'ThreadLocalRef':
      return `&thread-local ${pathOf(tcx, rvalue.def)}`;
    case 'RawPtr':
      return `&raw ${RAW_BORROWS[rvalue.ptrKind]} ${showPlace(rvalue.place)}`;
    case 'Cast':
      return `${show(rvalue.operand)} as ${showType(tcx, rvalue.ty)} (${rvalue.castKind})`;
    case 'BinaryOp':
      return `${show(rvalue.lhs)} ${rvalue.op} ${show(rvalue.rhs)}`;
    case 'UnaryOp':
      return `${rvalue.op}(${show(rvalue.operand)})`;
    case 'Discriminant':
      return `discriminant(${showPlace(rvalue.place)})`;
    case 'Aggregate':
      return showAggregate(tcx, rvalue.aggregate, rvalue.operands.map(show).join(', '));
  }
}

function showHead(tcx: TyCtxt, instruction: Statement | Terminator): string {
  const show = (operand: Operand) => showOperand(tcx, operand);
  switch (instruction.kind) {
    case 'Assign':
      return `${showPlace(instruction.place)} = ${showRvalue(tcx, instruction.rvalue)}`;
    case 'FakeRead':
      return `FakeRead(${instruction.cause}, ${showPlace(instruction.place)})`;
    case 'DropHint':
    case 'StorageLive':
    case 'StorageDead':
      return `${instruction.kind}(_${instruction.local})`;
    case 'PlaceMention':
    case 'AscribeUserType':
    case 'Drop':
      return `${instruction.kind}(${showPlace(instruction.place)})`;
    case 'SwitchInt':
      return `SwitchInt(${show(instruction.discr)})`;
    case 'Call': {
      const { func, args, destination } = instruction;
      const callee = func.kind === 'Constant' ? showConstant(tcx, func) : `(${show(func)})`;
      return `${showPlace(destination)} = ${callee}(${args.map(({ operand }) => show(operand)).join(', ')})`;
    }
    case 'Assert':
      return `Assert(${instruction.expected ? '' : '!'}${show(instruction.cond)}, ${instruction.msg.kind})`;
    case 'Yield':
      return `${showPlace(instruction.resumeArg)} = Yield(${show(instruction.value)})`;
    default:
      return instruction.kind;
  }
}

function edgeLabel(terminator: Terminator, target: number, at: number): string {
  if (terminator.kind === 'SwitchInt') return `${terminator.values.at(at) ?? 'otherwise'}: `;
  if (target === unwindOf(terminator)) return 'unwind: ';
  if (at === 0) return '';
  return terminator.kind === 'Yield' ? 'drop: ' : 'imaginary: ';
}

function showEdges(terminator: Terminator): string {
  const edges = successors(terminator).map((target, at) => `${edgeLabel(terminator, target, at)}bb${target}`);
  return edges.length > 0 ? ` -> ${edges.join(', ')}` : '';
}

function describeBody(tcx: TyCtxt, body: Body, verbose: boolean) {
  const placed = (text: string, { span }: Statement | Terminator) =>
    verbose ? `${text} @ ${placeOf(tcx.sess, span)}` : text;
  const isShown = ({ kind }: Statement) => verbose || (kind !== 'StorageLive' && kind !== 'StorageDead');
  return {
    path: pathOf(tcx, body.def),
    argCount: body.argCount,
    locals: body.locals.map(({ name, ty }) => ({ name, type: showType(tcx, ty) })),
    blocks: body.blocks.map(({ statements, terminator, isCleanup }) => ({
      isCleanup,
      statements: statements.filter(isShown).map((statement) => placed(showHead(tcx, statement), statement)),
      terminator: placed(showHead(tcx, terminator) + showEdges(terminator), terminator),
    })),
  };
}

export const dumpMir = perDefinition((tcx, def, { verbose }) => {
  const body = tcx.hir.bodyOf(def) && unlessStopped(() => mirBuilt(tcx, def));
  if (!body) return undefined;
  const json = describeBody(tcx, body, verbose ?? false);
  const locals = json.locals.map(({ name, type }, local) => {
    const role = { ReturnPointer: 'return', Arg: 'param', Temp: 'let' }[localKind(body, local)];
    return `${role} _${local}: ${type}${name ? ` \`${name}\`` : ''}`;
  });
  const blocks = json.blocks.flatMap(({ isCleanup, statements, terminator }, block) => [
    `bb${block}${isCleanup ? ' (cleanup)' : ''}:`,
    ...indent([...statements, terminator]),
  ]);
  return { lines: [json.path, ...indent([...locals, ...blocks])], json };
});
