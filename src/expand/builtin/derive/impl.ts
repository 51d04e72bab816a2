// The impl that a built-in derive writes: its header, with the bounds that the item's parameters need.

import type { Ident } from '../../../span/span.ts';
import type * as ast from '../../../syntax/ast.ts';
import { DUMMY_NODE_ID, NO_MODIFIERS } from '../../../syntax/ast.ts';
import { attrMetaList, attrName, metaName } from '../../../syntax/attr.ts';
import { anonConst, traitBound } from '../../../syntax/build.ts';
import { Visitor } from '../../../syntax/visit.ts';
import { Builder } from '../../builder.ts';
import { atDefSite, type DeriveInvocation, type ExtCtxt } from '../../context.ts';
import { reportTypeMacro } from '../../errors/derive.ts';
import { cloneAst } from '../../fragment.ts';

export type Adt = ast.ItemOf<'Struct' | 'Enum' | 'Union'>;

const INHERITED_ATTRS = new Set(['allow', 'warn', 'deny', 'forbid', 'expect', 'stable', 'unstable']);

export interface ImplOptions {
  /** The traits that each type parameter must implement; by default the derived one. */
  readonly bounds?: readonly string[];
  /** The fields of a packed struct are copied out before they are used. */
  readonly copiesPackedFields?: boolean;
}

/** One derive being applied to one item. */
export class Derivation {
  readonly b: Builder;
  readonly item: Adt;
  readonly siblings: ReadonlySet<string>;
  readonly isPacked: boolean;
  private readonly isConst: boolean;

  constructor(
    readonly cx: ExtCtxt,
    invocation: DeriveInvocation,
  ) {
    this.b = new Builder(atDefSite(cx, invocation.path.span));
    this.item = invocation.item as Adt;
    this.siblings = invocation.siblings;
    this.isPacked = this.hasRepr('packed');
    this.isConst = invocation.isConst;
  }

  hasRepr(name: string): boolean {
    return this.item.attrs.some(
      (attr) => attrName(attr) === 'repr' && attrMetaList(attr)?.some((meta) => metaName(meta) === name),
    );
  }

  get fields(): ast.FieldDef[] {
    return this.item.kind === 'Enum'
      ? this.item.variants.flatMap((variant) => variant.data.fields)
      : this.item.data.fields;
  }

  /** A name of the item, which keeps its own hygiene. */
  nameAt({ name, span }: Ident, b = this.b): Ident {
    return { name, span: b.span.withCtxt(span.ctxt) };
  }

  selfTy(b = this.b): ast.Ty {
    const args = this.item.generics.params.map((param): ast.GenericArg => {
      const at = b.at(param.ident.span);
      if (param.kind === 'Lifetime') return { kind: 'Lifetime', id: DUMMY_NODE_ID, ident: param.ident };
      return param.kind === 'Type'
        ? { kind: 'Type', ty: at.ty(at.path(param.ident)) }
        : { kind: 'Const', value: anonConst(at.variable(param.ident)) };
    });
    return b.ty(b.withArgs(b.path(this.nameAt(this.item.ident, b)), args));
  }

  impl(trait: string, methods: ast.ItemOf<'Fn'>[], options: ImplOptions = {}): ast.Item {
    const { b } = this;
    const required = [
      ...(options.bounds ?? [trait]),
      ...(this.isPacked && options.copiesPackedFields ? ['marker::Copy'] : []),
    ];
    // A marker has nothing to run at compile time.
    const isConst = this.isConst && methods.length > 0;
    const maybeConst = { ...NO_MODIFIERS, constness: { kind: 'Maybe', span: b.span } } as const;
    const boundsAt = (at: Builder): ast.GenericBound[] =>
      required.map((path) =>
        traitBound(at.libraryPath(path), at.span, [], isConst && path === trait ? maybeConst : NO_MODIFIERS),
      );
    const generics = this.implGenerics();
    for (const param of generics.params)
      if (param.kind === 'Type') param.bounds.unshift(...boundsAt(b.at(param.ident.span)));
    const { predicates } = generics.whereClause;
    for (const { ty, binders } of this.projectedFieldTypes()) {
      if (required.length === 0) continue;
      const kind = {
        kind: 'BoundPredicate',
        boundGenericParams: cloneAst(binders),
        boundedTy: cloneAst(ty),
        bounds: boundsAt(b),
      } as const;
      predicates.push({ id: DUMMY_NODE_ID, span: b.span, attrs: [], ...kind });
    }
    return this.implOf(b.libraryPath(trait), generics, methods, isConst);
  }

  /** The item's generics, as an impl declares them. */
  implGenerics(): ast.Generics {
    const generics = cloneAst(this.item.generics);
    for (const param of generics.params) {
      // The helper attributes of derives mean nothing on an impl.
      param.attrs = [];
      if (param.kind !== 'Lifetime') param.default = undefined;
    }
    for (const predicate of generics.whereClause.predicates) predicate.span = this.b.at(predicate.span).span;
    return generics;
  }

  implOf(path: ast.Path, generics: ast.Generics, methods: ast.ItemOf<'Fn'>[], isConst = false): ast.Item {
    const { b, item } = this;
    const traitRef = { path, refId: DUMMY_NODE_ID };
    const ofTrait = { defaultness: undefined, safety: undefined, negative: undefined, traitRef };
    const attrs = [
      b.attr('automatically_derived'),
      ...cloneAst(item.attrs.filter((attr) => INHERITED_ATTRS.has(attrName(attr) ?? ''))),
    ];
    return b.item(
      {
        kind: 'Impl',
        generics,
        constness: isConst ? b.span : undefined,
        ofTrait,
        selfTy: this.selfTy(b.at(item.ident.span)),
        items: methods,
      },
      attrs,
    );
  }

  /** The types such as `T::Item` in the fields, which need bounds of their own. */
  private projectedFieldTypes(): Projection[] {
    const params = this.item.generics.params.filter((param) => param.kind === 'Type').map((param) => param.ident.name);
    if (params.length === 0) return [];
    const finder = new ProjectionFinder(this.cx, params);
    for (const field of this.fields) finder.visitTy(field.ty);
    return finder.found;
  }
}

interface Projection {
  readonly ty: ast.Ty;
  /** The `for<..>` parameters in scope. */
  readonly binders: ast.GenericParam[];
}

class ProjectionFinder extends Visitor {
  readonly found: Projection[] = [];
  private binders: ast.GenericParam[] = [];

  constructor(
    private readonly cx: ExtCtxt,
    private readonly params: readonly string[],
  ) {
    super();
  }

  override visitTy(ty: ast.Ty): void {
    if (ty.kind === 'MacCall') reportTypeMacro(this.cx, ty.span);
    if (ty.kind === 'Path' && ty.path.segments.length > 1 && this.params.includes(ty.path.segments[0].ident.name)) {
      this.found.push({ ty, binders: this.binders });
    }
    this.under(ty.kind === 'FnPtr' ? ty.genericParams : [], () => super.visitTy(ty));
  }

  override visitPolyTraitRef(bound: ast.PolyTraitRef): void {
    this.under(bound.boundGenericParams, () => super.visitPolyTraitRef(bound));
  }

  private under(params: ast.GenericParam[], visit: () => void): void {
    const outer = this.binders;
    this.binders = [...outer, ...params];
    visit();
    this.binders = outer;
  }
}
