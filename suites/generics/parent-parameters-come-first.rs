// An associated item's parameters are numbered after those of its trait.

#![feature(rustc_attrs)]

trait Store<'a, K> {
    #[rustc_dump_predicates]
    type Slot<V: 'a, const N: usize>;
    //~^ ERROR rustc_dump_predicates
}

fn main() {}
