// `#[force_target_feature]` needs the feature `effective_target_features`.

#[unsafe(force_target_feature(enable = "sse2"))]
//~^ ERROR the `#[force_target_feature]` attribute is an experimental
fn fast() {}

fn main() {}
