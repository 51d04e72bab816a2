// Checks the lang items and diagnostic items that the crate defines, and those that it lacks.

import { counted } from '../diagnostics/wording.ts';
import type * as hir from '../hir/hir.ts';
import { isOwner } from '../hir/inspect/nodes.ts';
import { TARGETS } from '../options/attribute-rules.ts';
import { LANG_ITEMS } from '../options/tables/known-items.ts';
import { isListed } from '../options/word-list.ts';
import { describeDef } from '../resolve/res.ts';
import type { DefId } from '../span/def-id.ts';
import type { Attribute } from '../syntax/ast.ts';
import { attrValueStr, findAttr } from '../syntax/attr.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { attributedNodes } from './owners.ts';
import { targetOf } from './targets.ts';

/** The lang items that another crate may supply to those that declare them in an `extern` block. */
const WEAK_ITEMS = 'panic_impl eh_personality eh_catch_typeinfo';

function langItemOf(attrs: readonly Attribute[]): readonly [name: string, attr: Attribute] | undefined {
  const [lang, handler] = [findAttr(attrs, 'lang'), findAttr(attrs, 'panic_handler')];
  const name = attrValueStr(lang);
  return lang && name !== undefined ? [name, lang] : handler && ['panic_impl', handler];
}

export function checkLangItems(tcx: TyCtxt): void {
  const { dcx } = tcx;
  const defined = new Map<string, DefId>();
  for (const node of [...tcx.store(attributedNodes).values()].flat()) {
    const [name, attr] = langItemOf(node.attrs) ?? [];
    if (name === undefined || !attr || !('def' in node)) continue;
    const { span } = attr;
    if (node.node === 'ForeignItem') {
      if (!isListed(WEAK_ITEMS, name))
        dcx.error(node.span, `unknown external lang item: \`${name}\``).code('E0264').emit();
    } else if (!isListed(LANG_ITEMS, name) && !name.startsWith('panic_const_')) {
      dcx
        .error(span, `definition of an unknown lang item: \`${name}\``)
        .code('E0522')
        .label(span, `definition of unknown lang item \`${name}\``)
        .emit();
    } else {
      const first = defined.get(name) ?? definitionElsewhere(tcx, name);
      const expected =
        name === 'panic_impl' ? 'function' : first && !first.isLocal ? describeDef(first) : describeDef(node.def);
      if (expected !== describeDef(node.def)) {
        const diag = dcx.error(span, `\`${name}\` lang item must be applied to a ${expected}`).code('E0718');
        diag.label(span, `attribute should be applied to a ${expected}, not a ${TARGETS[targetOf(node)][0]}`).emit();
      } else if (first) reportDuplicate(tcx, name, first, node.def);
      else {
        checkGenericCount(tcx, name, attr, node);
        defined.set(name, node.def);
      }
    }
  }
  checkPanicSupport(tcx, defined);
}

/** The lang items that the compiler gives generic arguments itself, by how many they must take. */
const GENERIC_COUNTS: readonly (readonly [names: string, count: number, isMinimum: boolean])[] = [
  [
    `add sub mul div rem bitxor bitand bitor shl shr add_assign sub_assign mul_assign div_assign rem_assign
    bitxor_assign bitand_assign bitor_assign shl_assign shr_assign index index_mut eq partial_ord fn fn_mut fn_once
    phantom_data start`,
    1,
    false,
  ],
  ['sized copy neg not deref deref_mut', 0, false],
  ['drop_in_place owned_box unsize coerce_unsized dispatch_from_dyn', 1, true],
];

function checkGenericCount({ dcx }: TyCtxt, name: string, attr: Attribute, node: hir.Node): void {
  const [, count, isMinimum] = GENERIC_COUNTS.find(([names]) => isListed(names, name)) ?? [];
  if (count === undefined || !isOwner(node)) return;
  const { params, span } = node.generics;
  const { length } = params.filter((param) => param.span.lo >= span.lo && param.span.hi <= span.hi);
  if (isMinimum ? length >= count : length === count) return;
  const what = describeDef(node.def);
  const wanted = `${isMinimum ? 'at least ' : ''}${counted(count, 'generic argument')}`;
  dcx
    .error(attr.span, `\`${name}\` lang item must be applied to a ${what} with ${wanted}`)
    .code('E0718')
    .label(span, `this ${what} has ${counted(length, 'generic argument')}`)
    .emit();
}

function loadedCrate(tcx: TyCtxt, name: string): DefId | undefined {
  return tcx.crates.loaded.find(({ krate }) => krate.name === name)?.krate.root;
}

/** std's own handlers have no declaration in our library, so its root stands for them. */
function definitionElsewhere(tcx: TyCtxt, name: string): DefId | undefined {
  if (name === 'panic_impl') return loadedCrate(tcx, 'std');
  return tcx.crates.loaded.map(({ langItems }) => langItems.get(name)).find(Boolean);
}

function reportDuplicate(tcx: TyCtxt, name: string, first: DefId, second: DefId): never {
  const local = tcx.sess.krate.name;
  const diag = tcx.dcx.error(second.span, `found duplicate lang item \`${name}\``).code('E0152');
  if (first.isLocal) return tcx.dcx.fatal(diag.note('the lang item is first defined here', first.span));
  const other = first.krate.name;
  const dependent = other !== 'std' && loadedCrate(tcx, 'std') ? 'std' : local;
  diag.note(`the lang item is first defined in crate \`${other}\` (which \`${dependent}\` depends on)`);
  diag.note(`first definition in \`${other}\` loaded from lib${other}-bundled.rmeta`);
  return tcx.dcx.fatal(diag.note(`second definition in the local crate (\`${local}\`)`));
}

/** What is linked into a final artifact without std must say how it panics. */
function checkPanicSupport(tcx: TyCtxt, defined: ReadonlyMap<string, DefId>): void {
  const { crateTypes, opts } = tcx.sess;
  const hasOnlyCore =
    loadedCrate(tcx, 'core') && tcx.crates.loaded.every(({ krate }) => isListed('core alloc', krate.name));
  if (!hasOnlyCore || crateTypes.every((type) => type === 'lib' || type === 'rlib')) return;
  if (!defined.has('panic_impl'))
    tcx.dcx.error(undefined, '`#[panic_handler]` function required, but not found').emit();
  if (defined.has('eh_personality') || opts.codegen.get('panic') === 'abort') return;
  tcx.dcx
    .error(undefined, 'unwinding panics are not supported without std')
    .help('using nightly cargo, use -Zbuild-std with panic="abort" to avoid unwinding')
    .note(
      'since the core library is usually precompiled with panic="unwind", rebuilding your crate with panic="abort" may not be enough to fix the problem',
    )
    .emit();
}

export function checkDiagnosticItems(tcx: TyCtxt): void {
  if (!tcx.sess.features.enabled('rustc_attrs')) return;
  const defined = new Map<string, DefId>();
  for (const [name, def] of [...tcx.crates.loaded, tcx.localIndex].flatMap(({ diagnosticItems }) => [
    ...diagnosticItems,
  ])) {
    const first = defined.get(name);
    defined.set(name, def);
    if (!first) continue;
    const diag = tcx.dcx.error(
      def.isLocal ? tcx.defSpan(def) : undefined,
      `duplicate diagnostic item in crate \`${def.krate.name}\`: \`${name}\``,
    );
    diag.note(`the diagnostic item is first defined in crate \`${first.krate.name}\``).emit();
  }
}
