// `#[inline(always)]` with `#[target_feature]` needs the feature `target_feature_inline_always`.

#[inline(always)] //~ ERROR cannot use `#[inline(always)]` with `#[target_feature]`
#[target_feature(enable = "sse2")]
unsafe fn fast() {}

fn main() {}
