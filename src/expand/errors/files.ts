// Errors about the files of modules and of the `include` macros.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import type { Session } from '../../options/session.ts';
import type { Span } from '../../span/span.ts';
import type { Attribute, ItemOf } from '../../syntax/ast.ts';

export type ModuleError =
  | { readonly kind: 'NotFound' | 'Ambiguous'; readonly named: string; readonly inFolder: string }
  | { readonly kind: 'InBlock'; readonly exists: boolean }
  | { readonly kind: 'Circular'; readonly files: readonly string[] }
  | { readonly kind: 'MalformedPath'; readonly attr: Attribute };

export function reportModuleError(
  { dcx }: Session,
  { span, ident: { name } }: ItemOf<'Mod'>,
  error: ModuleError,
): void {
  switch (error.kind) {
    case 'NotFound':
      dcx
        .error(span, `file not found for module \`${name}\``)
        .code('E0583')
        .help(`to create the module \`${name}\`, create file "${error.named}" or "${error.inFolder}"`)
        .note(`if there is a \`mod ${name}\` elsewhere in the crate already, import it with \`use crate::...\` instead`)
        .emit();
      break;
    case 'Ambiguous':
      dcx
        .error(span, `file for module \`${name}\` found at both "${error.named}" and "${error.inFolder}"`)
        .code('E0761')
        .help('delete or rename one of them to remove the ambiguity')
        .emit();
      break;
    case 'InBlock': {
      const diag = dcx.error(span, 'cannot declare a file module inside a block unless it has a path attribute');
      if (error.exists) diag.help(`maybe \`use\` the module \`${name}\` instead of redeclaring it`, span);
      diag.note('file modules are usually placed outside of blocks, at the top level of the file');
      diag.emit();
      break;
    }
    case 'Circular':
      dcx.error(span, `circular modules: ${error.files.join(' -> ')}`).emit();
      break;
    case 'MalformedPath':
      dcx.fatal(
        dcx
          .error(error.attr.span, 'malformed `path` attribute input')
          .suggest(error.attr.span, 'must be of the form', '#[path = "file"]', 'HasPlaceholders')
          .note(
            'for more information, visit <https://doc.rust-lang.org/reference/items/modules.html#the-path-attribute>',
          ),
      );
  }
}

const IO_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: 'No such file or directory (os error 2)',
  EACCES: 'Permission denied (os error 13)',
  ENOTDIR: 'Not a directory (os error 20)',
  EISDIR: 'Is a directory (os error 21)',
  ENAMETOOLONG: 'File name too long (os error 36)',
  ELOOP: 'Too many levels of symbolic links (os error 40)',
  ERR_ENCODING_INVALID_ENCODED_DATA: 'stream did not contain valid UTF-8',
};

export function unreadableFile({ dcx }: Session, path: string, span: Span, error: unknown): Diag {
  const { code, message } = error as NodeJS.ErrnoException;
  return dcx.error(span, `couldn't read \`${path}\`: ${IO_ERRORS[code ?? ''] ?? message}`);
}
