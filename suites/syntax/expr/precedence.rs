// Operators, casts, ranges and closures group as the Reference says.
//@ check-pass

fn main() {
    let _: bool = 1 + 2 * 3 << 1 & 7 == 6 || !true && -1i8 as u8 > 0;
    let _: std::ops::Range<u8> = 1 + 1..2 * 2;
    let _: fn(u8) -> u8 = |n| n + 1;
    let (mut a, mut b);
    a = b = 1;
    (a, b) = (a, b);
    let _: ((), u8) = (a, b);
    let _: u8 = if true { 1 } else { 2 } + 3;
}
