// An impl of the library has no source to show, so its header is printed.
struct Meters;
impl From<Meters> for Meters { //~ ERROR conflicting implementations
    fn from(it: Meters) -> Meters { it }
}
fn main() {}
