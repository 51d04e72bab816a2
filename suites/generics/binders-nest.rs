// Types that differ only in the names of their bound lifetimes are equal, at any depth.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

type Outer = for<'a> fn(&'a u8, for<'b> fn(&'a u8, &'b u8));

fn same(f: Outer) -> for<'x> fn(&'x u8, for<'y> fn(&'x u8, &'y u8)) {
    f
}

fn main() {}
