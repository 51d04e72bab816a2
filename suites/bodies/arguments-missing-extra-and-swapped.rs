// A call is explained by the fewest changes that would make it right.
//@ edition: 2021

fn draw(_size: u8, _label: &str) {}

fn main() {
    draw("box"); //~ ERROR this function takes 2 arguments but 1 argument was supplied
    draw(1, "box", true); //~ ERROR this function takes 2 arguments but 3 arguments were supplied
    draw("box", 1); //~ ERROR arguments to this function are incorrect
}
