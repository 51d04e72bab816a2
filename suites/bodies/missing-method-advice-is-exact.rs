// A constant is no function to be called by its path, and a `String` behind a reference has `chars`.

fn main() {
    1u8.BITS();
    //~^ ERROR no method named `BITS`
    (&String::new()).iter();
    //~^ ERROR no method named `iter`
}
