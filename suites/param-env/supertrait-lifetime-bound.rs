// An impl must prove its trait's bounds between lifetimes.

trait Within<'long: 'short, 'short> {}

impl<'a, 'b> Within<'a, 'b> for () {}
//~^ ERROR lifetime bound not satisfied

fn main() {}
