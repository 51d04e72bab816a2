// An associated type's value must outlive what its bound says.
//@ edition: 2021

trait Keep {
    type Kept: 'static;
}

impl<'a> Keep for &'a u8 {
    type Kept = &'a u8;
    //~^ ERROR the type `&'a u8` does not fulfill the required lifetime
}

fn main() {}
