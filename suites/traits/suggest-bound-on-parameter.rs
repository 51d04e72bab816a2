// A missing bound on a parameter is suggested where the parameter's bounds are.
//@ edition: 2021

trait Walk {}
trait Run {}

fn run<T: Run>() {}

fn bare<T>() {
    run::<T>();
    //~^ ERROR the trait bound `T: Run` is not satisfied
}

fn bounded<T: Walk>() {
    run::<T>();
    //~^ ERROR the trait bound `T: Run` is not satisfied
}

fn with_clause<T, U>()
where
    U: Walk,
{
    run::<T>();
    //~^ ERROR the trait bound `T: Run` is not satisfied
}

fn main() {}
