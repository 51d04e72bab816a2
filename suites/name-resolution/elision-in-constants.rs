// A constant's type elides to `'static`, but not in an impl with other lifetimes.

struct View<'a>(&'a u8);

const FREE: &str = "";
impl View<'static> { const ALONE: &str = ""; }
impl<'a> View<'a> { const BESIDE: &str = ""; }
//~^ ERROR `&` without an explicit lifetime name cannot be used here
//~| WARN this was previously accepted by the

fn main() {}
