// Prints what many kinds of nodes contain: paths, attributes, visibilities and macro calls.

import type * as ast from '../ast.ts';
import { PATH_ROOT } from '../keywords.ts';
import { box, type Doc, join, LINE } from './layout.ts';
import type { Printers } from './printers.ts';
import { docCommentToString, groupDoc, identToString, litToString } from './tokens.ts';

/** `turbofish` is for expressions and patterns. */
export function segmentDoc(pr: Printers, { ident, args }: ast.PathSegment, turbofish: boolean): Doc {
  return ident.name !== PATH_ROOT && [identToString(ident), args && [turbofish && '::', pr.genericArgs(pr, args)]];
}

export function pathDoc(pr: Printers, { segments }: Pick<ast.Path, 'segments'>, turbofish = false): Doc {
  return join(
    segments.map((segment) => segmentDoc(pr, segment, turbofish)),
    '::',
  );
}

export function qualifiedPathDoc(
  pr: Printers,
  { qself, path }: { qself: ast.QSelf | undefined; path: ast.Path },
  turbofish: boolean,
): Doc {
  if (!qself) return pathDoc(pr, path, turbofish);
  const trait = qself.position > 0 && [' as ', pathDoc(pr, { segments: path.segments.slice(0, qself.position) })];
  return [
    '<',
    pr.ty(pr, qself.ty),
    trait,
    pr.inlineWhere(pr, qself.ty),
    '>::',
    pathDoc(pr, { segments: path.segments.slice(qself.position) }, turbofish),
  ];
}

export function macroCallDoc(pr: Printers, { path, args }: ast.MacCall): Doc {
  return groupDoc(args, [pathDoc(pr, path), '!']);
}

function attrDoc(pr: Printers, attr: ast.Attribute): Doc {
  if (attr.kind === 'DocComment') return docCommentToString(attr, attr.text);
  const { unsafety, args } = attr.item;
  const path = pathDoc(pr, attr.item.path);
  const content =
    args.kind === 'Delimited' ? groupDoc(args, path) : [path, args.kind === 'Eq' && [' = ', pr.expr(pr, args.expr)]];
  return [attr.style === 'Inner' ? '#![' : '#[', box(0, unsafety ? ['unsafe(', content, ')'] : content), ']'];
}

/** Each attribute of the style on a line of its own. */
export function attrLines(
  pr: Printers,
  attrs: readonly ast.Attribute[],
  style: ast.Attribute['style'] = 'Outer',
): Doc[] {
  return attrs.filter((attr) => attr.style === style).map((attr) => [LINE, attrDoc(pr, attr), LINE]);
}

export function inlineAttrs(pr: Printers, attrs: readonly ast.Attribute[]): Doc {
  return attrs.map((attr) => attr.style === 'Outer' && [attrDoc(pr, attr), attr.kind === 'DocComment' ? LINE : ' ']);
}

/** With a space after it, unless it is empty. */
export function visDoc(pr: Printers, vis: ast.Visibility): Doc {
  if (vis.kind === 'Restricted') return ['pub(', !vis.shorthand && 'in ', pathDoc(pr, vis.path), ') '];
  return vis.kind === 'Public' && 'pub ';
}

export function safetyDoc(safety: ast.Safety | undefined): Doc {
  return safety && `${safety.kind.toLowerCase()} `;
}

export function externDoc(ext: Pick<ast.Extern, 'abi'> | undefined): Doc {
  return ext && ['extern ', ext.abi && `${litToString(ext.abi.token)} `];
}

export function mutabilityDoc(mutbl: ast.Mutability, otherwise = ''): Doc {
  return mutbl === 'Mut' ? 'mut ' : otherwise;
}

export const COROUTINE_KEYWORDS = { Async: 'async ', Gen: 'gen ', AsyncGen: 'async gen ' };
