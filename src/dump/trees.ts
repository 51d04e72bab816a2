// The dumps of the syntax: `tokens`, `ast` and `hir`.

import { DiagCtxt } from '../diagnostics/context.ts';
import type * as hir from '../hir/hir.ts';
import { forEachChild, nestedItems } from '../hir/visit.ts';
import type { Session } from '../options/session.ts';
import { describeRes, resDef } from '../resolve/res.ts';
import { Span } from '../span/span.ts';
import { lexFile } from '../syntax/parse.ts';
import { streamToString, tokenToString } from '../syntax/print.ts';
import { Delimited, Token, type TokenStream } from '../syntax/token.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { type DumpKind, isInItem, pathOf, placeOf } from './dump.ts';
import { type Tree, treeEntry } from './tree.ts';

function tokenTrees(sess: Session, stream: TokenStream): Tree[] {
  return stream.map((tree) =>
    tree.kind === 'Delimited'
      ? { kind: tree.delim, at: placeOf(sess, tree.span), children: tokenTrees(sess, tree.stream) }
      : {
          kind: /^\w/.test(tree.kind) ? tree.kind : 'Punct',
          text: tokenToString(tree),
          at: placeOf(sess, tree.span),
          children: [],
        },
  );
}

export const dumpTokens: DumpKind = (context) => {
  const { sess, file } = context.stages;
  // The file has been lexed once, and its errors reported then.
  const quiet: Session = Object.create(sess, { dcx: { value: new DiagCtxt() } });
  const inItem = (stream: TokenStream): TokenStream =>
    stream.flatMap((tree) =>
      isInItem(context, tree.span) ? tree : tree.kind === 'Delimited' ? inItem(tree.stream) : [],
    );
  return file ? tokenTrees(sess, inItem(lexFile(quiet, file))).map(treeEntry) : [];
};

const isScalar = (value: unknown): value is string | number | boolean =>
  typeof value !== 'object' && value !== undefined;
const isTokens = (value: unknown): value is TokenStream =>
  Array.isArray(value) && (value[0] instanceof Token || value[0] instanceof Delimited);

/** The AST is plain data, so its fields say what to show. */
function astTrees(sess: Session, value: unknown, role: string | undefined): Tree[] {
  if (value instanceof Delimited || value instanceof Token) return astTrees(sess, [value], role);
  if (isTokens(value))
    return [{ role, kind: 'Tokens', text: streamToString(value).replace(/\s+/g, ' '), children: [] }];
  if (Array.isArray(value)) return value.flatMap((element) => astTrees(sess, element, role));
  if (typeof value !== 'object' || value === null || value instanceof Span) return [];
  const { kind, id, span, ...fields } = value as Record<string, unknown>;

  const shown = Object.entries(fields).filter(([, field]) => isScalar(field) && field !== false);
  const text = shown
    .map(([name, field]) => (field === true ? name : name === 'name' ? `\`${field}\`` : `${name}=${field}`))
    .join(' ');
  const children = Object.entries(fields).flatMap(([name, field]) => astTrees(sess, field, name));
  if (kind === undefined && id === undefined && text === '' && children.length === 0) return [];
  const at = span instanceof Span && id !== undefined ? placeOf(sess, span) : undefined;
  return [
    {
      role,
      kind: String(kind ?? ''),
      id: id === undefined ? undefined : `NodeId(${id})`,
      text: text || undefined,
      at,
      children,
    },
  ];
}

function findAstNode(value: unknown, id: number): unknown {
  if (typeof value !== 'object' || value === null) return undefined;
  if (!Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype) return undefined;
  if ('id' in value && value.id === id) return value;
  for (const field of Object.values(value)) {
    const found = findAstNode(field, id);
    if (found) return found;
  }
  return undefined;
}

export const dumpAst: DumpKind = ({ stages: { sess, crate, tcx }, item }) => {
  const [id] = [...(tcx?.resolutions.nodeIdToDefId ?? [])].find(([, def]) => def === item) ?? [];
  const written = crate?.items.filter(({ span }) => !span.isDummy && span.expnData?.kind.kind !== 'AstPass');
  return astTrees(sess, id === undefined ? written : findAstNode(crate, id), undefined).map(treeEntry);
};

function hirText(tcx: TyCtxt, node: hir.Node): string | undefined {
  const name = 'ident' in node && node.ident.name !== '' ? `\`${node.ident.name}\`` : undefined;
  const res = node.node === 'PathSegment' && node.res.kind !== 'Err' ? node.res : undefined;
  const def = resDef(res);
  const body = 'def' in node ? tcx.hir.bodyOf(node.def) : undefined;
  const parts = [
    name,
    res && `= ${describeRes(res)}`,
    def && pathOf(tcx, def),
    body && `BodyId(${hirId(tcx, body.value)})`,
  ];
  return parts.filter(Boolean).join(' ') || undefined;
}

const hirId = (tcx: TyCtxt, { hirId: { owner, localId } }: hir.Node): string => `${pathOf(tcx, owner)}.${localId}`;

function hirTree(tcx: TyCtxt, node: hir.Node): Tree {
  const children: hir.Node[] = [];
  forEachChild(node, (child) => void children.push(child));
  return {
    kind: 'kind' in node ? `${node.node}::${node.kind}` : node.node,
    id: `HirId(${hirId(tcx, node)})`,
    text: hirText(tcx, node),
    at: placeOf(tcx.sess, node.span),
    children: [...children, ...nestedItems(node)].map((child) => hirTree(tcx, child)),
  };
}

export const dumpHir: DumpKind = ({ stages: { tcx }, item }) => {
  const written = tcx?.hir.root.items.filter(({ span }) => !span.isDummy && span.expnData?.kind.kind !== 'AstPass');
  const nodes = item ? [tcx?.hirNode(item) ?? []].flat() : written;
  return tcx && nodes ? nodes.map((node) => treeEntry(hirTree(tcx, node))) : [];
};
