// E0603: a path goes through a name that is private where it is written.

import { type Diag, MultiSpan } from '../../diagnostics/diagnostic.ts';
import { plural } from '../../diagnostics/wording.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import type { FieldDef } from '../../syntax/ast.ts';
import { findAttr } from '../../syntax/attr.ts';
import type { Binding, PrivacyError } from '../model.ts';
import type { EffectiveVisibility } from '../outputs.ts';
import { describeRes, namespaceOf, resDef, resEquals } from '../res.ts';
import type { Resolver } from '../resolver.ts';
import { importCandidates } from './candidates.ts';
import { showCandidates } from './show-candidates.ts';

type EffectiveVisibilities = ReadonlyMap<DefId, EffectiveVisibility>;

export function localFields(r: Resolver, def: DefId): readonly FieldDef[] | undefined {
  const node = r.defNodes.get(def);
  return node && 'data' in node ? node.data.fields : undefined;
}

export function suggestPublicFields(diag: Diag, fields: readonly FieldDef[]): void {
  const edits = fields.map(({ vis, ident, ty }) => [vis.span.until((ident ?? ty).span), 'pub '] as const);
  diag.suggestEdits(
    `consider making the field${plural(fields.length)} publicly accessible`,
    edits,
    'MaybeIncorrect',
    'verbose',
  );
}

export function reportPrivacyError(r: Resolver, error: PrivacyError, effective: EffectiveVisibilities): void {
  const { ident, binding } = error;
  const def = resDef(binding.res);
  const struct = !binding.via && def?.ctorKind === 'Fn' && def.parent?.kind === 'Struct' ? def.parent : undefined;
  const fields = (struct && r.facts(struct).fields) ?? [];
  const plain = `${describeRes(binding.res)}${fields.length > 0 ? ' constructor' : ''}`;
  const describe = ({ via }: Binding) => (via ? `${plain} import` : plain);
  const diag = r.dcx.error(ident.span, `${describe(binding)} \`${r.show(ident)}\` is private`).code('E0603');
  diag.label(ident.span, `private ${describe(binding)}`);
  if (error.field) diag.label(error.field.span, 'while setting this field');

  const isReachableSomehow = suggestPublicPath(r, diag, error);
  const nonExhaustive = def && !def.isLocal ? findAttr(r.facts(def).attrs, 'non_exhaustive') : undefined;
  if (struct && fields.length > 0 && !nonExhaustive) {
    diag.label(
      fields[0].span.to(fields[fields.length - 1].span),
      'a constructor is private if any of the fields is private',
    );
    const nodes = localFields(r, struct);
    if (nodes) suggestPublicFields(diag, nodes);
  }
  const reexports = noteImportChain(r, diag, error, describe, nonExhaustive?.span);
  if (isReachableSomehow) suggestShortestPath(r, diag, error, reexports, effective);
  diag.emit();
}

/** Returns false where what the whole path leads to has no public path at all. */
function suggestPublicPath(
  r: Resolver,
  diag: Diag,
  { ident, outermost, scope, dedupSpan, isInNestedUse }: PrivacyError,
): boolean {
  if (!outermost) return true;
  const { res, ident: last } = outermost;
  const candidates = importCandidates(r, {
    ident: last,
    ns: namespaceOf(res) ?? 'type',
    scope,
    accepts: (other) => resEquals(other, res),
  });
  const span = dedupSpan.until(last.span.shrinkToHi());
  if (showCandidates(r, diag, candidates, { mode: 'PrivatePath', span, instead: true, isNested: isInNestedUse }))
    return true;
  if (ident.span.equals(last.span)) return true;
  diag.label(last.span, `${describeRes(res)} \`${r.show(last)}\` is not publicly re-exported`);
  return false;
}

/** Follows the name to its definition, and returns the paths through which it is imported on the way. */
function noteImportChain(
  r: Resolver,
  diag: Diag,
  error: PrivacyError,
  describe: (binding: Binding) => string,
  nonExhaustive: Span | undefined,
): string[][] {
  const paths: string[][] = [];
  const prefix: string[] = [];
  let { ident } = error;
  for (let binding: Binding | undefined = error.binding; binding; ) {
    const { via }: Binding = binding;
    const goesOn: boolean =
      via !== undefined && binding.res.kind !== 'Err' && !via.source.span.isDummy && via.import.kind !== 'ExternCrate';
    if (via) {
      prefix.push(...via.import.modulePath.slice(1).map((segment) => r.show(segment.ident)));
      paths.push([...prefix, r.show(error.ident)]);
    }
    const isFirst = binding === error.binding;
    const span = r.sess.sourceMap.guessHeadSpan(r.bindingSpan(binding));
    const spans = new MultiSpan([span]);
    if (!isFirst && binding.vis === 'Public')
      spans.label(span, `you could import this ${via ? 're-export' : 'directly'}`);
    if (!goesOn && nonExhaustive) spans.label(nonExhaustive, 'cannot be constructed because it is `#[non_exhaustive]`');
    const thing = `the ${describe(binding)} \`${r.show(ident)}\``;
    diag.note(`${isFirst ? thing : `...and refers to ${thing} which`} is defined here${goesOn ? '...' : ''}`, spans);
    if (via?.import.kind === 'Single') ident = via.import.source;
    binding = goesOn ? via?.source : undefined;
  }
  return paths;
}

function suggestShortestPath(
  r: Resolver,
  diag: Diag,
  error: PrivacyError,
  reexports: string[][],
  effective: EffectiveVisibilities,
): void {
  const options = reexports.map((path) => ({ path, isReexport: true }));
  const def = resDef(error.binding.res);
  const vis = def && (def.isLocal ? effective.get(def)?.direct : r.facts(def).vis);
  if (vis === 'Public') {
    const path: string[] = [];
    for (let at = def; at && (at.parent || !at.isLocal); at = at.parent)
      path.unshift(at.parent ? at.name : at.krate.name);
    options.unshift({ path, isReexport: false });
  }
  const rank = ({ path, isReexport }: (typeof options)[number]) =>
    path.length * 4 + (path[0] === 'core' ? 2 : 0) + Number(isReexport);
  const [best] = options.filter(({ path }) => path.length > 1).sort((a, b) => rank(a) - rank(b));
  if (!best) return;
  const message = `import \`${r.show(error.ident)}\` ${best.isReexport ? 'through the re-export' : 'directly'}`;
  diag.suggest(error.dedupSpan, message, best.path.join('::'), 'MachineApplicable', 'verbose');
}
