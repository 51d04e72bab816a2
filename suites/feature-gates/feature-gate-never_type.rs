// `!` anywhere but as a return type needs the feature `never_type`.

fn stop() -> ! {
    loop {}
}

type Impossible = Option<!>; //~ ERROR the `!` type is experimental

fn main() {}
