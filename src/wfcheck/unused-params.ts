// Generic parameters that nothing uses or determines.

import { mentionedParams, orderByConstraining } from '../collect/constrained-params.ts';
import type { Diag } from '../diagnostics/diagnostic.ts';
import type * as hir from '../hir/hir.ts';
import { predicatesOn } from '../hir/inspect/generics.ts';
import { fieldsOf } from '../hir/inspect/nodes.ts';
import { namedTypeParam, plainPath } from '../hir/inspect/paths.ts';
import { forEachChild, walk } from '../hir/visit.ts';
import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { referencesError, walk as walkArgs } from '../types/fold.ts';
import type { GenericParamDef } from '../types/items.ts';
import { defDescr, defPathStr } from '../types/print.ts';
import type { TyCtxt } from '../types/tcx.ts';

/** A parameter without bounds may have been meant as a const parameter. */
function suggestConstParam(diag: Diag, item: hir.Item, { def, name, kind }: GenericParamDef): void {
  const bounds = predicatesOn(item.generics, def).flatMap((predicate) => predicate.bounds);
  const isIgnored = (bound: hir.GenericBound) =>
    item.kind === 'TyAlias' && bound.kind === 'Trait' && bound.polarity === 'Maybe';
  if (kind !== 'Type' || !bounds.every(isIgnored)) return;
  diag.help(`if you intended \`${name}\` to be a const parameter, use \`const ${name}: /* Type */\` instead`);
}

/** E0392: a parameter that no field, or no lazy alias's type, uses has no variance. */
export function checkParamsHaveVariance(tcx: TyCtxt, item: hir.Item): void {
  const { def } = item;
  const variances = tcx.variancesOf(def);
  if (!variances.includes('Bivariant')) return;
  const used = new Set(variances.flatMap((variance, index) => (variance === 'Bivariant' ? [] : index)));
  orderByConstraining(tcx, tcx.predicatesOf(def).predicates, undefined, used);
  if (containsError(tcx, def)) return;
  for (const param of tcx.genericsOf(def).ownParams) {
    // Parameters out of order have been reported.
    const node = item.generics.params[param.index];
    if (
      node.def === param.def &&
      !used.has(param.index) &&
      !(node.kind === 'Lifetime' && node.lifetimeKind === 'Error')
    )
      reportUnused(tcx, item, param, node);
  }
}

/** An erroneous type, however deep among the fields, might have used any parameter. */
function containsError(tcx: TyCtxt, start: DefId): boolean {
  const reached = new Set([start]);
  for (const def of reached) {
    const variants = def.kind === 'TyAlias' ? undefined : tcx.adtDef(def).variants;
    const parts = variants?.flatMap(({ fields }) => fields.map((field) => field.def)) ?? [def];
    const types = parts.map((part) => tcx.typeOf(part).instantiateIdentity());
    if (referencesError(types) || variants?.some(({ recovered }) => recovered)) return true;
    for (const ty of walkArgs(types)) if (ty.kind === 'Adt' && ty.def.isLocal) reached.add(ty.def);
  }
  return false;
}

function adviceOnUnused(tcx: TyCtxt, item: hir.Item, name: string): string {
  if (item.kind === 'TyAlias') return `consider removing \`${name}\` or referring to it in the body of the type alias`;
  const phantom = tcx.langItem('phantom_data');
  return phantom
    ? `consider removing \`${name}\`, referring to it in a field, or using a marker such as \`${defPathStr(tcx, phantom)}\``
    : `consider removing \`${name}\` or referring to it in a field`;
}

function reportUnused(tcx: TyCtxt, item: hir.Item, param: GenericParamDef, { span }: hir.GenericParam): void {
  const { name } = param;
  const what = defDescr(tcx, param.def);
  const help = adviceOnUnused(tcx, item, name);
  const mentions: Span[] = [];
  for (const written of item.kind === 'TyAlias' ? [item.ty] : fieldsOf(item).map(({ ty }) => ty)) {
    walk(written, (node) => {
      if (node.node !== 'Ty') return;
      if (namedTypeParam(node) === param.def || plainPath(node)?.res.kind === 'SelfTyAlias') mentions.push(node.span);
    });
  }
  if (mentions.length > 0 && reachesItself(tcx, item.def)) {
    tcx.dcx
      .error(mentions, `${what} \`${name}\` is only used recursively`)
      .label(span, `${what} must be used non-recursively in the definition`)
      .help(help)
      .note('all type parameters must be used in a non-recursive way in order to constrain their variance')
      .emit();
    return;
  }
  const diag = tcx.dcx.error(span, `${what} \`${name}\` is never used`).code('E0392').label(span, `unused ${what}`);
  for (const mention of mentions)
    diag.label(mention, `\`${name}\` is named here, but is likely unused in the containing type`);
  suggestConstParam(diag.help(help), item, param);
  diag.emit();
}

function reachesItself(tcx: TyCtxt, start: DefId): boolean {
  const reached = new Set<DefId>();
  const visit = (node: hir.Node): void => {
    const res = node.node === 'Ty' ? plainPath(node)?.res : undefined;
    const def = res?.kind === 'Def' ? res.def : res?.kind === 'SelfTyAlias' ? res.aliasTo : undefined;
    if (def && def.kind !== 'TyParam' && !reached.has(def)) {
      reached.add(def);
      const definition = tcx.hirNode(def);
      if (definition) forEachChild(definition, visit);
    }
    forEachChild(node, visit);
  };
  const root = tcx.hirNode(start);
  if (root) forEachChild(root, visit);
  return reached.has(start);
}

/** E0091 */
export function checkAliasParamsAreUsed(tcx: TyCtxt, item: hir.ItemOf<'TyAlias'>): void {
  const ty = tcx.typeOf(item.def).instantiateIdentity();
  if (referencesError(ty)) return;
  const used = mentionedParams(ty);
  for (const param of tcx.genericsOf(item.def).ownParams) {
    if (param.kind !== 'Type' || used.has(param.index)) continue;
    const span = tcx.defSpan(param.def);
    const diag = tcx.dcx
      .error(span, `type parameter \`${param.name}\` is never used`)
      .code('E0091')
      .label(span, 'unused type parameter')
      .help(adviceOnUnused(tcx, item, param.name));
    suggestConstParam(diag, item, param);
    diag.emit();
  }
}
