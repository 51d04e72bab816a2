// A placeholder requires its trait of its argument.

struct Plain;

fn main() {
    println!("{}", Plain); //~ ERROR `Plain` doesn't implement `std::fmt::Display`
}
