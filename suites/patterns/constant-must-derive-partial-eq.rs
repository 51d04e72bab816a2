// A constant is a pattern only if its type derives `PartialEq`.

struct Id(u8);
impl PartialEq for Id {
    fn eq(&self, _: &Id) -> bool { true }
}
const ROOT: Id = Id(0);

fn main() {
    if let ROOT = Id(1) {}
    //~^ ERROR constant of non-structural type `Id`
}
