// The wording of `unused_variables` and `unused_assignments`, and which of the two a dead store gets.

import type { Diag, Edit } from '../../../diagnostics/diagnostic.ts';
import { fnDeclOf } from '../../../hir/inspect/nodes.ts';
import { needsDrop } from '../../../layout/needs-drop.ts';
import { type DefId, isAccessibleFrom } from '../../../span/def-id.ts';
import { findBestMatchForName } from '../../../span/edit-distance.ts';
import { compareSpans, type Span } from '../../../span/span.ts';
import { paramEnv } from '../../../traits/param-env.ts';
import { peelRefs } from '../../../types/classify.ts';
import { findNode, nodeOf } from '../../../types/hir-nodes.ts';
import { defDescr, defPathStr } from '../../../types/print.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import type { Ty } from '../../../types/ty.ts';
import { type Body, lintRootOf, localKind, type VarInfo } from '../../body.ts';
import type { ConstOperand, Local } from '../../nodes.ts';
import { Visitor } from '../../visit.ts';
import { isIgnoredName, type Tracked } from './variables.ts';

/** What suggestions need to know of a whole body. */
class Contents extends Visitor {
  readonly locals = new Set<Local>();
  readonly strings: { readonly span: Span; readonly text: string }[] = [];

  override visitLocal(local: Local): void {
    this.locals.add(local);
  }

  override visitConstant({ value, span }: ConstOperand): void {
    if (value.kind === 'Str' && value.value.includes('{')) this.strings.push({ span, text: value.value });
  }
}

const CONTENTS = new WeakMap<Body, Contents>();

function contentsOf(body: Body): Contents {
  const contents = CONTENTS.get(body) ?? new Contents();
  if (!CONTENTS.has(body)) contents.visitBody(body);
  CONTENTS.set(body, contents);
  return contents;
}

function similarlyNamed(defs: readonly DefId[], name: string): DefId | undefined {
  const best = findBestMatchForName(
    defs.map((def) => def.name),
    name,
  );
  return defs.find((def) => def.name === best);
}

const constantsOf = (tcx: TyCtxt): DefId[] => tcx.hir.bodyOwners.filter(({ kind }) => kind === 'Const');

/** The variable may be a misspelt unit variant or constant. */
function suggestPattern(tcx: TyCtxt, body: Body, diag: Diag, { name, span, ty, local }: Tracked): void {
  if (localKind(body, local) === 'Arg') return;
  const adt = peelRefs(ty);
  const units = adt.kind === 'Adt' ? tcx.adtDef(adt.def).variants.filter(({ ctorKind }) => ctorKind === 'Const') : [];
  const fits = (def: DefId) =>
    tcx.typeOf(def).instantiateIdentity() === ty && isAccessibleFrom(tcx.visibility(def), body.def);
  const meant =
    similarlyNamed(
      units.map(({ def }) => def),
      name,
    ) ?? similarlyNamed(tcx.store(constantsOf).filter(fits), name);
  if (!meant) return;
  const message = `you might have meant to pattern match on the similarly named ${defDescr(tcx, meant)} \`${meant.name}\``;
  diag.suggest(span, message, defPathStr(tcx, meant, [], { paths: 'full' }), 'MaybeIncorrect', 'verbose');
}

function suggestInterpolation(body: Body, diag: Diag, name: string): void {
  for (const { span, text } of contentsOf(body).strings) {
    if (!text.includes(`{${name}}`)) continue;
    const edits: Edit[] = [
      [span.shrinkToLo(), 'format!('],
      [span.shrinkToHi(), ')'],
    ];
    diag
      .label(span, 'you might have meant to use string interpolation in this string literal')
      .suggestEdits('string interpolation only works in `format!` invocations', edits, 'MachineApplicable');
  }
}

const GUARD_KINDS: ReadonlySet<Ty['kind']> = new Set([
  'Closure',
  'Coroutine',
  'Tuple',
  'Adt',
  'Dynamic',
  'Array',
  'Slice',
]);

/** Its destructor may be what reads its fields. */
function mayBeDropGuard(tcx: TyCtxt, body: Body, { ty, isEverDropped }: Tracked): boolean {
  const hasParts = GUARD_KINDS.has(ty.kind) || (ty.kind === 'Alias' && ty.aliasKind === 'Opaque');
  return isEverDropped && hasParts && needsDrop(tcx, paramEnv(tcx, body.def), ty);
}

function isInitialization({ patSpan, matchPlace, introductions }: VarInfo, store: Span): boolean {
  if (store.findAncestorInside(patSpan) || introductions.some(({ span }) => span.equals(store))) return true;
  if (!matchPlace) return false;
  return (
    !!store.findAncestorInside(matchPlace.span) || !!matchPlace.span.findAncestorInSameCtxt(store)?.contains(store)
  );
}

function reportNeverUsed(
  tcx: TyCtxt,
  body: Body,
  variable: Tracked,
  info: VarInfo,
  sites: VarInfo['introductions'],
): void {
  const { name, span } = variable;
  const spans = sites.map((site) => site.span).sort(compareSpans);
  tcx.lint('unused_variables', info.variable, spans, `unused variable: \`${name}\``, (diag) => {
    suggestInterpolation(body, diag, name);
    if (sites.some(({ isShorthand }) => isShorthand)) {
      const edits = sites.map((site): Edit => [site.span, site.isShorthand ? `${name}: _` : '_']);
      diag.suggestEdits('try ignoring the field', edits, 'MachineApplicable');
    } else if (span.fromExpansion && info.introductions.some((site) => site.span.ctxt === span.ctxt))
      diag.help(`\`${name}\` is captured in macro and introduced a unused variable`, span);
    else {
      suggestPattern(tcx, body, diag, variable);
      const edits = spans.map((site): Edit => [site, `_${name}`]);
      diag.suggestEdits('if this is intentional, prefix it with an underscore', edits, 'MachineApplicable');
    }
  });
}

/** Takes from the variable the stores that this warning covers. */
export function reportUnusedVariable(tcx: TyCtxt, body: Body, variable: Tracked): void {
  const { name, span, local, stores } = variable;
  const { info } = body.locals[local];
  if (info.kind !== 'Var' || span.desugaringKind) return;
  if (stores.size === 0) {
    if (contentsOf(body).locals.has(local)) reportNeverUsed(tcx, body, variable, info, [{ span, isShorthand: false }]);
    return;
  }
  for (const [key, store] of stores) if (isInitialization(info, store.span)) stores.delete(key);
  if (stores.size === 0) reportNeverUsed(tcx, body, variable, info, info.introductions);
  else if (!mayBeDropGuard(tcx, body, variable) || [...stores.values()].some(({ isDirect }) => isDirect))
    tcx.lint('unused_variables', info.variable, span, `variable \`${name}\` is assigned to, but never used`, (diag) => {
      diag.note(`consider using \`_${name}\` instead`);
      suggestPattern(tcx, body, diag, variable);
    });
}

/** For `mut r: &T` and `r = &value`: the edits that make it `*r = value`. */
function editsToAssignThrough(
  tcx: TyCtxt,
  { def, locals }: Body,
  { local, capture }: Tracked,
  store: Span,
): Edit[] | undefined {
  const { info, mutable } = locals[local];
  const param = info.kind === 'Var' && mutable && !capture ? info.variable.parent : undefined;
  if (info.kind !== 'Var' || param?.node !== 'Param') return undefined;
  const ty = fnDeclOf(nodeOf(tcx, def))?.inputs[tcx.hir.bodyOf(def)?.params.indexOf(param) ?? -1];
  if (ty?.kind !== 'Ref') return undefined;
  const assignment = findNode(tcx, def, (node) =>
    node.node === 'Expr' && node.kind === 'Assign' && node.span.equals(store) ? node : undefined,
  );
  if (assignment?.rhs.kind !== 'AddrOf') return undefined;
  const { lhs, rhs } = assignment;
  const edits: Edit[] = [
    [param.pat.span.until(info.variable.ident.span), ''],
    [lhs.span.shrinkToLo(), '*'],
    [rhs.span.until(rhs.expr.span), ''],
  ];
  return ty.mutbl === 'Mut' ? edits : [[ty.ty.span.shrinkToLo(), 'mut '], ...edits];
}

const VERBS = { Assign: 'assigned to', Param: 'passed to', Capture: 'captured by' } as const;

export function reportDeadStores(tcx: TyCtxt, body: Body, variable: Tracked): void {
  const { name, stores } = variable;
  if (isIgnoredName(name)) return;
  for (const store of [...stores.values()].reverse()) {
    const { kind, span } = store;
    if (store.isLive || (!store.isDirect && mayBeDropGuard(tcx, body, variable))) continue;
    tcx.lint(
      'unused_assignments',
      lintRootOf(body, store),
      span,
      `value ${VERBS[kind]} \`${name}\` is never read`,
      (diag) => {
        const edits = kind === 'Assign' ? editsToAssignThrough(tcx, body, variable, span) : undefined;
        const through =
          'you might have meant to mutate the pointed at value being passed in, instead of changing the reference in the local binding';
        if (edits) diag.suggestEdits(through, edits, 'MaybeIncorrect', 'verbose');
        else if (kind === 'Capture') diag.help('did you mean to capture by reference instead?');
        else diag.help('maybe it is overwritten before being read?');
      },
    );
  }
}
