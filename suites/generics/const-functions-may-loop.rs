// A constant in a type may use loops, mutation and enums.
//@ check-pass

const fn triangle(mut n: usize) -> usize {
    let mut sum = 0;
    while n > 0 {
        sum += n;
        n -= 1;
    }
    match Some(sum) {
        Some(total) => total,
        None => 0,
    }
}

fn same(cells: [u8; triangle(4)]) -> [u8; 10] {
    cells
}

fn main() {}
