// `env!` fails on a variable that is not set, and `option_env!` does not.

const MAYBE: Option<&str> = option_env!("GILT_NEVER_SET");
const MUST: &str = env!("GILT_NEVER_SET"); //~ ERROR not defined at compile time

fn main() {}
