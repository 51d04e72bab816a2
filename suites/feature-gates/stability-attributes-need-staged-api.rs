// Only a crate with `staged_api` may say what is stable.

#[stable(feature = "base", since = "1.0.0")]
//~^ ERROR stability attributes may not be used outside of the standard
pub fn settled() {}

fn main() {}
