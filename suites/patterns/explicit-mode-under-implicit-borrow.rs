// From the 2024 edition, `ref`, `mut` and `&` may not follow an implicit borrow.
//@ edition: 2024

fn main() {
    let (ref _a, _b) = &(1, 2);
    //~^ ERROR cannot explicitly borrow within an implicitly-borrowing pattern
    let (&_c, _d) = &mut (&1, 2);
    //~^ ERROR cannot explicitly dereference within an implicitly-borrowing pattern
    let &(ref _e, _f) = &(1, 2);
}
