// A method is looked up when it is called, so its receiver's type must be known by then.
//@ edition: 2021

fn main() {
    let value = Default::default(); //~ ERROR type annotations needed
    value.len();
    let _: String = value;
}
