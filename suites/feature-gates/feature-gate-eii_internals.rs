// `#[rustc_eii_foreign_item]` needs the feature `eii_internals`.

#[rustc_eii_foreign_item]
//~^ ERROR used internally to mark types with a `transparent`
//~| ERROR `#[rustc_eii_foreign_item]` attribute cannot be used
struct Hook;

fn main() {}
