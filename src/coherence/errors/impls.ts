// Errors for impls that may not be written, or not in that way.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { plainPath } from '../../hir/inspect/paths.ts';
import { featureError } from '../../options/feature-error.ts';
import { resDef } from '../../resolve/res.ts';
import type { DefId } from '../../span/def-id.ts';
import { implNode } from '../../types/hir-nodes.ts';
import { defPathStr, traitRefToString, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';

type Impl = hir.ItemOf<'Impl'>;

export function implError(tcx: TyCtxt, impl: DefId, code: string, message: string, label?: string): Diag {
  const span = tcx.defSpan(impl);
  const diag = tcx.dcx.error(span, message).code(code);
  return label === undefined ? diag : diag.label(span, label);
}

export function explicitImplDenied(tcx: TyCtxt, impl: DefId, trait: DefId): void {
  const message = `explicit impls for the \`${trait.name}\` trait are not permitted`;
  const code = tcx.isLangItem(trait, 'unsize') ? 'E0328' : 'E0322';
  implError(tcx, impl, code, message, `impl of \`${trait.name}\` not allowed`).emit();
}

export function freezeImplGated(tcx: TyCtxt, impl: DefId): void {
  const span = tcx.defSpan(impl);
  featureError(tcx.sess, 'freeze_impls', span, 'explicit impls for the `Freeze` trait are not permitted')
    .label(span, 'impl of `Freeze` not allowed')
    .emit();
}

export function itemsInMarkerImpl(tcx: TyCtxt, impl: DefId): void {
  implError(tcx, impl, 'E0715', 'impls for marker traits cannot contain items').emit();
}

function implementedTrait(tcx: TyCtxt, impl: Impl, trait: DefId): string {
  const traitRef = tcx.implTraitHeader(impl.def)?.traitRef.instantiateIdentity();
  return traitRef ? traitRefToString(tcx, traitRef, { sugared: true }) : trait.name;
}

export function needlessUnsafe(tcx: TyCtxt, impl: Impl, trait: DefId): void {
  const keyword = impl.span.withHi(impl.span.lo + 'unsafe '.length);
  implError(tcx, impl.def, 'E0199', `implementing the trait \`${implementedTrait(tcx, impl, trait)}\` is not unsafe`)
    .suggest(keyword, 'remove `unsafe` from this trait implementation', '', 'MachineApplicable', 'verbose')
    .emit();
}

export function missingUnsafe(tcx: TyCtxt, impl: Impl, trait: DefId, forMayDangle: boolean): void {
  const name = implementedTrait(tcx, impl, trait);
  const diag = forMayDangle
    ? implError(tcx, impl.def, 'E0569', 'requires an `unsafe impl` declaration due to `#[may_dangle]` attribute')
    : implError(tcx, impl.def, 'E0200', `the trait \`${name}\` requires an \`unsafe impl\` declaration`);
  diag
    .note(
      `the trait \`${name}\` enforces invariants that the compiler can't check. Review the trait documentation and make sure this implementation upholds those invariants before adding the \`unsafe\` keyword`,
    )
    .suggest(
      impl.span.shrinkToLo(),
      'add `unsafe` to this trait implementation',
      'unsafe ',
      'MaybeIncorrect',
      'verbose',
    )
    .emit();
}

export function objectImplementsTrait(tcx: TyCtxt, impl: DefId, object: Ty, trait: DefId): void {
  const [ty, name] = [tyToString(tcx, object), defPathStr(tcx, trait)];
  const message = `the object type \`${ty}\` automatically implements the trait \`${name}\``;
  implError(tcx, impl, 'E0371', message, `\`${ty}\` automatically implements trait \`${name}\``).emit();
}

export function inherentImplOnForeignType(tcx: TyCtxt, impl: DefId): void {
  const message = 'cannot define inherent `impl` for a type outside of the crate where the type is defined';
  const diag = implError(tcx, impl, 'E0116', message, 'impl for type defined outside of crate')
    .help(
      'consider defining a trait and implementing it for the type or using a newtype wrapper like `struct MyType(ExternalType);` and implement it',
    )
    .note(
      'for more details about the orphan rules, see <https://doc.rust-lang.org/reference/items/implementations.html?highlight=orphan#orphan-rules>',
    );
  const written = implNode(tcx, impl)?.selfTy;
  const alias = written && resDef(plainPath(written)?.res);
  if (alias?.kind === 'TyAlias' && alias.isLocal) {
    const target = tyToString(tcx, tcx.typeOf(alias).instantiateIdentity());
    diag.note(
      `\`${defPathStr(tcx, alias)}\` does not define a new type, only an alias of \`${target}\` defined here`,
      tcx.defSpan(alias),
    );
  }
  diag.emit();
}

export function inherentImplOnAutoTraits(tcx: TyCtxt, impl: DefId): void {
  implError(
    tcx,
    impl,
    'E0785',
    'cannot define inherent `impl` for a dyn auto trait',
    'impl requires at least one non-auto trait',
  )
    .note('define and implement a new trait or type instead')
    .emit();
}

export function inherentImplNotNominal(tcx: TyCtxt, impl: DefId): void {
  implError(tcx, impl, 'E0118', 'no nominal type found for inherent implementation', 'impl requires a nominal type')
    .note('either implement a trait on it or create a newtype to wrap it instead')
    .emit();
}

export function inherentImplOnPrimitive(tcx: TyCtxt, impl: DefId, selfTy: Ty): void {
  const diag = implError(tcx, impl, 'E0390', 'cannot define inherent `impl` for primitive types');
  diag.help('consider using an extension trait instead');
  if (selfTy.kind === 'Ref') {
    const pointee = tyToString(tcx, selfTy.pointee);
    diag.note(
      `you could also try moving the reference to uses of \`${pointee}\` (such as \`self\`) within the implementation`,
    );
  }
  diag.emit();
}

export function specializationTraitGated(tcx: TyCtxt, impl: DefId): void {
  tcx.dcx
    .error(tcx.defSpan(impl), 'implementing `rustc_specialization_trait` traits is unstable')
    .help('add `#![feature(min_specialization)]` to the crate attributes to enable')
    .emit();
}
