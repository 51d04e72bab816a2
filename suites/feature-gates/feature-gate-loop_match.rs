// `#[loop_match]` needs the feature `loop_match`.

#[loop_match]
//~^ ERROR the `#[loop_match]` attribute is an experimental feature
//~| ERROR `#[loop_match]` attribute cannot be used on functions
fn machine() {}

fn main() {}
