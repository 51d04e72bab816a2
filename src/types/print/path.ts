// Prints the path of a definition, with its generic arguments.

import type { DefId } from '../../span/def-id.ts';
import { LIBRARY_ARENA } from '../../span/def-id.ts';
import { hasAttr } from '../../syntax/attr.ts';
import { nameToSource } from '../../syntax/keywords.ts';
import { instantiate } from '../binder.ts';
import { paramCount } from '../generics.ts';
import type { TyCtxt } from '../tcx.ts';
import type { GenericArg, TraitRef, Ty } from '../ty.ts';
import { hasUniqueName } from './names.ts';
import type { Printer } from './printer.ts';

const join = (prefix: string, name: string): string => (prefix === '' ? name : `${prefix}::${name}`);

const FORCED_BARE = new Set(['Struct', 'Enum', 'Union', 'Trait', 'TraitAlias', 'TyAlias', 'Fn', 'Const', 'Static']);

function printName(p: Printer, name: string): string {
  return nameToSource(name, p.tcx.sess.edition);
}

function trimmedPath(p: Printer, def: DefId): string | undefined {
  if (p.options.paths === 'full' || def.name === '') return undefined;
  if (p.forced) {
    if (FORCED_BARE.has(def.kind)) return printName(p, def.name);
    const isMember = def.kind === 'Variant' || def.kind.startsWith('Assoc');
    if (isMember && def.parent?.name) return `${def.parent.name}::${def.name}`;
  }
  return !(def.kind === 'Ctor' && def.isLocal) && hasUniqueName(p.tcx, def) ? printName(p, def.name) : undefined;
}

/** The path by which the local crate can name another crate's definition. */
function visiblePath(p: Printer, def: DefId): string | undefined {
  if (def.isLocal || p.options.definitionPaths) return undefined;
  if (!def.parent) {
    for (const [item, krate] of p.tcx.resolutions.externCrateMap) {
      if (krate === def.krate && !item.span.isDummy && !item.span.fromExpansion) return definitionPath(p, item, []);
    }
    return def.krate.name;
  }
  if (def.kind === 'Ctor') return visiblePath(p, def.parent);
  for (const krate of p.tcx.crates.direct) {
    const visible = krate.visibleParent(def);
    const prefix = visible && visiblePath(p, visible.parent);
    if (visible && prefix !== undefined) return join(prefix, printName(p, visible.name));
  }
  return undefined;
}

/** The item's own arguments, without `Self` and without trailing ones that equal their defaults. */
export function ownArgsWithoutDefaults(tcx: TyCtxt, def: DefId, args: readonly GenericArg[]): GenericArg[] {
  const { parent, parentCount, ownParams, hasSelf } = tcx.genericsOf(def);
  const shown = ownParams.slice(hasSelf && !parent ? 1 : 0);
  for (let param = shown.at(-1); param?.hasDefault; param = shown.at(-1)) {
    const fallback = param.kind === 'Type' ? tcx.typeOf(param.def) : tcx.constParamDefault(param.def);
    if (instantiate(fallback.instantiateIdentity(), args) !== args[param.index]) break;
    shown.pop();
  }
  const first = parentCount + (hasSelf && !parent ? 1 : 0);
  return args.slice(first, first + shown.length);
}

export function withArgs(p: Printer, path: string, args: readonly GenericArg[]): string {
  return args.length === 0 ? path : `${path}${p.inValue ? '::' : ''}<${p.args(args)}>`;
}

/** `Trait<A>`, without the self type. */
export function printTraitPath(p: Printer, { def, args }: TraitRef): string {
  const { inValue } = p;
  p.inValue = false;
  const text = printDefPath(p, def, args);
  p.inValue = inValue;
  return text;
}

const PLAIN_SELF = new Set(['Adt', 'Foreign', 'Bool', 'Char', 'Int', 'Uint', 'Float', 'Str']);

export function printQualified(p: Printer, selfTy: Ty, traitRef: TraitRef | undefined): string {
  if (traitRef) return `<${p.arg(selfTy)} as ${printTraitPath(p, traitRef)}>`;
  if (selfTy.kind === 'Adt') return printDefPath(p, selfTy.def, selfTy.args);
  return PLAIN_SELF.has(selfTy.kind) ? p.arg(selfTy) : `<${p.arg(selfTy)}>`;
}

/** The definition that a type is mostly about. */
function characteristicDef(ty: Ty): DefId | undefined {
  switch (ty.kind) {
    case 'Adt':
    case 'FnDef':
    case 'Closure':
    case 'Foreign':
      return ty.def;
    case 'Dynamic':
      return ty.principal?.def;
    case 'Array':
    case 'Slice':
      return characteristicDef(ty.element);
    case 'Ref':
    case 'RawPtr':
      return characteristicDef(ty.pointee);
    case 'Tuple':
      return ty.elements.map(characteristicDef).find((def) => def);
    default:
      return undefined;
  }
}

function implPath(p: Printer, impl: DefId, parent: DefId, args: readonly GenericArg[]): string {
  const { tcx } = p;
  const complete = args.length >= paramCount(tcx.genericsOf(impl));
  const adapt = <T>(value: T): T => (complete ? instantiate(value, args) : value);
  const selfTy = adapt(tcx.typeOf(impl).instantiateIdentity());
  const traitRef = adapt(tcx.implTraitHeader(impl)?.traitRef.instantiateIdentity());
  if (characteristicDef(selfTy)?.parent === parent || traitRef?.def.parent === parent) {
    return printQualified(p, selfTy, traitRef);
  }
  const trait = traitRef ? `${printTraitPath(p, traitRef)} for ` : '';
  return join(printDefPath(p, parent, []), `<impl ${trait}${p.arg(selfTy)}>`);
}

const UNNAMED: Partial<Record<DefId['kind'], string>> = {
  Closure: 'closure',
  AnonConst: 'constant',
  InlineConst: 'constant',
  OpaqueTy: 'opaque',
  Use: 'use',
};

function segmentName(p: Printer, def: DefId): string {
  const label = UNNAMED[def.kind];
  if (!label) return printName(p, def.name);
  const earlier = def.krate.defs.slice(0, def.index);
  const inTrait = def.kind === 'OpaqueTy' && def.parent?.parent?.kind === 'Trait';
  return `{${inTrait ? 'anon_assoc' : label}#${earlier.filter((other) => other?.parent === def.parent && UNNAMED[other.kind] === label).length}}`;
}

/** The library keeps the crates that std depends on as modules of std. */
const standsForCrate = (tcx: TyCtxt, def: DefId): boolean =>
  def.kind === 'Mod' && !def.isLocal && hasAttr(tcx.attrs(def), 'rustc_gilt_crate');

function definitionPath(p: Printer, def: DefId, args: readonly GenericArg[]): string {
  const { parent } = def;
  if (!parent) return def.isLocal ? '' : def.krate.name;
  if (standsForCrate(p.tcx, def)) return def.name;
  if (def.kind === 'Impl') return implPath(p, def, parent, args);
  // The library's `support` modules hold what std has in the module above.
  const isSupport = def.kind === 'Mod' && def.name === 'support' && def.krate.arena === LIBRARY_ARENA;
  if (def.kind === 'Ctor' || def.kind === 'ForeignMod' || isSupport) return printDefPath(p, parent, args);
  if (args.length === 0) return join(printDefPath(p, parent, []), segmentName(p, def));
  const generics = p.tcx.genericsOf(def);
  const parentArgs = args.slice(0, generics.parentCount);
  if (generics.ownParams.length > 0 && args.length >= paramCount(generics) && !UNNAMED[def.kind]) {
    return withArgs(p, printDefPath(p, def, parentArgs), ownArgsWithoutDefaults(p.tcx, def, args));
  }
  const [selfTy] = parentArgs;
  const prefix =
    parent.kind === 'Trait' && selfTy?.sort === 'Ty'
      ? `<${p.arg(selfTy)} as ${printTraitPathOf(p, parent, parentArgs)}>`
      : printDefPath(p, parent, parentArgs);
  return join(prefix, segmentName(p, def));
}

function printTraitPathOf(p: Printer, def: DefId, args: readonly GenericArg[]): string {
  return printTraitPath(p, { def, args: args as TraitRef['args'] });
}

export function printDefPath(p: Printer, def: DefId, args: readonly GenericArg[]): string {
  const short = args.length === 0 ? (trimmedPath(p, def) ?? visiblePath(p, def)) : undefined;
  return short ?? definitionPath(p, def, args);
}

export function printValuePath(p: Printer, def: DefId, args: readonly GenericArg[]): string {
  const { inValue } = p;
  p.inValue = true;
  const text = printDefPath(p, def, args);
  p.inValue = inValue;
  return text;
}
