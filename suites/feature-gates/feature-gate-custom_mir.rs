// `#[custom_mir]` needs the feature `custom_mir`.

#[custom_mir(dialect = "built")]
//~^ ERROR the `#[custom_mir]` attribute is just used for the Rust test
//~| ERROR `#[custom_mir]` attribute cannot be used on structs
struct Body;

fn main() {}
