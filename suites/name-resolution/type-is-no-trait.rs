// A bound or an impl names a trait.

struct Plain;
trait Marker {}

impl Plain for u8 {} //~ ERROR expected trait, found struct `Plain`
fn sized<N: usize>() {} //~ ERROR expected trait, found builtin type `usize`
fn by_struct<T: Plain>() {} //~ ERROR expected trait, found struct `Plain`
fn both(_: Box<dyn Marker + Plain>) {} //~ ERROR expected trait, found struct `Plain`

fn main() {}
