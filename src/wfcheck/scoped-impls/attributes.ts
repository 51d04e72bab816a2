// The two attributes that exempt a trait or an item from the check on unsound combinations.

import { ASSERTS_OTHER_IMPLS, ASSUMES_UNIQUE_IMPLS } from '../../resolve/scoped-impls.ts';
import { type DefId, type DefKind, LIBRARY_ARENA } from '../../span/def-id.ts';
import type { Attribute } from '../../syntax/ast.ts';
import { attrMetaList, findAttr } from '../../syntax/attr.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { reportMalformedAttribute, reportMisplacedAttribute } from './errors.ts';

const RULES: readonly { name: string; kinds: readonly DefKind[]; targets: string }[] = [
  { name: ASSERTS_OTHER_IMPLS, kinds: ['Trait'], targets: 'traits' },
  { name: ASSUMES_UNIQUE_IMPLS, kinds: ['Fn', 'AssocFn', 'Impl'], targets: 'functions and impl blocks' },
];

function switchOf(attr: Attribute | undefined): boolean | undefined {
  const [word, ...rest] = attrMetaList(attr) ?? [];
  return word?.kind === 'Lit' && word.value.kind === 'Bool' && rest.length === 0 ? word.value.value : undefined;
}

const switchOn = (tcx: TyCtxt, def: DefId, name: string) => switchOf(findAttr(tcx.attrs(def), name));

/** The library's unsafe and auto traits assert nothing about other impls. */
export function assertsOtherImpls(tcx: TyCtxt, trait: DefId): boolean {
  if (trait.kind !== 'Trait') return false;
  const isExempt = trait.krate.arena === LIBRARY_ARENA && tcx.traitDef(trait).unsafe;
  return switchOn(tcx, trait, ASSERTS_OTHER_IMPLS) ?? !isExempt;
}

/** A method takes its impl's attribute, unless it has its own. */
export function assumesUniqueImpls(tcx: TyCtxt, item: DefId): boolean {
  const own = switchOn(tcx, item, ASSUMES_UNIQUE_IMPLS);
  return own ?? (item.parent?.kind !== 'Impl' || assumesUniqueImpls(tcx, item.parent));
}

export function checkExemptions(tcx: TyCtxt): void {
  // A constructor repeats the attributes of its type.
  for (const def of tcx.sess.krate.defs.filter(({ kind }) => kind !== 'Ctor')) {
    for (const { name, kinds, targets } of RULES) {
      const attr = findAttr(tcx.attrs(def), name);
      if (attr && switchOf(attr) === undefined) reportMalformedAttribute(tcx, attr.span, name);
      else if (attr && !kinds.includes(def.kind)) reportMisplacedAttribute(tcx, attr.span, name, targets);
    }
  }
}
