// `dead_code`: reports what is not alive, the members of one item together.

import { joinList } from '../../../attrs/context.ts';
import { ownersByModule } from '../../../attrs/owners.ts';
import type { Diag, Edit } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import { knownLayout } from '../../../layout/layout.ts';
import { isZst } from '../../../layout/shape.ts';
import { pushTo } from '../../../span/collections.ts';
import { paramEnv } from '../../../traits/param-env.ts';
import { defDescr } from '../../../types/print.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import { scopeAt } from '../../late-levels.ts';
import { Liveness } from './liveness.ts';

type Definition = hir.OwnerNode | hir.Variant | hir.FieldDef;

const MAX_NAMES_LISTED = 6;
const REPORTED_KINDS = ['Fn', 'Static', 'Const', 'TyAlias', 'Enum', 'Union', 'Struct', 'Trait', 'ForeignTy'];

export function lintDeadCode(tcx: TyCtxt): void {
  const liveness = new Liveness(tcx);
  const isDead = ({ def, ident }: Definition) => !liveness.live.has(def) && !ident.name.startsWith('_');
  const report = (dead: readonly Definition[], participle: string, parent?: hir.Item | hir.Variant) => {
    const byLevel = new Map<string, Definition[]>();
    for (const node of dead) {
      const { level, expectation } = scopeAt(tcx, node).levelOf('dead_code');
      pushTo(byLevel, level + expectation?.key, node);
    }
    for (const group of byLevel.values()) reportGroup(tcx, liveness, group, participle, parent);
  };
  for (const item of [...tcx.store(ownersByModule).values()].flat()) {
    if (item.node === 'TraitItem' || item.node === 'ImplItem') continue;
    if (item.kind === 'Impl') report(item.ofTrait ? [] : item.items.filter(isDead), 'used', item);
    else if (!liveness.live.has(item.def)) {
      const outer = item.parent?.hirId.owner;
      const isInDeadCode = outer && outer.kind !== 'Mod' && outer.kind !== 'ForeignMod' && !liveness.live.has(outer);
      if (REPORTED_KINDS.includes(item.def.kind) && isDead(item) && !isInDeadCode) {
        report([item], item.kind === 'Struct' ? 'constructed' : 'used');
      }
    } else if (item.kind === 'Trait') report(item.items.filter(isDead), 'used', item);
    else if (item.kind === 'Struct' || item.kind === 'Union')
      report(
        item.data.fields.filter((field) => isDead(field) && canMatter(tcx, field)),
        'read',
        item,
      );
    else if (item.kind === 'Enum') {
      for (const variant of item.variants.filter(({ def }) => liveness.live.has(def))) {
        report(
          variant.data.fields.filter((field) => isDead(field) && canMatter(tcx, field)),
          'read',
          variant,
        );
      }
      report(item.variants.filter(isDead), 'constructed', item);
    }
  }
}

/** Markers hold no data to read. */
function canMatter(tcx: TyCtxt, field: hir.FieldDef): boolean {
  const ty = tcx.typeOf(field.def).instantiateIdentity();
  if (ty.kind === 'Adt' && tcx.isLangItem(ty.def, 'phantom_data')) return false;
  if (!isPositional(field)) return true;
  const layout = knownLayout(tcx, paramEnv(tcx, field.hirId.owner), ty);
  return layout !== undefined && !isZst(layout);
}

function isPositional(node: Definition): boolean {
  return /^\d/.test(node.ident.name);
}

function reportGroup(
  tcx: TyCtxt,
  liveness: Liveness,
  dead: readonly Definition[],
  participle: string,
  parent: hir.Item | hir.Variant | undefined,
): void {
  const [first] = dead;
  const kinds = new Set(dead.map(({ def }) => defDescr(tcx, def)));
  const kind = (kinds.size > 1 ? 'associated item' : [...kinds][0]) + (dead.length > 1 ? 's' : '');
  const names = joinList(
    dead.map(({ ident }) => `\`${ident.name}\``),
    'and',
    true,
  );
  const subject =
    dead.length > MAX_NAMES_LISTED ? `multiple ${kind} are` : `${kind} ${names} ${dead.length > 1 ? 'are' : 'is'}`;
  const spans = dead.map((node) => (isPositional(node) ? node.span : node.ident.span.withCtxt(node.span.ctxt)));
  tcx.lint('dead_code', first, spans, `${subject} never ${participle}`, (diag) => {
    if (parent)
      diag.label(
        parent.ident.name ? parent.ident.span : tcx.defSpan(parent.def),
        `${kind} in this ${defDescr(tcx, parent.def)}`,
      );
    if (isPositional(first) && parent && 'data' in parent)
      adviseOnTupleFields(diag, dead, parent.node === 'Variant' ? [] : parent.data.fields);
    const adt = parent?.node === 'Variant' ? parent.def.parent : (parent ?? first).def;
    const derived =
      (adt &&
        liveness.ignoredDerives
          .get(adt)
          ?.map(({ name }) => `\`${name}\``)
          .sort()) ??
      [];
    if (derived.length === 0) return;
    const [impls, they] =
      derived.length > 1 ? ['derived impls for the traits', 'these are'] : ['a derived impl for the trait', 'this is'];
    diag.note(
      `\`${adt?.name}\` has ${impls} ${derived.join(' and ')}, but ${they} intentionally ignored during dead code analysis`,
    );
  });
}

function adviseOnTupleFields(diag: Diag, dead: readonly Definition[], fields: readonly hir.FieldDef[]): void {
  const many = dead.length > 1;
  if (fields[fields.length - dead.length] === dead[0])
    diag.help(`consider removing ${many ? 'these fields' : 'this field'}`);
  else {
    const advice = `consider changing the field${many ? 's' : ''} to be of unit type to suppress this warning while preserving the field numbering, or remove the field${many ? 's' : ''}`;
    diag.suggestEdits(
      advice,
      dead.map(({ span }): Edit => [span, '()']),
      'HasPlaceholders',
    );
  }
}
