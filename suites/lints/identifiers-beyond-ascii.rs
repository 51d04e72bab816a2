// Names outside ASCII can be refused.

#![deny(non_ascii_idents)]

fn größe() {}
//~^ ERROR identifier contains non-ASCII characters

fn main() {
    größe();
}
