// A name that a `cfg` removed is pointed out.

mod m {
    #[cfg(false)]
    pub fn absent() {}
}

fn main() {
    m::absent(); //~ ERROR cannot find function `absent` in module `m`
}
