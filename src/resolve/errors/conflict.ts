// "The name is defined multiple times", and how to mend it.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import type { SourceMap } from '../../span/source-map.ts';
import type { Ident, Span } from '../../span/span.ts';
import { type Binding, type Import, itemKey, type Module } from '../model.ts';
import { describeDef, type Namespace, resDef, resDefKind } from '../res.ts';
import type { Resolver } from '../resolver.ts';

export function reportConflict(r: Resolver, module: Module, ident: Ident, ns: Namespace, a: Binding, b: Binding): void {
  const [old, later] = a.span.lo > b.span.lo ? [b, a] : [a, b];
  const { sourceMap } = r.sess;
  const span = sourceMap.guessHeadSpan(later.span);
  if (r.conflictsSeen.get(ident.name)?.equals(span)) return;
  r.conflictsSeen.set(ident.name, span);

  const name = r.show(ident);
  const diag = r.dcx.error(span, `the name \`${name}\` is defined multiple times`).code(conflictCode(old, later));
  const container = module.def ? describeDef(module.def) : 'block';
  diag.note(`\`${name}\` must be defined only once in the ${ns} namespace of this ${container}`);
  diag.label(span, `\`${name}\` re${later.isUserImport ? 'imported' : 'defined'} here`);
  if (!old.span.isDummy && !old.span.equals(span)) {
    const what = `${old.isUserImport ? 'import' : 'definition'} of the ${describeOld(old, ns)}`;
    diag.label(sourceMap.guessHeadSpan(old.span), `previous ${what} \`${name}\` here`);
  }
  suggestFix(r, diag, ident, old, later);
  diag.emit();
}

function conflictCode(old: Binding, later: Binding): string {
  if (old.isExternCrate && later.isExternCrate) return 'E0259';
  if (old.isExternCrate || later.isExternCrate) return old.via && later.via ? 'E0254' : 'E0260';
  if (old.isUserImport !== later.isUserImport) return 'E0255';
  return old.isUserImport ? 'E0252' : 'E0428';
}

function describeOld(old: Binding, ns: Namespace): string {
  if (ns !== 'type') return ns;
  if (old.isExternCrate) return 'extern crate';
  const kind = resDefKind(old.res);
  if (kind === 'Mod') return 'module';
  return kind === 'Trait' ? 'trait' : 'type';
}

function editableImport({ via, span }: Binding): Import | undefined {
  return via && !span.isDummy && via.import.kind !== 'MacroUse' && via.import.kind !== 'MacroExport'
    ? via.import
    : undefined;
}

function suggestFix(r: Resolver, diag: Diag, ident: Ident, old: Binding, later: Binding): void {
  const hasAttributes = (import_: Import) => !import_.useSpan.sourceEquals(import_.useSpanWithAttributes);
  const [oldImport, laterImport] = [editableImport(old), editableImport(later)];
  // An import with attributes is there for a reason: touch the other one.
  const prefersOld = oldImport && laterImport && hasAttributes(laterImport) && !hasAttributes(oldImport);
  const import_ = prefersOld ? oldImport : (laterImport ?? oldImport);
  if (!import_) return;
  const isFromItem = r.externPrelude.get(itemKey(ident))?.introducedByItem ?? true;
  const isRedundant =
    old.via !== undefined &&
    later.via !== undefined &&
    resDef(old.res) === resDef(later.res) &&
    !old.span.isDummy &&
    (old.isExternCrate || later.isExternCrate || isFromItem);
  if (!isRedundant) {
    suggestRename(diag, ident.name, import_);
    return;
  }
  const message = 'remove unnecessary import';
  if (import_.kind !== 'Single' || !import_.isNested) {
    diag.suggest(import_.useSpanWithAttributes, message, '', 'MaybeIncorrect', 'tool-only');
    return;
  }
  const { span, isLast } = spanToNextImport(r.sess.sourceMap, import_.span);
  const widened = isLast ? spanFromPreviousImport(r.sess.sourceMap, span) : undefined;
  if (widened) diag.suggest(widened, message, '', 'MaybeIncorrect', 'tool-only');
  else
    diag.suggest(
      isLast ? import_.useSpanWithAttributes : span,
      message,
      '',
      isLast ? 'MaybeIncorrect' : 'MachineApplicable',
    );
}

function suggestRename(diag: Diag, name: string, import_: Import): void {
  const other = /^\p{Lu}/u.test(name) ? `Other${name}` : `other_${name}`;
  const message = 'you can use `as` to change the binding name of the import';
  const suggest = (span: Span, text: string) => diag.suggest(span, message, text, 'MaybeIncorrect', 'verbose');
  if (import_.kind === 'ExternCrate') {
    suggest(import_.span, `extern crate ${import_.source ?? import_.target.name} as ${other};`);
  } else if (import_.kind === 'Single' && import_.typeNsOnly) {
    suggest(import_.span, `self as ${other}`);
  } else if (import_.kind === 'Single' && import_.span.contains(import_.source.span)) {
    suggest(import_.span.withLo(import_.source.span.hi), ` as ${other}`);
  } else {
    diag.label(import_.span, message);
  }
}

/** An import in a list, with the comma after it. */
export function spanToNextImport(sourceMap: SourceMap, import_: Span): { span: Span; isLast: boolean } {
  const span = sourceMap.extendWhile(import_, (char) => char === ' ' || char === ',');
  return { span, isLast: sourceMap.textAfter(span).startsWith('}') };
}

/** The same with the comma before it, unless it is the list's first. */
export function spanFromPreviousImport(sourceMap: SourceMap, span: Span): Span | undefined {
  const before = sourceMap.textBefore(span);
  const comma = before.lastIndexOf(',');
  return comma > before.lastIndexOf('{') ? span.withLo(span.lo - (before.length - comma)) : undefined;
}
