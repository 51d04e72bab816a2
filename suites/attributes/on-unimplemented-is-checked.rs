// The options of `diagnostic::on_unimplemented` are known, given once, and name only the trait's parameters.
//@ check-pass

#[diagnostic::on_unimplemented(message = "{Self} is no {Kind}", message = "again", colour = "red")]
//~^ WARN there is no parameter `Kind` on trait `Shape`
//~| WARN `message` is ignored due to previous definition of `message`
//~| WARN malformed `on_unimplemented` attribute
trait Shape {}

#[diagnostic::on_unimplemented(message = "misplaced")]
//~^ WARN `#[diagnostic::on_unimplemented]` can only be applied to trait
struct Point;

fn main() {}
