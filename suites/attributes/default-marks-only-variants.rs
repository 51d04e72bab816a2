// `#[default]` is refused anywhere in the item but on a variant.
#[derive(Default)]
struct Slot<#[default] T>(T);
//~^ ERROR the `#[default]` attribute may only be used on unit enum variants

fn main() {}
