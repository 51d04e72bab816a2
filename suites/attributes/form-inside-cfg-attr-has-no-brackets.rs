// Inside a `cfg_attr`, the suggested forms of an attribute have no brackets.
#[cfg_attr(true, link_section)]
//~^ ERROR malformed `link_section` attribute input
fn placed() {}

fn main() {}
