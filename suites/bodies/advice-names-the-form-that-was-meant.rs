// A lazy method, a signed literal, swapped operands and a `match` that should have been returned.
struct Name;
impl PartialEq<Vec<u8>> for Name {
    fn eq(&self, _: &Vec<u8>) -> bool { true }
}

fn lazy(size: Option<u8>) -> u8 {
    size.unwrap_or(|| 1) //~ ERROR mismatched types
}

fn signed() {
    let offset = -1; //~ ERROR the trait bound `u32: Neg` is not satisfied
    let _: u32 = offset;
}

fn discarded(flag: bool) -> Box<dyn Send> { //~ ERROR mismatched types
    match flag {
        true => Box::new(Name),
        false => Box::new("name"), //~ ERROR `match` arms have incompatible types
    };
}

struct Left;
impl PartialEq<u8> for Left {
    fn eq(&self, _: &u8) -> bool { true }
}
impl PartialEq<u16> for Left {
    fn eq(&self, _: &u16) -> bool { true }
}
impl PartialEq<Left> for Name {
    fn eq(&self, _: &Left) -> bool { true }
}

fn swapped() -> bool {
    Left == Name //~ ERROR can't compare `Left` with `Name`
}

fn main() {}
