// Early lints about the crate as a whole.

import { languageFeature, libraryFeature, trackingIssue } from '../../options/features.ts';
import type * as ast from '../../syntax/ast.ts';
import { hasAttr } from '../../syntax/attr.ts';
import type { LintScope } from '../scope.ts';

export function lintEnabledFeatures(scope: LintScope): void {
  const { declared } = scope.sess.features;
  const languageFirst = declared.toSorted((a, b) => +!languageFeature(a.name) - +!languageFeature(b.name));
  for (const { name, span } of languageFirst) {
    const status = (languageFeature(name) ?? libraryFeature(name))?.status;
    if (status === 'incomplete') {
      const message = `the feature \`${name}\` is incomplete and may not be safe to use and/or cause compiler crashes`;
      scope.lint('incomplete_features', span, message, (diag) => {
        const issue = trackingIssue(name);
        if (issue)
          diag.note(`see issue #${issue} <https://github.com/rust-lang/rust/issues/${issue}> for more information`);
        if (name === 'specialization')
          diag.help('consider using `min_specialization` instead, which is more stable and complete');
      });
    } else if (status === 'internal') {
      scope.lint(
        'internal_features',
        span,
        `the feature \`${name}\` is internal to the compiler or standard library`,
        (diag) => diag.note('using it is strongly discouraged'),
      );
    }
  }
}

export function lintSpecialModuleNames(scope: LintScope, crate: ast.Crate): void {
  for (const item of crate.items) {
    if (item.kind !== 'Mod' || item.state === 'Inline' || hasAttr(item.attrs, 'path')) continue;
    const { name } = item.ident;
    if (name !== 'lib' && name !== 'main') continue;
    scope.lint('special_module_name', item.span, `found module declaration for ${name}.rs`, (diag) => {
      if (name === 'main') diag.note('a binary crate cannot be used as library');
      else {
        diag.note("lib.rs is the root of this crate's library target");
        diag.help("to refer to it from other targets, use the library's name as the path");
      }
    });
  }
}

export function lintNonAsciiIdents(scope: LintScope): void {
  for (const span of scope.sess.nonAsciiIdents.values())
    scope.lint('non_ascii_idents', span, 'identifier contains non-ASCII characters');
}
