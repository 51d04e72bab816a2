// Operations that are unsafe must be inside an `unsafe` block or function, and each such block should have one.

import type { Diag } from '../diagnostics/diagnostic.ts';
import type * as hir from '../hir/hir.ts';
import { forEachChild } from '../hir/visit.ts';
import { resDef } from '../resolve/res.ts';
import type { DefId } from '../span/def-id.ts';
import { hasAttr } from '../syntax/attr.ts';
import { defPathStr } from '../types/print.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { TypeckResults } from '../types/typeck-results.ts';

/** What the operation is, and why it is unsafe. */
type Hazard = readonly [operation: string, reason: string];

const RAW_DEREF: Hazard = [
  'dereference of raw pointer',
  'raw pointers may be null, dangling or unaligned; they can violate aliasing rules and cause data races: all of these are undefined behavior',
];
const MUTABLE_STATIC: Hazard = [
  'use of mutable static',
  'mutable statics can be mutated by multiple threads: aliasing violations or data races will cause undefined behavior',
];
const EXTERN_STATIC: Hazard = [
  'use of extern static',
  'extern statics are not controlled by the Rust type system: invalid data, aliasing violations or data races will cause undefined behavior',
];
const UNION_FIELD: Hazard = [
  'access to union field',
  'the field may not be properly initialized: using uninitialized data will cause undefined behavior',
];
const CALL_REASON = "consult the function's documentation for information on how to avoid undefined behavior";

interface UnsafeBlock {
  readonly block: hir.Block;
  isUsed: boolean;
  readonly nested: hir.Block[];
}

export function checkUnsafety(tcx: TyCtxt, owner: hir.OwnerNode, body: hir.Body): void {
  new UnsafetyChecker(tcx, tcx.typeck(owner.def), owner, body).visit(body.value);
}

class UnsafetyChecker {
  private innermost: UnsafeBlock | undefined;
  private hasExplainedFunction = false;

  constructor(
    private readonly tcx: TyCtxt,
    private readonly results: TypeckResults,
    private readonly owner: hir.OwnerNode,
    private readonly body: hir.Body,
  ) {}

  readonly visit = (node: hir.Node): void => {
    if (node.node === 'AnonConst') return;
    if (node.node === 'Block' && node.rules !== 'Default') {
      this.visitUnsafeBlock(node);
      return;
    }
    const hazard = node.node === 'Expr' ? this.hazardOf(node) : this.matchesUnion(node) ? UNION_FIELD : undefined;
    if (this.innermost && (hazard || this.needsTargetFeature(node))) this.innermost.isUsed = true;
    else if (hazard && !node.span.expnData?.allowInternalUnsafe) this.report(node, hazard);
    if ('lhs' in node) [node.lhs, node.rhs].forEach(this.visit);
    else forEachChild(node, this.visit);
  };

  private visitUnsafeBlock(block: hir.Block): void {
    const outer = this.innermost;
    const own: UnsafeBlock = { block, isUsed: false, nested: [] };
    this.innermost = own;
    forEachChild(block, this.visit);
    this.innermost = outer;
    if (block.rules === 'CompilerUnsafe') return;
    if (own.isUsed) for (const inner of own.nested) this.lintUnused(inner, block);
    else this.lintUnused(block, undefined);
    outer?.nested.push(...(own.isUsed ? [block] : own.nested));
  }

  private lintUnused(block: hir.Block, enclosing: hir.Block | undefined): void {
    const head = ({ span }: hir.Block) => this.tcx.sourceMap.guessHeadSpan(span);
    this.tcx.lint('unused_unsafe', block, head(block), 'unnecessary `unsafe` block', (diag) => {
      diag.label(head(block), 'unnecessary `unsafe` block');
      if (enclosing) diag.label(head(enclosing), "because it's nested under this `unsafe` block");
    });
  }

  /** Calling such a function is unsafe unless the caller has the features too, which gilt does not work out. */
  private needsTargetFeature(node: hir.Node): boolean {
    const callee = node.node === 'Expr' && node.kind === 'Call' ? this.results.nodeType(node.callee) : undefined;
    return callee?.kind === 'FnDef' && hasAttr(this.tcx.attrs(callee.def), 'target_feature');
  }

  private matchesUnion(node: hir.Node): boolean {
    if (node.node !== 'Pat' || isWildcard(node) || node.parent?.node !== 'PatField') return false;
    return this.results.fields.get(node.parent)?.parent?.kind === 'Union';
  }

  private hazardOf(expr: hir.Expr): Hazard | undefined {
    const { results, tcx } = this;
    switch (expr.kind) {
      case 'Call': {
        const callee = results.exprTyAdjusted(expr.callee);
        if (callee.kind === 'FnPtr')
          return callee.sig.value.unsafe ? ['call to unsafe function', CALL_REASON] : undefined;
        return callee.kind === 'FnDef' ? this.hazardOfCall(callee.def) : undefined;
      }
      case 'MethodCall':
        return this.hazardOfCall(results.typeDependentDef(expr));
      case 'Unary':
        return expr.op === '*' && results.exprTyAdjusted(expr.operand).kind === 'RawPtr' && !isRawBorrowed(expr)
          ? RAW_DEREF
          : undefined;
      case 'Field':
        return results.fields.get(expr)?.parent?.kind === 'Union' && !isOnlyNamed(expr) ? UNION_FIELD : undefined;
      case 'Path': {
        const def = resDef(results.qpathRes(expr.qpath, expr));
        if (def?.kind !== 'Static' || isRawBorrowed(expr)) return undefined;
        const item = tcx.hirNode(def);
        const isUnchecked = item?.node === 'ForeignItem' && item.kind === 'Static' && item.isUnsafe;
        return tcx.isMutableStatic(def) ? MUTABLE_STATIC : isUnchecked ? EXTERN_STATIC : undefined;
      }
      default:
        return undefined;
    }
  }

  private hazardOfCall(def: DefId | undefined): Hazard | undefined {
    if (!def || def.kind === 'Ctor' || !this.tcx.fnSig(def).instantiateIdentity().value.unsafe) return undefined;
    return [`call to unsafe function \`${defPathStr(this.tcx, def, [], { paths: 'full' })}\``, CALL_REASON];
  }

  private report(node: hir.Node, [operation, reason]: Hazard): void {
    const { tcx, owner } = this;
    const { span } = node;
    const explain = (diag: Diag) => diag.code('E0133').label(span, operation.replace(/ `.*/, '')).note(reason);
    if (!('sig' in owner) || !owner.sig.header.isUnsafe) {
      const needed = tcx.sess.edition >= 2024 ? 'block' : 'function or block';
      explain(tcx.dcx.error(span, `${operation} is unsafe and requires unsafe ${needed}`)).emit();
      return;
    }
    tcx.lint('unsafe_op_in_unsafe_fn', node, span, `${operation} is unsafe and requires unsafe block`, (diag) => {
      explain(diag);
      if (this.hasExplainedFunction) return;
      this.hasExplainedFunction = true;
      const inside = this.body.value.span;
      diag.note('an unsafe function restricts its caller, but its body is safe by default', tcx.defSpan(owner.def));
      const edits = [
        [inside.shrinkToLo(), '{ unsafe '],
        [inside.shrinkToHi(), '}'],
      ] as const;
      diag.suggestEdits(
        'consider wrapping the function body in an unsafe block',
        edits,
        'MachineApplicable',
        'tool-only',
      );
    });
  }
}

function isWildcard(pat: hir.Pat): boolean {
  return pat.kind === 'Wild' || (pat.kind === 'Or' && pat.pats.every(isWildcard));
}

function isRawBorrowed({ parent }: hir.Expr): boolean {
  return parent?.node === 'Expr' && parent.kind === 'AddrOf' && parent.raw;
}

/** A union's field may be assigned to, or have its address taken, without being read. */
function isOnlyNamed(place: hir.Expr): boolean {
  const { parent } = place;
  if (parent?.node !== 'Expr') return false;
  return parent.kind === 'Field'
    ? isOnlyNamed(parent)
    : isRawBorrowed(place) || (parent.kind === 'Assign' && parent.lhs === place);
}
