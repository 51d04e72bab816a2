// Each use of a deprecated item, field or method is a warning with its note.
//@ check-pass

#[deprecated(note = "use `fresh`")]
fn stale() {}

struct Config {
    #[deprecated]
    legacy: bool,
}

impl Config {
    #[deprecated = "no longer needed"]
    fn reload(&self) {}
}

fn read(config: Config) {
    stale(); //~ WARN use of deprecated function `stale`: use `fresh`
    let _ = config.legacy; //~ WARN use of deprecated field `Config::legacy`
    config.reload(); //~ WARN use of deprecated method `Config::reload`: no longer needed
}

fn main() {}
