// Arguments that fit a tuple parameter suggest parentheses.
//@ edition: 2021

fn plot(_point: (u8, u8)) {}

fn main() {
    plot(1, 2); //~ ERROR function takes 1 argument but 2 arguments were supplied
}
