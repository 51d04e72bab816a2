// `#[prelude_import]` needs the feature `prelude_import`.

#[prelude_import]
//~^ ERROR `#[prelude_import]` is for use by rustc only
//~| ERROR `#[prelude_import]` attribute cannot be used on structs
struct Prelude;

fn main() {}
