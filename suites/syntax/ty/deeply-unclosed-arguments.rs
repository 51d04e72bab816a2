// Many unclosed generic arguments give one error, without trying each level's recoveries.

fn main() {
    a::<a::<a::<a::<a::<a::<a::<a::<a::<a::<a::<a::<a::<a::<a::<a::<a::<a::<a::<a::<a::<a::<a::<a::<>();
    //~^ ERROR expected one of `!`, `+`, `,`, `::`, or `>`, found `(`
}
