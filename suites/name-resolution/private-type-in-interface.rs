// A type more private than the item that mentions it is a lint, and an error in an associated type.

struct Secret;
trait Sealed {}

pub fn reveal() -> Secret { Secret } //~ WARN type `Secret` is more private than the item `reveal`
pub struct Holder<T: Sealed>(pub T); //~ WARN trait `Sealed` is more private than the item `Holder`
pub trait Source { type Item; }

impl Source for u8 { type Item = Secret; } //~ ERROR private type `Secret` in public interface

fn main() {}
