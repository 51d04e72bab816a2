// `#[rustc_on_unimplemented]` and `#[diagnostic::on_unimplemented]`: a trait's own words for its absence.

import type { DefId } from '../../span/def-id.ts';
import type { MetaItemInner } from '../../syntax/ast.ts';
import { attrValueStr, diagnosticOptions, findAttr, metaName, metaValueStr } from '../../syntax/attr.ts';
import { allParams } from '../../types/generics.ts';
import { ownerNode } from '../../types/hir-nodes.ts';
import { defPathStr, traitRefToString, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { TraitPredicate, Ty } from '../../types/ty.ts';
import { isDerived, type Obligation } from '../obligation.ts';
import { diagnosticAttrs } from '../util.ts';

export interface CustomWording {
  message?: string;
  label?: string;
  /** For the enclosing item. */
  parentLabel?: string;
  notes: string[];
}

/** What conditions can test: each name with the values that it has. A flag has none. */
type Facts = Map<string, string[]>;

const FULL = { paths: 'full', definitionPaths: true } as const;

function selfTypeNames(tcx: TyCtxt, ty: Ty): string[] {
  const text = (of: Ty) => tyToString(tcx, of, FULL);
  const generic = (of: Ty) => (of.kind === 'Adt' ? [text(tcx.typeOf(of.def).instantiateIdentity())] : []);
  const isIntegral = (of: Ty) =>
    of.kind === 'Int' || of.kind === 'Uint' || (of.kind === 'Infer' && of.inferKind === 'IntVar');
  const elements = (of: Ty) => [...generic(of), ...(isIntegral(of) ? ['{integral}'] : [])];
  const names = [text(ty), ...elements(ty)];
  if (ty.kind === 'Adt' && ty.def.kind === 'Union') names.push('{union}');
  if (ty.kind === 'FnDef' || ty.kind === 'FnPtr') {
    const { unsafe } = (ty.kind === 'FnPtr' ? ty.sig : tcx.fnSig(ty.def).instantiateIdentity()).value;
    names.push(unsafe ? 'unsafe fn' : 'fn');
  }
  if (ty.kind === 'Slice') names.push('[]', ...elements(ty.element).map((name) => `[${name}]`));
  if (ty.kind === 'Array') {
    const lengths = ['_', tyToString(tcx, ty.length)];
    names.push(
      '[]',
      ...[text(ty.element), ...elements(ty.element)].flatMap((name) => lengths.map((length) => `[${name}; ${length}]`)),
    );
  }
  if (ty.kind === 'Dynamic' && ty.principal) names.push(defPathStr(tcx, ty.principal.def, [], FULL));
  if (ty.kind === 'Ref' && !ty.mutable && ty.pointee.kind === 'Slice' && isIntegral(ty.pointee.element))
    names.push('&[{integral}]');
  return names;
}

function factsOf(tcx: TyCtxt, { def, args, selfTy }: TraitPredicate, { cause }: Obligation): Facts {
  const facts: Facts = new Map();
  for (const { name, index, kind } of allParams(tcx, def)) {
    const arg = args[index];
    const generic = arg.kind === 'Adt' ? [tcx.typeOf(arg.def).instantiateIdentity()] : [];
    if (kind !== 'Lifetime')
      facts.set(
        name,
        [arg, ...generic].map((each) => tyToString(tcx, each, FULL)),
      );
  }
  facts.set('Self', selfTypeNames(tcx, selfTy)).set('_Self', selfTypeNames(tcx, selfTy));
  if (selfTy.kind === 'Adt' && selfTy.def.isLocal) facts.set('crate_local', []);
  if (!isDerived(cause.code)) facts.set('direct', []);
  const call =
    cause.code.kind === 'FunctionArg' && cause.code.call.kind === 'Call' ? cause.code.call.callee : undefined;
  const desugaring = cause.span.desugaringKind ?? call?.span.desugaringKind;
  if (desugaring) facts.set('from_desugaring', [desugaring]);
  if (cause.code.kind === 'MainFunctionType') facts.set('cause', [cause.code.kind]);
  return facts;
}

function satisfies(condition: MetaItemInner, facts: Facts, expand: (text: string) => string): boolean {
  const name = metaName(condition) ?? '';
  if (condition.kind === 'List') {
    const results = condition.items.map((item) => satisfies(item, facts, expand));
    return name === 'all' ? results.every(Boolean) : results.some(Boolean) !== (name === 'not');
  }
  const wanted = metaValueStr(condition);
  return wanted === undefined ? facts.has(name) : (facts.get(name)?.includes(expand(wanted)) ?? false);
}

function itemContext(tcx: TyCtxt, body: DefId): string {
  const node = tcx.hirNode(body);
  if (node?.node === 'Expr' && node.kind === 'Closure') {
    const words = {
      Closure: 'a closure',
      AsyncBlock: 'an async block',
      AsyncFn: 'an async function',
      Coroutine: 'a coroutine',
    };
    return words[node.closureKind as 'Closure'] ?? 'an async closure';
  }
  const owner = ownerNode(tcx, body);
  if (owner?.kind !== 'Fn') return '';
  return owner.node === 'Item' ? 'a function' : owner.node === 'TraitItem' ? 'a trait method' : 'a method';
}

/** Fills in `{Name}`. What names nothing stays as it is written. */
function format(template: string, lookup: (name: string) => string | undefined): string {
  const wellFormed = !/[{}]/.test(template.replace(/\{\{|\}\}|\{[^{}]*\}/g, ''));
  if (!wellFormed) return template;
  return template.replace(/\{\{|\}\}|\{([^{}:]*)(:[^{}]*)?\}/g, (whole, name?: string) =>
    name === undefined ? whole[0] : (lookup(name.trim()) ?? `{${name}}`),
  );
}

export function onUnimplemented(tcx: TyCtxt, predicate: TraitPredicate, obligation: Obligation): CustomWording {
  const wording: CustomWording = { notes: [] };
  const { def, args } = predicate;
  const internal = findAttr(tcx.attrs(def), 'rustc_on_unimplemented');
  const attrs = internal ? [internal] : diagnosticAttrs(tcx, def, 'on_unimplemented');
  if (attrs.length === 0 || predicate.negative || def.kind !== 'Trait') return wording;
  const lookup = (name: string) => {
    const param = allParams(tcx, def).find((other) => other.name === name);
    if (param) return tyToString(tcx, args[param.index]);
    if (!internal) return undefined;
    if (name === 'This') return defPathStr(tcx, def);
    if (name === 'Trait') return traitRefToString(tcx, { def, args }, { sugared: true });
    return name === 'ItemContext' ? itemContext(tcx, obligation.cause.body) : undefined;
  };
  const facts = factsOf(tcx, predicate, obligation);
  const apply = (items: readonly MetaItemInner[]) => {
    const texts = (key: string) =>
      items
        .flatMap((item) => (metaName(item) === key ? (metaValueStr(item) ?? []) : []))
        .map((text) => format(text, lookup));
    wording.message ??= texts('message')[0];
    wording.label ??= texts('label')[0];
    if (internal) wording.parentLabel ??= texts('parent_label')[0];
    if (internal) wording.notes.unshift(...texts('note'));
    else wording.notes.push(...texts('note'));
  };
  for (const attr of attrs) {
    const items = diagnosticOptions(attr);
    for (const item of internal ? items : []) {
      if (item.kind !== 'List' || metaName(item) !== 'on' || item.items.length === 0) continue;
      if (satisfies(item.items[0], facts, (text) => format(text, (name) => facts.get(name)?.[0])))
        apply(item.items.slice(1));
    }
    apply(items);
    const label = internal && attrValueStr(attr);
    if (label) wording.label ??= format(label, lookup);
  }
  return wording;
}
