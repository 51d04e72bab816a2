// The link modifier `as-needed` needs the feature `native_link_modifiers_as_needed`.

#[link(name = "m", kind = "dylib", modifiers = "+as-needed")]
//~^ ERROR linking modifier `as-needed` is unstable
extern "C" {}

fn main() {}
