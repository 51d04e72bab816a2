// A value of a private type cannot be used outside its module, however it got there.
#![allow(private_interfaces)]

mod m {
    struct Secret;
    pub fn reveal() -> Secret { Secret }
}

fn main() {
    let _ = m::reveal(); //~ ERROR type `Secret` is private
}
