// Prints types, regions, constants, signatures and predicates.

import type { DefId } from '../../span/def-id.ts';
import { capturedEnv, withEnv } from '../captures.ts';
import { elementTy, needsTargetFeatures } from '../classify.ts';
import { childrenOf } from '../intern.ts';
import { TYPES } from '../make.ts';
import { describeCapture } from '../scoped-impls.ts';
import { bitsOf, integerRange } from '../target.ts';
import type { TyCtxt } from '../tcx.ts';
import type {
  AliasTy,
  Const,
  ConstBranch,
  ConstExpr,
  Constness,
  FnSig,
  GenericArg,
  PolyFnSig,
  Predicate,
  Ty,
} from '../ty.ts';
import { textOf } from '../value-tree.ts';
import { spendSteps } from '../work.ts';
import { printDynBounds, printSugaredTrait } from './bounds.ts';
import { printImplTrait } from './impl-trait.ts';
import { printDefPath, printValuePath, withArgs } from './path.ts';
import type { Printer } from './printer.ts';

function printSigParts(p: Printer, { inputs, output, cVariadic, unsafe, abi }: FnSig): string {
  const params = [...inputs.map((input) => p.arg(input)), ...(cVariadic ? ['...'] : [])].join(', ');
  const header = `${unsafe ? 'unsafe ' : ''}${abi === 'Rust' ? '' : `extern "${abi}" `}`;
  return `${header}fn(${params})${output === TYPES.unit ? '' : ` -> ${p.arg(output)}`}`;
}

export function printFnSig(p: Printer, sig: PolyFnSig): string {
  return p.inBinder(sig.value, () => printSigParts(p, sig.value));
}

function printLocation(p: Printer, def: DefId, short = p.forced): string {
  const span = p.tcx.defSpan(def);
  if (!short) return p.tcx.sourceMap.describeRange(span);
  const { file, line, column } = p.tcx.sourceMap.lookup(span.lo);
  const { name } = file.info;
  return `${name.slice(name.lastIndexOf('/') + 1)}:${line}:${column + 1}`;
}

function printCoroutine(p: Printer, def: DefId): string {
  const node = p.tcx.hirNode(def);
  const kind = node?.node === 'Expr' && node.kind === 'Closure' ? node.closureKind : 'AsyncBlock';
  if (kind === 'AsyncFn' && def.parent) return `{async fn body of ${printDefPath(p, def.parent, [])}()}`;
  const what = kind === 'Coroutine' ? 'coroutine' : kind === 'AsyncClosureBody' ? 'async closure body' : 'async block';
  return `{${what}@${printLocation(p, def, false)}}`;
}

function printAlias(p: Printer, alias: AliasTy): string {
  const { def, args } = alias;
  if (def.kind === 'OpaqueTy') return printImplTrait(p, alias);
  if (alias.aliasKind !== 'Inherent') return printDefPath(p, def, args);
  return withArgs(p, `${p.arg(args[0])}::${def.name}`, args.slice(1));
}

/** A type that doubles at each level could never be printed in full. */
const MAX_PRINTED_TYPES = 10_000;

const INFER_NAMES = {
  TyVar: '_',
  IntVar: '{integer}',
  FloatVar: '{float}',
  FreshTy: '_',
  FreshIntTy: '{integer}',
  FreshFloatTy: '{float}',
} as const;

function printTy(p: Printer, ty: Ty): string {
  if (capturedEnv(ty)) return printTy(p, withEnv(ty, undefined)) + describeCapture(p.tcx, ty);
  spendSteps(1);
  if (p.printedTypes++ > (p.options.typeLimit ?? MAX_PRINTED_TYPES)) return '...';
  switch (ty.kind) {
    case 'Bool':
    case 'Char':
    case 'Str':
      return ty.kind.toLowerCase();
    case 'Never':
      return '!';
    case 'Error':
      return '{type error}';
    case 'Int':
    case 'Uint':
    case 'Float':
    case 'Param':
    case 'Bound':
    case 'Placeholder':
      return ty.name || '_';
    case 'Adt':
    case 'Foreign':
      return printDefPath(p, ty.def, ty.args);
    case 'Array':
      return `[${p.arg(ty.element)}; ${p.arg(ty.length)}]`;
    case 'Slice':
      return `[${p.arg(ty.element)}]`;
    case 'RawPtr':
      return `*${ty.mutable ? 'mut' : 'const'} ${p.arg(ty.pointee)}`;
    case 'Ref': {
      const region = p.optionalRegionName(ty.region);
      return `&${region ? `${region} ` : ''}${ty.mutable ? 'mut ' : ''}${p.arg(ty.pointee)}`;
    }
    case 'Tuple':
      return `(${p.args(ty.elements)}${ty.elements.length === 1 ? ',' : ''})`;
    case 'FnDef':
      return `${targetFeaturesMark(p.tcx, ty)}${printFnSig(p, p.tcx.fnSig(ty.def).instantiate(ty.args))} {${printValuePath(p, ty.def, ty.args)}}`;
    case 'FnPtr':
      return printFnSig(p, ty.sig);
    case 'Dynamic': {
      const region = p.optionalRegionName(ty.region);
      return region ? `(dyn ${printDynBounds(p, ty)} + ${region})` : `dyn ${printDynBounds(p, ty)}`;
    }
    case 'Closure':
      return `{closure@${p.printedTypes > (p.options.typeLimit ?? MAX_PRINTED_TYPES) ? '...' : printLocation(p, ty.def)}}`;
    case 'CoroutineClosure':
      return `{async closure@${printLocation(p, ty.def)}}`;
    case 'Coroutine':
      return printCoroutine(p, ty.def);
    case 'Alias':
      return printAlias(p, ty);
    case 'Infer':
      return p.options.nameInfer?.(ty) ?? INFER_NAMES[ty.inferKind];
  }
}

const CHAR_ESCAPES: Record<string, string> = {
  '\0': '\\0',
  '\t': '\\t',
  '\n': '\\n',
  '\r': '\\r',
  '\\': '\\\\',
};

function escapeChar(char: string, quote: string): string {
  if (char === quote) return `\\${quote}`;
  return CHAR_ESCAPES[char] ?? (/\p{C}/u.test(char) ? `\\u{${char.codePointAt(0)?.toString(16)}}` : char);
}

function printValue(ty: Ty, value: bigint): string {
  if (ty.kind === 'Bool') return String(value !== 0n);
  if (ty.kind === 'Char') return `'${escapeChar(String.fromCodePoint(Number(value)), "'")}'`;
  if (ty.kind !== 'Int' && ty.kind !== 'Uint') return String(value);
  const [min, max] = integerRange(ty.kind === 'Int', bitsOf(ty.name));
  if (value === max) return `${ty.name}::MAX`;
  return value === min && ty.kind === 'Int' ? `${ty.name}::MIN` : String(value);
}

function escapeByte(byte: bigint): string {
  const char = String.fromCharCode(Number(byte));
  if (char === '"' || char === "'") return `\\${char}`;
  if (byte >= 0x20n && byte < 0x7fn) return CHAR_ESCAPES[char] ?? char;
  return (byte > 0n && CHAR_ESCAPES[char]) || `\\x${byte.toString(16).padStart(2, '0')}`;
}

/** Undefined unless the value is an array or a slice of known bytes. */
function asByteString(value: Const): string | undefined {
  if (value.kind !== 'ConstBranch' || elementTy(value.ty) !== TYPES.u8) return undefined;
  const bytes = value.fields.flatMap((byte) => (byte.kind === 'ConstValue' ? escapeByte(byte.value) : []));
  return bytes.length === value.fields.length ? `b"${bytes.join('')}"` : undefined;
}

function printOperation(p: Printer, { name, args }: ConstExpr): string {
  const operands = args.filter(({ sort }) => sort === 'Const');
  if (name === 'call') return `${p.arg(operands[0])}(${p.args(operands.slice(1))})`;
  const [first, second] = operands.map((operand, at) => {
    const isBare = operand.kind !== 'ConstExpr' || operand.name === 'call' || (at === 0 && operand.name === name);
    return isBare ? p.arg(operand) : `(${p.arg(operand)})`;
  });
  if (name === 'use') return first;
  if (name === 'as') return `${first} as ${p.arg(args[1])}`;
  return operands.length === 1 ? `${name}${first}` : `${first} ${name} ${second}`;
}

function printBranch(p: Printer, value: ConstBranch): string {
  const { ty, fields } = value;
  const [first] = fields;
  const bytes = asByteString(ty.kind === 'Ref' ? first : value);
  if (bytes) return ty.kind === 'Ref' ? bytes : `*${bytes}`;
  if (ty.kind === 'FnDef') return printValuePath(p, ty.def, ty.args);
  if (ty.kind === 'Ref') return `${first.kind === 'ConstBranch' && first.ty.kind === 'Str' ? '' : '&'}${p.arg(first)}`;
  if (ty.kind === 'Str') return `"${[...textOf(value)].map((char) => escapeChar(char, '"')).join('')}"`;
  if (ty.kind === 'Tuple') return `(${p.args(fields)}${fields.length === 1 ? ',' : ''})`;
  if (ty.kind !== 'Adt') return `[${p.args(fields)}]`;
  const variant = p.tcx.adtDef(ty.def).variants[value.variant];
  const path = printValuePath(p, variant.def, ty.args);
  if (variant.ctorKind) return variant.ctorKind === 'Fn' ? `${path}(${p.args(fields)})` : path;
  return `${path} { ${fields.map((field, at) => `${variant.fields[at].name}: ${p.arg(field)}`).join(', ')} }`;
}

function printConst(p: Printer, value: Const): string {
  switch (value.kind) {
    case 'ConstParam':
    case 'ConstBound':
    case 'ConstPlaceholder':
      return value.name || '_';
    case 'ConstInfer':
    case 'ConstFresh':
      return p.options.nameInfer?.(value) ?? '_';
    case 'ConstValue':
      return value.ty.kind === 'RawPtr'
        ? `{0x${value.value.toString(16)} as ${p.arg(value.ty)}}`
        : printValue(value.ty, value.value);
    case 'ConstExpr':
      return printOperation(p, value);
    case 'ConstBranch':
      return printBranch(p, value);
    case 'ConstUnevaluated': {
      const written = value.def.kind === 'AnonConst' && value.def.isLocal && p.tcx.sourceMap.snippet(value.def.span);
      return written || printValuePath(p, value.def, value.args);
    }
    case 'ConstError':
      return '{const error}';
  }
}

export function printArg(p: Printer, arg: GenericArg): string {
  if (arg.sort === 'Region') return p.regionName(arg) ?? "'_";
  return arg.sort === 'Ty' ? printTy(p, arg) : printConst(p, arg);
}

export const constnessToString = (constness: Constness): string => (constness === 'Always' ? 'const' : '[const]');

function printPredicateParts(p: Printer, predicate: Predicate): string {
  switch (predicate.kind) {
    case 'Trait':
      return `${p.arg(predicate.selfTy)}: ${predicate.negative ? '!' : ''}${printSugaredTrait(p, predicate)}`;
    case 'HostEffect':
      return `${p.arg(predicate.selfTy)}: ${constnessToString(predicate.constness)} ${printSugaredTrait(p, predicate)}`;
    case 'Projection':
      return `${p.arg(predicate.alias)} == ${p.arg(predicate.term)}`;
    case 'TypeOutlives':
    case 'RegionOutlives':
      return `${p.arg(predicate.a)}: ${p.arg(predicate.b)}`;
    case 'ConstArgHasType':
      return `the constant \`${p.arg(predicate.a)}\` has type \`${p.arg(predicate.b)}\``;
    case 'WellFormed':
      return `${p.arg(predicate.term)} well-formed`;
    case 'ConstEvaluatable':
      return `the constant \`${p.arg(predicate.term)}\` can be evaluated`;
    case 'UnstableFeature':
      return `feature(${predicate.name}) is enabled`;
    case 'DynCompatible':
      return `the trait \`${printDefPath(p, predicate.def, [])}\` is dyn compatible`;
    case 'Subtype':
      return `${p.arg(predicate.a)} <: ${p.arg(predicate.b)}`;
    case 'Coerce':
      return `${p.arg(predicate.a)} -> ${p.arg(predicate.b)}`;
    case 'ConstEquate':
      return `the constant \`${p.arg(predicate.a)}\` equals \`${p.arg(predicate.b)}\``;
    case 'AliasRelate':
      return `${p.arg(predicate.a)} ${predicate.subtype ? '<:' : '=='} ${p.arg(predicate.b)}`;
    case 'NormalizesTo':
      return `${p.arg(predicate.a)} normalizes-to ${p.arg(predicate.b)}`;
    case 'Ambiguous':
      return 'ambiguous';
  }
}

export function printPredicate(p: Printer, predicate: Predicate): string {
  return p.inBinder(childrenOf(predicate), () => printPredicateParts(p, predicate));
}

export const targetFeaturesMark = (tcx: TyCtxt, ty: Ty): string =>
  needsTargetFeatures(tcx, ty) ? '#[target_features] ' : '';
