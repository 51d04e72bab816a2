// `#[doc(keyword)]` needs the feature `rustdoc_internals`.

#[doc(keyword = "match")] //~ ERROR `#[doc(keyword)]` is meant for internal use only
mod match_keyword {}

fn main() {}
