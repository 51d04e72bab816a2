// A constant in a pattern stands for the pattern that spells out its value.

import type * as hir from '../../hir/hir.ts';
import { bug } from '../../span/bug.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { isSized, normalizeErasingRegions } from '../../traits/queries.ts';
import { declaredFieldTy } from '../../types/adt.ts';
import { isPrimitive } from '../../types/classify.ts';
import { floatOf } from '../../types/floats.ts';
import type { Const, Ty } from '../../types/ty.ts';
import { textOf } from '../../types/value-tree.ts';
import { type ConstantFault, reportConstantPattern } from '../errors/constants.ts';
import type { FieldPat, Pat, PatKind } from '../nodes.ts';
import { hasPartialEq, isStructural } from '../structural.ts';
import { mkPat, type ThirCtxt } from './context.ts';

export function literalToPattern(cx: ThirCtxt, { span }: hir.Pat, ty: Ty, tree: Const): Pat {
  return new Expansion(cx, span, undefined).expand(tree, ty);
}

export function constantToPattern(cx: ThirCtxt, node: hir.Pat, ty: Ty, def: DefId): Pat {
  const { tcx, env } = cx;
  const args = cx.results.argsOf(node);
  const expansion = new Expansion(cx, node.span, def);
  const outcome = tcx.providers.valueTreeOf(tcx, env, def, args, node.span);
  if (outcome.kind === 'Reported') return mkPat(ty, node.span, { kind: 'Error' });
  if (outcome.kind === 'Unstructured') return expansion.fail(ty, { kind: 'Invalid', ty: outcome.ty });
  if (outcome.kind !== 'Tree') return expansion.fail(ty, { kind: 'TooGeneric', args, body: cx.def });
  const pat = expansion.expand(outcome.tree, ty);
  if (expansion.hasFailed || isPrimitive(ty) || hasPartialEq(tcx, env, ty)) return pat;
  return expansion.fail(ty, { kind: 'NotPartialEq', ty });
}

class Expansion {
  hasFailed = false;

  constructor(
    private readonly cx: ThirCtxt,
    private readonly span: Span,
    private readonly constant: DefId | undefined,
  ) {}

  fail(ty: Ty, fault: ConstantFault): Pat {
    this.hasFailed = true;
    reportConstantPattern(this.cx.tcx, this.cx.env, this.span, this.constant, fault);
    return mkPat(ty, this.span, { kind: 'Error' });
  }

  expand(tree: Const, ty: Ty): Pat {
    const { tcx, env } = this.cx;
    const make = (kind: PatKind): Pat => mkPat(ty, this.span, kind);
    if (ty.kind === 'Alias') return this.fail(ty, { kind: 'Invalid', ty });
    if (tree.kind === 'ConstValue') {
      const value = ty.kind === 'Float' ? floatOf(tree.value, ty) : tree.value;
      return Number.isNaN(value) ? this.fail(ty, { kind: 'NaN' }) : make({ kind: 'Constant', value });
    }
    if (tree.kind !== 'ConstBranch') return bug('a constant that is no value tree');
    if (ty.kind === 'Ref') {
      const { pointee } = ty;
      const isMatchable = pointee.kind === 'Str' || pointee.kind === 'Slice' || isSized(tcx, env, pointee);
      if (!isMatchable) return this.fail(ty, { kind: 'Unsized', ty: pointee });
      return make({ kind: 'Deref', subpattern: this.expand(tree.fields[0], pointee) });
    }
    if (ty.kind === 'Adt' && !isStructural(tcx, ty)) return this.fail(ty, { kind: 'NotStructural', ty });
    if (ty.kind === 'Str') return make({ kind: 'Constant', value: textOf(tree) });
    const parts = tree.fields;
    const fields = (types: readonly Ty[]): FieldPat[] =>
      types.map((fieldTy, field) => ({
        field,
        pattern: this.expand(parts[field] ?? bug('a missing field'), fieldTy),
      }));
    switch (ty.kind) {
      case 'Tuple':
        return make({ kind: 'Leaf', subpatterns: fields(ty.elements) });
      case 'Array':
      case 'Slice': {
        const prefix = parts.map((element) => this.expand(element, ty.element));
        return make({ kind: ty.kind, prefix, slice: undefined, suffix: [] });
      }
      case 'Adt': {
        const adt = tcx.adtDef(ty.def);
        const { variant } = tree;
        const subpatterns = fields(
          adt.variants[variant].fields.map((field) =>
            normalizeErasingRegions(tcx, env, declaredFieldTy(tcx, field, ty.args)),
          ),
        );
        return make(
          adt.kind === 'Enum'
            ? { kind: 'Variant', adt, args: ty.args, variant, subpatterns }
            : { kind: 'Leaf', subpatterns },
        );
      }
      default:
        return this.fail(ty, { kind: 'Invalid', ty });
    }
  }
}
