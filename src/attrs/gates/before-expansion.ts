// Gates on new syntax. The parser records its uses, so they hold under a false `cfg` too.

import { addFeatureNotes, featureError } from '../../options/feature-error.ts';
import type { FeatureName } from '../../options/features.ts';
import { writtenFeature } from '../../options/features.ts';
import type { GatedSyntax, Session } from '../../options/session.ts';
import { entriesOf } from '../../options/word-list.ts';
import type { Span } from '../../span/span.ts';

interface SyntaxGate {
  readonly message: string;
  readonly help?: string;
  /** The features that allow the syntax, where these are not just the one that it is recorded under. */
  readonly features?: readonly FeatureName[];
}

/** In the order of reporting. */
const SYNTAX_GATES: Readonly<Partial<Record<GatedSyntax, SyntaxGate>>> = {
  async_trait_bounds: {
    message: '`async` trait bounds are unstable',
    help: 'use the desugared name of the async trait, such as `AsyncFn`',
  },
  async_for_loop: { message: '`for await` loops are experimental' },
  closure_lifetime_binder: {
    message: '`for<...>` binders for closures are experimental',
    help: 'consider removing `for<...>`',
  },
  more_qualified_paths: { message: 'usage of qualified paths in this context is experimental' },
  yield_expr: { message: 'yield syntax is experimental', features: ['yield_expr', 'coroutines', 'gen_blocks'] },
  gen_blocks: { message: 'gen blocks are experimental' },
  const_trait_impl: { message: 'const trait impls are experimental' },
  half_open_range_patterns_in_slices: { message: 'half-open range patterns in slices are unstable' },
  try_blocks_heterogeneous: { message: '`try bikeshed` expression is experimental' },
  yeet_expr: { message: '`do yeet` expression is experimental' },
  const_closures: { message: 'const closures are experimental' },
  builtin_syntax: { message: '`builtin #` syntax is unstable' },
  ergonomic_clones: { message: 'ergonomic clones are experimental' },
  explicit_tail_calls: { message: '`become` expression is experimental' },
  generic_const_items: { message: 'generic const items are experimental' },
  guard_patterns: { message: 'guard patterns are experimental', help: 'consider using match arm guards' },
  default_field_values: { message: 'default values on fields are experimental' },
  fn_delegation: { message: 'functions delegation is not yet fully implemented' },
  postfix_match: { message: 'postfix match is experimental' },
  mut_ref: { message: 'mutable by-reference bindings are experimental' },
  min_generic_const_args: { message: 'unbraced const blocks as const args are experimental' },
  associated_const_equality: {
    message: 'associated const equality is incomplete',
    features: ['min_generic_const_args'],
  },
  mgca_type_const_syntax: {
    message: '`type const` syntax is experimental',
    features: ['min_generic_const_args', 'mgca_type_const_syntax'],
  },
  global_registration: { message: 'global registration is experimental' },
  return_type_notation: { message: 'return type notation is experimental' },
  pin_ergonomics: { message: 'pinned reference syntax is experimental' },
  unsafe_fields: { message: '`unsafe` fields are experimental' },
  unsafe_binders: { message: 'unsafe binder types are experimental' },
  contracts: { message: 'contracts are incomplete' },
  contracts_internals: { message: 'contract internal machinery is for internal use only' },
  where_clause_attrs: { message: 'attributes in `where` clause are unstable' },
  super_let: { message: '`super let` is experimental' },
  frontmatter: { message: 'frontmatters are experimental' },
  coroutines: { message: 'coroutine syntax is experimental' },
  scoped_impl_trait_for_type: { message: 'scoped implementations are experimental' },
  const_block_items: { message: 'const block items are experimental' },
  final_associated_functions: { message: '`final` on trait functions is experimental' },
};

/** Syntax from before these gates existed: an error after expansion, but only a warning where a `cfg` removes it. */
const SOFT_GATES: Readonly<Partial<Record<FeatureName, string>>> = {
  box_patterns: 'box pattern syntax is experimental',
  trait_alias: 'trait aliases are experimental',
  decl_macro: '`macro` is experimental',
  try_blocks: '`try` blocks are unstable',
  auto_traits: '`auto` traits are unstable',
};

export function checkSyntaxGates(sess: Session): void {
  const { gatedSpans, features, dcx } = sess;
  if (gatedSpans.byFeature.size === 0) return;
  const refused = (recorded: GatedSyntax, allowing: readonly FeatureName[] = [writtenFeature(recorded)]): Span[] =>
    gatedSpans.byFeature.get(recorded)?.filter((span) => !allowing.some((name) => features.allows(name, span))) ?? [];

  for (const [name, { message, help, features: allowing }] of entriesOf(SYNTAX_GATES)) {
    for (const span of refused(name, allowing)) {
      const diag = featureError(sess, allowing?.[0] ?? writtenFeature(name), span, message);
      diag.origin = 'before expansion';
      (help ? diag.help(help) : diag).emit();
    }
  }
  for (const span of refused('never_patterns')) {
    // An arm without a body is recorded too, and is far more likely a slip than a never pattern.
    if (sess.sourceMap.snippet(span) === '!')
      featureError(sess, 'never_patterns', span, '`!` patterns are experimental').emit();
    else {
      const diag = dcx.error(span, '`match` arm with no body');
      diag
        .suggest(span.shrinkToHi(), 'add a body after the pattern', ' => { todo!() }', 'HasPlaceholders', 'verbose')
        .emit();
    }
  }
  for (const span of refused('negative_bounds')) dcx.error(span, 'negative bounds are not supported').emit();
  for (const [name, message] of entriesOf(SOFT_GATES)) {
    for (const span of refused(name)) {
      const diag = addFeatureNotes(sess, dcx.warning(span, message), name)
        .warn('unstable syntax can change at any point in the future, causing a hard error!')
        .note('for more information, see issue #65860 <https://github.com/rust-lang/rust/issues/65860>');
      diag.lint = { name: 'unstable_syntax_pre_expansion', futureBreakage: false };
      dcx.stash('EarlySyntaxWarning', span, diag);
    }
  }
}
