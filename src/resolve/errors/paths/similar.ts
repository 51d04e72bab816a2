// Advice from names elsewhere: items to import, similar names, and other languages' names.

import type { DefId } from '../../../span/def-id.ts';
import { docAliases } from '../../../syntax/attr.ts';
import type { LateResolver } from '../../late/late-resolver.ts';
import { isExpected, namespaceOfSource } from '../../late/path-source.ts';
import { type Declared, holdsGenericParams } from '../../late/ribs.ts';
import { type Module, withCtxt } from '../../model.ts';
import { type Res, resDef, resDefKind } from '../../res.ts';
import { type Candidate, importCandidates } from '../candidates.ts';
import {
  closestName,
  type Misspelling,
  nearInModule,
  nearInScopes,
  suggestTypo,
  type Typo,
  typoOfEntry,
} from '../typos.ts';
import { foundDef, type PathError } from './bad-path.ts';

const FOREIGN_TYPES: ReadonlyMap<string, string> = new Map([
  ['byte', 'u8'],
  ['short', 'i16'],
  ['Bool', 'bool'],
  ['Boolean', 'bool'],
  ['boolean', 'bool'],
  ['int', 'i32'],
  ['long', 'i64'],
  ['float', 'f32'],
  ['double', 'f64'],
]);

function search({ l, ident, source }: PathError, accepts: (res: Res) => boolean): Candidate[] {
  return importCandidates(l.r, { ident, ns: namespaceOfSource(source), scope: l.scope, accepts });
}

/** Intrinsics only where there is nothing else. */
export function candidatesFor(e: PathError): Candidate[] {
  const all = search(e, (res) => isExpected(e.source, res)).filter(
    ({ def }) => def === undefined || def !== foundDef(e),
  );
  const usual = all.filter(({ path }) => !/^(core|std)::intrinsics::/.test(path.join('::')));
  return usual.length > 0 ? usual : all;
}

/** Returns the enums that it suggested. */
export function suggestEnumOfVariant(e: PathError): string[] {
  if (e.source.kind !== 'Type') return [];
  const variants = search(e, (res) => resDefKind(res) === 'Variant')
    .map(({ path }) => path.join('::'))
    .filter((path) => !path.startsWith('std::prelude::'))
    .sort();
  if (variants.length === 0) return [];
  const enums = variants.map((path) => path.slice(0, path.lastIndexOf('::')));
  const others = ['', ' and 1 other'][variants.length - 1] ?? ` and ${variants.length} others`;
  const preamble = e.res ? '' : `there is an enum variant \`${variants[0]}\`${others}; `;
  const span = e.next ? e.path[0].ident.span.to(e.ident.span) : e.span;
  e.diag.suggestAlternatives(
    `${preamble}try using the variant's enum`,
    enums.map((path) => [[span, path]]),
    'MachineApplicable',
  );
  return enums;
}

function hasChild({ l }: PathError, module: Module, name: string): boolean {
  return l.r.entriesOf(module).some(({ ident }) => ident.name === name);
}

/** The modules of that name in which the rest of the path could be found. */
export function modulesLeadingOn(e: PathError): Candidate[] {
  const { l, next } = e;
  if (!next) return [];
  return search(e, (res) => resDefKind(res) === 'Mod').filter(
    ({ def }) => def && def !== l.scope.module.def && hasChild(e, l.r.module(def), next.ident.name),
  );
}

function nearInRibs({ l, source }: PathError, { ident, accepts }: Misspelling): Typo[] {
  const { r } = l;
  const ns = namespaceOfSource(source);
  const lists: Typo[][] = [];
  const typoOf = (declared: Declared<Res>): Typo => ({ ...declared.ident, res: declared.res });
  let { ctxt } = ident.span;
  for (const { of, declared } of l.ribs[ns].toReversed()) {
    const normalized = holdsGenericParams(of) ? 'normalizedToMacros2' : 'normalizedToMacroRules';
    const fits = (each: Declared<Res>) =>
      each.ident.span.ctxt[normalized] === ctxt[normalized] && accepts(typoOf(each));
    lists.push(r.nameIndexes.near(declared, (each) => each.ident.name, ident.name, fits).map(typoOf));
    if (of.kind === 'Block' && of.module) lists.push(nearInModule(r, of.module, { ident, accepts }, ctxt));
    if (of.kind === 'MacroDefinition' && ctxt.parent && r.macroOf(ctxt) === of.macro) ctxt = ctxt.parent;
    if (of.kind !== 'Module') continue;
    const scope = { ...l.scope, module: of.module };
    lists.push(nearInScopes(r, { kind: 'All', ns }, scope, { ident: withCtxt(ident, ctxt), accepts }));
    break;
  }
  return lists.flat();
}

/** The closest name of the expected kind. It is the name itself where something shadows it. */
export function similarName(e: PathError): Typo | undefined {
  const { l, path, parent, source, next, ident } = e;
  const leadsOn = ({ name, res }: Typo) => {
    const def = resDef(res);
    if (!next || !def) return true;
    return def.kind === 'Mod' ? hasChild(e, l.r.module(def), next.ident.name) : name !== next.ident.name;
  };
  const wanted = { ident, accepts: (typo: Typo) => isExpected(source, typo.res) && leadsOn(typo) };
  const names = path.length === 1 ? nearInRibs(e, wanted) : parent ? nearInModule(l.r, parent, wanted) : [];
  return closestName(names, ident.name);
}

export function suggestOnlyTraitItem({ l, diag, source, parent, ident }: PathError): void {
  if (source.kind !== 'TraitItem' || !parent) return;
  const items = l.r
    .entriesOf(parent)
    .map(typoOfEntry)
    .filter(({ res }) => isExpected(source, res));
  if (items.length === 1) suggestTypo(l.r, diag, { ...items[0], isOnlyItem: true }, ident.span);
}

export function suggestForeignSpelling({ diag, path, ident, source, res }: PathError): void {
  if (res || path.length > 1) return;
  const { name, span } = ident;
  const type = source.kind === 'Type' ? FOREIGN_TYPES.get(name) : undefined;
  if (type) diag.suggest(span, 'perhaps you intended to use this type', type, 'MaybeIncorrect');
  if (/^(true|false)$/i.test(name))
    diag.suggest(span, 'you may want to use a bool value instead', name.toLowerCase(), 'MaybeIncorrect', 'verbose');
  if (name === 'printf')
    diag.suggest(span, 'you may have meant to use the `print` macro', 'print!', 'MaybeIncorrect', 'verbose');
}

/** Another crate's item whose `#[doc(alias)]` is the name. */
export function suggestDocAlias(e: PathError): boolean {
  const { l, diag, path } = e;
  const { r } = l;
  const index = Math.max(0, path.findLastIndex((segment) => r.partialResMap.has(segment.id)) + 1);
  const ident = path[Math.min(index, path.length - 1)].ident;
  const previous = index > 0 ? r.partialResMap.get(path[index - 1].id)?.baseRes : undefined;
  const modules = previous
    ? [r.moduleOf(previous)]
    : l.ribs.type.map(({ of }) => ('module' in of ? of.module : undefined)).reverse();
  const def = modules.flatMap((module) => (module && docAliasesIn(l, module).get(ident.name)) ?? [])[0];
  if (!def) return false;
  const message = `\`${def.name}\` has a name defined in the doc alias attribute as \`${ident.name}\``;
  diag.suggest(ident.span, message, def.name, 'MaybeIncorrect');
  return true;
}

function docAliasesIn({ r, docAliases: cache }: LateResolver, module: Module): ReadonlyMap<string | undefined, DefId> {
  const known = cache.get(module);
  if (known) return known;
  const aliases = new Map<string | undefined, DefId>();
  for (const { best } of r.entriesOf(module).toReversed()) {
    const def = resDef(best?.res);
    if (!def || def.isLocal) continue;
    for (const alias of docAliases(r.facts(def).attrs)) aliases.set(alias, def);
  }
  cache.set(module, aliases);
  return aliases;
}
