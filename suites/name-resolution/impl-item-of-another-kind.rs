// An impl's item has the kind of the trait's.
//@ edition: 2021

trait T {
    fn a();
    const B: u8;
}

impl T for u8 {
//~^ ERROR not all trait items implemented, missing: `a`, `B`
    const a: u8 = 0;
    //~^ ERROR item `a` is an associated const, which doesn't match its trait `T`
    fn B() {}
    //~^ ERROR item `B` is an associated method, which doesn't match its trait `T`
}

fn main() {}
