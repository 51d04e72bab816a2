// The wording for unsafe operations outside `unsafe`, and for `unsafe` without any.

import { BASELINE_TARGET_FEATURES } from '../../attrs/target-features.ts';
import type { Diag } from '../../diagnostics/diagnostic.ts';
import { serialList } from '../../diagnostics/wording.ts';
import type * as hir from '../../hir/hir.ts';
import { ancestors, asExpr } from '../../hir/inspect/nodes.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { attrMetaList, findAttr, metaValueStr } from '../../syntax/attr.ts';
import { bodyOf, fnSigNode } from '../../types/hir-nodes.ts';
import { defPathStr } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';

/** What each operation is called, and why it is unsafe. */
const OPERATIONS = {
  Call: [
    'call to unsafe function',
    "consult the function's documentation for information on how to avoid undefined behavior",
  ],
  RawDeref: [
    'dereference of raw pointer',
    'raw pointers may be null, dangling or unaligned; they can violate aliasing rules and cause data races: all of these are undefined behavior',
  ],
  MutableStatic: [
    'use of mutable static',
    'mutable statics can be mutated by multiple threads: aliasing violations or data races will cause undefined behavior',
  ],
  ExternStatic: [
    'use of extern static',
    'extern statics are not controlled by the Rust type system: invalid data, aliasing violations or data races will cause undefined behavior',
  ],
  UnionField: [
    'access to union field',
    'the field may not be properly initialized: using uninitialized data will cause undefined behavior',
  ],
  ConstrainedInit: [
    'initializing type with `rustc_layout_scalar_valid_range` attr',
    "initializing a layout restricted type's field with a value outside the valid range is undefined behavior",
  ],
  ConstrainedMutation: [
    'mutation of layout constrained field',
    'mutating layout constrained fields cannot statically be checked for valid values',
  ],
  ConstrainedBorrow: [
    'borrow of layout constrained field with interior mutability',
    'references to fields of layout constrained fields lose the constraints. Coupled with interior mutability, the field can be changed to invalid values',
  ],
} as const;

export type Hazard =
  | { readonly kind: keyof typeof OPERATIONS; readonly def?: DefId }
  | { readonly kind: 'TargetFeatures'; readonly def: DefId; readonly missing: readonly string[] };

const fullPath = (tcx: TyCtxt, def: DefId): string => defPathStr(tcx, def, [], { paths: 'full' });

function describe(tcx: TyCtxt, hazard: Hazard): string {
  if (hazard.kind === 'TargetFeatures')
    return `call to function \`${fullPath(tcx, hazard.def)}\` with \`#[target_feature]\``;
  const [operation] = OPERATIONS[hazard.kind];
  return hazard.def ? `${operation} \`${fullPath(tcx, hazard.def)}\`` : operation;
}

function explain(diag: Diag, span: Span, hazard: Hazard): Diag {
  diag.code('E0133');
  if (hazard.kind !== 'TargetFeatures')
    return diag.label(span, OPERATIONS[hazard.kind][0]).note(OPERATIONS[hazard.kind][1]);
  const { missing } = hazard;
  const features = (names: readonly string[]): string => (names.length > 1 ? 'target features' : 'target feature');
  diag
    .label(span, 'call to function with `#[target_feature]`')
    .help(
      `in order for the call to be safe, the context requires the following additional ${features(missing)}: ${serialList(missing)}`,
    );
  const enabled = missing.filter((name) => BASELINE_TARGET_FEATURES.includes(name));
  if (enabled.length === 0) return diag;
  return diag.note(
    `the ${serialList(enabled)} ${features(enabled)} being enabled in the build configuration does not remove the requirement to list ${enabled.length > 1 ? 'them' : 'it'} in \`#[target_feature]\``,
  );
}

export class UnsafetyReporter {
  private hasExplainedFunction = false;

  constructor(
    private readonly tcx: TyCtxt,
    private readonly owner: DefId,
  ) {}

  report(node: hir.Node, span: Span, hazard: Hazard): void {
    const { tcx } = this;
    const isInUnsafeFn = fnSigNode(tcx, this.owner)?.header.isUnsafe;
    const needsBlock = tcx.providers.wantsLint(tcx, 'unsafe_op_in_unsafe_fn', node);
    if (isInUnsafeFn && !needsBlock) return;
    if (hazard.kind === 'Call' && hazard.def && lintFormerlySafe(tcx, node, span, hazard.def)) return;
    const message = `${describe(tcx, hazard)} is unsafe and requires unsafe ${needsBlock ? 'block' : 'function or block'}`;
    if (isInUnsafeFn) {
      tcx.lint('unsafe_op_in_unsafe_fn', node, span, message, (diag) =>
        this.explainFunction(explain(diag, span, hazard)),
      );
      return;
    }
    const diag = explain(tcx.dcx.error(span, message), span, hazard);
    const outer = [...ancestors(node)].find(
      (each) => ('sig' in each && each.sig.header.isUnsafe) || asExpr(each, 'Block')?.block.rules === 'UserUnsafe',
    );
    if (outer)
      diag.label(
        tcx.sourceMap.guessHeadSpan(outer.span),
        'items do not inherit unsafety from separate enclosing items',
      );
    diag.emit();
  }

  private explainFunction(diag: Diag): void {
    const inside = bodyOf(this.tcx, this.owner)?.value.span;
    if (this.hasExplainedFunction || !inside) return;
    this.hasExplainedFunction = true;
    diag.note('an unsafe function restricts its caller, but its body is safe by default', this.tcx.defSpan(this.owner));
    const edits = [[inside.shrinkToLo(), '{ unsafe '] as const, [inside.shrinkToHi(), '}'] as const];
    diag.suggestEdits(
      'consider wrapping the function body in an unsafe block',
      edits,
      'MachineApplicable',
      'tool-only',
    );
  }
}

/** Before the 2024 edition, some unsafe functions of the library may be called as if they were safe. */
function lintFormerlySafe(tcx: TyCtxt, node: hir.Node, span: Span, def: DefId): boolean {
  const mark = findAttr(tcx.attrs(def), 'rustc_deprecated_safe_2024');
  if (!mark || tcx.sourceMap.editionOf(span) >= 2024) return false;
  const condition = metaValueStr(attrMetaList(mark)?.[0]);
  const message = `call to deprecated safe function \`${fullPath(tcx, def)}\``;
  tcx.lint('deprecated_safe_2024', node, span, message, (diag) => {
    const lineStart = tcx.sourceMap.extendPrevWhile(span, (char) => char !== '\n').shrinkToLo();
    const reminder = condition ? `${tcx.sourceMap.indentationBefore(span)}// FIXME: Audit that ${condition}.\n` : '';
    const advice = `you can wrap the call in an \`unsafe\` block if you can guarantee ${condition ? `that ${condition}` : 'its unsafe preconditions'}`;
    const edits = [
      [lineStart, reminder] as const,
      [span.shrinkToLo(), 'unsafe { '] as const,
      [span.shrinkToHi(), ' }'] as const,
    ];
    diag.label(span, 'call to unsafe function').suggestEdits(
      advice,
      edits.filter(([, text]) => text !== ''),
      'MachineApplicable',
      'verbose',
    );
  });
  return true;
}

export function lintUnusedUnsafe(tcx: TyCtxt, block: hir.Block, enclosing: hir.Block | undefined): void {
  const head = ({ span }: hir.Block): Span => tcx.sourceMap.guessHeadSpan(span);
  tcx.lint('unused_unsafe', block, head(block), 'unnecessary `unsafe` block', (diag) => {
    diag.label(head(block), 'unnecessary `unsafe` block');
    if (enclosing) diag.label(head(enclosing), "because it's nested under this `unsafe` block");
  });
}
