// Finds the function at which an executable starts.

import { resDef } from '../resolve/res.ts';
import type { DefId } from '../span/def-id.ts';
import { Span } from '../span/span.ts';
import { hasAttr } from '../syntax/attr.ts';
import { nameToSource } from '../syntax/keywords.ts';
import type { TyCtxt } from '../types/tcx.ts';

/** For `tcx.store`. Reports a missing one. */
export function entryFunction(tcx: TyCtxt): DefId | undefined {
  const { sess, hir, dcx, resolutions } = tcx;
  if (!sess.crateTypes.includes('bin') || hasAttr(hir.root.attrs, 'no_main')) return undefined;
  const [marked, second] = hir.items.filter(({ kind, attrs }) => kind === 'Fn' && hasAttr(attrs, 'rustc_main'));
  if (second) {
    dcx
      .error(tcx.defSpan(second.def), 'multiple functions with a `#[rustc_main]` attribute')
      .code('E0137')
      .label(tcx.defSpan(second.def), 'additional `#[rustc_main]` function')
      .label(tcx.defSpan(marked.def), 'first `#[rustc_main]` function')
      .emit();
  }
  if (marked) return marked.def;
  const main = resDef(resolutions.mainDef?.res);
  if (main?.kind !== 'Fn') reportMissing(tcx);
  else if (tcx.hirNode(main)?.node !== 'ForeignItem') return main;
  else dcx.error(tcx.defSpan(main), 'the `main` function cannot be declared in an `extern` block').emit();
  return undefined;
}

function reportMissing(tcx: TyCtxt): void {
  const { sess, hir, resolutions } = tcx;
  const { root } = hir;
  const [source] = tcx.sourceMap.files;
  const end = root.innerSpan.isEmpty ? new Span(source.end, source.end) : root.innerSpan.shrinkToHi();
  const [file, isEmpty] = [source.info.name, source.text === ''];
  const diag = tcx.dcx
    .error(
      isEmpty ? undefined : end,
      `\`main\` function not found in crate \`${nameToSource(sess.krate.name, sess.edition)}\``,
    )
    .code('E0601');
  const nested = hir.items.filter(
    ({ kind, ident, parent }) => kind === 'Fn' && ident.name === 'main' && parent !== root,
  );
  for (const { def } of nested) diag.note('here is a function named `main`', tcx.defSpan(def));
  if (nested.length > 0) {
    diag.note('you have one or more functions named `main` not defined at the crate level');
    diag.help('consider moving the `main` function definitions');
  }
  const advice =
    nested.length > 0
      ? `the main function must be defined at the crate level (in \`${file}\`)`
      : `consider adding a \`main\` function to \`${file}\``;
  if (isEmpty) diag.note(advice);
  else diag.label(end, advice);
  if (resolutions.mainDef) diag.label(resolutions.mainDef.span, 'non-function item at `crate::main` is found');
  diag.emit();
}
