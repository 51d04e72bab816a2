// Loops, patterns, references, casts, traits' constants and unsized values, all checked by what they compute.
//@ edition: 2021
//@ check-pass
#![allow(unused)]
#[derive(Clone, Copy)]
enum Shape { Dot, Line(u8), Box { width: u16, height: u16 } }
#[repr(i8)]
enum Level { Low = -3, High = Level::Low as i8 + 10 }
trait Sides { const N: usize = 4; }
impl Sides for u8 {}
impl<T: Sides> Sides for [T; 2] { const N: usize = 2 * T::N; }
struct Tail<T: ?Sized>(u8, T);
union Bits { float: f32, int: u32 }

const fn area(shapes: &[Shape]) -> u32 {
    match shapes {
        [] => 0,
        [Shape::Box { width, height }, rest @ ..] if *width > 0 => *width as u32 * *height as u32 + area(rest),
        [_, rest @ ..] => area(rest),
    }
}
const fn squares<const N: usize>() -> [usize; N] {
    let mut all = [0; N];
    let mut at = 0;
    while at < N {
        all[at] = at * at;
        at += 1;
    }
    all
}
static FIRST: &u8 = &SECOND;
static SECOND: u8 = 7;
static COPY: u8 = *FIRST;

const _: () = {
    assert!(area(&[Shape::Dot, Shape::Box { width: 3, height: 4 }, Shape::Line(1)]) == 12);
    assert!(squares::<5>()[4] == 16);
    assert!(Level::High as i8 == 7 && Level::Low as u8 == 253);
    assert!(<[u8; 2]>::N == 8);
    assert!(300.7f32 as u8 == 255 && -1.5f64 as i8 == -1 && f32::NAN as u8 == 0 && 16_777_217u32 as f32 == 16_777_216.0);
    assert!(unsafe { Bits { float: 1.0 }.int } == 0x3f80_0000);
    let tail: &Tail<[u32]> = &Tail(1, [2, 3]);
    assert!(tail.1[1] == 3 && size_of_val(tail) == 12);
    assert!(size_of_val(&1u16 as &dyn Sync) == 2);
    assert!(std::mem::offset_of!((u8, Tail<u8>), 1.1) == 2);
    assert!(const { 1 + 1 } == 2 && SECOND == 7);
};
const IN_A_TYPE: [u8; squares::<3>()[2]] = [0; 4];

fn main() {}
