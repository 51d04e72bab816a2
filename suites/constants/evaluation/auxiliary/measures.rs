#[derive(PartialEq)]
pub struct Length(pub u8);
pub const METER: Length = Length(1);
pub static TABLE: [u8; 2] = [5, 6];
pub const fn double(length: Length) -> Length { Length(twice(length.0)) }
const fn twice(x: u8) -> u8 { *&2 * x }

pub trait Unit { const COUNT: usize; }
impl Unit for Length { const COUNT: usize = 1; }
impl<A: Unit, B: Unit> Unit for (A, B) { const COUNT: usize = A::COUNT + B::COUNT; }
