// A higher-ranked bound on an associated type waits until its self type is inferred.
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

fn copy_loans<T>(_: T)
where
    T: for<'a> Lend<'a>,
    for<'a> <T as Lend<'a>>::Loan: Copy,
{
}

fn main() {
    copy_loans(1u8);
}
