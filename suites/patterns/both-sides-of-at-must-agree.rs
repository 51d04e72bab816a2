// The bindings on both sides of `@` may not borrow against each other.

fn main() {
    let ref mut _whole @ (ref _first, _) = (1, 2);
    //~^ ERROR cannot borrow value as immutable because it is also borrowed as mutable
}
