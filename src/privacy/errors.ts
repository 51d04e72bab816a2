// The wording of the privacy errors and lints that need types.

import type * as hir from '../hir/hir.ts';
import type { LintName } from '../options/lints.ts';
import { visibilityText } from '../resolve/errors/imports.ts';
import type { EffectiveVisibility } from '../resolve/outputs.ts';
import type { DefId, Visibility } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { defDescr, defPathStr } from '../types/print.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Component } from './components.ts';

type Owner = hir.OwnerNode | hir.FieldDef;

export interface PrivateField {
  readonly name: string;
  readonly span: Span;
  /** False where `..base` supplies it. */
  readonly isWritten: boolean;
}

function subject(fields: readonly PrivateField[]): [fields: string, verb: string] {
  const names = fields.map(({ name }) => `\`${name}\``);
  return names.length === 1
    ? [`field ${names[0]}`, 'is']
    : [`fields ${names.slice(0, -1).join(', ')} and ${names.at(-1)}`, 'are'];
}

export function reportPrivateFields(tcx: TyCtxt, adt: DefId, fields: readonly PrivateField[], path: Span): void {
  const [names, verb] = subject(fields);
  const spans = [...new Map(fields.map(({ span }) => [span.key, span])).values()];
  const diag = tcx.dcx
    .error(spans, `${names} of ${defDescr(tcx, adt)} \`${defPathStr(tcx, adt)}\` ${verb} private`)
    .code('E0451');
  if (tcx.sourceMap.isMultiline(spans[0].between(path))) diag.label(path, 'in this type');
  for (const { span, isWritten } of fields) if (isWritten) diag.label(span, 'private field');
  const implied = fields.filter(({ isWritten }) => !isWritten);
  if (implied.length > 0) diag.label(implied[0].span, `${subject(implied).join(' ')} private`);
  diag.emit();
}

export function reportPrivateType(tcx: TyCtxt, span: Span, { kind, text }: Component): void {
  tcx.dcx.error(span, `${kind} \`${text()}\` is private`).label(span, `private ${kind}`).emit();
}

export function reportPrivateItem(tcx: TyCtxt, span: Span, def: DefId, name = defPathStr(tcx, def)): void {
  const kind = defDescr(tcx, def);
  tcx.dcx.error(span, `${kind} \`${name}\` is private`).label(span, `private ${kind}`).emit();
}

export function reportLeak(tcx: TyCtxt, item: DefId, { def, kind, text }: Component): void {
  const vis = tcx.visibility(def);
  const wider = vis === def.krate.root ? 'crate-private' : 'restricted';
  const how = vis === def.parentModule ? 'private' : wider;
  const span = tcx.defSpan(item);
  const diag = tcx.dcx.error(span, `${how} ${kind} \`${text()}\` in public interface`).code('E0446');
  diag.label(span, `can't leak ${how} ${kind}`).label(tcx.defSpan(def), `\`${text()}\` declared as ${how}`).emit();
}

function describeOwner(tcx: TyCtxt, { def }: Owner): string {
  return `${defDescr(tcx, def)} \`${defPathStr(tcx, def)}\``;
}

export function lintPrivateInInterface(
  tcx: TyCtxt,
  lint: LintName,
  owner: Owner,
  reachable: Visibility,
  { def, kind, text }: Component,
): void {
  const span = tcx.defSpan(owner.def);
  const part = `${kind} \`${text()}\``;
  tcx.lint(lint, owner, span, `${part} is more private than the item \`${defPathStr(tcx, owner.def)}\``, (diag) => {
    diag.label(
      span,
      `${describeOwner(tcx, owner)} is reachable at visibility \`${visibilityText(reachable, owner.def.parentModule)}\``,
    );
    diag.note(
      `but ${part} is only usable at visibility \`${visibilityText(tcx.visibility(def), def.parentModule)}\``,
      tcx.defSpan(def),
    );
  });
}

export function lintPrivateDependency(tcx: TyCtxt, owner: Owner, { def, kind, text }: Component): void {
  const message = `${kind} \`${text()}\` from private dependency '${def.krate.name}' in public interface`;
  tcx.lint('exported_private_dependencies', owner, tcx.defSpan(owner.def), message);
}

export function lintUnnameable(tcx: TyCtxt, owner: Owner, nameable: Visibility): void {
  const span = tcx.defSpan(owner.def);
  tcx.lint('unnameable_types', owner, span, `${describeOwner(tcx, owner)} is reachable but cannot be named`, (diag) => {
    diag.label(
      span,
      `reachable at visibility \`pub\`, but can only be named at visibility \`${visibilityText(nameable, owner.def.parentModule)}\``,
    );
  });
}

/** For `#[rustc_effective_visibility]`. */
export function reportEffectiveVisibility(tcx: TyCtxt, def: DefId, effective: EffectiveVisibility | undefined): void {
  const levels = Object.entries(effective ?? {}).map(
    ([level, vis]) => `${level[0].toUpperCase()}${level.slice(1)}: ${visibilityText(vis, def.parentModule)}`,
  );
  tcx.dcx.error(tcx.defSpan(def), effective ? levels.join(', ') : 'not in the table').emit();
}
