// An alias that mentions a bound lifetime is normalized under its binder.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait Lend<'a> {
    type Loan;
}
impl<'a> Lend<'a> for u8 {
    type Loan = &'a u8;
}

fn same(f: for<'a> fn(&'a u8, <u8 as Lend<'a>>::Loan)) -> for<'a> fn(&'a u8, &'a u8) {
    f
}

fn main() {}
