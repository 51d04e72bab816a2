// A module in a block has no file unless `path` names one.

fn main() {
    mod inner; //~ ERROR cannot declare a
}
