// `kind = "framework"` is refused on Linux.
//@ edition: 2021

#[link(name = "m", kind = "framework")]
//~^ ERROR link kind `framework` is only supported on Apple targets
extern "C" {}

fn main() {}
