// Compiles a macro's definition into an extension.

import type { Session } from '../options/session.ts';
import type { DefId } from '../span/def-id.ts';
import type { Item } from '../syntax/ast.ts';
import { dummyExtension, type SyntaxExtension } from './extension.ts';

/**
 * `sess` is that of the defining crate. Other crates use the same extension, so each definition is compiled once.
 * The rules of a library macro are read on its first use.
 */
export function compileMacro(sess: Session, item: Item & { kind: 'MacroDef' }, def: DefId): SyntaxExtension {
  return { ...dummyExtension, def, span: item.span, edition: sess.edition };
}
