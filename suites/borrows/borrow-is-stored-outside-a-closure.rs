// A reborrow through the closure's own reference ends with the call. The hints fit what is written.
//@ edition: 2021
struct Pair { a: String, b: String }
fn take<T>(_: T) {}

fn stored(mut outer: &mut i32) {
    let _store = || outer = outer; //~ ERROR borrowed data escapes outside of closure
    //~^ ERROR `outer` does not live long enough
}

fn reference_to_reference(number: &mut i32) {
    take(&mut number); //~ ERROR cannot borrow `number` as mutable
}

fn base_is_no_variable(pair: &Pair) -> Pair {
    Pair { a: String::new(), ..*pair } //~ ERROR cannot move out of `pair.b`
}

fn main() {}
