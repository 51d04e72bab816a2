// A late-bound lifetime cannot be given explicitly.

fn late<'a>(_: &'a u8) {}

fn main() {
    late::<'static>(&0);
    //~^ ERROR cannot specify lifetime arguments explicitly if late bound lifetime parameters are present
}
