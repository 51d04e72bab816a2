// Parameters are numbered from the parent's on, and a late-bound lifetime has no number.
//@ check-pass
//@ dump: generics
struct Grid<'a, T = u8, const N: usize = 2>(&'a [T; N]);
impl<'a, T, const N: usize> Grid<'a, T, N> {
    fn pick<'early: 'a, 'late, U>(_: &'early U, _: &'late U) {}
}
fn main() {}
