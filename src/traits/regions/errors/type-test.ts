// E0309, E0310 and E0311: a parameter or an alias is not known to outlive a region.

import type { Diag, Edit } from '../../../diagnostics/diagnostic.ts';
import { addPredicate } from '../../../hir/inspect/generics.ts';
import type { DefId } from '../../../span/def-id.ts';
import { tyToString } from '../../../types/print.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import { Flags, HAS_INFER } from '../../../types/ty.ts';
import { isSuggestable } from '../../errors/text.ts';
import type { TypeTest } from '../type-outlives.ts';
import { describeRegion, explainOrigin, isNamed, ownerOf, regionDef } from './describe.ts';
import { boundEdits, freshLifetimeName, nameElidedLifetime } from './edits.ts';

export function typeTestError(tcx: TyCtxt, item: DefId, test: TypeTest): Diag {
  const { subject, region, origin } = test;
  const { span } = origin.cause;
  const name = `the ${describeSubject(subject)} type \`${tyToString(tcx, subject)}\``;
  const isFree = region.kind === 'ReEarlyParam' || region.kind === 'ReLateParam';
  const diag = tcx.dcx.error(span, `${name} may not live long enough`);
  diag.code(region.kind === 'ReStatic' ? 'E0310' : isFree && isNamed(region) ? 'E0309' : 'E0311');
  if (isFree || region.kind === 'ReStatic') {
    const [text, at] = describeRegion(tcx, region, span);
    if (at) diag.label(at, `${name} must be valid for ${text}...`);
    else diag.note(`${name} must be valid for ${text}...`);
  }
  explainOrigin(tcx, diag, origin);
  suggestBound(tcx, diag, item, test);
  return diag;
}

function describeSubject(subject: TypeTest['subject']): string {
  if (subject.kind === 'Alias') return subject.aliasKind === 'Opaque' ? 'opaque' : 'associated';
  return subject.kind === 'Placeholder' ? 'placeholder' : 'parameter';
}

function suggestBound(tcx: TyCtxt, diag: Diag, item: DefId, { subject, region }: TypeTest): void {
  const message = 'consider adding an explicit lifetime bound';
  const subjectText = tyToString(tcx, subject);
  if (subject.kind === 'Alias' && subject.aliasKind === 'Projection' && subject.def.kind === 'OpaqueTy') return;
  const isWritable = subject.kind !== 'Alias' || isSuggestable(tcx, subject.args);
  if (!isWritable || (subject.flags | region.flags) & (HAS_INFER | Flags.RePlaceholder)) {
    diag.help(`${message} \`${subjectText}: ${tyToString(tcx, region)}\`...`);
    return;
  }
  const param = subject.kind === 'Param' ? tcx.hirNode(subject.def) : undefined;
  const typeScope =
    param?.node === 'GenericParam' ? (param.def.parent ?? item) : subject.kind === 'Param' ? subject.def : item;
  const lifetime = regionDef(region);
  const lifetimeScope = lifetime?.parent?.isLocal ? lifetime.parent : lifetime && item;
  // The bound goes on the inner of the two items, where both names are in scope.
  const scope = !lifetimeScope || typeScope.isDescendantOf(lifetimeScope) ? typeScope : lifetimeScope;
  const owner = ownerOf(tcx, scope);
  if (!owner) return;
  const declarer = ownerOf(tcx, lifetimeScope);
  const edits: Edit[] = [];
  let name = tyToString(tcx, region);
  if (lifetime && declarer && !isNamed(region)) {
    const inScope = [declarer, owner, ownerOf(tcx, scope.parent)].flatMap((each) => each?.generics.params ?? []);
    name = freshLifetimeName(new Set(inScope.map(({ ident }) => ident.name)));
    edits.push(...nameElidedLifetime(declarer, lifetime, name));
  }
  const isInline = param?.node === 'GenericParam' && scope === typeScope;
  if (isInline) edits.push(...boundEdits(owner.generics, param, name));
  else edits.push(addPredicate(owner.generics, `${subjectText}: ${name}`));
  diag.suggestEdits(message, edits, 'MaybeIncorrect', 'verbose');
}
