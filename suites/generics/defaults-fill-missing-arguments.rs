// A missing argument takes its default, which may name earlier parameters.
//@ check-pass

struct Pair<A = u8, B = A, const N: usize = 2>([A; N], B);

fn same(pair: Pair<bool>) -> Pair<bool, bool, 2> {
    pair
}

fn main() {}
