// A trait object without `dyn`: a lint before edition 2021, and E0782 since.

import type { Diag, Edit } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { isOwner } from '../../hir/inspect/nodes.ts';
import { traitOf } from '../../hir/inspect/paths.ts';
import { findBestMatchForName } from '../../span/edit-distance.ts';
import type { Ident } from '../../span/span.ts';
import { ownerNode } from '../../types/hir-nodes.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { declareParam } from './prohibited-args.ts';

type TraitObject = hir.TyOf<'TraitObject'>;

/** Whether it was an error. */
export function reportBareTraitObject(tcx: TyCtxt, object: TraitObject): boolean {
  const { span, parent, bounds } = object;
  if (bounds.length === 0) return false;
  const qpath = parent && 'qpath' in parent ? parent.qpath : undefined;
  const needsBrackets = qpath?.kind === 'TypeRelative' && !tcx.sourceMap.textBefore(span).trimEnd().endsWith('<');
  const isGlobal = tcx.sourceMap.snippet(bounds[0].traitRef.path.span)?.startsWith('::');
  const edits: Edit[] = [[span.shrinkToLo(), `${needsBrackets ? '<' : ''}dyn ${isGlobal ? '(' : ''}`]];
  if (isGlobal || needsBrackets) edits.push([span.shrinkToHi(), `${isGlobal ? ')' : ''}${needsBrackets ? '>' : ''}`]);
  const canSuggest = span.canBeUsedForSuggestions && bounds[0].traitRef.path.res.kind !== 'Err';

  if (tcx.sourceMap.editionOf(span) < 2021) {
    tcx.lint('bare_trait_objects', object, span, 'trait objects without an explicit `dyn` are deprecated', (diag) => {
      if (canSuggest)
        diag.suggestEdits('if this is a dyn-compatible trait, use `dyn`', edits, 'MachineApplicable', 'verbose');
      suggestForImplHeader(tcx, diag, object);
    });
    return false;
  }
  const diag = tcx.dcx.error(span, 'expected a type, found a trait').code('E0782');
  const isSuggested = canSuggest && (suggestInSignature(tcx, diag, object) || suggestFieldParam(tcx, diag, object));
  const mustBeSized = ['LetStmt', 'TraitItem', 'ImplItem', 'ForeignItem'].includes(parent?.node ?? '');
  if (canSuggest && !isSuggested && !mustBeSized) {
    diag.suggestEdits(
      'you can add the `dyn` keyword if you want a trait object',
      edits,
      'MachineApplicable',
      'verbose',
    );
  }
  suggestForImplHeader(tcx, diag, object);
  if (qpath?.kind === 'TypeRelative' && parent?.node === 'Expr')
    suggestSimilarItem(tcx, diag, object, qpath.segment.ident);
  if (parent?.node === 'AssocItemConstraint' && parent.kind === 'Equality' && !isInTraitObject(parent)) {
    const gap = (parent.genArgs?.spanExt.isEmpty === false ? parent.genArgs.spanExt : parent.ident.span).between(span);
    diag.suggest(gap, 'you might have meant to write a bound here', ': ', 'MaybeIncorrect', 'verbose');
  }
  diag.emit();
  return true;
}

/** `Trait::name` is read as `<dyn Trait>::name` only because the trait has no such item. */
function suggestSimilarItem(tcx: TyCtxt, diag: Diag, { bounds }: TraitObject, { name, span }: Ident): void {
  const trait = bounds.length === 1 ? traitOf(bounds[0].traitRef) : undefined;
  const names = trait ? tcx.associatedItems(trait).flatMap((item) => (item.kind === 'Type' ? [] : item.name)) : [];
  const similar = findBestMatchForName(names, name);
  if (!similar || similar === name) return;
  const message = `you may have misspelled this associated item, causing \`${trait?.name}\` to be interpreted as a type rather than a trait`;
  diag.suggest(span, message, similar, 'MaybeIncorrect', 'verbose');
}

function isInTraitObject(constraint: hir.AssocItemConstraint): boolean {
  const user = constraint.parent?.parent;
  return user?.node !== 'TraitRef' || user.parent?.node === 'Ty';
}

/** The edits that replace the object type by a new type parameter with its bounds. */
function newTypeParam(tcx: TyCtxt, generics: hir.Generics, { span }: TraitObject): Edit[] {
  const name = [...'TUVWXYZ'].find((each) => !generics.params.some(({ ident }) => ident.name === each)) ?? 'ParamName';
  return [declareParam(generics, `${name}: ${tcx.sourceMap.snippet(span)}`), [span, name]];
}

function suggestForImplHeader(tcx: TyCtxt, diag: Diag, object: TraitObject): void {
  const impl = object.parent;
  if (impl?.node !== 'Item' || impl.kind !== 'Impl') return;
  if (!impl.ofTrait) {
    const message = 'you might have intended to implement this trait for a given type';
    diag.suggest(object.span.shrinkToHi(), message, ' for /* Type */', 'HasPlaceholders', 'verbose');
    return;
  }
  if (!traitOf(impl.ofTrait.traitRef)?.isLocal) return;
  const bounds = tcx.sourceMap.snippet(object.span);
  const trait = tcx.sourceMap.snippet(impl.ofTrait.traitRef.path.span);
  const message = `alternatively use a blanket implementation to implement \`${trait}\` for all types that also implement \`${bounds}\``;
  diag.suggestEdits(message, newTypeParam(tcx, impl.generics, object), 'MaybeIncorrect');
}

/** A field that is not a struct's last cannot be unsized, so a type parameter is the likelier intent. */
function suggestFieldParam(tcx: TyCtxt, diag: Diag, object: TraitObject): boolean {
  const field = object.parent;
  const item = ownerNode(tcx, object.hirId.owner);
  if (field?.node !== 'Field' || !item || (item.kind === 'Struct' && item.data.fields.at(-1) === field)) return false;
  if (item.kind === 'Union') return true;
  diag.suggestEdits(
    'you might be missing a type parameter',
    newTypeParam(tcx, item.generics, object),
    'MachineApplicable',
    'verbose',
  );
  return true;
}

function suggestInSignature(tcx: TyCtxt, diag: Diag, object: TraitObject): boolean {
  const { span, parent, bounds } = object;
  const reference = parent?.node === 'Ty' && parent.kind === 'Ref' ? parent : undefined;
  const written = reference ?? object;
  const fn = written.parent;
  if (!isOwner(fn) || fn.kind !== 'Fn') return false;
  const text = tcx.sourceMap.snippet(span) ?? '';
  const suggest = (message: string, edits: Edit[]) => diag.suggestEdits(message, edits, 'MachineApplicable', 'verbose');
  const isDynCompatible = bounds.every(({ traitRef }) => {
    const trait = traitOf(traitRef);
    return trait !== undefined && tcx.providers.isDynCompatible(tcx, trait);
  });
  const useImpl: Edit[] = [[span.shrinkToLo(), 'impl ']];
  if (written === fn.sig.decl.output) {
    const reason = isDynCompatible ? '' : `\`${text}\` is dyn-incompatible, `;
    suggest(
      `${reason}use \`impl ${text}\` to return an opaque type, as long as you return a single underlying type`,
      useImpl,
    );
    const boxed: Edit[] = reference
      ? [[reference.span, `Box<dyn ${text}>`]]
      : [
          [span.shrinkToLo(), 'Box<dyn '],
          [span.shrinkToHi(), '>'],
        ];
    if (isDynCompatible) suggest('alternatively, you can return an owned trait object', boxed);
    return true;
  }
  suggest(`use a new generic type parameter, constrained by \`${text}\``, newTypeParam(tcx, fn.generics, object));
  suggest(
    "you can also use an opaque type, but users won't be able to specify the type parameter when calling the `fn`, having to rely exclusively on type inference",
    useImpl,
  );
  if (!isDynCompatible) {
    diag.note(`\`${text}\` is dyn-incompatible, otherwise a trait object could be used`);
    return true;
  }
  const amp = reference ? '' : '&';
  suggest(
    `alternatively, use a trait object to accept any type that implements \`${text}\`, accessing its methods at runtime using dynamic dispatch`,
    bounds.length > 1
      ? [
          [span.shrinkToLo(), `${amp}(dyn `],
          [span.shrinkToHi(), ')'],
        ]
      : [[span.shrinkToLo(), `${amp}dyn `]],
  );
  return true;
}
