// Equal expressions are equal constants, and a signature promises its own and their parts.
//@ check-pass

#![feature(generic_const_exprs)]
#![allow(incomplete_features, dead_code)]

fn grow<const N: usize>(_: [u8; N]) -> [u8; N + 1] {
    [0; N + 1]
}

fn double_and_grow<const M: usize>() -> [u8; M * 2 + 1] {
    grow([0; M * 2])
}

struct Padded<T>([u8; size_of::<T>() + 1])
where
    [(); size_of::<T>() + 1]:;

fn main() {
    let _: [u8; 7] = double_and_grow::<3>();
    let [_, ..] = grow([]);
    let _ = Padded::<u16>([0; 3]);
}
