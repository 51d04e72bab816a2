// `#[rustc_intrinsic]` needs the feature `intrinsics`.

#[rustc_intrinsic]
//~^ ERROR the `#[rustc_intrinsic]` attribute is used to declare
//~| ERROR `#[rustc_intrinsic]` attribute cannot be used on structs
struct Magic;

fn main() {}
