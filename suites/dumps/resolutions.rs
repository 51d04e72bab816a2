// Each use of a name says what it means, and which rib or import gave it.
//@ check-pass
//@ edition: 2021
//@ dump: resolutions
mod tools { pub struct Saw; pub fn cut() {} }
use tools::*;
use tools::Saw as Blade;
macro_rules! rest { () => {} }
fn work<'a, T>(piece: &'a T, _: Blade) -> Option<&'a T> {
    fn sweep() {}
    'shift: for tool in [cut, tools::cut] {
        tool();
        break 'shift;
    }
    rest!();
    sweep();
    Some(piece)
}
fn main() {}
