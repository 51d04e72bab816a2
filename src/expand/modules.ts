// Finds and reads the files of `mod m;`.

import { FatalError, unsupported } from '../diagnostics/abort.ts';
import type { Session } from '../options/session.ts';
import type { SourceFile } from '../span/source-map.ts';
import type { Span } from '../span/span.ts';
import type { Crate, ItemOf, NodeId } from '../syntax/ast.ts';
import { attrValueStr, findAttr } from '../syntax/attr.ts';
import { MAX_FILE_MIB } from '../syntax/limits.ts';
import { parseModFile } from '../syntax/parse.ts';
import type { ExtCtxt, ModuleData } from './context.ts';
import { type ModuleError, reportModuleError, unreadableFile } from './errors/files.ts';

export function parentDir(path: string): string {
  const slash = path.lastIndexOf('/');
  return slash < 0 ? '' : path.slice(0, Math.max(slash, 1));
}

/** Joins without normalizing, since diagnostics show paths as they were written. */
export function joinPath(dir: string, path: string): string {
  if (dir === '' || path.startsWith('/')) return path;
  return dir.endsWith('/') ? dir + path : `${dir}/${path}`;
}

export function pathOfFileAt(sess: Session, span: Span): string {
  const { info } = sess.sourceMap.fileAt(span.lo);
  return info.path ?? info.name;
}

export function rootModule(sess: Session, krate: Crate): ModuleData {
  const file = pathOfFileAt(sess, krate.spans.innerSpan);
  return { path: [sess.krate.name], files: [file], dir: parentDir(file), relative: undefined, inBlock: false };
}

function childDir({ dir, relative }: ModuleData): string {
  return relative === undefined ? dir : joinPath(dir, relative);
}

function pathAttribute(item: ItemOf<'Mod'>): string | undefined {
  const attr = findAttr(item.attrs, 'path');
  return attr && attrValueStr(attr);
}

export function enterInlineModule(item: ItemOf<'Mod'>, outer: ModuleData): ModuleData {
  const written = pathAttribute(item);
  return {
    path: [...outer.path, item.ident.name],
    files: outer.files,
    dir: written === undefined ? joinPath(childDir(outer), item.ident.name) : joinPath(outer.dir, written),
    relative: undefined,
    inBlock: outer.inBlock && written === undefined,
  };
}

interface ModuleFile {
  readonly kind: 'Found';
  readonly file: string;
  readonly relative: string | undefined;
}

function findFile(sess: Session, item: ItemOf<'Mod'>, outer: ModuleData): ModuleFile | ModuleError {
  const attr = findAttr(item.attrs, 'path');
  if (attr) {
    const written = attrValueStr(attr);
    if (written === undefined) return { kind: 'MalformedPath', attr };
    return { kind: 'Found', file: joinPath(outer.dir, written), relative: undefined };
  }
  const { name } = item.ident;
  const named = joinPath(childDir(outer), `${name}.rs`);
  const inFolder = joinPath(childDir(outer), `${name}/mod.rs`);
  const [hasNamed, hasInFolder] = [sess.host.isFile(named), sess.host.isFile(inFolder)];
  if (outer.inBlock) return { kind: 'InBlock', exists: hasNamed || hasInFolder };
  if (hasNamed === hasInFolder) return { kind: hasNamed ? 'Ambiguous' : 'NotFound', named, inFolder };
  return hasNamed
    ? { kind: 'Found', file: named, relative: name }
    : { kind: 'Found', file: inFolder, relative: undefined };
}

/** Fills the item with the content of its file. */
export function loadModule(cx: ExtCtxt, item: ItemOf<'Mod'>, outer: ModuleData, lintNode: NodeId): ModuleData {
  const path = [...outer.path, item.ident.name];
  let found = findFile(cx.sess, item, outer);
  if (found.kind === 'Found' && outer.files.includes(found.file)) {
    found = { kind: 'Circular', files: [...outer.files.slice(outer.files.indexOf(found.file)), found.file] };
  }
  item.state = 'Failed';
  if (found.kind !== 'Found') {
    reportModuleError(cx.sess, item, found);
    return { ...outer, path };
  }
  const { file, relative } = found;
  const source = readSource(cx.sess, file, item.span);
  if (!source) throw new FatalError();
  const content = parseModFile(cx.sess, source);
  if (content) {
    item.attrs.push(...content.attrs);
    item.items = content.items;
    item.spans = content.spans;
    item.state = 'Loaded';
    cx.hooks.moduleLoaded?.(item.ident, item.attrs, item.items, lintNode);
  }
  return { path, files: [...outer.files, file], dir: parentDir(file), relative, inBlock: false };
}

/** Reports a file that cannot be read. */
export function readBytes(sess: Session, path: string, span: Span): Uint8Array | undefined {
  try {
    return sess.host.readFile(path);
  } catch (error) {
    unreadableFile(sess, path, span, error).emit();
    return undefined;
  }
}

/** Reports a file that cannot be read, or is not UTF-8. */
export function readText(sess: Session, path: string, span: Span): string | undefined {
  const bytes = readBytes(sess, path, span);
  if (bytes && bytes.length > MAX_FILE_MIB * 2 ** 20)
    unsupported(span.isDummy ? undefined : span, `files of more than ${MAX_FILE_MIB} MiB, such as \`${path}\``);
  try {
    return bytes && new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch (error) {
    unreadableFile(sess, path, span, error).emit();
    return undefined;
  }
}

export function readSource(sess: Session, path: string, span: Span): SourceFile | undefined {
  const text = readText(sess, path, span);
  if (text === undefined) return undefined;
  const remapping = sess.opts.remapPathPrefix.findLast(([from]) => path.startsWith(from));
  const name = remapping ? remapping[1] + path.slice(remapping[0].length) : path;
  const hidden = !span.isDummy && sess.sourceMap.fileAt(span.lo).info.hidden;
  return sess.sourceMap.addFile({ name, path, edition: sess.edition, krate: sess.krate, hidden }, text);
}
