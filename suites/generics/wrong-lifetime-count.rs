// Lifetime arguments are given all together or not at all.

struct Two<'a, 'b>(&'a u8, &'b u8);

fn few<'a>(_: Two<'a>) {}
//~^ ERROR struct takes 2 lifetime arguments but 1 lifetime argument was supplied
fn many<'a>(_: Two<'a, 'a, 'a>) {}
//~^ ERROR struct takes 2 lifetime arguments but 3 lifetime arguments were supplied

fn main() {}
