// `improper_ctypes` and `improper_ctypes_definitions`: types that C cannot represent, in signatures that C sees.

import type * as hir from '../../hir/hir.ts';
import { walk } from '../../hir/visit.ts';
import { hasTrivialLayout } from '../../layout/layout.ts';
import { isListed } from '../../options/word-list.ts';
import { LIBRARY_ARENA } from '../../span/def-id.ts';
import { EMPTY_ENV, paramEnv } from '../../traits/param-env.ts';
import { normalizeErasingRegions, typeImplements } from '../../traits/queries.ts';
import { superFold } from '../../types/fold.ts';
import type { AdtDef, VariantDef } from '../../types/items.ts';
import { tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { AdtTy, AnyNode, ParamEnv, Ty } from '../../types/ty.ts';
import type { LateContext, LateLint } from './context.ts';

interface Problem {
  readonly ty: Ty;
  readonly reason: string;
  readonly help?: string;
}

const ONLY_MARKERS = 'composed only of `PhantomData`';
/** Our library does not declare the private fields of its types, so only these are known to have no C layout. */
const RUST_LAYOUT_IN_LIBRARY = 'Arc BTreeMap Box HashMap HashSet Option Range Rc Result String Vec VecDeque';

const isRustAbi = (abi: string) => /^(?:Rust|rust-.*)$/.test(abi);
const isUnit = (ty: Ty) => ty.kind === 'Tuple' && ty.elements.length === 0;

export const improperCTypes: LateLint = {
  names: ['improper_ctypes', 'improper_ctypes_definitions'],
  check(cx) {
    const { node, tcx } = cx;
    const isDeclaration = node.node === 'ForeignItem';
    if (isDeclaration && node.kind === 'Static')
      checkType(cx, true, node.ty, tcx.typeOf(node.def).instantiateIdentity(), 'static');
    if (!('sig' in node) || isRustAbi(node.sig.header.abi)) return checkPointersIn(cx);
    if (!isDeclaration && !node.body) return;
    const { inputs, output } = tcx.fnSig(node.def).instantiateIdentity().value;
    const { decl } = node.sig;
    decl.inputs.forEach((written, index) => {
      checkType(cx, isDeclaration, written, inputs[index], 'argument');
    });
    if (decl.output) checkType(cx, isDeclaration, decl.output, output, 'result');
  },
};

/** The types of a definition in Rust's own convention, as written and as lowered. */
function declaredTypes({ tcx, node }: LateContext): [hir.Ty, Ty][] {
  if ('sig' in node) {
    if (node.node === 'ForeignItem' || !node.body) return [];
    const { inputs, output } = tcx.fnSig(node.def).instantiateIdentity().value;
    const { decl } = node.sig;
    const written = decl.output ? [...decl.inputs, decl.output] : decl.inputs;
    return written.map((ty, index) => [ty, inputs[index] ?? output]);
  }
  const hasType = node.node === 'Field' || (node.node === 'Item' && 'ty' in node);
  return hasType ? [[node.ty, tcx.typeOf(node.def).instantiateIdentity()]] : [];
}

/** A pointer to a C function is held to C's types wherever it is declared. */
function checkPointersIn(cx: LateContext): void {
  for (const [written, ty] of declaredTypes(cx)) {
    const pointers: hir.Ty[] = [];
    walk(written, (node) => {
      const isForeign = node.node === 'Ty' && node.kind === 'FnPtr' && !isRustAbi(node.abi);
      if (isForeign) pointers.push(node);
      return !isForeign;
    });
    if (pointers.length === 0) continue;
    const lowered = foreignPointersIn(ty);
    pointers.slice(0, lowered.length).forEach((pointer, index) => {
      checkType(cx, false, pointer, lowered[index], 'argument');
    });
  }
}

function foreignPointersIn(arg: AnyNode): Ty[] {
  if (arg.kind === 'FnPtr' && !isRustAbi(arg.sig.value.abi)) return [arg];
  const found: Ty[] = [];
  const visit = (child: AnyNode): AnyNode => {
    found.push(...foreignPointersIn(child));
    return child;
  };
  superFold(arg, visit, 0);
  return found;
}

function checkType(
  cx: LateContext,
  isDeclaration: boolean,
  { span }: hir.Ty,
  ty: Ty,
  role: 'argument' | 'result' | 'static',
): void {
  const { tcx } = cx;
  if (['Int', 'Uint', 'Float', 'Bool'].includes(ty.kind)) return;
  const layouts = new Layouts(tcx, paramEnv(tcx, cx.node.hirId.owner), isDeclaration);
  const normal = layouts.normalize(ty);
  let problem: Problem | undefined;
  if (normal.kind === 'Array' && role !== 'static') {
    problem = {
      ty: normal,
      reason: 'passing raw arrays by value is not FFI-safe',
      help: 'consider passing a pointer to the array',
    };
  } else if (role !== 'result' || !returnsNothing(tcx, normal)) problem = layouts.problemOf(normal);
  if (!problem) return;
  const { ty: culprit, reason, help } = problem;
  const message = `\`extern\` ${isDeclaration ? 'block' : 'fn'} uses type \`${tyToString(tcx, culprit)}\`, which is not FFI-safe`;
  cx.lint(isDeclaration ? 'improper_ctypes' : 'improper_ctypes_definitions', span, message, (diag) => {
    diag.label(span, 'not FFI-safe');
    if (help) diag.help(help);
    diag.note(reason);
    if (culprit.kind === 'Adt' && culprit.def.isLocal) diag.note('the type is defined here', tcx.defSpan(culprit.def));
  });
}

function returnsNothing(tcx: TyCtxt, ty: Ty): boolean {
  return (
    isUnit(ty) || (ty.kind === 'Adt' && tcx.adtDef(ty.def).repr.transparent && hasTrivialLayout(tcx, EMPTY_ENV, ty))
  );
}

class Layouts {
  /** A function defined in Rust may treat any pointer as opaque; one that is only declared may not. */
  constructor(
    private readonly tcx: TyCtxt,
    private readonly env: ParamEnv,
    private readonly isDeclaration: boolean,
    private readonly seen = new Set<Ty>(),
  ) {}

  normalize(ty: Ty): Ty {
    return ty.outerExclusiveBinder > 0 ? ty : normalizeErasingRegions(this.tcx, this.env, ty);
  }

  problemOf(ty: Ty): Problem | undefined {
    if (this.seen.has(ty)) return undefined;
    this.seen.add(ty);
    switch (ty.kind) {
      case 'Adt':
        return this.problemOfAdt(ty);
      case 'Char':
        return {
          ty,
          reason: 'the `char` type has no C equivalent',
          help: 'consider using `u32` or `libc::wchar_t` instead',
        };
      case 'Slice':
        return { ty, reason: 'slices have no C equivalent', help: 'consider using a raw pointer instead' };
      case 'Dynamic':
        return { ty, reason: 'trait objects have no C equivalent' };
      case 'Str':
        return {
          ty,
          reason: 'string slices have no C equivalent',
          help: 'consider using `*const u8` and a length instead',
        };
      case 'Tuple':
        return { ty, reason: 'tuples have unspecified layout', help: 'consider using a struct instead' };
      case 'Ref':
      case 'RawPtr':
        if (!this.isDeclaration && this.isSized(ty.pointee)) return undefined;
        return ty.kind === 'RawPtr' && isUnit(ty.pointee) ? undefined : this.problemOf(ty.pointee);
      case 'Array':
        return this.problemOf(ty.element);
      case 'FnPtr': {
        const { abi, inputs, output } = ty.sig.value;
        if (isRustAbi(abi)) {
          return {
            ty,
            reason: 'this function pointer has Rust-specific calling convention',
            help: 'consider using an `extern fn(...) -> ...` function pointer instead',
          };
        }
        // A callback is defined in Rust, whoever declares it.
        return new Layouts(this.tcx, this.env, false, this.seen).firstProblem(
          returnsNothing(this.tcx, output) ? inputs : [...inputs, output],
        );
      }
      case 'Alias':
        return ty.aliasKind === 'Opaque' ? { ty, reason: 'opaque types have no C equivalent' } : undefined;
      default:
        return undefined;
    }
  }

  private isSized(ty: Ty): boolean {
    return ty.outerExclusiveBinder > 0 || typeImplements(this.tcx, this.env, ty, this.tcx.langItem('sized'));
  }

  private firstProblem(types: readonly Ty[]): Problem | undefined {
    return types.map((ty) => this.problemOf(ty)).find(Boolean);
  }

  private fieldTypes({ fields }: VariantDef, { args }: AdtTy): Ty[] {
    return fields.map(({ def }) => this.normalize(this.tcx.typeOf(def).instantiate(args)));
  }

  private problemOfAdt(ty: AdtTy): Problem | undefined {
    const { tcx } = this;
    const { name, krate } = ty.def;
    if (tcx.isLangItem(ty.def, 'phantom_data')) return { ty, reason: ONLY_MARKERS };
    if (tcx.isLangItem(ty.def, 'owned_box') && !this.isDeclaration) {
      return this.isSized(ty.args[0] as Ty)
        ? undefined
        : { ty, reason: 'box cannot be represented as a single pointer' };
    }
    const isLibrary = krate.arena === LIBRARY_ARENA;
    if (isLibrary && (name === 'CStr' || name === 'CString')) {
      return {
        ty,
        reason: '`CStr`/`CString` do not have a guaranteed layout',
        help: 'consider passing a `*const std::ffi::c_char` instead, and use `CStr::as_ptr()`',
      };
    }
    if (isLibrary && !isListed(RUST_LAYOUT_IN_LIBRARY, name)) return undefined;
    const adt = tcx.adtDef(ty.def);
    if (adt.kind === 'Enum') return this.problemOfEnum(ty, adt);
    const kind = adt.kind.toLowerCase();
    if (!adt.repr.c && !adt.repr.transparent) {
      return {
        ty,
        reason: `this ${kind} has unspecified layout`,
        help: `consider adding a \`#[repr(C)]\` or \`#[repr(transparent)]\` attribute to this ${kind}`,
      };
    }
    const [variant] = adt.variants;
    if (variant.nonExhaustive && !ty.def.isLocal) return { ty, reason: `this ${kind} is non-exhaustive` };
    if (variant.fields.length === 0)
      return {
        ty,
        reason: `this ${kind} has no fields`,
        help: `consider adding a ${adt.kind === 'Struct' ? 'member' : 'field'} to this ${kind}`,
      };
    return this.problemOfVariant(ty, adt, variant);
  }

  private problemOfVariant(ty: AdtTy, adt: AdtDef, variant: VariantDef): Problem | undefined {
    const types = this.fieldTypes(variant, ty);
    const data = types.filter((field) => !hasTrivialLayout(this.tcx, this.env, field));
    if (
      types.length > 0 &&
      types.every((field) => field.kind === 'Adt' && this.tcx.isLangItem(field.def, 'phantom_data'))
    )
      return { ty, reason: ONLY_MARKERS };
    if (adt.repr.transparent && data.length === 0) return { ty, reason: 'this struct contains only zero-sized fields' };
    return this.firstProblem(data);
  }

  private problemOfEnum(ty: AdtTy, adt: AdtDef): Problem | undefined {
    const { variants, repr } = adt;
    if (variants.length === 0) return undefined;
    if (repr.c || repr.int || repr.transparent)
      return variants.map((variant) => this.problemOfVariant(ty, adt, variant)).find(Boolean);
    // An enum like `Option` around something that is never null is that thing, made nullable.
    const data = variants
      .flatMap((variant) => this.fieldTypes(variant, ty))
      .filter((field) => !hasTrivialLayout(this.tcx, this.env, field));
    if (variants.length === 2 && data.length === 1 && this.isNeverNull(data[0])) return this.problemOf(data[0]);
    const help =
      'consider adding a `#[repr(C)]`, `#[repr(transparent)]`, or integer `#[repr(...)]` attribute to this enum';
    return { ty, reason: 'enum has no representation hint', help };
  }

  private isNeverNull(ty: Ty): boolean {
    if (ty.kind !== 'Adt') return (ty.kind === 'Ref' && this.isSized(ty.pointee)) || ty.kind === 'FnPtr';
    if (ty.def.krate.arena === LIBRARY_ARENA)
      return (
        isListed('NonNull NonZero Pin ManuallyDrop', ty.def.name) || (ty.def.name === 'Box' && !this.isDeclaration)
      );
    const { repr, variants } = this.tcx.adtDef(ty.def);
    return repr.transparent && this.fieldTypes(variants[0], ty).some((field) => this.isNeverNull(field));
  }
}
