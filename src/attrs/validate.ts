// The checks of attributes that come before lowering: on the AST, and on macro calls, which expansion removes.

import { isAbsolute } from 'node:path';
import { parseLegacyMetaArgs } from '../expand/meta-args.ts';
import { builtinAttr } from '../options/builtin-attrs.ts';
import type { Session } from '../options/session.ts';
import type { Span } from '../span/span.ts';
import type { Attribute, MacCall, NodeId } from '../syntax/ast.ts';
import { attrMetaList, hasName, metaName, metaValueStr } from '../syntax/attr.ts';
import { pathToString } from '../syntax/print.ts';
import { AttrContext, type Site } from './context.ts';
import { gateAttribute } from './gates/attributes.ts';
import { fullName, isReadElsewhere, parseAttributeList, parseMeta } from './parse.ts';

/** Checks the shape of the attributes that `parseAttributeList` leaves alone. */
export function validateAttribute(sess: Session, attr: Attribute): void {
  if (attr.kind === 'DocComment') return;
  const name = fullName(attr);
  const rules = builtinAttr(name);
  if (!rules && attr.item.args.kind === 'Eq' && attr.item.args.expr.kind !== 'Err') parseMeta(sess, attr);
  if (name === 'debugger_visualizer') checkVisualizerFile(sess, attr);
  if (!rules?.docs || !isReadElsewhere(name)) return;
  const meta = parseMeta(sess, attr, parseLegacyMetaArgs);
  if (!meta || meta.kind === 'List') return;
  const forms = new AttrContext(silentSite(sess, attr.span), attr, name, rules).validForms(false);
  sess.dcx
    .error(attr.span, `malformed \`${name}\` attribute input`)
    .note(`for more information, visit <https://doc.rust-lang.org/${rules.docs}>`)
    .suggestAlternatives(
      'the following are the possible correct uses',
      forms.map((form) => [[attr.span, form]]),
      'HasPlaceholders',
    )
    .emit();
}

function checkVisualizerFile({ sourceMap, host, dcx }: Session, attr: Attribute): void {
  const [item, extra] = attrMetaList(attr) ?? [];
  const file =
    item && !extra && /^(?:natvis|gdb_script)_file$/.test(metaName(item) ?? '') ? metaValueStr(item) : undefined;
  if (file === undefined) return;
  const path = isAbsolute(file) ? file : sourceMap.fileAt(item.span.lo).info.name.replace(/[^/]*$/, () => file);
  if (!host.isFile(path)) dcx.error(item.span, `couldn't read ${path}: No such file or directory (os error 2)`).emit();
}

/** For an attribute that is read early: its lints are raised when it is parsed again. */
export function silentSite(sess: Session, span: Span): Site {
  return { sess, target: 'Crate', span, lint: () => {}, seen: new Map() };
}

export function checkMacroCallAttrs(sess: Session, attrs: readonly Attribute[], call: MacCall, lintNode: NodeId): void {
  const lint: Site['lint'] = (name, spans, message, decorate) =>
    sess.bufferLint(name, lintNode, spans, message, decorate);
  attrs.forEach((attr, index) => {
    gateAttribute(sess, attr);
    validateAttribute(sess, attr);
    parseAttributeList({ sess, target: 'MacroCall', span: call.path.span.to(call.args.span), lint, seen: new Map() }, [
      attr,
    ]);
    if (attrs[index + 1]?.kind === 'DocComment') return;
    if (attr.kind === 'DocComment' || (hasName(attr, 'doc') && attr.item.args.kind === 'Eq')) {
      lint('unused_doc_comments', attrs[0].span.to(attr.span), 'unused doc comment', (diag) =>
        diag
          .label(attr.span, 'rustdoc does not generate documentation for macro invocations')
          .help(
            'to document an item produced by a macro, the macro must produce the documentation as part of its expansion',
          ),
      );
      return;
    }
    const name = fullName(attr);
    if (!isReadElsewhere(name) || name.startsWith('cfg')) return;
    lint('unused_attributes', attr.span, `unused attribute \`${name}\``, (diag) =>
      diag
        .note(
          `the built-in attribute \`${name}\` will be ignored, since it's applied to the macro invocation \`${pathToString(call.path)}\``,
          call.path.span,
        )
        .suggest(attr.span, 'remove the attribute', '', 'MachineApplicable', 'tool-only'),
    );
  });
}
