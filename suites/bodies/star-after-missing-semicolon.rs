// A `*` that starts a line may have been meant as a dereference.
//@ edition: 2021

fn reset(slot: &mut u8) {
    drop(1)
    *slot = 0;
    //~^ ERROR invalid left-hand side of assignment
}

fn main() {}
