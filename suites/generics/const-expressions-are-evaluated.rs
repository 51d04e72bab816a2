// Const arguments are equal when their values are.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

const WIDTH: usize = 4;

const fn square(n: usize) -> usize {
    n * n
}

fn same(cells: [u8; square(WIDTH)]) -> [u8; 1 << 4] {
    cells
}

fn main() {}
